//! Repairs by one edit, which may lie before the error (Burke and Fisher, 1987).
//!
//! The parse of the window is made once more. At each suspect place, all edits branch off from it
//! and join a [`Race`].

use alloc::collections::BTreeSet;

use super::edits::{Choice, Editor};
use super::race::{Finish, Race, WIDTH};
use super::reader::Reader;
use super::trial::{History, Simulator, Trial};
use super::window::Window;
use crate::Span;
use crate::lr::Tables;

/// The best single edit at one of `places`.
pub(super) fn best_edit<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    window: &Window<R>,
    places: &BTreeSet<usize>,
    width: usize,
) -> Option<Finish> {
    let mut race = Race::new(width);
    sweep(simulator, window, places, Choice::Sufficient, &mut race);
    race.finish(simulator)
}

/// For an error at the end of the input, the closers to insert at `places`, which may be none.
///
/// An earlier closer wins only if the text then fits its indentation better.
pub(super) fn best_closers<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    window: &Window<R>,
    places: &BTreeSet<usize>,
) -> Option<Finish> {
    let mut race = Race::for_end();
    let unedited = sweep(simulator, window, places, Choice::Closers, &mut race);
    race.runners.insert(0, unedited);
    race.finish(simulator)
}

/// For an error that has nothing to do with them, the closers to insert at `places`.
///
/// They count only if the text fits its indentation better with them, and could end before one of
/// its later lines.
pub(super) fn unrelated_closers<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    window: &Window<R>,
    places: &BTreeSet<usize>,
) -> Option<History> {
    let mut race = Race::new(WIDTH);
    let unedited = sweep(simulator, window, places, Choice::Closers, &mut race);
    race.runners
        .retain(|it| it.has_rested && it.score < unedited.score);
    let best = race.runners.iter().min_by_key(|it| it.score)?;
    Some(best.history)
}

/// Runs `race` up to the error, and returns the parse without edits at that place.
fn sweep<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    window: &Window<R>,
    places: &BTreeSet<usize>,
    choice: Choice,
    race: &mut Race<R>,
) -> Trial<R> {
    let mut unedited = window.start.clone();
    let mut previous = None;
    let mut places = places.iter().peekable();
    loop {
        if race.runners.is_empty() {
            let next_place = places.peek().map_or(window.end.place, |&&place| place);
            // The token before that place is read again, to see whether the next repeats it.
            let copy = window.copy_before(next_place.saturating_sub(1));
            if copy.place > unedited.place {
                unedited = copy.clone();
            }
        }
        if places.next_if_eq(&&unedited.place).is_some() {
            let is_early = unedited.place < window.end.place;
            branch(simulator, &unedited, is_early, previous, choice, race);
        }
        if unedited.place == window.end.place {
            return unedited;
        }
        let span = simulator.advance(&mut unedited).1.item.span;
        if !span.is_empty() {
            race.run_past(simulator, span.end - 1);
            race.thin_out(simulator, Some(&unedited));
        }
        previous = Some(span);
    }
}

fn branch<T: Tables, R: Reader>(
    simulator: &mut Simulator<'_, T>,
    unedited: &Trial<R>,
    is_early: bool,
    previous: Option<Span>,
    choice: Choice,
    race: &mut Race<R>,
) {
    let mut origins = alloc::vec![simulator.begin(unedited, is_early)];
    // Several closers may be missing, so the best trial with some of them gets one more.
    if choice == Choice::Closers {
        let is_here = |it: &&Trial<R>| it.reader.position() == unedited.reader.position();
        let runners = race.runners.iter().filter(is_here);
        let best = runners.filter(|it| it.age > 0).min_by_key(|it| it.score);
        origins.extend(best.map(|it| simulator.begin(it, true)));
    }
    let mut editor = Editor {
        simulator,
        choice,
        trials: &mut race.runners,
    };
    for origin in origins {
        editor.add_edits(&origin, previous.clone());
    }
}
