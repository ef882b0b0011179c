//! `automata combine`

use std::path::PathBuf;

use automata_core::finite::Homomorphism;
use automata_core::machine::Machine;
use automata_core::words::Alphabet;
use automata_core::work::Steps;

use crate::context::Context;
use crate::inputs::{Inputs, Source};
use crate::report::{Failure, Report};

/// Applies a closure operation, and prints the result as a .aut file
///
/// Regular languages give an automaton, and other context-free ones a grammar.
#[derive(clap::Args)]
#[command(override_usage = "automata combine [OPTIONS] <OPERATION> <MACHINE> [MACHINE]")]
pub(crate) struct Combine {
    #[arg(value_enum)]
    operation: Operation,
    #[command(flatten)]
    inputs: Inputs,
    /// What a symbol becomes: a word, as in a=01, or for substitution a file, as in a=words.aut
    #[arg(long, value_name = "SYMBOL=VALUE", allow_hyphen_values = true)]
    map: Vec<String>,
    /// More symbols for complement: characters, or names with spaces between them
    #[arg(long, value_name = "SYMBOLS")]
    alphabet: Option<String>,
    /// Write the result to this file, in the format that its name ends with
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Operation {
    Union,
    /// One of the two must be regular
    Intersection,
    /// The second must be regular
    Difference,
    /// Of a regular language, over its alphabet
    Complement,
    #[value(alias = "concat")]
    Concatenation,
    Star,
    #[value(alias = "reverse")]
    Reversal,
    /// The words x with xy in the first and y in the second; both regular
    Quotient,
    /// The words y with xy in the first and x in the second; both regular
    LeftQuotient,
    /// By --map; a symbol that is not mapped stays
    Homomorphism,
    /// Of a regular language, by --map
    InverseHomomorphism,
    /// A language for each symbol, by --map
    Substitution,
}

/// The names in `text`, which `known` tells apart where no spaces do.
fn names(text: &str, known: &Alphabet) -> Vec<String> {
    if text.trim().contains(' ') {
        return text.split_whitespace().map(String::from).collect();
    }
    known
        .split(text)
        .into_iter()
        .map(|symbol| known.name(symbol).into())
        .collect()
}

impl Combine {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let limits = context.limits;
        // A symbol may itself be `=`.
        let pairs = self.map.iter().map(|pair| {
            pair.match_indices('=')
                .find(|(at, _)| *at > 0)
                .map(|(at, _)| (&pair[..at], &pair[at + 1..]))
        });
        let pairs = pairs
            .collect::<Option<Vec<_>>>()
            .ok_or("--map takes a symbol, `=` and a value")?;
        if pairs.is_empty()
            == matches!(
                self.operation,
                Operation::Homomorphism | Operation::InverseHomomorphism | Operation::Substitution
            )
        {
            return Err("--map is needed by homomorphism, inverse-homomorphism and substitution, and by no other operation".into());
        }
        let binary = match self.operation {
            Operation::Union => Some(Machine::union as fn(&_, &_, _) -> _),
            Operation::Intersection => Some(Machine::intersection as _),
            Operation::Difference => Some(Machine::difference as _),
            Operation::Concatenation => Some(Machine::concatenation as _),
            Operation::Quotient => Some(Machine::quotient as _),
            Operation::LeftQuotient => Some(Machine::left_quotient as _),
            _ => None,
        };
        let result = if let Some(operation) = binary {
            let [first, second] = self.inputs.two(context)?;
            operation(&first.machine, &second.machine, limits)?
        } else {
            let (input, mut map) = (self.inputs.one(context)?, Homomorphism::default());
            let machine = &input.machine;
            pairs
                .iter()
                .for_each(|(symbol, image)| map.map(symbol, names(image, machine.alphabet())));
            input.named(match self.operation {
                Operation::Star => machine.star(limits),
                Operation::Reversal => machine.reversal(limits),
                Operation::Homomorphism => machine.image(&map, limits),
                Operation::InverseHomomorphism => machine.preimage(&map, limits),
                Operation::Substitution => {
                    let languages = pairs
                        .iter()
                        .map(|(_, path)| Source::File(path.into()).load(context))
                        .collect::<Result<Vec<_>, _>>()?;
                    machine.substitution(
                        &pairs
                            .iter()
                            .zip(&languages)
                            .map(|((symbol, _), language)| (*symbol, &language.machine))
                            .collect::<Vec<_>>(),
                        limits,
                    )
                }
                _ => {
                    let more = names(
                        self.alphabet.as_deref().unwrap_or_default(),
                        machine.alphabet(),
                    )
                    .into_iter()
                    .collect();
                    machine
                        .automaton(limits, &mut Steps::off())
                        .and_then(|automaton| {
                            Machine::from(automaton.over(&more)).complement(limits)
                        })
                }
            })?
        };
        super::convert::deliver(
            &result,
            None,
            self.output.as_deref(),
            &Steps::off(),
            context,
        )
    }
}
