//! `automata combine`

use std::path::PathBuf;

use automata_core::finite::Homomorphism;
use automata_core::machine::{Connective, Machine, Operation};
use automata_core::words::Alphabet;
use automata_core::work::Steps;
use automata_formats::Placement;

use super::machine_output::Output;
use crate::context::Context;
use crate::inputs::{Input, Inputs, Source};
use crate::report::{Failure, Report};

/// Applies a closure operation, such as union, complement or the product construction, and prints
/// the result as a .aut file
///
/// Regular languages give an automaton, and other context-free ones a grammar. Turing machines that
/// always halt (deciders) have a union, an intersection, a difference and a complement. With
/// --steps the working comes first, as comments.
#[derive(clap::Args)]
#[command(override_usage = "automata combine [OPTIONS] <OPERATION> <MACHINE> [MACHINE]")]
pub(crate) struct Combine {
    #[arg(value_enum)]
    operation: Name,
    #[command(flatten)]
    inputs: Inputs,
    /// What a symbol becomes: a word, as in a=01, or for substitution a file, as in a=words.aut
    #[arg(long, value_name = "SYMBOL=VALUE", allow_hyphen_values = true)]
    map: Vec<String>,
    /// Another way to a union, an intersection or a difference
    #[arg(long, value_enum)]
    method: Option<Method>,
    /// More symbols for complement: characters, or names with spaces between them
    #[arg(long, value_name = "SYMBOLS")]
    alphabet: Option<String>,
    /// Write the result to this file, in the format that its name ends with
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Method {
    /// The product construction (cross product) on two DFAs, with each state named by its pair
    Product,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Name {
    /// With ε-moves from a new start, or by --method product
    Union,
    /// One of the two must be regular, or a Turing machine
    Intersection,
    /// The second must be regular, or one of the two a Turing machine
    Difference,
    /// The words of exactly one of two regular languages
    #[value(alias = "xor")]
    SymmetricDifference,
    /// The same as intersection --method product
    Product,
    /// Of a regular language or a deterministic Turing machine, over its alphabet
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

impl Name {
    fn connective(self) -> Option<Connective> {
        match self {
            Self::Union => Some(Connective::Union),
            Self::Intersection | Self::Product => Some(Connective::Intersection),
            Self::Difference => Some(Connective::Difference),
            Self::SymmetricDifference => Some(Connective::SymmetricDifference),
            _ => None,
        }
    }

    fn is_binary(self) -> bool {
        let is_other = matches!(
            self,
            Self::Concatenation | Self::Quotient | Self::LeftQuotient
        );
        is_other || self.connective().is_some()
    }

    /// The binary operation of this name, with its second operand.
    fn with(self, second: &Machine, method: Option<Method>) -> Operation<'_> {
        let is_product = self == Self::Product || method == Some(Method::Product);
        match (self, self.connective()) {
            (_, Some(connective)) if is_product => Operation::Product(connective, second),
            (_, Some(connective)) => Operation::Boolean(connective, second),
            (Self::Quotient, None) => Operation::Quotient(second),
            (Self::LeftQuotient, None) => Operation::LeftQuotient(second),
            (_, None) => Operation::Concatenation(second),
        }
    }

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

        let connective = self.operation.connective();
        if self.method == Some(Method::Product) && connective.is_none() {
            return Err(
                "only a union, an intersection or a difference is made as a product".into(),
            );
        }

        let mut steps = context.steps();
        let machine = match self.operation {
            Name::Substitution => substitute(self.inputs, &mappings, &mut steps, context)?,
            name if name.is_binary() => {
                let [first, second] = self.inputs.two(context)?;
                let operation = name.with(&second.machine, self.method);
                first.machine.apply(operation, context.limits, &mut steps)?
            }
            name => {
                let input = self.inputs.one(context)?;
                let alphabet = input.machine.alphabet();
                let more_symbols = symbol_names(&self.alphabet.unwrap_or_default(), alphabet);
                let more_symbols = more_symbols.into_iter().collect();
                let map = homomorphism(&mappings, alphabet);
                let operation = match name {
                    Name::Complement => Operation::Complement(&more_symbols),
                    Name::Star => Operation::Star,
                    Name::Reversal => Operation::Reversal,
                    Name::Homomorphism => Operation::Image(&map),
                    _ => Operation::Preimage(&map),
                };
                input.named(input.machine.apply(operation, context.limits, &mut steps))?
            }
        };
        if let Machine::Turing(_) = machine {
            let note = "note: the result is right for the words on which the given machines halt";
            context.notes.push(note.into());
        }
        let result = Output {
            machine: &machine,
            placement: &Placement::default(),
            notation: None,
            source: None,
        };
        result.deliver(self.output.as_deref(), &steps, context)
    }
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
    steps: &mut Steps,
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
    let operation = Operation::Substitution(&languages);
    input.named(input.machine.apply(operation, context.limits, steps))
}

/// Splits `text` into the names of symbols: at spaces, or else by longest match in `known`.
fn symbol_names(text: &str, known: &Alphabet) -> Vec<String> {
    if text.trim().contains(' ') {
        return text.split_whitespace().map(String::from).collect();
    }
    let symbols = known.split(text).into_iter();
    symbols.map(|symbol| known.name(symbol).into()).collect()
}
