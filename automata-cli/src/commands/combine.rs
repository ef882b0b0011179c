//! `automata combine`

use std::path::PathBuf;

use automata_core::finite::Homomorphism;
use automata_core::machine::Machine;
use automata_core::words::Alphabet;
use automata_core::work::{Limits, Refusal, Steps};
use automata_formats::Placement;

use super::machine_output;
use crate::context::Context;
use crate::inputs::{Input, Inputs, Source};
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

impl Operation {
    fn needs_map(self) -> bool {
        matches!(
            self,
            Self::Homomorphism | Self::InverseHomomorphism | Self::Substitution
        )
    }
}

/// One `--map SYMBOL=VALUE`.
struct Mapping<'a> {
    symbol: &'a str,
    value: &'a str,
}

impl<'a> Mapping<'a> {
    fn parse(text: &'a str) -> Result<Self, Failure> {
        // The symbol may itself be `=`, so a sign at the very start does not separate.
        let mut signs = text.match_indices('=').map(|(offset, _)| offset);
        let separator = signs
            .find(|&offset| offset > 0)
            .ok_or("--map takes a symbol, `=` and a value")?;
        Ok(Self {
            symbol: &text[..separator],
            value: &text[separator + 1..],
        })
    }
}

impl Combine {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let parsed = self.map.iter().map(|text| Mapping::parse(text));
        let mappings = parsed.collect::<Result<Vec<_>, _>>()?;
        let has_map = !mappings.is_empty();
        if has_map != self.operation.needs_map() {
            return Err(Failure::from(
                "--map is needed by homomorphism, inverse-homomorphism and substitution, \
                 and by no other operation",
            ));
        }

        let inputs = self.inputs;
        let more_symbols = self.alphabet.unwrap_or_default();
        let result = match self.operation {
            Operation::Union => binary(inputs, context, Machine::union),
            Operation::Intersection => binary(inputs, context, Machine::intersection),
            Operation::Difference => binary(inputs, context, Machine::difference),
            Operation::Concatenation => binary(inputs, context, Machine::concatenation),
            Operation::Quotient => binary(inputs, context, Machine::quotient),
            Operation::LeftQuotient => binary(inputs, context, Machine::left_quotient),
            Operation::Star => unary(inputs, context, Machine::star),
            Operation::Reversal => unary(inputs, context, Machine::reversal),
            Operation::Complement => unary(inputs, context, |machine, limits| {
                complement(machine, &more_symbols, limits)
            }),
            Operation::Homomorphism => unary(inputs, context, |machine, limits| {
                machine.image(&homomorphism(&mappings, machine.alphabet()), limits)
            }),
            Operation::InverseHomomorphism => unary(inputs, context, |machine, limits| {
                machine.preimage(&homomorphism(&mappings, machine.alphabet()), limits)
            }),
            Operation::Substitution => substitute(inputs, &mappings, context),
        }?;
        let output = self.output.as_deref();
        machine_output::deliver(
            &result,
            &Placement::default(),
            None,
            output,
            &Steps::off(),
            context,
        )
    }
}

fn unary(
    inputs: Inputs,
    context: &mut Context,
    operation: impl FnOnce(&Machine, Limits) -> Result<Machine, Refusal>,
) -> Result<Machine, Failure> {
    let input = inputs.one(context)?;
    input.named(operation(&input.machine, context.limits))
}

fn binary(
    inputs: Inputs,
    context: &mut Context,
    operation: impl FnOnce(&Machine, &Machine, Limits) -> Result<Machine, Refusal>,
) -> Result<Machine, Failure> {
    let [first, second] = inputs.two(context)?;
    Ok(operation(&first.machine, &second.machine, context.limits)?)
}

/// The complement over the machine's own alphabet together with `more_symbols`.
fn complement(machine: &Machine, more_symbols: &str, limits: Limits) -> Result<Machine, Refusal> {
    let names = symbol_names(more_symbols, machine.alphabet());
    let more: Alphabet = names.into_iter().collect();
    let automaton = machine.automaton(limits, &mut Steps::off())?;
    Machine::from(automaton.over(&more)).complement(limits)
}

fn homomorphism(mappings: &[Mapping], alphabet: &Alphabet) -> Homomorphism {
    let mut homomorphism = Homomorphism::default();
    for mapping in mappings {
        homomorphism.map(mapping.symbol, symbol_names(mapping.value, alphabet));
    }
    homomorphism
}

/// Replaces each mapped symbol by the language of the file that it is mapped to.
fn substitute(
    inputs: Inputs,
    mappings: &[Mapping],
    context: &mut Context,
) -> Result<Machine, Failure> {
    let input = inputs.one(context)?;
    let mut loaded: Vec<Input> = Vec::new();
    for mapping in mappings {
        loaded.push(Source::File(mapping.value.into()).load(context)?);
    }
    let languages: Vec<(&str, &Machine)> = mappings
        .iter()
        .zip(&loaded)
        .map(|(mapping, language)| (mapping.symbol, &language.machine))
        .collect();
    input.named(input.machine.substitution(&languages, context.limits))
}

/// Splits `text` into the names of symbols: at spaces, or else by longest match in `known`.
fn symbol_names(text: &str, known: &Alphabet) -> Vec<String> {
    if text.trim().contains(' ') {
        return text.split_whitespace().map(String::from).collect();
    }
    let symbols = known.split(text).into_iter();
    symbols.map(|symbol| known.name(symbol).into()).collect()
}
