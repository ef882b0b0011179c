//! The text before an error, and the places in it where the mistake may lie.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::ops::Range;

use super::completion::{complete, open_misfits};
use super::edits::Choice;
use super::indentation::{Look, Misfit};
use super::reader::Reader;
use super::simulator::{Fate, Read, Simulator};
use super::stacks::{Finding, Tips};
use super::trial::Trial;
use crate::lr::{Tables, Target};

/// Edits are tried at each of at most this many places just before the error,
const MOST_NEAR_PLACES: usize = 32;
/// before each of this many symbols on top of the stack,
const STACK_SYMBOLS: usize = 12;
/// and at this many places at each end of a line that may lack an opener.
const HEADER_PLACES: usize = 6;

/// If those are few, this many places before the error are tried as well.
const MOST_SPARE_PLACES: usize = 64;

/// A misfit on one of this many lines may well have to do with the error.
const LAST_LINES: usize = 3;

/// About one in this many terminals is a closer.
const TERMINALS_PER_CLOSER: usize = 8;

/// The first closer of a completion is looked for among this many of its terminals.
const TERMINALS_TO_CLOSER: usize = 4;

/// Where to try which edits.
pub(super) type Places = BTreeMap<usize, Choice>;

/// The first token of a line.
#[derive(Clone, Copy)]
struct Line {
    place: usize,
    columns: u32,
    begins_with_closer: bool,
}

/// The parse from some place up to an error.
pub(super) struct Window<R> {
    pub(super) start: Trial<R>,
    /// The parse just before the item that does not fit.
    pub(super) end: Trial<R>,
    /// That item.
    pub(super) error: Read,
    /// The stacks at each place from the start to the end.
    pub(super) tips: Vec<Tips>,
    /// The place of the last rest.
    pub(super) rest: Option<usize>,
    /// The parse at a few places.
    copies: Vec<Trial<R>>,
    lines: Vec<Line>,
    findings: Vec<Finding>,
}

impl<R: Reader> Window<R> {
    /// Parses from `start` to the error at `error_place`.
    pub(super) fn read<T: Tables>(
        simulator: &mut Simulator<'_, T>,
        start: Trial<R>,
        error_place: usize,
    ) -> Self {
        let mut end = start.clone();
        let mut tips = alloc::vec![end.tips];
        let mut rest = None;
        let mut copies = Vec::new();
        let mut lines = Vec::new();
        let mut findings = Vec::new();
        for place in start.place..error_place {
            // Most edits are tried near the error, so the copies lie closer together there.
            if (error_place - place).is_power_of_two() {
                copies.push(end.clone());
            }
            let (fate, read) = simulator.advance(&mut end);
            tips.push(end.tips);
            lines.extend(Line::of(simulator, &read, place));
            findings.extend_from_slice(&simulator.stacks.findings);
            if fate == Fate::TakenAtRest {
                rest = Some(place);
                findings.clear();
            }
        }
        simulator.stacks.pin();
        let (_, error) = simulator.advance(&mut end.clone());
        if error.is_at_end {
            findings.extend(open_misfits(simulator, end.tips));
        } else if error.terminal().is_some() {
            // Default reductions may have shown the misfits of the last lines.
            findings.extend(&simulator.stacks.findings);
        }
        lines.extend(Line::of(simulator, &error, error_place));
        simulator.has_lines = !lines.is_empty();
        Self {
            start,
            end,
            error,
            tips,
            rest,
            copies,
            lines,
            findings,
        }
    }

    /// How many items lie before the error.
    pub(super) fn len(&self) -> usize {
        self.end.place - self.start.place
    }

    /// The parse at `place`, or at a place before it.
    pub(super) fn copy_before(&self, place: usize) -> &Trial<R> {
        let mut copies = self.copies.iter().rev();
        copies.find(|it| it.place <= place).unwrap_or(&self.start)
    }

    /// Whether one of the last few lines looks as if something before it were not closed.
    pub(super) fn ends_offside(&self) -> bool {
        let first = self.lines.len().saturating_sub(LAST_LINES);
        let start = self.lines.get(first).map_or(0, |line| line.place);
        let is_recent = |it: &&Finding| it.place >= start;
        self.findings
            .iter()
            .filter(is_recent)
            .any(|it| it.misfit != Misfit::DeepItem)
    }

    /// Whether the line of the error is indented although nothing is open before it.
    pub(super) fn has_closed_too_much<T: Tables>(&self, simulator: &mut Simulator<'_, T>) -> bool {
        let line = self.lines.last().filter(|line| line.columns > 0);
        line.is_some_and(|it| {
            simulator
                .stacks
                .allows(self.tips[it.place - self.start.place], T::end())
        })
    }

    /// Whether the line of the error begins with a closer.
    pub(super) fn is_among_closers(&self) -> bool {
        self.lines.last().is_some_and(|it| it.begins_with_closer)
    }

    /// Whether the window has the start of the innermost construct that awaits a closer.
    pub(super) fn has_innermost_opener<T: Tables>(&self, simulator: &mut Simulator<'_, T>) -> bool {
        let mut tips = self.end.tips;
        for terminal in complete(simulator, tips, TERMINALS_TO_CLOSER).unwrap_or_default() {
            let stacks = &mut simulator.stacks;
            let Some(fed) = stacks.feed(tips, terminal, Look::default()) else {
                break;
            };
            tips = fed;
            if simulator.terminals.is_closer(terminal) {
                let target = stacks.only_tip(tips).map(|tip| tip.target);
                let Some(Target::Reduce(production)) = target else {
                    break;
                };
                let length = T::shape(production).length as usize;
                let base = stacks.nodes(tips).nth(length - 1);
                return base.and_then(|node| stacks.place_after(node)).is_some();
            }
        }
        false
    }

    /// At most `count` places at which to try all edits.
    pub(super) fn suspects<T: Tables>(&self, simulator: &Simulator<'_, T>, count: usize) -> Places {
        let near = (count / 2 + 1).min(MOST_NEAR_PLACES);
        let mut ranges = alloc::vec![self.end.place.saturating_sub(near - 1)..self.end.place + 1];
        let line = self.lines.last();
        ranges.extend(line.map(|it| it.place..it.place + 1));
        ranges.extend(self.stack_symbols(simulator).map(|place| place..place + 1));
        ranges.extend(line.map(|it| just_before(it.place)));
        if let Some(line) = line.filter(|it| it.begins_with_closer) {
            ranges.extend(self.header(line.place));
        }
        for finding in self.first_findings().iter().rev().take(count) {
            if finding.misfit == Misfit::DeepCloser {
                ranges.push(finding.place..finding.place + 1);
                ranges.extend(self.header(finding.place));
            } else if finding.misfit.may_lack_closer()
                && finding.place + MOST_SPARE_PLACES > self.end.place
            {
                ranges.push(just_before(finding.place));
            }
        }
        // What is left of the count goes to the places nearest to the error.
        let earlier = (self.start.place..self.end.place).rev();
        ranges.extend(
            earlier
                .take(MOST_SPARE_PLACES)
                .map(|place| place..place + 1),
        );

        self.first_places(ranges, count, Choice::Sufficient)
    }

    /// Whether a line since the last rest is not indented, and does not close anything either.
    pub(super) fn lacks_rest(&self) -> bool {
        let is_later = |line: &&Line| self.rest.is_none_or(|rest| line.place > rest);
        let mut lines = self.lines.iter().rev().take_while(is_later);
        lines.any(|it| it.columns == 0 && !it.begins_with_closer && it.place < self.end.place)
    }

    /// The places at which a closer may be missing, by the misfits that are `telling`. They cost as
    /// much as `count` places at which all edits are tried.
    pub(super) fn gaps_for_closers(&self, count: usize, telling: fn(Misfit) -> bool) -> Places {
        let mut findings = self.first_findings();
        findings.retain(|it| telling(it.misfit));
        let ranges = findings.iter().map(|it| just_before(it.place));
        self.first_places(
            ranges,
            count.saturating_mul(TERMINALS_PER_CLOSER),
            Choice::Closers,
        )
    }

    fn first_places(
        &self,
        ranges: impl IntoIterator<Item = Range<usize>>,
        count: usize,
        choice: Choice,
    ) -> Places {
        let mut places = Places::new();
        for place in ranges.into_iter().flatten() {
            if places.len() < count && (self.start.place..=self.end.place).contains(&place) {
                places.insert(place, choice);
            }
        }
        places
    }

    /// The first misfit of each kind in each construct. The others follow from that one.
    fn first_findings(&self) -> Vec<Finding> {
        let mut seen = BTreeSet::new();
        let findings = self.findings.iter().copied();
        findings
            .filter(|it| seen.insert((it.base, it.misfit)))
            .collect()
    }

    /// Where the symbols on top of the stack begin. A phrase can be long, so these reach far back.
    pub(super) fn stack_symbols<T: Tables>(
        &self,
        simulator: &Simulator<'_, T>,
    ) -> impl Iterator<Item = usize> {
        let stacks = &simulator.stacks;
        let nodes = stacks.nodes(self.end.tips).take(STACK_SYMBOLS);
        nodes.map_while(|node| stacks.place_after(node))
    }

    /// Both ends of the line that the closer at `place` is aligned with.
    fn header(&self, place: usize) -> impl Iterator<Item = Range<usize>> {
        let closer = self.lines.partition_point(|line| line.place < place);
        let columns = self.lines.get(closer).map_or(0, |line| line.columns);
        let header = self.lines[..closer]
            .iter()
            .rposition(|it| it.columns <= columns);
        let line = header.and_then(|it| Some(self.lines[it].place..self.lines.get(it + 1)?.place));
        line.into_iter().flat_map(|line| {
            let tail_start = line.end.saturating_sub(HEADER_PLACES).max(line.start);
            let head_end = (line.start + HEADER_PLACES).min(line.end);
            [line.start..head_end, tail_start..line.end + 1]
        })
    }
}

/// The place before a line, and those before the separator, the implied token or the indent that
/// comes before it.
#[inline]
fn just_before(place: usize) -> Range<usize> {
    place.saturating_sub(2)..place + 1
}

impl Line {
    fn of<T: Tables>(simulator: &Simulator<'_, T>, read: &Read, place: usize) -> Option<Self> {
        let is_closer = |terminal| simulator.terminals.is_closer(terminal);
        Some(Self {
            place,
            columns: read.line?,
            begins_with_closer: read.terminal().is_some_and(is_closer),
        })
    }
}
