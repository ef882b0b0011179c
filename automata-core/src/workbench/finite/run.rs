//! Running an automaton: the extended transition function, and the tree of an NFA's computations.

use std::collections::HashSet;

use super::Automaton;
use super::epsilon::Closures;
use crate::kernel::regular::StateId;
use crate::workbench::words::Symbol;
use crate::workbench::work::Steps;

impl Automaton {
    /// Whether it accepts `word`. `steps` gets δ* of each prefix.
    pub fn accepts(&self, word: &[Symbol], steps: &mut Steps) -> bool {
        self.run(word, steps).0
    }

    /// The verdict, and the number of states that it went through.
    pub(crate) fn run(&self, word: &[Symbol], steps: &mut Steps) -> (bool, usize) {
        let is_single = steps.is_on() && self.is_deterministic();
        let name = |states: &[StateId]| match states {
            [state] if is_single => self.name(*state).to_owned(),
            _ => self.set_name(states.iter().copied()),
        };
        let (mut closures, mut work) = (Closures::new(self), self.states.len() / 16);
        let mut states = closures.of(self.nfa.starts().iter().copied());
        for read in 0..=word.len() {
            steps.line(|| {
                format!(
                    "δ*({}, {}) = {}",
                    name(self.nfa.starts()),
                    self.alphabet.show(&word[..read]),
                    name(&states)
                )
            });
            let Some(&symbol) = word.get(read).filter(|_| !states.is_empty()) else {
                break;
            };
            work += 4 + states.len();
            states = closures.of(states.iter().flat_map(|&state| self.targets(state, symbol)));
        }
        (states.iter().any(|&state| self.is_accepting(state)), work)
    }

    /// Writes every computation on `word` as an indented tree. One that was met before is not followed again.
    pub fn computation_tree(&self, word: &[Symbol], steps: &mut Steps) {
        let roots = self.nfa.starts().iter().rev();
        let mut pending: Vec<_> = roots
            .map(|&start| (start, 0, String::new(), String::new()))
            .collect();
        let mut seen = HashSet::new();
        while steps.is_on()
            && let Some((state, read, branch, indent)) = pending.pop()
        {
            let on_symbol = word.get(read).into_iter().flat_map(|&symbol| {
                self.targets(state, symbol)
                    .map(move |to| (to, Some(symbol)))
            });
            let moves = on_symbol.chain(self.nfa.epsilons(state).iter().map(|&to| (to, None)));
            let is_new = seen.insert((state, read));
            let children: Vec<_> = moves.filter(|_| is_new).collect();
            let note = match () {
                () if !is_new => "  (as above)",
                () if read == word.len() && self.is_accepting(state) => "  accept",
                () if !children.is_empty() => "",
                () if read == word.len() => "  reject",
                () => "  stuck",
            };
            steps.line(|| format!("{branch}{}{note}", self.name(state)));
            for (index, &(to, symbol)) in children.iter().enumerate().rev() {
                let (fork, rail) = if index + 1 == children.len() {
                    ('└', ' ')
                } else {
                    ('├', '│')
                };
                let branch = format!("{indent}{fork}{}→ ", self.alphabet.show(symbol.as_slice()));
                pending.push((
                    to,
                    read + usize::from(symbol.is_some()),
                    branch,
                    format!("{indent}{rail}   "),
                ));
            }
        }
    }
}
