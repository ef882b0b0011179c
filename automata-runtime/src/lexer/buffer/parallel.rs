//! Filling a buffer with the help of other threads.

use core::num::NonZero;
use std::sync::OnceLock;
use std::thread;

use super::cut::likely_cut;
use super::fill::{Filler, PART_LENGTH};
use super::guess::Part;
use super::schedule::Schedule;
use super::store::{PAGE, Run};
use super::token_buffer::TokenBuffer;
use crate::Span;
use crate::lexer::cursor::Lexer;
use crate::lexer::lex::{Item, Lex};
use crate::lexer::mode_stack::ModeStack;
use crate::lexer::source::Source;

/// Starting a thread takes about as long as lexing a part, so each thread needs this many.
const PARTS_FOR_A_THREAD: usize = 4;
/// In a long text, parts grow so that each thread has about this many.
const PARTS_IN_A_SHARE: usize = 32;

impl<'s, T: Lex<'s, Error: Send> + Send> TokenBuffer<'s, T> {
    /// The same as [`TokenBuffer::from_lexer`], but on up to `threads` threads, of which the
    /// calling thread is one. With 0, it uses all cores.
    ///
    /// Every callback runs on the calling thread, once and in order. So the extras need not be
    /// `Send`. There are never more threads than cores, nor more than one for each 128 KiB of text.
    /// If a thread cannot be started, the others do its work.
    ///
    /// ```
    /// use automata::{Lex, Lexer, TokenBuffer};
    ///
    /// fn count_errors<'s, T: Lex<'s, Error: Send> + Send>(mut lexer: Lexer<'s, T>) -> usize {
    ///     let tokens = TokenBuffer::from_lexer_parallel(&mut lexer, 0);
    ///     tokens.iter().filter(|item| item.is_err()).count()
    /// }
    /// ```
    ///
    /// # Panics
    /// If the source has 4 GiB or more, or a callback panics.
    #[track_caller]
    pub fn from_lexer_parallel(lexer: &mut Lexer<'s, T>, threads: usize) -> Self {
        let text = lexer.next_start()..lexer.bytes().len();
        let threads = useful_threads(threads, text.len());
        let mut filler = Filler::new(lexer);
        if threads > 1 {
            fill_with_workers(&mut filler, lexer, &Parts::new(text, threads), threads);
        }
        filler.finish(lexer)
    }
}

/// How many threads to use for `length` bytes, if `wanted` are asked for.
#[inline]
fn useful_threads(wanted: usize, length: usize) -> usize {
    // To ask the system is slow, since it reads files for that.
    static CORES: OnceLock<usize> = OnceLock::new();

    let mut threads = length / PART_LENGTH / PARTS_FOR_A_THREAD;
    if wanted > 0 {
        threads = threads.min(wanted);
    }
    if threads <= 1 {
        return 1;
    }
    let cores = CORES.get_or_init(|| thread::available_parallelism().map_or(1, NonZero::get));
    threads.min(*cores)
}

/// A span of the source, cut into parts.
struct Parts {
    text: Span,
    length: usize,
}

impl Parts {
    /// Each part costs a few microseconds to hand over, but the last ones keep threads waiting.
    #[inline]
    fn new(text: Span, threads: usize) -> Self {
        let even_share = text.len() / threads / PARTS_IN_A_SHARE;
        let length = even_share.clamp(PART_LENGTH, PART_LENGTH.saturating_mul(4));
        Self { text, length }
    }

    #[inline]
    fn count(&self) -> usize {
        self.text.len().div_ceil(self.length)
    }

    #[inline]
    fn span(&self, part: usize) -> Span {
        let start = self.text.start + part * self.length;
        start..start + self.length.min(self.text.end - start)
    }
}

/// The capacities with which a worker begins a guess. A buffer may keep its vectors.
#[derive(Default)]
struct Room {
    entries: usize,
    values: usize,
}

impl Room {
    /// Enough for half as much again as `run` has.
    fn like<Item>(run: &Run<Item>) -> Self {
        Self {
            entries: run.entries.len() * 3 / 2,
            values: run.values.len() * 3 / 2,
        }
    }

    fn reserve<Item>(&self, run: &mut Run<Item>) {
        run.entries.clear();
        run.entries.reserve(self.entries);
        run.values.clear();
        run.values.reserve(self.values);
    }
}

fn fill_with_workers<'s, T: Lex<'s, Error: Send> + Send>(
    filler: &mut Filler<'s, T>,
    lexer: &mut Lexer<'s, T>,
    parts: &Parts,
    threads: usize,
) {
    let source = filler.buffer.source;
    let window = lexer.state.window;
    let schedule = Schedule::new(parts.count(), threads, lexer.state.modes.current());
    let make_guesses = || {
        let mut room = Room::default();
        while let Some(mut task) = schedule.claim() {
            let span = parts.span(task.part);
            room.reserve(&mut task.guess.run);
            task.guess.make(&Part {
                source,
                window,
                span: likely_cut(source.bytes(), span.clone())..span.end,
                mode: task.mode,
            });
            room = Room::like(&task.guess.run);
            if !Filler::<T>::HAS_LAYOUT {
                task.guess.run.shrink_to_fit();
            }
            schedule.deliver(task);
        }
    };
    thread::scope(|scope| {
        let _closer = schedule.close_on_drop();
        for _ in 1..threads {
            let builder = thread::Builder::new();
            if builder.spawn_scoped(scope, make_guesses).is_err() {
                break;
            }
        }
        follow_schedule(filler, lexer, parts, &schedule);
    });
}

/// Lexes all parts in order, with each guess that is ready in time.
fn follow_schedule<'s, T: Lex<'s>>(
    filler: &mut Filler<'s, T>,
    lexer: &mut Lexer<'s, T>,
    parts: &Parts,
    schedule: &Schedule<Item<'s, T>>,
) {
    let adopts = !Filler::<T>::HAS_LAYOUT;
    let mut usual_mode = lexer.state.modes.current();
    let mut previous_mode = usual_mode;
    for part in 1..parts.count() {
        filler.lex_up_to(lexer, parts.span(part).start);
        let store = &mut filler.buffer.store;
        // Any part may end the tail, by a guess that is adopted. So it has room for only one part,
        // and would have to be copied in order to grow.
        if adopts && store.tail.entries.len() >= PAGE {
            store.end_tail();
        }
        // A mode that is seen only once is likely to be that of a string.
        let mode = lexer.state.modes.current();
        if mode == previous_mode {
            usual_mode = mode;
        }
        previous_mode = mode;

        let guess = schedule.advance(usual_mode);
        if !adopts {
            filler.reserve(lexer, usize::MAX);
        } else if guess.is_none() {
            filler.reserve(lexer, parts.length);
        }
        if let Some(mut guess) = guess {
            let guessed = guess.run.entries.len();
            let was_of_use = filler.follow(lexer, &mut guess, PAGE) > guessed / 4;
            schedule.take_back(guess, was_of_use);
        }
    }
}
