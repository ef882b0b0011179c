//! Running an automaton: the extended transition function, and the tree of an NFA's computations.

use std::collections::HashSet;

use super::automaton::Automaton;
use super::epsilon::Closures;
use crate::kernel::regular::StateId;
use crate::workbench::words::Symbol;
use crate::workbench::work::Steps;

/// A run begins by clearing a mark for each state. This many marks cost about one step.
const MARKS_PER_STEP: usize = 16;

/// Reading a symbol costs this many steps, beside one for each state that the automaton is in.
const STEPS_PER_SYMBOL: usize = 4;

impl Automaton {
    /// Whether it accepts `word`. `steps` gets δ* of each prefix.
    pub fn accepts(&self, word: &[Symbol], steps: &mut Steps) -> bool {
        let (accepts, _) = self.run(word, steps);
        accepts
    }

    /// Returns whether it accepts `word`, and how many steps of work that took.
    pub(crate) fn run(&self, word: &[Symbol], steps: &mut Steps) -> (bool, usize) {
        let is_traced_dfa = steps.is_on() && self.is_deterministic();
        let mut closures = Closures::new(self);
        let mut work = self.states.len() / MARKS_PER_STEP;

        let mut states = closures.of(self.nfa.starts().iter().copied());
        steps.line(|| self.trace_line(&[], &states, is_traced_dfa));
        for (index, &symbol) in word.iter().enumerate() {
            if states.is_empty() {
                break;
            }
            work += STEPS_PER_SYMBOL + states.len();
            states = closures.of(states.iter().flat_map(|&state| self.targets(state, symbol)));
            steps.line(|| self.trace_line(&word[..=index], &states, is_traced_dfa));
        }
        let accepts = states.iter().any(|&state| self.is_accepting(state));
        (accepts, work)
    }

    /// A DFA's trace names single states, and an NFA's names sets.
    fn trace_line(&self, prefix: &[Symbol], reached: &[StateId], is_dfa: bool) -> String {
        let name = |states: &[StateId]| match states {
            [state] if is_dfa => self.name(*state).to_owned(),
            _ => self.set_name(states.iter().copied()),
        };
        let start = name(self.nfa.starts());
        let prefix = self.alphabet.show(prefix);
        format!("δ*({start}, {prefix}) = {}", name(reached))
    }

    /// Writes every computation on `word` to `steps`, as an indented tree.
    ///
    /// A state that was met before at the same place in the word is not followed again.
    pub fn computation_tree(&self, word: &[Symbol], steps: &mut Steps) {
        // This is a stack, so whatever is to be written first is pushed last.
        let starts = self.nfa.starts().iter().rev();
        let mut pending: Vec<TreeNode> = starts.map(|&start| TreeNode::root(start)).collect();
        let mut seen = HashSet::new();
        while steps.is_on()
            && let Some(node) = pending.pop()
        {
            let name = self.name(node.state);
            if !seen.insert((node.state, node.position)) {
                steps.line(|| format!("{}{name}  (as above)", node.prefix));
                continue;
            }
            let children = self.children(&node, word);
            let is_at_end = node.position == word.len();
            let outcome = if is_at_end && self.is_accepting(node.state) {
                "  accept"
            } else if !children.is_empty() {
                ""
            } else if is_at_end {
                "  reject"
            } else {
                "  stuck"
            };
            steps.line(|| format!("{}{name}{outcome}", node.prefix));
            pending.extend(children.into_iter().rev());
        }
    }

    /// The moves on the next symbol, and then the ε-moves.
    fn children(&self, node: &TreeNode, word: &[Symbol]) -> Vec<TreeNode> {
        let mut moves: Vec<(&[Symbol], StateId)> = Vec::new();
        if let Some(symbol) = word.get(node.position) {
            for target in self.targets(node.state, *symbol) {
                moves.push((std::slice::from_ref(symbol), target));
            }
        }
        for &target in self.nfa.epsilons(node.state) {
            moves.push((&[], target));
        }

        let mut children = Vec::new();
        for (index, &(read, state)) in moves.iter().enumerate() {
            let is_last = index + 1 == moves.len();
            let fork = if is_last { '└' } else { '├' };
            let rail = if is_last { ' ' } else { '│' };
            children.push(TreeNode {
                state,
                position: node.position + read.len(),
                prefix: format!("{}{fork}{}→ ", node.indent, self.alphabet.show(read)),
                indent: format!("{}{rail}   ", node.indent),
            });
        }
        children
    }
}

/// One line of the tree of computations.
struct TreeNode {
    state: StateId,
    /// How many symbols of the word have been read.
    position: usize,
    /// What stands before the state's name on its line.
    prefix: String,
    /// What the lines of its children begin with.
    indent: String,
}

impl TreeNode {
    fn root(state: StateId) -> Self {
        Self {
            state,
            position: 0,
            prefix: String::new(),
            indent: String::new(),
        }
    }
}
