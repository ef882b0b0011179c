//! From a mode's DFA to the nodes of its direct code.

use automata_core_regular::ordered::Map;
use automata_core_regular::regular::{ByteSet, Dfa, Label, StateId};

use super::dispatch;
use super::graph::{Arm, Exit, Node, Outcome, StateNode, Target};
use crate::lower::{Lexer, Mode};
use crate::plan::bytes::{ASCII_END, after_any_non_ascii, bytes_of, loops_on_every_byte};
use crate::plan::example::Example;
use crate::plan::structure::NodeId;
use crate::plan::vector::VectorClass;

/// The nodes for `dfa`, in the order in which they are discovered from the start.
///
/// A move into a state that `is_coded` leaves out gives up, unless that state has no moves itself.
pub(super) fn nodes(lexer: &Lexer, mode: &Mode, dfa: &Dfa, is_coded: &[bool]) -> Vec<Node> {
    let mut builder = Builder {
        lexer,
        mode,
        dfa,
        is_coded,
        origins: vec![Origin::Start],
    };
    let mut nodes = Vec::new();
    while let Some(&origin) = builder.origins.get(nodes.len()) {
        let id = NodeId(nodes.len());
        nodes.push(match origin {
            Origin::Start => builder.state_node(Dfa::START, id),
            Origin::State(state) => builder.state_node(state, id),
            Origin::Word(otherwise) => Node::Word { otherwise },
        });
    }
    add_examples(&mut nodes);
    nodes
}

/// Gives each state the example of the node that discovered it, and one more byte.
fn add_examples(nodes: &mut [Node]) {
    for id in 0..nodes.len() {
        let (earlier, later) = nodes.split_at_mut(id + 1);
        let Node::State(state) = &earlier[id] else {
            continue;
        };
        for arm in &state.arms {
            if let Target::Node(NodeId(to)) = arm.target
                && to > id
                && let Node::State(next) = &mut later[to - id - 1]
                && next.example.is_empty()
            {
                next.example = state.example.then(arm.bytes);
            }
        }
    }
}

/// What a node is made from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    /// The start of a token. It has shortcuts of its own, so a move that returns to the DFA's start
    /// state in the middle of a token leads to another node.
    Start,
    State(StateId),
    Word(Outcome),
}

/// What some bytes do in a state. All bytes with the same effect form one arm.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Effect {
    consumes: bool,
    target: Target,
}

/// A move of the direct code, which differs from the DFA's only beyond ASCII.
struct Move {
    bytes: ByteSet,
    /// `None` gives up.
    to: Option<StateId>,
}

struct Builder<'a> {
    lexer: &'a Lexer,
    mode: &'a Mode,
    dfa: &'a Dfa,
    is_coded: &'a [bool],
    /// The origin of each node that has been discovered. It is also the list of work to do.
    origins: Vec<Origin>,
}

impl<'a> Builder<'a> {
    /// The node for `origin`, which is added if it is new.
    fn node(&mut self, origin: Origin) -> Target {
        if let Some(known) = self.origins.iter().position(|&known| known == origin) {
            return Target::Node(NodeId(known));
        }
        self.origins.push(origin);
        Target::Node(NodeId(self.origins.len() - 1))
    }

    fn state_node(&mut self, state: StateId, id: NodeId) -> Node {
        let effects = self.effects(state);
        let self_loop = Effect {
            consumes: true,
            target: Target::Node(id),
        };
        let run = effects.get(&self_loop).copied().and_then(VectorClass::of);

        let mut arms = Vec::new();
        for &(effect, bytes) in effects.entries() {
            let is_in_run = run.is_some() && effect == self_loop;
            if !is_in_run {
                arms.push(Arm {
                    bytes,
                    consumes: effect.consumes,
                    target: effect.target,
                });
            }
        }
        let dispatch = dispatch::choose(&mut arms, ByteSet::EMPTY);
        Node::State(StateNode {
            example: Example::default(),
            run,
            arms,
            dispatch,
        })
    }

    /// Sorts all 256 bytes by what they do in `state`.
    fn effects(&mut self, state: StateId) -> Map<Effect, ByteSet> {
        let mut effects = Map::<Effect, ByteSet>::new();
        let mut unmoved = !ByteSet::EMPTY;
        for Move { bytes, to } in self.moves(state) {
            let bytes = bytes & unmoved;
            if bytes.is_empty() {
                continue;
            }
            unmoved = unmoved & !bytes;
            let target = to.map_or(Target::GIVE_UP, |to| self.enter(to));
            let consumes = target != Target::GIVE_UP;
            *effects.slot(Effect { consumes, target }) |= bytes;
        }

        // The other bytes end the match.
        let ending = |target| Effect {
            consumes: false,
            target,
        };
        if let Some(decision) = self.decision(state) {
            for next in unmoved.iter() {
                let target = self.accept(state, decide_at_once(decision, next));
                *effects.slot(ending(target)) |= ByteSet::range(next, next);
            }
        } else if !unmoved.is_empty() {
            let target = self.accept(state, self.dfa.label(state));
            *effects.slot(ending(target)) |= unmoved;
        }
        effects
    }

    /// The moves of `state`. They may overlap, and the first that has a byte counts.
    fn moves(&self, state: StateId) -> Vec<Move> {
        let mut moves = Vec::new();
        let folding_bytes = self.bytes_that_may_fold(state);
        if !folding_bytes.is_empty() {
            moves.push(Move {
                bytes: folding_bytes,
                to: None,
            });
        }
        let edges = self.dfa.edges(state);
        if self.lexer.utf8 && edges.last().is_some_and(|edge| edge.last.0 >= ASCII_END) {
            moves.push(Move {
                bytes: ByteSet::NON_ASCII,
                to: self.absorbing_target(state),
            });
        }
        for edge in edges {
            moves.push(Move {
                bytes: bytes_of(edge),
                to: Some(edge.to),
            });
        }
        moves
    }

    /// The first bytes of characters that could continue a keyword in `state` by Unicode case
    /// folding, as the Kelvin sign does for `k`. The hash table folds only ASCII.
    fn bytes_that_may_fold(&self, state: StateId) -> ByteSet {
        let mut all = ByteSet::EMPTY;
        if let Some(words) = &self.mode.words {
            for folding in &words.folding_moves {
                if folding.state == state {
                    all |= ByteSet::range(folding.byte, folding.byte);
                }
            }
        }
        all
    }

    /// The state that each *byte* beyond ASCII may be taken to lead to, as inside a string.
    ///
    /// All characters beyond ASCII must lead from `state` to it, and from it to itself. Since the
    /// source is valid UTF-8, it can then loop on their bytes and never decode them.
    fn absorbing_target(&self, state: StateId) -> Option<StateId> {
        let after = |state| after_any_non_ascii(state, &|state| self.dfa.edges(state));
        let to = after(state)?;
        let absorbs = self.is_coded[to.index()] && after(to) == Some(to);
        absorbs.then_some(to)
    }

    /// The automaton that must read on after a match in `state`, if its rules look ahead.
    fn decision(&self, state: StateId) -> Option<&'a Dfa> {
        self.lexer.decisions.get(self.dfa.label(state)?)
    }

    /// Where the code goes when a move leads to `state`.
    fn enter(&mut self, state: StateId) -> Target {
        let has_moves = !self.dfa.edges(state).is_empty();
        if has_moves && !self.is_coded[state.index()] {
            return Target::GIVE_UP;
        }
        let needs_next_byte = has_moves
            || self.decision(state).is_some()
            || !self.bytes_that_may_fold(state).is_empty();
        match self.dfa.label(state) {
            Some(label) if !needs_next_byte => self.accept(state, Some(label)),
            _ => self.node(Origin::State(state)),
        }
    }

    /// Where the code goes when a match ends in `state` with `label`.
    fn accept(&mut self, state: StateId, label: Option<Label>) -> Target {
        // Without a label, the scan would have to back up or to look further ahead.
        let Some(Label(outcome)) = label else {
            return Target::GIVE_UP;
        };
        let outcome = Outcome(outcome);
        if let Some(words) = &self.mode.words
            && words.ends.contains(&state)
        {
            self.node(Origin::Word(outcome))
        } else if self
            .lexer
            .action(outcome.index())
            .is_some_and(|it| it.is_silent)
        {
            Target::SKIP
        } else {
            Target::Exit(Exit::Token(outcome))
        }
    }
}

/// The answer of `decision`, if the one byte `next` settles it.
fn decide_at_once(decision: &Dfa, next: u8) -> Option<Label> {
    let state = decision.step(Dfa::START, next.into())?;
    if loops_on_every_byte(state, decision.edges(state)) {
        decision.label(state)
    } else {
        None
    }
}
