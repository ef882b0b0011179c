//! Reading on to an error, choosing how far to look back, and reading on after its repair.
//!
//! Invariant: a plan depends only on the text from its window on, and on the parser's state
//! there. A window therefore starts at a place that the position of the error alone decides, and
//! knows nothing of what came before. That lets a tree keep its repairs after an edit elsewhere.
//!
//! Cost: a search takes a bounded number of steps for each item between two errors, and a bounded
//! number more. A plan goes on while errors come thick and fast, with less effort for each. It also
//! goes on until it has read enough to pay for its walks down a deep stack and for its long items,
//! since the next plan would have to make those again.

use alloc::vec::Vec;

use super::indentation::Look;
use super::plan::{Outcome, Plan, Retry, Start};
use super::reader::Reader;
use super::script::Script;
use super::search::{Effort, Search, Verdict};
use super::simulator::{Fate, LongItems, Simulator};
use super::stacks::{Stacks, Tips};
use super::terminals::Terminals;
use super::trial::Trial;
use super::window::Window;
use crate::lr::Tables;

/// How far back a window reaches.
#[derive(Clone, Copy)]
enum Width {
    /// This many bytes before the error.
    Bytes(usize),
    /// A little before the last rest. See [`Fate::TakenAtRest`].
    ToRest,
    ToFloor,
}

/// The first window takes in this many bytes before the error.
pub(crate) const NARROWEST_WINDOW: usize = 512;

/// The windows, in the order that they are searched.
const WINDOWS: [Width; 7] = [
    Width::Bytes(NARROWEST_WINDOW),
    Width::Bytes(1024),
    Width::Bytes(4096),
    Width::Bytes(16_384),
    // This is the most that a 16-bit `usize` holds.
    Width::Bytes(65_535),
    Width::ToRest,
    Width::ToFloor,
];

/// The parse is copied after this many items, so that a window need not start from the floor.
const CHECKPOINT_INTERVAL: usize = 128;

/// A plan ends once this many tokens have followed its last error.
const CALM_TOKENS: u32 = 8;
/// Each item pays for this many steps down a deep stack.
const DEEP_STEPS_PER_ITEM: u64 = 8;

/// An error gets full effort if its plan has taken less than this many steps,
const FREE_STEPS: u64 = 40_000;
/// and this many more for each item.
const STEPS_PER_ITEM: u64 = 100;

/// Reads on from `start` to the first error, and plans its repair.
pub(crate) fn plan<T: Tables, R: Reader>(start: Start<'_, R>, terminals: &Terminals) -> Outcome {
    let (mut stacks, mut tips) = Stacks::<T>::new(start.states);
    for &column in start.pending {
        tips = stacks
            .feed(tips, column, Look::default())
            .expect("the open fork has taken these columns");
    }
    let planner = Planner {
        simulator: Simulator::new(stacks, terminals, start.refined),
        floor: Trial::new(tips, start.reader),
        is_at_true_floor: start.is_floor,
        searched_windows: start.searched_windows,
        last_rest: None,
        checkpoints: Vec::new(),
        script: Script::default(),
        first_place: 0,
        has_placed_closers: false,
    };
    planner.run()
}

/// An item that does not fit.
#[derive(Clone, Copy)]
struct Mistake {
    place: usize,
    start: usize,
}

/// Why the planner stops reading.
enum Stop {
    Error(Mistake),
    /// The plan can end at this place.
    Calm(usize),
}

/// What has become of an error.
enum Progress {
    Repaired,
    StartEarlier(Retry),
    Hopeless,
}

struct Planner<'a, T: Tables, R> {
    simulator: Simulator<'a, T>,
    /// The parse after the last edit, or else at the start.
    floor: Trial<R>,
    /// Whether the caller cannot start any earlier than that.
    is_at_true_floor: bool,
    /// How many windows of the first error have been searched from later starts.
    searched_windows: usize,
    /// Where the last rest before the first error is, if that is after the start.
    last_rest: Option<usize>,
    /// Copies of the parse since then, all outside forks. Each has its number, counting from 1.
    checkpoints: Vec<(usize, Trial<R>)>,
    script: Script,
    /// Where the window of the first error begins.
    first_place: usize,
    has_placed_closers: bool,
}

impl<T: Tables, R: Reader> Planner<'_, T, R> {
    fn run(mut self) -> Outcome {
        loop {
            let mistake = match self.read_on() {
                Stop::Error(mistake) => mistake,
                Stop::Calm(_) if !self.script.has_error() => return Outcome::NoError,
                Stop::Calm(place) => return self.finish(place, false),
            };
            match self.repair(mistake) {
                Progress::Repaired => {}
                Progress::StartEarlier(retry) => return Outcome::StartEarlier(retry),
                Progress::Hopeless => {
                    self.script.begin_error(mistake.place, false);
                    return self.finish(mistake.place, true);
                }
            }
        }
    }

    fn finish(self, place: usize, gives_up: bool) -> Outcome {
        Outcome::Plan(Plan {
            steps: self.script.finish(place, gives_up),
        })
    }

    /// Parses on from the floor.
    fn read_on(&mut self) -> Stop {
        self.simulator.stacks.notes_margins = false;
        self.simulator.stacks.pin();
        self.checkpoints.clear();
        let mut trial = self.floor.clone();
        let mut next_checkpoint = trial.place + CHECKPOINT_INTERVAL;
        loop {
            let place = trial.place;
            let before = trial.tips;
            let (fate, read) = self.simulator.advance(&mut trial);
            let start = read.item.span.start;
            match fate {
                Fate::Rejected => return Stop::Error(Mistake { place, start }),
                Fate::Finished => return Stop::Calm(place),
                Fate::Taken | Fate::TakenAtRest | Fate::TakenInStep => {}
            }
            if !self.script.has_error() && self.is_rest(before, trial.reader.text(), start) {
                self.last_rest = Some(start);
            }
            if read.item.span.is_empty() || self.simulator.stacks.only_tip(trial.tips).is_none() {
                continue;
            }
            if self.script.has_error() {
                if self.is_calm(&trial) {
                    return Stop::Calm(trial.place);
                }
            } else if trial.place >= next_checkpoint {
                next_checkpoint = trial.place + CHECKPOINT_INTERVAL;
                self.add_checkpoint(&mut trial);
            }
        }
    }

    /// Whether the token at `start` is at the very beginning of a line, and the input could end
    /// with the stacks `before` it.
    fn is_rest(&mut self, before: Tips, text: &[u8], start: usize) -> bool {
        let around = start.checked_sub(1).and_then(|it| text.get(it..=start));
        matches!(around, Some([b'\n', first]) if !first.is_ascii_whitespace())
            && self.simulator.stacks.allows(before, T::end())
    }

    fn is_calm(&self, trial: &Trial<R>) -> bool {
        let items = (trial.place - self.first_place) as u64;
        let is_paid = self.simulator.stacks.deep_steps <= DEEP_STEPS_PER_ITEM * items;
        let is_past_long_items = trial.reader.position() >= self.simulator.long_items.end;
        trial.progress >= CALM_TOKENS && is_paid && is_past_long_items
    }

    fn add_checkpoint(&mut self, trial: &mut Trial<R>) {
        trial.tips = self.simulator.stacks.compact(trial.tips);
        let latest = self.checkpoints.last().map_or(1, |(number, _)| number + 1);
        // Those with rounder numbers stay longer. So few are kept, and yet a window of any size
        // finds one that is not much further back than it needs.
        let stays = |number: usize| (latest - number) >> number.trailing_zeros() < 2;
        self.checkpoints.retain(|&(number, _)| stays(number));
        self.checkpoints.push((latest, trial.clone()));
    }

    /// Searches ever wider windows, and adds the repair to the script.
    fn repair(&mut self, mistake: Mistake) -> Progress {
        self.simulator.error_start = mistake.start;
        self.simulator.stacks.error_place = mistake.place;
        let effort = self.effort(mistake);
        let first = core::mem::take(&mut self.searched_windows);
        for (searched_windows, &width) in WINDOWS.iter().enumerate().skip(first) {
            let known_offset = self.offset_of(width, mistake);
            let offset = known_offset.unwrap_or(0);
            let is_before_floor = offset < self.floor.reader.position();
            if is_before_floor && !self.is_at_true_floor {
                return Progress::StartEarlier(Retry {
                    offset: known_offset,
                    searched_windows,
                });
            }
            // The later errors of a plan lie close to its floor.
            let can_widen = !is_before_floor && offset > 0 && !self.script.has_error();
            let start = self.window_start(can_widen.then_some(offset), mistake);
            let window = Window::read(&mut self.simulator, start, mistake.place);
            let search = Search {
                simulator: &mut self.simulator,
                window: &window,
                effort,
                can_widen,
                follows_error: !can_widen && self.floor.reader.position() > 0,
                has_placed_closers: &mut self.has_placed_closers,
            };
            match search.run() {
                Verdict::LookFurther => self.simulator.clear_log(),
                Verdict::Hopeless => break,
                Verdict::Repair(history) => {
                    let edits = self.simulator.edits(history);
                    let mut trial = window.copy_before(edits[0].place).clone();
                    self.script.follow(&mut self.simulator, &mut trial, &edits);
                    self.simulator.clear_log();
                    self.floor = trial.afresh();
                    self.is_at_true_floor = true;
                    return Progress::Repaired;
                }
            }
        }
        Progress::Hopeless
    }

    /// The byte at which a window of this `width` begins, if that is known.
    fn offset_of(&self, width: Width, mistake: Mistake) -> Option<usize> {
        match width {
            Width::Bytes(bytes) => Some(mistake.start.saturating_sub(bytes)),
            Width::ToRest => Some(self.last_rest?.saturating_sub(NARROWEST_WINDOW)),
            Width::ToFloor => Some(0),
        }
    }

    fn effort(&self, mistake: Mistake) -> Effort {
        let items = mistake.place.saturating_sub(self.first_place) as u64;
        let allowance = FREE_STEPS + STEPS_PER_ITEM * items;
        if self.script.has_error() && self.simulator.stacks.steps > allowance {
            Effort::Least
        } else {
            Effort::Full
        }
    }

    /// The parse at the last place outside any fork that is not after `offset`, or at the floor.
    fn window_start(&mut self, offset: Option<usize>, mistake: Mistake) -> Trial<R> {
        self.simulator.stacks.notes_margins = false;
        let mut start = match offset {
            Some(offset) => self.parse_before(offset, mistake).afresh(),
            None => self.floor.clone(),
        };
        if !self.script.has_error() {
            start.tips = self.simulator.stacks.forget_past(start.tips);
            self.simulator.distances.clear();
            self.simulator.long_items = LongItems::default();
            self.first_place = start.place;
            self.simulator.text_start = start.reader.position();
        }
        self.simulator.stacks.pin();
        self.simulator.stacks.notes_margins = true;
        start
    }

    fn parse_before(&mut self, offset: usize, mistake: Mistake) -> Trial<R> {
        let mut earlier = self.checkpoints.iter().rev().map(|(_, trial)| trial);
        let checkpoint = earlier.find(|it| it.reader.position() <= offset);
        let mut start = checkpoint.unwrap_or(&self.floor).clone();
        let size = self.simulator.stacks.size();
        let mut ahead = start.clone();
        let mut place = start.place;
        while ahead.place < mistake.place {
            let is_empty = self.simulator.advance(&mut ahead).1.item.span.is_empty();
            if ahead.reader.position() > offset {
                break;
            }
            if !is_empty && self.simulator.stacks.only_tip(ahead.tips).is_some() {
                place = ahead.place;
            }
        }
        self.simulator.stacks.shrink_to(size);
        self.simulator.advance_to(&mut start, place);
        start
    }
}
