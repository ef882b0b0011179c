//! A tagged automaton as direct code, in which a state that loops is a vector scan.

use automata_core_regular::ordered::{Map, sort};
use automata_core_regular::pattern::tagged::{Look, Move, State, TaggedDfa, Target};
use automata_core_regular::regular::{ByteSet, StateId};
use automata_core_regular::vectors::CollectVec;

use crate::plan::members::{Members, members_of_classes};
use crate::plan::structure::{Flow, NodeId};
use crate::plan::vector::VectorClass;
use crate::spec::Backend;

/// At most this many states become code, which bounds rustc's time.
const MOST_STATES: usize = 256;
/// The same for the moves and their operations, taken together.
const MOST_STATEMENTS: usize = 3000;
/// Blocks nest at most this deeply, since rustc recurses on them and its stack is limited.
const MOST_DEPTH: usize = 64;

pub(crate) struct TaggedCode {
    /// The code of each state. Its node in `flow` is one higher, since no jump may lead to node 0.
    pub(crate) steps: Vec<Step>,
    pub(crate) flow: Flow,
}

/// The code of one state.
pub(crate) struct Step {
    pub(crate) test: Option<Look>,
    /// Whether both answers to the test take the same way.
    pub(crate) ignores_answer: bool,
    /// A scan that comes first.
    pub(crate) run: Option<Run>,
    /// Those that lead to states come first, in the order of the node's successors.
    pub(crate) ways: Vec<Way>,
}

/// A scan over bytes on which a state leads to itself.
pub(crate) struct Run {
    pub(crate) class: VectorClass,
    /// It only notes positions, so it is enough to run it for the last byte.
    pub(crate) program: usize,
}

/// A move, with all that it is taken on.
pub(crate) struct Way {
    pub(crate) taken: Move,
    /// The symbols that are a single byte.
    pub(crate) bytes: ByteSet,
    /// The classes that have longer characters.
    pub(crate) wide_classes: Vec<usize>,
    /// If it only leads back to its state, a bit for each of the first 64 `wide_classes`. It then
    /// reads all such characters that follow, in a loop that is tighter than the state's own.
    pub(crate) repeated_classes: u64,
    /// Whether it is taken at the end of the text. For a test, whether the assertion holds.
    pub(crate) is_last: bool,
}

impl TaggedCode {
    /// Returns `None` if the code would be too large.
    pub(super) fn of(dfa: &TaggedDfa, backend: Backend, utf8: bool) -> Option<Self> {
        if dfa.states.len() > MOST_STATES {
            return None;
        }
        let classes = members_of_classes(&dfa.alphabet);
        let mut steps = Vec::new();
        let mut graph = vec![vec![NodeId(1)]];
        let mut statements = 0;
        for (index, state) in dfa.states.iter().enumerate() {
            let mut step = Step::of(state, &classes);
            let id = StateId(index as u32);
            if backend == Backend::Auto && state.test.is_none() {
                step.add_run(id, dfa, &classes, utf8);
                step.repeat_wide_loop(id);
            }
            let mut successors = Vec::new();
            for way in &step.ways {
                statements += 1 + dfa.programs[way.taken.program].len();
                if let Target::State(to) = way.taken.to {
                    successors.push(NodeId(to.index() + 1));
                }
            }
            graph.push(successors);
            steps.push(step);
        }
        if statements > MOST_STATEMENTS {
            return None;
        }
        let flow = Flow::of(&graph);
        (depth(&flow) <= MOST_DEPTH).then_some(Self { steps, flow })
    }
}

impl Step {
    fn of(state: &State, classes: &[Members]) -> Self {
        let mut symbols_of_moves: Map<Move, Vec<usize>> = Map::new();
        for (symbol, own) in state.moves.iter().enumerate() {
            if let Some(own) = own {
                symbols_of_moves.slot(*own).push(symbol);
            }
        }
        let mut ways = Vec::new();
        for (taken, symbols) in symbols_of_moves.into_entries() {
            let mut way = Way {
                taken,
                bytes: ByteSet::EMPTY,
                wide_classes: Vec::new(),
                repeated_classes: 0,
                is_last: false,
            };
            for symbol in symbols {
                if symbol + 1 == state.moves.len() {
                    way.is_last = true;
                } else if state.test.is_none() {
                    way.add_class(symbol, &classes[symbol]);
                }
            }
            ways.push(way);
        }
        Self {
            test: state.test,
            ignores_answer: matches!(state.moves[..], [Some(no), Some(yes)] if no == yes),
            run: None,
            ways,
        }
    }

    /// Turns the widest way from the state `id` to itself into a scan, as far as that is possible.
    fn add_run(&mut self, id: StateId, dfa: &TaggedDfa, classes: &[Members], utf8: bool) {
        let can_scan = |way: &&mut Way| {
            let copies = dfa.programs[way.taken.program]
                .iter()
                .any(|it| it.from.is_some());
            way.taken.to == Target::State(id) && !way.bytes.is_empty() && !copies
        };
        let loops = self.ways.iter_mut().filter(can_scan);
        let Some(way) = loops.max_by_key(|way| way.bytes.len()) else {
            return;
        };
        // In a `str`, a loop on all longer characters need not look at where they begin and end.
        let wide_count = classes.iter().filter(|class| class.has_wide).count();
        let program = way.taken.program;
        let takes_all_wide = wide_count > 0 && way.wide_classes.len() == wide_count;
        let whole = VectorClass::of(way.bytes | ByteSet::NON_ASCII)
            .filter(|_| utf8 && takes_all_wide && program == 0);
        if whole.is_some() {
            way.wide_classes.clear();
        }
        let class = match whole.or_else(|| VectorClass::of(way.bytes)) {
            Some(exact) => {
                way.bytes = ByteSet::EMPTY;
                exact
            }
            None => VectorClass::within(way.bytes),
        };
        self.run = Some(Run { class, program });
        self.ways.retain(Way::can_be_taken);
    }

    fn repeat_wide_loop(&mut self, id: StateId) {
        for way in &mut self.ways {
            if way.taken.to == Target::State(id) && way.taken.program == 0 {
                for &class in &way.wide_classes {
                    way.repeated_classes |= 1_u64.unbounded_shl(class as u32);
                }
            }
        }
    }
}

impl Way {
    fn add_class(&mut self, class: usize, members: &Members) {
        self.bytes |= members.bytes;
        if members.has_wide {
            self.wide_classes.push(class);
        }
    }

    fn can_be_taken(&self) -> bool {
        self.is_last || !self.bytes.is_empty() || !self.wide_classes.is_empty()
    }
}

/// The index of the successor whose code nests most deeply, or 0 if there is none.
pub(crate) fn deepest(successors: &[Flow]) -> usize {
    let indices = 0..successors.len();
    indices
        .max_by_key(|&index| depth(&successors[index]))
        .unwrap_or(0)
}

/// How deeply the code nests. That of a node's deepest successor is on the node's own level.
fn depth(flow: &Flow) -> usize {
    match flow {
        Flow::Node { successors, .. } => {
            let mut depths = successors.iter().map(depth).collect_vec();
            sort(&mut depths);
            let deepest = depths.pop().unwrap_or(0);
            depths
                .pop()
                .map_or(deepest, |second| deepest.max(second + 1))
        }
        Flow::Block { inside, after, .. } => depth(after).max(1 + depth(inside)),
        Flow::Loop { body, .. } => 1 + depth(body),
        Flow::Switch(cases) => 1 + cases.iter().map(|(_, it)| depth(it)).max().unwrap_or(0),
        Flow::Break { .. } | Flow::Continue { .. } => 0,
    }
}
