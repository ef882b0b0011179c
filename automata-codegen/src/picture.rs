//! The automata of `#[automaton]` items, in forms that can be drawn.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_lexers::{CompiledLexer, Files, lower, spec};
use automata_codegen_parsers::Parser;
use automata_codegen_syntax::{Data, DeriveInput};
use automata_core::context_free::Symbol;
use automata_core::finite::{Automaton, over_characters};
use automata_core::lr::{Action, Tables};
use automata_core::machine::Machine;
use automata_core::pattern::Ending;
use automata_core::regular::{Dfa, Label};
use automata_core::words::Alphabet;
use automata_formats::draw::Diagram;
use proc_macro2::{Span, TokenStream};

/// What an item, or one mode of a lexer, is compiled to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Picture {
    /// The automaton of a recognizer or a lexer. A lexer's accepting states are named after the
    /// rules that win there.
    Machine(Box<Machine>),
    /// The LR states of a parser, each with its kernel items.
    States(Diagram),
}

/// The named pictures of a struct or an enum. Mistakes are left for its translation to report.
pub(crate) fn of_item(
    options: TokenStream,
    input: &DeriveInput,
    files: &Files,
) -> Vec<(String, Picture)> {
    let ignored = &mut Diagnostics::default();
    if let Data::Enum(data) = &input.data {
        return of_lexer(&CompiledLexer::new(options, input, data, ignored));
    }
    let spec = spec::Recognizer::read(options, input, Span::call_site(), ignored);
    let machine = recognizer_machine(&spec, files, ignored);
    vec![(input.ident.to_string(), Picture::Machine(Box::new(machine)))]
}

fn of_lexer(lexer: &CompiledLexer) -> Vec<(String, Picture)> {
    let winner = |label: Label| {
        let Some(action) = lexer.lowered.actions.get(label.0 as usize) else {
            let asks_parser = (label.0 as usize) < lexer.lowered.outcome_count;
            let name = if asks_parser {
                " when_expected"
            } else {
                " look-ahead"
            };
            return name.to_owned();
        };
        match action.variant {
            Some(variant) => format!(" {}", lexer.spec.variant(variant).ident),
            None => " skip".to_owned(),
        }
    };
    let mut pictures = Vec::new();
    for mode in &lexer.lowered.modes {
        let mut name = lexer.spec.input.ident.to_string();
        if !pictures.is_empty() {
            name = format!("{name}.{}", mode.name);
        }
        let machine = named_states(&mode.dfa, lexer.lowered.utf8, winner);
        pictures.push((name, Picture::Machine(Box::new(machine))));
    }
    pictures
}

fn recognizer_machine(
    spec: &spec::Recognizer,
    files: &Files,
    ignored: &mut Diagnostics,
) -> Machine {
    match lower::Machines::of(spec, files, ignored) {
        lower::Machines::Regular(languages) => {
            let recognizer = lower::Recognizer::of(spec, languages, ignored);
            let whole_texts = recognizer
                .at_start
                .relabel(|label| Ending::of(Some(label)).at_end.then_some(Label::ACCEPT));
            named_states(&whole_texts, recognizer.utf8, |_| String::new())
        }
        lower::Machines::ContextFree { written, .. } => written.into(),
        lower::Machines::Transducer { mealy, .. } => Machine::Mealy(mealy),
    }
}

/// Makes a machine of a DFA over bytes. If it reads `utf8`, the machine's moves are on characters.
///
/// A state's name is its number, followed by the `suffix` of its label if it has one.
fn named_states(dfa: &Dfa, utf8: bool, suffix: impl Fn(Label) -> String) -> Machine {
    let (dfa, mut alphabet) = if utf8 {
        over_characters(dfa)
    } else {
        (dfa.clone(), Alphabet::default())
    };
    let mut names = Vec::new();
    for state in dfa.states() {
        for edge in dfa.edges(state) {
            alphabet.add_range((edge.first, edge.last));
        }
        let suffix = dfa.label(state).map(&suffix).unwrap_or_default();
        names.push(format!("{}{suffix}", state.0));
    }
    Automaton::from_dfa(alphabet, names.into_iter().collect(), &dfa).into()
}

/// The picture of a parser's states, if it has tables.
pub(crate) fn of_parser(parser: &Parser) -> Option<Picture> {
    let tables = parser.tables()?;
    let states: Vec<_> = (0..tables.state_count())
        .filter(|&state| !is_past_the_end(parser, tables, state))
        .collect();
    let mut boxes: Vec<Vec<String>> = Vec::new();
    let mut arrows = Vec::new();
    for (from, &state) in states.iter().enumerate() {
        let kernel = tables.kernel(state);
        let items = kernel.map(|(production, dot)| item_text(parser, production, dot));
        boxes.push(items.collect());
        for (symbol, target) in moves(tables, state) {
            let to = states.partition_point(|&other| other < target);
            arrows.push((from, to, parser.symbol_name(symbol)));
        }
    }
    let starts = parser.grammar().starts.len();
    Some(Picture::States(Diagram::of_boxes(&boxes, starts, arrows)))
}

/// Whether `state` has the item `(start) → S $ •`. The parser accepts before it would enter it.
fn is_past_the_end(parser: &Parser, tables: &Tables, state: usize) -> bool {
    let written = parser.grammar().productions.len();
    let mut kernel = tables.kernel(state);
    kernel.any(|(production, dot)| production >= written && dot >= 2)
}

/// The shifts and gotos of a state, each with the state that it leads to.
fn moves(tables: &Tables, state: usize) -> Vec<(Symbol, usize)> {
    let mut moves = Vec::new();
    for (terminal, action) in tables.actions(state) {
        if let Action::Shift(to) = action {
            moves.push((Symbol::Terminal(terminal), to));
        }
    }
    for (nonterminal, to) in tables.gotos(state) {
        moves.push((Symbol::Nonterminal(nonterminal), to));
    }
    moves
}

/// An item as `E → E • "+" E`. After the grammar's productions comes one for each start symbol.
fn item_text(parser: &Parser, production: usize, dot: usize) -> String {
    let grammar = parser.grammar();
    let head;
    let mut body: Vec<String>;
    if let Some(written) = grammar.productions.get(production) {
        head = parser.symbol_name(Symbol::Nonterminal(written.head));
        let symbols = written.body.iter();
        body = symbols.map(|&symbol| parser.symbol_name(symbol)).collect();
    } else {
        let start = Symbol::Nonterminal(grammar.starts[production - grammar.productions.len()]);
        head = "(start)".to_owned();
        body = vec![parser.symbol_name(start), "$".to_owned()];
    }
    body.insert(dot, "•".to_owned());
    format!("{head} → {}", body.join(" "))
}
