//! The automata of `#[automaton]` items, to be drawn.

use automata_core::context_free::Symbol;
use automata_core::finite::{Automaton, over_characters};
use automata_core::lr::Action;
use automata_core::machine::Machine;
use automata_core::pattern::Ending;
use automata_core::regular::{Dfa, Label};
use automata_core::words::Alphabet;
use automata_formats::draw::Diagram;
use proc_macro2::{Span, TokenStream};
use syn::{Data, DeriveInput};

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_lexers::Files;
use automata_codegen_lexers::{lower, spec};

/// What an item, or a mode of a lexer, is compiled to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Picture {
    /// A recognizer's or a lexer's automaton. A state of a lexer is named after the rule that wins there.
    Machine(Box<Machine>),
    /// A parser's LR states, each with its kernel.
    States(Diagram),
}

fn machine(dfa: &Dfa, utf8: bool, suffix: impl Fn(Label) -> String) -> Picture {
    let (dfa, mut alphabet) = if utf8 {
        over_characters(dfa)
    } else {
        (dfa.clone(), Alphabet::default())
    };
    dfa.states()
        .flat_map(|state| dfa.edges(state))
        .for_each(|edge| alphabet.add_range((edge.first, edge.last)));
    let names = dfa.states().map(|state| {
        format!(
            "{}{}",
            state.0,
            dfa.label(state).map_or(String::new(), &suffix)
        )
    });
    Picture::Machine(Box::new(
        Automaton::from_dfa(alphabet, names.collect(), &dfa).into(),
    ))
}

/// Mistakes are left for the item's expansion to report.
pub(crate) fn of_item(
    options: TokenStream,
    input: &DeriveInput,
    files: &Files,
) -> Vec<(String, Picture)> {
    let (diagnostics, name) = (&mut Diagnostics::default(), input.ident.to_string());
    if let Data::Enum(data) = &input.data {
        let spec = spec::Lexer::read(options, input, data, diagnostics);
        let lexer = lower::Lexer::of(&spec, diagnostics);
        let winner = |label: Label| match lexer.actions.get(label.0 as usize) {
            Some(action) => action.variant.map_or(" skip".into(), |variant| {
                format!(" {}", spec.variants[variant].ident)
            }),
            None => " look-ahead".into(),
        };
        let modes = lexer.modes.iter().enumerate();
        return modes
            .map(|(index, mode)| {
                (
                    if index == 0 {
                        name.clone()
                    } else {
                        format!("{name}.{}", mode.name)
                    },
                    machine(&mode.dfa, lexer.utf8, winner),
                )
            })
            .collect();
    }
    let spec = spec::Recognizer::read(options, input, Span::call_site(), diagnostics);
    let picture = match lower::Machines::of(&spec, files, diagnostics) {
        lower::Machines::Regular(languages) => {
            let recognizer = lower::Recognizer::of(&spec, languages, diagnostics);
            machine(
                &recognizer
                    .at_start
                    .relabel(|label| Ending::of(Some(label)).at_end.then_some(Label::ACCEPT)),
                recognizer.utf8,
                |_| String::new(),
            )
        }
        lower::Machines::ContextFree(grammar, _) => Picture::Machine(Box::new(grammar.into())),
        lower::Machines::Transducer(mealy, _) => Picture::Machine(Box::new(Machine::Mealy(mealy))),
    };
    vec![(name, picture)]
}

pub(crate) fn of_parser(parser: &automata_codegen_parsers::Parser) -> Option<(String, Picture)> {
    let (lowered, tables) = (&parser.lowered, parser.lowered.tables.as_ref()?);
    let item = |(rule, dot): (usize, usize)| {
        let (productions, starts) = (&lowered.grammar.productions, &lowered.grammar.starts);
        let (head, mut body) = match productions.get(rule) {
            Some(rule) => (
                lowered.name(Symbol::Nonterminal(rule.head)),
                rule.body
                    .iter()
                    .map(|&symbol| lowered.name(symbol))
                    .collect(),
            ),
            None => (
                "(start)".into(),
                vec![
                    lowered.name(Symbol::Nonterminal(starts[rule - productions.len()])),
                    "$".into(),
                ],
            ),
        };
        body.insert(dot, "•".into());
        format!("{head} → {}", body.join(" "))
    };
    // The state after the end of the input is never entered.
    let states: Vec<_> = (0..tables.state_count())
        .filter(|&state| {
            tables
                .kernel(state)
                .all(|(rule, dot)| rule < lowered.grammar.productions.len() || dot < 2)
        })
        .collect();
    let boxes: Vec<_> = states
        .iter()
        .map(|&state| tables.kernel(state).map(item).collect())
        .collect();
    let arrows = states.iter().enumerate().flat_map(|(from, &state)| {
        let shift = |(terminal, action)| {
            if let Action::Shift(to) = action {
                Some((Symbol::Terminal(terminal), to))
            } else {
                None
            }
        };
        let moves = tables.actions(state).into_iter().filter_map(shift).chain(
            tables
                .gotos(state)
                .map(|(head, to)| (Symbol::Nonterminal(head), to)),
        );
        moves
            .map(|(symbol, to)| {
                (
                    from,
                    states.partition_point(|&other| other < to),
                    lowered.name(symbol),
                )
            })
            .collect::<Vec<_>>()
    });
    Some((
        parser.spec.module.name.to_string(),
        Picture::States(Diagram::of_boxes(
            &boxes,
            lowered.grammar.starts.len(),
            arrows,
        )),
    ))
}
