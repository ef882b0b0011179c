//! The option `--method` of `convert`: the other ways in which courses do a conversion.

use automata_core::machine::{Machine, Target};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Method {
    /// To an automaton from an expression, bottom-up by Thompson's construction (the default)
    Thompson,
    /// To a small automaton from an expression, top-down by splitting edges
    #[value(aliases = ["splitting", "edge-splitting", "splitting-edges", "split-edges"])]
    TopDown,
    /// To nfa, removing ε-moves with the ε-closure before and after each move, and keeping all
    /// states
    #[value(aliases = ["two-closures", "closures"])]
    BothClosures,
    /// To min-dfa, by partition refinement (the default)
    Refinement,
    /// To min-dfa, with a word that separates each pair of states (Myhill-Nerode)
    TableFilling,
    /// To regex, by state elimination (the default)
    Elimination,
    /// To regex, by Arden's equations for the outgoing moves: L(q1) = a L(q1) + b L(q2) + ε
    #[value(alias = "arden-outgoing")]
    Arden,
    /// To regex, by Arden's theorem with equations for the incoming moves: q1 = q1 a + q2 b + ε
    #[value(alias = "incoming")]
    ArdenIncoming,
    /// To pda, from Greibach normal form (GNF), with one move for each rule
    #[value(alias = "gnf")]
    Greibach,
    /// To grammar from a PDA, writing out every triple [p X q] before the useless ones are removed
    #[value(alias = "triples")]
    AllTriples,
}

/// The methods that were asked for.
pub(super) struct Methods {
    chosen: Vec<Method>,
    keeps_unreachable: bool,
    /// Those that some conversion has had a use for.
    used: Vec<Method>,
}

impl Methods {
    pub(super) fn new(mut chosen: Vec<Method>, keeps_unreachable: bool) -> Self {
        if keeps_unreachable && !chosen.contains(&Method::TableFilling) {
            chosen.push(Method::TableFilling);
        }
        Self {
            chosen,
            keeps_unreachable,
            used: vec![Method::Thompson, Method::Refinement, Method::Elimination],
        }
    }

    /// The conversions that take `machine` to `target` by these methods, in order.
    pub(super) fn route(&mut self, machine: &Machine, target: Target) -> Vec<Target> {
        use Target::{CompleteDfa, Dfa, EpsilonNfa, MinDfa, Nfa, NoEpsilon};

        let mut route = Vec::new();
        let is_finite = matches!(machine, Machine::Dfa(_) | Machine::Nfa(_));
        let is_without_epsilon =
            matches!(target, Nfa | Dfa | CompleteDfa | MinDfa) || target == NoEpsilon && is_finite;
        let is_expression = matches!(machine, Machine::Regex(_));
        if is_expression
            && (is_without_epsilon || target == EpsilonNfa)
            && self.take(Method::TopDown)
        {
            route.push(Target::EpsilonNfaBySplitting);
        }
        if is_without_epsilon && self.take(Method::BothClosures) {
            route.push(Target::NfaByBothClosures);
        }
        let is_to_pda = matches!(
            target,
            Target::Pda | Target::FinalState | Target::EmptyStack
        );
        if is_to_pda && self.take(Method::Greibach) {
            route.push(Target::PdaFromGreibach);
        }

        let has_stack = matches!(machine, Machine::Pda(_) | Machine::Counter(_));
        route.push(match target {
            MinDfa if self.take(Method::TableFilling) => match self.keeps_unreachable {
                true => Target::DfaByTableFillingWithUnreachable,
                false => Target::MinDfaByTableFilling,
            },
            Target::Regex if self.take(Method::ArdenIncoming) => Target::RegexByIncomingEquations,
            Target::Regex if self.take(Method::Arden) => Target::RegexByArden,
            Target::Grammar if has_stack && self.take(Method::AllTriples) => {
                Target::GrammarByAllTriples
            }
            other => other,
        });
        route
    }

    /// Whether `method` was asked for. If so, it counts as used.
    fn take(&mut self, method: Method) -> bool {
        let is_chosen = self.chosen.contains(&method);
        if is_chosen {
            self.used.push(method);
        }
        is_chosen
    }

    /// A warning for each method that no conversion had a use for.
    pub(super) fn warnings(&self) -> impl Iterator<Item = String> {
        let unused = self.chosen.iter().filter(|it| !self.used.contains(it));
        let values = unused.filter_map(clap::ValueEnum::to_possible_value);
        values.map(|value| {
            let name = value.get_name();
            format!("warning: the method {name} has no part in this conversion; see --help")
        })
    }
}
