//! A real yacc grammar as a whole front end, to measure its build.
//!
//! The file's own actions are C, so each rule gets one that puts the values of its nonterminals
//! into a node. The lexer has Unicode names, and each terminal is a keyword that ignores case.

use std::fmt::Write;

use automata_core::context_free::Symbol;
use automata_core::lr::{Associativity, Precedence};
use automata_formats::yacc::File;

/// How many types of node the nonterminals share.
const NODE_TYPES: u32 = 40;

/// The root of a crate with a parser for `file`, which must have no conflicts and no `error` rules.
///
/// Its `main` parses its first argument, so that none of the parser can be left out.
pub fn source(file: &File) -> String {
    let start = file.grammar.starts[0];
    let levels = levels(file);
    let variants = variants(file);
    let types = node_types();
    let rules = rules(file);
    format!(
        r#"#[automata::automaton(start = Phrase{start}, {levels})]
#[allow(dead_code)]
pub mod large {{
    #[automaton(skip = r"\s+")]
    pub enum Token {{
        #[regex(r"[\p{{XID_Start}}_]\p{{XID_Continue}}*")]
        Name,
{variants}    }}

{types}
    rules! {{
{rules}    }}
}}

fn main() {{
    let text = std::env::args().nth(1).unwrap_or_default();
    println!("{{:?}}", large::parse(&text).map_err(|error| error.to_string()));
}}
"#
    )
}

/// The options that declare each level of precedence, from the loosest to the tightest.
fn levels(file: &File) -> String {
    let of_terminals = &file.precedences.terminals;
    let mut distinct: Vec<Precedence> = of_terminals.iter().flatten().copied().collect();
    distinct.sort_by_key(|precedence| precedence.level);
    distinct.dedup();

    let mut options = String::new();
    for precedence in distinct {
        let option = match precedence.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::Nonassoc => "nonassoc",
            Associativity::Unspecified => "precedence",
        };
        write!(options, "{option}(Level{}", precedence.level).unwrap();
        for (terminal, own) in of_terminals.iter().enumerate() {
            if *own == Some(precedence) {
                write!(options, ", Terminal{terminal}").unwrap();
            }
        }
        options += "), ";
    }
    options
}

fn variants(file: &File) -> String {
    let mut variants = String::new();
    for terminal in 0..file.grammar.end() {
        let name = file.name(Symbol::Terminal(terminal));
        let attribute = format!("#[token({name:?}, ignore_ascii_case)]");
        writeln!(variants, "        {attribute} Terminal{terminal},").unwrap();
    }
    variants
}

/// A struct for each type of node, and the enum `Child`, which can hold any of them.
fn node_types() -> String {
    let mut structs = String::new();
    let mut variants = String::new();
    for ty in 0..NODE_TYPES {
        writeln!(
            structs,
            "    #[derive(Debug)] pub struct Node{ty}(Vec<Child>);"
        )
        .unwrap();
        write!(variants, "Node{ty}(Node{ty}), ").unwrap();
    }
    format!("{structs}    #[derive(Debug)] pub enum Child {{ {variants}}}\n")
}

fn rules(file: &File) -> String {
    let mut alternatives = vec![String::new(); file.grammar.nonterminals];
    for (index, production) in file.grammar.productions.iter().enumerate() {
        let text = &mut alternatives[production.head as usize];
        *text += "            |";
        if let Some(precedence) = file.precedences.productions[index] {
            write!(text, " #[prec = Level{}]", precedence.level).unwrap();
        }
        *text += &alternative(production.head, &production.body);
    }

    let mut rules = String::new();
    for (head, alternatives) in (0..).zip(alternatives) {
        let ty = head % NODE_TYPES;
        writeln!(
            rules,
            "        Phrase{head}: Node{ty} ->\n{alternatives}        ;"
        )
        .unwrap();
    }
    rules
}

/// The symbols of one production, and its action.
fn alternative(head: u32, body: &[Symbol]) -> String {
    let mut symbols = String::new();
    let mut children = String::new();
    for (position, symbol) in body.iter().enumerate() {
        match symbol {
            Symbol::Terminal(terminal) => write!(symbols, " Terminal{terminal}").unwrap(),
            Symbol::Nonterminal(phrase) => {
                let ty = phrase % NODE_TYPES;
                write!(symbols, " part{position}:Phrase{phrase}").unwrap();
                write!(children, "Child::Node{ty}(part{position}), ").unwrap();
            }
        }
    }
    if body.is_empty() {
        symbols += " ()";
    }
    let ty = head % NODE_TYPES;
    format!("{symbols} {{ Node{ty}(vec![{children}]) }}\n")
}
