//! Turns the parts of a pattern into the operations of both passes, from right to left.

use std::mem;

use automata_core_regular::pattern::tagged::Look;
use automata_core_regular::pattern::tagged::outline::{ClassSet, Loop, Outline, Run, Shape};
use automata_core_regular::vectors::CollectVec;

use super::sets::{AsciiSets, SetTest};
use super::shapes::{End, classes, classes_at, contains, longest};
use super::steps::{Advance, MarkersId, Step, Value};

/// The most bytes that the runtime has bits for.
const LONGEST_TEXT: u32 = 127;
/// With fewer branches than this in a run, an automaton is as quick.
const MANY_BRANCHES: u32 = 4;
/// A round of up to this many instructions is cheap beside a mispredicted end of its loop. So such
/// rounds run in batches, and most texts need just one batch.
const CHEAP_ROUND: usize = 12;
const BATCH: usize = 4;

#[derive(Debug)]
pub(crate) struct BitPlan {
    pub(crate) sets: Vec<SetTest>,
    /// The backward pass.
    pub(crate) steps: Vec<Step>,
    /// How many variables it assigns to.
    pub(crate) markers_count: usize,
    /// The markers before the whole pattern.
    pub(crate) first: MarkersId,
    /// The forward pass.
    pub(crate) advances: Vec<Advance>,
    /// The shortest text that is worth trying.
    pub(crate) shortest: usize,
    /// The longest such text.
    pub(crate) longest: usize,
    /// Whether only ASCII can match.
    pub(crate) is_ascii: bool,
    /// Whether the pattern has assertions. They are tested as if no text were around the match.
    pub(crate) has_assertions: bool,
    /// Whether the pattern has a part on which an automaton takes branches that cannot be predicted.
    pub(in crate::plan) is_branchy: bool,
}

impl BitPlan {
    /// Returns `None` if the method does not suit the pattern.
    pub(in crate::plan) fn of(outline: &Outline) -> Option<Self> {
        let shape = &outline.shape;
        if contains(shape, is_unsuited) {
            return None;
        }
        let sets = AsciiSets::of(outline);
        let mut builder = Builder {
            sets: &sets.classes,
            tests: &sets.tests,
            steps: Vec::new(),
            markers_count: 1,
            is_branchy: false,
        };
        let nothing_around = Context {
            preceding: 0,
            following: 0,
            markers: MarkersId::END,
        };
        let whole = builder.piece(shape, nothing_around);
        Some(Self {
            steps: builder.steps,
            markers_count: builder.markers_count,
            first: whole.markers,
            advances: whole.advances,
            shortest: 0,
            longest: longest(shape).min(LONGEST_TEXT as usize),
            is_ascii: sets.is_exact,
            has_assertions: contains(shape, |part| matches!(part, Shape::Assert(_))),
            is_branchy: builder.is_branchy,
            sets: sets.tests,
        })
    }

    /// About how many instructions the masks and the backward pass take.
    pub(in crate::plan) fn instructions(&self) -> usize {
        let of_masks = self.sets.iter().map(SetTest::instructions);
        of_masks
            .chain(self.steps.iter().map(Step::instructions))
            .sum()
    }

    /// The fewest rounds in a batch of any of its loops, if it has one.
    pub(in crate::plan) fn smallest_batch(&self) -> Option<usize> {
        let batch = |step: &Step| match step {
            Step::Repeat { batch, .. } => Some(*batch),
            Step::Assign(..) => None,
        };
        self.steps.iter().filter_map(batch).min()
    }
}

/// Whether this part, by itself, rules the method out for the whole pattern.
fn is_unsuited(shape: &Shape) -> bool {
    match shape {
        // The time for nested loops would be a power of the text's length.
        Shape::Loop(own) => contains(&own.round, |part| matches!(part, Shape::Loop(_))),
        Shape::Assert(Look::Start | Look::End | Look::WordAscii | Look::WordUnicode) => false,
        Shape::Assert(_) => true,
        Shape::Run(run) => run.min > LONGEST_TEXT,
        _ => false,
    }
}

/// What is known of the pattern around a part.
#[derive(Clone, Copy)]
struct Context {
    /// The classes that can come just before it.
    preceding: ClassSet,
    /// The classes that can come just after it.
    following: ClassSet,
    /// The markers after it.
    markers: MarkersId,
}

/// What a part of the pattern has become.
struct Piece {
    /// The markers before it. They may lack positions at which what precedes it cannot end.
    markers: MarkersId,
    /// The way over it.
    advances: Vec<Advance>,
}

struct Builder<'a> {
    sets: &'a [ClassSet],
    tests: &'a [SetTest],
    steps: Vec<Step>,
    markers_count: usize,
    is_branchy: bool,
}

impl Builder<'_> {
    fn piece(&mut self, shape: &Shape, context: Context) -> Piece {
        let mut piece = match shape {
            Shape::Run(run) => self.run(*run, context),
            Shape::Sequence(parts) => self.sequence(parts, context),
            Shape::Choice(ways) => self.choice(ways, context),
            Shape::Loop(own) => self.rounds(own, context),
            Shape::Group(group, inside) => self.group(*group, inside, context),
            &Shape::Assert(look) => self.assertion(look, context.markers),
        };
        // If the rest cannot begin inside this part, the part ends at the rest's first marker.
        let is_trivial = matches!(piece.advances[..], [] | [Advance::Forward(_)]);
        let has_group = contains(shape, |part| matches!(part, Shape::Group(..)));
        if !is_trivial && !has_group && classes(shape, self.sets) & context.following == 0 {
            piece.advances = vec![Advance::Nearest(context.markers)];
        }
        piece
    }

    fn assign(&mut self, value: Value) -> MarkersId {
        let id = MarkersId(self.markers_count);
        self.markers_count += 1;
        self.steps.push(Step::Assign(id, value));
        id
    }

    fn run(&mut self, mut run: Run, context: Context) -> Piece {
        // A limit that no text reaches is as good as none.
        run.max = run.max.filter(|&max| max < LONGEST_TEXT);
        let Run { set, min, max, .. } = run;
        let after = context.markers;
        let is_fixed = max == Some(min);
        self.is_branchy |= self.is_branchy_run(run, context.following);

        // If no member of the set can come before this part, only the starts of runs need markers.
        let starts_a_run = self.sets[set] & context.preceding == 0;
        let markers = if starts_a_run && !is_fixed && max != Some(1) {
            let from = after;
            self.assign(Value::RunStarts {
                set,
                min,
                max,
                from,
            })
        } else {
            self.before_run(run, after)
        };
        let advances = if is_fixed {
            vec![Advance::Forward(min)]
        } else if run.is_greedy {
            let markers = after;
            vec![Advance::Farthest { set, max, markers }]
        } else {
            vec![Advance::Forward(min), Advance::Nearest(after)]
        };
        Piece { markers, advances }
    }

    /// An automaton scans a run with vectors only if it has no limit, and surely ends where its set
    /// does. Otherwise it branches on where the run ends, or on which range of the set has a byte.
    fn is_branchy_run(&self, run: Run, following: ClassSet) -> bool {
        let Some(max) = run.max else {
            return self.sets[run.set] & following != 0;
        };
        let has_several_ranges = matches!(self.tests[run.set], SetTest::Rows(_));
        max - run.min >= MANY_BRANCHES || (has_several_ranges && max >= MANY_BRANCHES)
    }

    /// All the positions from which `run` leads to one of the markers `after`.
    fn before_run(&mut self, run: Run, after: MarkersId) -> MarkersId {
        let set = run.set;
        let from = match run.max {
            Some(max) => self.up_to(set, max - run.min, after),
            None => self.assign(Value::BackAny { set, from: after }),
        };
        match run.min {
            0 => from,
            count => self.assign(Value::Back { set, count, from }),
        }
    }

    /// The markers up to `most` bytes before those of `from`. The reach doubles at each step.
    fn up_to(&mut self, set: usize, most: u32, mut from: MarkersId) -> MarkersId {
        let mut reach = 0;
        while reach < most {
            let count = (reach + 1).min(most - reach);
            let further = self.assign(Value::Back { set, count, from });
            from = self.assign(Value::Union(vec![from, further]));
            reach += count;
        }
        from
    }

    fn sequence(&mut self, parts: &[Shape], mut context: Context) -> Piece {
        let mut preceding = vec![context.preceding];
        for (index, part) in parts.iter().enumerate() {
            preceding.push(classes_at(End::Last, part, preceding[index], self.sets));
        }
        let mut advances = Vec::new();
        for (index, part) in parts.iter().enumerate().rev() {
            context.preceding = preceding[index];
            let piece = self.piece(part, context);
            advances.splice(..0, piece.advances);
            context.following = classes_at(End::First, part, context.following, self.sets);
            context.markers = piece.markers;
        }
        let markers = context.markers;
        Piece { markers, advances }
    }

    fn choice(&mut self, ways: &[Shape], context: Context) -> Piece {
        let mut choices = Vec::new();
        for way in ways {
            let piece = self.piece(way, context);
            choices.push((piece.markers, piece.advances));
        }
        let all = choices.iter().map(|&(markers, _)| markers).collect_vec();
        Piece {
            markers: self.assign(Value::Union(all)),
            advances: vec![Advance::Choose(choices)],
        }
    }

    /// A loop. The backward pass repeats its round until that gives no new markers.
    fn rounds(&mut self, own: &Loop, context: Context) -> Piece {
        let after_round = self.assign(Value::Union(vec![context.markers]));
        let outer_steps = mem::take(&mut self.steps);
        // In `(?:[^"]|"")*`, one addition takes all the rounds of the first choice that are in a row.
        let single = leading_single(&own.round);
        if let Some(set) = single {
            let from = after_round;
            self.steps
                .push(Step::Assign(from, Value::BackAny { set, from }));
        }
        let first = classes_at(End::First, &own.round, 0, self.sets);
        self.is_branchy |= first & context.following != 0;
        let again = Context {
            preceding: context.preceding | classes_at(End::Last, &own.round, 0, self.sets),
            following: context.following | first,
            markers: after_round,
        };
        let round = self.piece(&own.round, again);
        let before_round = round.markers;
        let steps = mem::replace(&mut self.steps, outer_steps);
        let is_cheap = steps.iter().map(Step::instructions).sum::<usize>() <= CHEAP_ROUND;
        // Beside a single symbol, the other choices tend to be escapes, of which most texts have none.
        let batch = if is_cheap && single.is_none() {
            BATCH
        } else {
            1
        };
        self.steps.push(Step::Repeat {
            after_round,
            before_round,
            steps,
            batch,
        });

        let mut advances = round.advances;
        if own.is_greedy {
            let if_no_round = Advance::Leave {
                markers: before_round,
                if_marked: false,
            };
            advances.insert(0, if_no_round);
            if let Some(set) = single {
                let over_singles = Advance::Farthest {
                    set,
                    max: None,
                    markers: after_round,
                };
                advances.insert(0, over_singles);
            }
        } else {
            let if_rest_matches = Advance::Leave {
                markers: context.markers,
                if_marked: true,
            };
            let place = if own.is_optional { 0 } else { advances.len() };
            advances.insert(place, if_rest_matches);
        }
        Piece {
            markers: if own.is_optional {
                after_round
            } else {
                before_round
            },
            advances: vec![Advance::Loop(advances)],
        }
    }

    fn group(&mut self, group: usize, inside: &Shape, context: Context) -> Piece {
        let note = |is_end| Advance::Note { group, is_end };
        let mut piece = self.piece(inside, context);
        piece.advances.insert(0, note(false));
        piece.advances.push(note(true));
        piece
    }

    fn assertion(&mut self, look: Look, from: MarkersId) -> Piece {
        Piece {
            markers: self.assign(Value::Where { look, from }),
            advances: Vec::new(),
        }
    }
}

/// The set of the first choice of a round, if that is a single symbol.
fn leading_single(round: &Shape) -> Option<usize> {
    let Shape::Choice(ways) = round else {
        return None;
    };
    match ways.first()? {
        Shape::Run(run) if run.min == 1 && run.max == Some(1) => Some(run.set),
        _ => None,
    }
}
