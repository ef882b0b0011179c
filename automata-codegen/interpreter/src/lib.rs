//! Runs a grammar without compiling it.
//!
//! The generators build their automata and tables as usual, and hand them over as plain data. This
//! crate implements the traits that generated code would implement, with functions that read that
//! data. So the runtime's own lexer, parser and repair make the tree, and it is the same tree as
//! the compiled grammar's. Only the user's Rust code cannot run.
//!
//! ```
//! use automata_codegen_interpreter::{Interpreter, Options};
//!
//! let source = r#"
//!     #[automaton(tree)]
//!     mod brackets {
//!         rules! { Pair -> "(" Pair* ")"; }
//!     }
//! "#;
//! let interpreter = Interpreter::new(source, "brackets.rs", &Options::default())?;
//! let tree = interpreter.tree("(()())");
//! assert_eq!(tree.root().to_sexp(), "(Pair (Pair) (Pair))");
//! # Ok::<(), String>(())
//! ```
//!
//! This crate is a part of the program `automata`, and promises nothing to other users.

mod current;
mod interpreter;
mod kind;
mod lexer;
mod lexer_data;
mod parser;
mod parser_data;

pub use current::{lexer_steps, steps};
pub use interpreter::{Interpreter, Options};
pub use kind::Kind;
