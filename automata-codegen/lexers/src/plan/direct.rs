//! The fast path of a lexer: its common states as code.
//!
//! It never falls back, never remembers, and knows no character beyond ASCII unless it treats them all alike.
//! Wherever that is not enough, it leaves the whole token to the table, which knows everything.

use automata_core::ordered::Map;
use automata_core::regular::{ByteSet, Dfa, Edge, Label, StateId};

use super::machine::ascii_first;
use super::{Dispatch, Flow, PerfectHash, Singles, VectorClass};
use crate::lower::{Lexer, Mode};

/// Bounds on the code, for the sake of rustc's time and stack.
const MOST_STATES: usize = 256;
const MOST_DEPTH: usize = 72;
const FEWEST_SINGLES: usize = 4;

#[derive(Debug)]
pub(crate) struct Direct {
    /// The first is the start of a token.
    pub(crate) nodes: Vec<Node>,
    pub(crate) flow: Flow,
    pub(crate) keywords: Option<PerfectHash>,
    /// Tried before the arms of the first node.
    pub(crate) singles: Option<Singles>,
    /// The first bytes that need the table at the start of a line.
    pub(crate) line_start: ByteSet,
    /// Whether a space before a token can be stepped over, with no trip through the arms.
    pub(crate) steps_over_space: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Node {
    /// Skips the bytes of `run`, then acts on the next.
    State {
        run: Option<VectorClass>,
        arms: Vec<Arm>,
        dispatch: Dispatch,
    },
    /// Ends the token as a keyword, or else with this outcome.
    Word { otherwise: u32 },
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Arm {
    pub(crate) bytes: ByteSet,
    pub(crate) consumes: bool,
    pub(crate) target: Target,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Target {
    Node(usize),
    Exit(Exit),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    /// The token ends, with this outcome.
    Token(u32),
    /// The match is skipped, and the next begins.
    Skip,
    /// The table must take the token from its start.
    Table,
}

impl Direct {
    pub(super) fn of(lexer: &Lexer, mode: &Mode) -> Self {
        let dfa = mode.words.as_ref().map_or(&mode.dfa, |words| &words.dfa);
        let (order, ascii_states) = ascii_first(dfa, [Dfa::START]);
        let mut limit = MOST_STATES;
        loop {
            let mut is_hot = vec![false; dfa.state_count()];
            let inner = order[..ascii_states]
                .iter()
                .filter(|&&state| !dfa.edges(state).is_empty());
            inner
                .take(limit)
                .for_each(|state| is_hot[state.index()] = true);
            let mut nodes = Builder {
                lexer,
                mode,
                dfa,
                is_hot,
                sources: vec![Source::Start],
            }
            .nodes();
            let steps_over_space = steps_over_space(&nodes);
            let singles = take_singles(&mut nodes, lexer, steps_over_space);
            let flow = Flow::of(&nodes.iter().map(Node::successors).collect::<Vec<_>>());
            if flow.depth() <= MOST_DEPTH || limit == 0 {
                return Self {
                    steps_over_space,
                    singles,
                    keywords: mode
                        .words
                        .as_ref()
                        .map(|words| PerfectHash::of(&words.keywords)),
                    line_start: mode
                        .line_start
                        .as_ref()
                        .map_or(ByteSet::EMPTY, |start| start.first_bytes),
                    nodes,
                    flow,
                };
            }
            limit = limit.min(nodes.len()) * 3 / 4;
        }
    }
}

impl Node {
    pub(crate) fn arms(&self) -> &[Arm] {
        if let Self::State { arms, .. } = self {
            arms
        } else {
            &[]
        }
    }

    fn successors(&self) -> Vec<usize> {
        self.arms()
            .iter()
            .filter_map(|arm| {
                if let Target::Node(to) = arm.target {
                    Some(to)
                } else {
                    None
                }
            })
            .collect()
    }

    fn arm(&self, byte: u8) -> Option<&Arm> {
        self.arms().iter().find(|arm| arm.bytes.contains(byte))
    }
}

/// What a node is made from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Start,
    State(StateId),
    Word(u32),
}

struct Builder<'a> {
    lexer: &'a Lexer,
    mode: &'a Mode,
    dfa: &'a Dfa,
    is_hot: Vec<bool>,
    sources: Vec<Source>,
}

impl Builder<'_> {
    fn nodes(mut self) -> Vec<Node> {
        let mut nodes = Vec::new();
        while let Some(&source) = self.sources.get(nodes.len()) {
            nodes.push(match source {
                Source::Start => self.state(Dfa::START, nodes.len()),
                Source::State(state) => self.state(state, nodes.len()),
                Source::Word(otherwise) => Node::Word { otherwise },
            });
        }
        nodes
    }

    fn node(&mut self, source: Source) -> Target {
        Target::Node(
            self.sources
                .iter()
                .position(|&known| known == source)
                .unwrap_or_else(|| {
                    self.sources.push(source);
                    self.sources.len() - 1
                }),
        )
    }

    fn state(&mut self, state: StateId, number: usize) -> Node {
        let mut moves: Map<(bool, Target), ByteSet> = Map::new();
        let mut left = !ByteSet::EMPTY;
        for (bytes, to) in self.moves(state) {
            let bytes = bytes & left;
            left = left & !bytes;
            if !bytes.is_empty() {
                let target = to.map_or(Target::Exit(Exit::Table), |to| self.enter(to));
                *moves.slot((target != Target::Exit(Exit::Table), target)) |= bytes;
            }
        }
        let depends_on_next = self
            .dfa
            .label(state)
            .is_some_and(|label| self.lexer.decisions.get(label).is_some());
        let stops: Vec<_> = if depends_on_next {
            left.iter().map(|b| ByteSet::range(b, b)).collect()
        } else {
            vec![left]
        };
        for (bytes, next) in stops
            .into_iter()
            .filter_map(|bytes| Some((bytes, bytes.iter().next()?)))
        {
            *moves.slot((false, self.stop(state, next))) |= bytes;
        }

        let own = (true, Target::Node(number));
        let run = moves.get(&own).and_then(|&bytes| VectorClass::of(bytes));
        let mut arms: Vec<_> = moves
            .into_entries()
            .into_iter()
            .filter(|(key, _)| run.is_none() || *key != own)
            .map(|((consumes, target), bytes)| Arm {
                bytes,
                consumes,
                target,
            })
            .collect();
        Node::State {
            run,
            dispatch: Dispatch::of(&mut arms, ByteSet::EMPTY),
            arms,
        }
    }

    /// The moves of `state`, of which the first to hold a byte counts. `None` leads to the table.
    fn moves(&self, state: StateId) -> Vec<(ByteSet, Option<StateId>)> {
        let detours = self
            .mode
            .words
            .iter()
            .flat_map(|words| &words.folding_moves);
        let mut moves: Vec<_> = detours
            .filter(|found| found.state == state)
            .map(|found| (ByteSet::range(found.byte, found.byte), None))
            .collect();
        let edges = self.dfa.edges(state);
        if self.lexer.utf8 && edges.last().is_some_and(|edge| edge.last.0 >= 0x80) {
            // The source is valid UTF-8, so a state that loops on every such character can loop on their bytes.
            let absorbs =
                |&to: &StateId| self.is_hot[to.index()] && self.after_any_foreign(to) == Some(to);
            moves.push((
                ByteSet::NON_ASCII,
                self.after_any_foreign(state).filter(absorbs),
            ));
        }
        moves.extend(edges.iter().map(|edge| {
            (
                ByteSet::range(edge.first.0 as u8, edge.last.0 as u8),
                Some(edge.to),
            )
        }));
        moves
    }

    /// The one state that every character beyond ASCII leads to, if there is one.
    fn after_any_foreign(&self, state: StateId) -> Option<StateId> {
        const TAIL: (u8, u8) = (0x80, 0xBF);
        const CHARACTERS: [&[(u8, u8)]; 8] = [
            &[(0xC2, 0xDF), TAIL],
            &[(0xE0, 0xE0), (0xA0, 0xBF), TAIL],
            &[(0xE1, 0xEC), TAIL, TAIL],
            &[(0xED, 0xED), (0x80, 0x9F), TAIL],
            &[(0xEE, 0xEF), TAIL, TAIL],
            &[(0xF0, 0xF0), (0x90, 0xBF), TAIL, TAIL],
            &[(0xF1, 0xF3), TAIL, TAIL, TAIL],
            &[(0xF4, 0xF4), (0x80, 0x8F), TAIL, TAIL],
        ];
        let step = |state, &(first, last): &(u8, u8)| {
            let covers = |edge: &&Edge| edge.first.0 <= first.into() && edge.last.0 >= last.into();
            self.dfa
                .edges(state)
                .iter()
                .find(covers)
                .map(|edge| edge.to)
        };
        let ends = CHARACTERS.map(|ranges| ranges.iter().try_fold(state, step));
        ends[0].filter(|_| ends.iter().all(|end| *end == ends[0]))
    }

    fn enter(&mut self, state: StateId) -> Target {
        let is_leaf = self.dfa.edges(state).is_empty();
        let has_detour = self
            .mode
            .words
            .iter()
            .flat_map(|words| &words.folding_moves)
            .any(|found| found.state == state);
        match self.dfa.label(state) {
            Some(label) if is_leaf && !has_detour && self.lexer.decisions.get(label).is_none() => {
                self.accept(state, label)
            }
            _ if is_leaf || self.is_hot[state.index()] => self.node(Source::State(state)),
            _ => Target::Exit(Exit::Table),
        }
    }

    /// What happens when `state` has no move on the byte `next`.
    fn stop(&mut self, state: StateId, next: u8) -> Target {
        let outcome = self.dfa.label(state).and_then(|label| {
            let Some(decision) = self.lexer.decisions.get(label) else {
                return Some(label);
            };
            let settled = |&to: &StateId| decision.edges(to) == [Edge::new(0, 255, to)];
            decision.label(decision.step(Dfa::START, next.into()).filter(settled)?)
        });
        outcome.map_or(Target::Exit(Exit::Table), |outcome| {
            self.accept(state, outcome)
        })
    }

    fn accept(&mut self, state: StateId, Label(outcome): Label) -> Target {
        if self
            .mode
            .words
            .as_ref()
            .is_some_and(|words| words.ends.contains(&state))
        {
            return self.node(Source::Word(outcome));
        }
        Target::Exit(if self.lexer.actions[outcome as usize].is_silent {
            Exit::Skip
        } else {
            Exit::Token(outcome)
        })
    }
}

/// Moves the one-byte tokens out of the first node's arms, if there are enough of them.
fn take_singles(nodes: &mut [Node], lexer: &Lexer, steps_over_space: bool) -> Option<Singles> {
    let plain = |arm: &Arm| match arm.target {
        Target::Exit(Exit::Token(outcome)) if lexer.actions[outcome as usize].is_plain() => {
            Some(outcome)
        }
        _ => None,
    };
    let mut tokens = Vec::new();
    for arm in nodes[0].arms() {
        let token = match arm.target {
            Target::Node(next) => {
                let stops = nodes[next].arms().iter().filter(|arm| !arm.consumes);
                let stop = stops
                    .filter_map(|stop| Some((plain(stop)?, !stop.bytes)))
                    .min_by_key(|(_, others)| others.len());
                // One that any letter can extend is a name or a prefix, which seldom stands alone.
                stop.filter(|(_, others)| !others.contains(b'e'))
            }
            Target::Exit(_) => plain(arm).map(|outcome| (outcome, ByteSet::EMPTY)),
        };
        tokens.extend(
            token
                .into_iter()
                .flat_map(|token| arm.bytes.iter().map(move |byte| (byte, token))),
        );
    }
    if tokens.len() < FEWEST_SINGLES {
        tokens.clear();
    }
    if let Node::State { arms, dispatch, .. } = &mut nodes[0] {
        let mut for_table = ByteSet::EMPTY;
        arms.retain(|arm| {
            let unneeded = arm.target == Target::Exit(Exit::Table)
                || (!tokens.is_empty() && plain(arm).is_some());
            for_table |= if unneeded { arm.bytes } else { ByteSet::EMPTY };
            !unneeded
        });
        arms.push(Arm {
            bytes: for_table,
            consumes: false,
            target: Target::Exit(Exit::Table),
        });
        arms.retain(|arm| !arm.bytes.is_empty());
        *dispatch = Dispatch::of(
            arms,
            tokens
                .iter()
                .map(|&(byte, _)| byte)
                .chain(steps_over_space.then_some(b' '))
                .collect(),
        );
    }
    (!tokens.is_empty()).then(|| Singles::of(&tokens))
}

/// Whether starting after a space always comes to the same as starting at it.
///
/// It does if the space alone is skipped, and any longer match goes the same way from the next byte.
fn steps_over_space(nodes: &[Node]) -> bool {
    let start = &nodes[0];
    let blank = match start.arm(b' ').map(|arm| &arm.target) {
        Some(Target::Exit(Exit::Skip)) => return true,
        Some(&Target::Node(blank)) if matches!(nodes[blank], Node::State { .. }) => blank,
        _ => return false,
    };
    let from_start = |byte| start.arm(byte).map(|arm| &arm.target);
    (0..=255).all(|byte| match nodes[blank].arm(byte) {
        None => from_start(byte) == Some(&Target::Node(blank)),
        Some(Arm {
            consumes: false,
            target: Target::Exit(Exit::Skip),
            ..
        }) => true,
        Some(Arm {
            target: table @ Target::Exit(Exit::Table),
            ..
        }) => from_start(byte) == Some(table),
        Some(arm) => {
            arm.consumes
                && arm.target == Target::Node(blank)
                && from_start(byte) == Some(&arm.target)
        }
    })
}
