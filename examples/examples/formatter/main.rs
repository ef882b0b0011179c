//! A formatter that keeps comments, and leaves broken code alone.
//!
//! `cargo run --example formatter < FILE` prints the formatted file. The guide's page
//! `formatter.md` builds this program step by step.

mod grammar;
mod printer;
mod spacing;
#[cfg(test)]
mod tests;

use std::io;
use std::process::ExitCode;

use automata::Lines;
use grammar::lang;

fn main() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    let tree = lang::tree(source.trim_start_matches('\u{FEFF}'));
    print!("{}", printer::format(&tree));

    let mut lines = Lines::new(tree.text());
    for error in tree.errors() {
        let place = lines.location(error.span().start);
        eprintln!("{place}: {}", error.message());
    }
    for name in broken_functions(&tree) {
        eprintln!("`{name}` is left as it is");
    }
    Ok(ExitCode::from(u8::from(!tree.errors().is_empty())))
}

fn broken_functions(tree: &automata::Tree<lang::Kind>) -> Vec<&str> {
    let broken = tree.root().children().filter(|&it| printer::is_broken(it));
    let functions = broken.filter_map(lang::ast::Function::cast);
    let names = functions.filter_map(|function| function.name());
    names
        .filter(|it| !it.is_missing())
        .map(|it| it.text())
        .collect()
}
