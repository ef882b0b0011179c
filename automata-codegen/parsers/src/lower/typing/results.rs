//! Finds actions that return a `Result` but whose rules lack `fallible`.
//!
//! That is no mistake in itself, since the value of a nonterminal may be a `Result`. It is one if
//! another function yields or takes the same nonterminal as something that cannot be a `Result`.
//! rustc would refuse that too, but its advice would be to put a `?` into generated code.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_syntax::{Type, TypeKind};
use automata_core_grammars::vectors::CollectVec;

use super::arguments::Argument;
use super::declared::Declared;
use super::nonterminals::value_type;
use super::spelling::{ResultParts, are_alike};
use super::terms::TermTypes;
use super::values::ValueType;
use crate::grammar::{Grammar, NonterminalId, Symbol, Term};
use crate::spec::{self, Function};

/// Names that are taken to mean the language's own types, and never an alias for a `Result`.
const WELL_KNOWN: [&str; 20] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize", "Box", "Option", "String", "Vec",
];

/// The actions that return a `Result` as a plain value, and the evidence against them.
pub(super) struct Results<'a> {
    declared: &'a Declared<'a>,
    /// Those of each of the user's nonterminals.
    suspects: Vec<Vec<Suspect<'a>>>,
}

struct Suspect<'a> {
    function: &'a Function,
    /// The `T` of its `Result<T, E>`, unless that is `()`.
    value: Option<&'a Type>,
    /// Whether the type is called just `Result`, and is not an alias such as `ParseResult`.
    is_plain_result: bool,
    /// A sentence that says why its nonterminal is not meant to be a `Result`.
    evidence: Option<String>,
}

impl<'a> Results<'a> {
    /// Finds the suspects, and compares each with the other actions of its nonterminal.
    pub(super) fn new(spec: &'a spec::Parser, declared: &'a Declared<'a>) -> Self {
        let mut results = Self {
            declared,
            suspects: Vec::new(),
        };
        for (head, rules) in declared.nonterminal_ids().zip(&declared.rules) {
            let actions = rules.iter().filter_map(|&rule| spec.function_action(rule));
            let concrete = actions.filter(|it| !declared.generics.has_generic_output(it.function));
            let infallible = concrete.clone().filter(|action| !action.is_fallible);
            let suspects = infallible.filter_map(|action| Suspect::of(action.function));
            results.suspects.push(suspects.collect_vec());
            for action in concrete {
                results.accuse(head, value_type(action), action.function, "gives");
            }
        }
        results
    }

    /// Compares the suspects with the parameters of a function that takes their values.
    pub(super) fn compare_parameters(&mut self, function: &Function, arguments: &[Argument]) {
        for argument in arguments {
            argument.pair_with_parameter(&mut |part, written| {
                if let ValueType::Of(Symbol::Nonterminal(head)) = *part
                    && !self.suspects[head.index()].is_empty()
                    && !self.declared.generics.is_generic(written, function)
                {
                    self.accuse(head, Some(written), function, "takes");
                }
            });
        }
    }

    /// Whether a function has too few parameters for `terms` only because it takes nothing for
    /// nonterminals whose value is a `Result<(), E>`. If so, that is the evidence against those.
    pub(super) fn explain_count(
        &mut self,
        function: &Function,
        terms: &[Term],
        types: &TermTypes,
    ) -> bool {
        let mut heads = Vec::new();
        let mut values = 0;
        for carried in terms.iter().map(|term| types.of(term)) {
            let symbols = carried.ty().map(ValueType::symbols).unwrap_or_default();
            match symbols[..] {
                [Symbol::Nonterminal(head)] if self.has_empty_result(head) => heads.push(head),
                _ => values += usize::from(carried.is_value()),
            }
        }
        if heads.is_empty() || values != function.value_parameters().len() {
            return false;
        }
        for head in heads {
            self.accuse(head, None, function, "takes");
        }
        true
    }

    fn has_empty_result(&self, head: NonterminalId) -> bool {
        let mut suspects = self.suspects[head.index()].iter();
        suspects.any(|suspect| suspect.value.is_none())
    }

    /// Notes that `witness` gives or takes `head` as `ty`, or as nothing if that is `None`.
    fn accuse(&mut self, head: NonterminalId, ty: Option<&Type>, witness: &Function, verb: &str) {
        for suspect in &mut self.suspects[head.index()] {
            if suspect.evidence.is_none() && suspect.cannot_be(ty) {
                let what = match ty {
                    Some(_) => "a value that is not a `Result`",
                    None => "no value",
                };
                suspect.evidence = Some(format!("`{}` {verb} {what}", witness.name));
            }
        }
    }

    /// Reports each function that there is evidence against, once.
    pub(super) fn report(&self, grammar: &Grammar, diagnostics: &mut Diagnostics) {
        let mut reported = Vec::new();
        for (nonterminal, suspects) in grammar.nonterminals.iter().zip(&self.suspects) {
            for suspect in suspects {
                let name = &suspect.function.name;
                let Some(evidence) = &suspect.evidence else {
                    continue;
                };
                if reported.contains(&name) {
                    continue;
                }
                reported.push(name);
                let head = &nonterminal.name;
                let message = format!(
                    "`{name}` returns a `Result`, but its rule for `{head}` is not `fallible`"
                );
                diagnostics
                    .error(suspect.function.output_span(), message)
                    .note(format!("{evidence} for `{head}`"))
                    .help(format!("add the option: `#[rule({head} -> …, fallible)]`"));
            }
        }
    }
}

impl<'a> Suspect<'a> {
    fn of(function: &'a Function) -> Option<Self> {
        let output = function.output.as_ref()?;
        let name = output.last_segment()?.ident.to_string();
        if !name.ends_with("Result") {
            return None;
        }
        Some(Self {
            function,
            value: ResultParts::of(output)?.value,
            is_plain_result: name == "Result",
            evidence: None,
        })
    }

    /// Whether its result is certainly not of the type `other`, where `None` stands for `()`.
    fn cannot_be(&self, other: Option<&Type>) -> bool {
        let Some(other) = other else {
            return true;
        };
        let is_its_value = self.value.is_some_and(|value| are_alike(value, other));
        is_its_value || (self.is_plain_result && is_no_alias(other))
    }
}

fn is_no_alias(ty: &Type) -> bool {
    match ty.last_segment() {
        Some(segment) => WELL_KNOWN.contains(&segment.ident.to_string().as_str()),
        None => matches!(
            ty.unwrapped().kind,
            TypeKind::Array | TypeKind::Reference(_) | TypeKind::Tuple(_)
        ),
    }
}
