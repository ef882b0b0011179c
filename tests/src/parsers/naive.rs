//! A naive LR parser with recovery, as the manual describes it.
//!
//! It shares only the tables with the runtime. It enters every state, copies the whole stack to try
//! anything, and remembers nothing from one try to the next.

use automata::__private::v2::{Action, Production, Target, Terminal};
use automata::Span;

use super::earley::END;
use crate::grammars::{ERROR, Grammar, fails};
use crate::parsing::{Fault, FaultKind, Recovered, TableFunctions};

/// The symbols in the order of their numbers.
const TERMINALS: [char; 6] = ['a', 'b', 'c', 'd', ERROR, END];
/// How many symbols below a failed rule an `error` rule may begin, to stand for it.
const SUBSTITUTE_REACH: usize = 64;

/// The names that errors give to those terminals which `allows` accepts.
pub(super) fn names(allows: impl Fn(char) -> bool) -> Vec<&'static str> {
    let all = [
        ('a', "\"a\""),
        ('b', "\"b\""),
        ('c', "\"c\""),
        ('d', "\"d\""),
        (END, "end of input"),
    ];
    let allowed = all.into_iter().filter(|&(terminal, _)| allows(terminal));
    allowed.map(|(_, name)| name).collect()
}

fn number(terminal: char) -> Option<Terminal> {
    let position = TERMINALS.iter().position(|&other| other == terminal)?;
    Some(Terminal(position as u32))
}

/// A stack of states alone. A move to a forced reduction counts as a state.
#[derive(Clone)]
struct Trial {
    tables: TableFunctions,
    stack: Vec<Target>,
    /// Each stack that a reduction has left since the last shift.
    trace: Vec<Vec<Target>>,
    /// The slot of the symbol that stands for the mistake, or that contains it.
    marked: usize,
}

impl Trial {
    fn action(&self, terminal: char) -> Action {
        match self.stack[self.stack.len() - 1] {
            Target::Reduce(production) => Action::Reduce(production),
            Target::Enter(state) => (self.tables.action)(state, number(terminal).unwrap()),
        }
    }

    fn reduce(&mut self, production: Production) {
        let shape = (self.tables.shape)(production);
        self.stack
            .truncate(self.stack.len() - shape.length as usize);
        let Target::Enter(below) = self.stack[self.stack.len() - 1] else {
            panic!("a forced reduction was passed over");
        };
        self.marked = self.marked.min(self.stack.len());
        self.stack.push((self.tables.goto)(below, shape.head));
    }

    fn note_if_marked_is_on_top(&mut self) {
        if self.marked == self.stack.len() - 1 {
            self.trace.push(self.stack.clone());
        }
    }

    /// The number of reductions before `terminal` is shifted or accepted, unless it is rejected.
    fn feed(&mut self, terminal: char) -> Option<usize> {
        for reductions in 0.. {
            match self.action(terminal) {
                Action::Fork(_) => unreachable!("these grammars have no conflicts"),
                Action::Reject => break,
                Action::Accept => return Some(reductions),
                shift @ (Action::Shift(_) | Action::ShiftAndReduce(_)) => {
                    self.stack.push(shift.shift_target().unwrap());
                    return Some(reductions);
                }
                Action::Reduce(production) => {
                    self.reduce(production);
                    self.note_if_marked_is_on_top();
                }
            }
        }
        None
    }
}

#[derive(Clone)]
struct Entry {
    target: Target,
    span: Span,
    /// The value, if the symbol is a nonterminal.
    tree: Option<String>,
}

/// A reduction whose action failed.
struct Failure {
    production: Production,
    symbols: Vec<Entry>,
    span: Span,
}

enum Fed {
    Shifted,
    Accepted,
    Rejected,
    Failed { failure: Failure, was_shifted: bool },
}

/// The parser of one input.
pub(super) struct Naive<'a> {
    grammar: &'a Grammar,
    tables: TableFunctions,
    rarity: usize,
    input: Vec<char>,
    /// The index of the next character.
    position: usize,
    stack: Vec<Entry>,
    /// Where the last symbol that was shifted ends.
    end: usize,
    faults: Vec<Fault>,
    last_shifted: Option<char>,
    quiet_tokens: usize,
    has_skipped: bool,
    ceiling: usize,
    /// The most symbols that were on the stack at an error.
    pub(super) deepest_error: usize,
    /// How often an `error` rule stood for a failed one.
    pub(super) substitutions: usize,
}

impl<'a> Naive<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        tables: TableFunctions,
        text: &str,
        rarity: usize,
    ) -> Self {
        let start = Entry {
            target: Target::Enter(tables.start),
            span: 0..0,
            tree: None,
        };
        Self {
            grammar,
            tables,
            rarity,
            input: text.chars().collect(),
            position: 0,
            stack: vec![start],
            end: 0,
            faults: Vec::new(),
            last_shifted: None,
            quiet_tokens: 0,
            has_skipped: false,
            ceiling: usize::MAX,
            deepest_error: 0,
            substitutions: 0,
        }
    }

    pub(super) fn run(&mut self) -> Recovered {
        let tree = self.parse();
        let faults = std::mem::take(&mut self.faults);
        Recovered { tree, faults }
    }

    fn parse(&mut self) -> Option<String> {
        loop {
            let (next, span) = self.next();
            let before = self.trial(&self.stack);
            let fault = |kind| Fault {
                kind,
                span: span.clone(),
                expected: names(|terminal| before.clone().feed(terminal).is_some()),
            };
            if number(next).is_none() {
                self.position += 1;
                self.skip(fault(FaultKind::Lex))?;
                continue;
            }
            match self.feed(next, span.clone()) {
                Fed::Accepted => return self.stack.pop()?.tree,
                Fed::Shifted => self.advance(),
                Fed::Rejected => self.skip(fault(FaultKind::Syntax))?,
                Fed::Failed {
                    failure,
                    was_shifted,
                } => {
                    if was_shifted {
                        self.advance();
                    }
                    self.recover_from(failure)?;
                }
            }
        }
    }

    fn next(&self) -> (char, Span) {
        match self.input.get(self.position) {
            Some(&next) => (next, self.position..self.position + 1),
            None => (END, self.input.len()..self.input.len()),
        }
    }

    fn advance(&mut self) {
        self.last_shifted = Some(self.input[self.position]);
        self.position += 1;
        self.quiet_tokens = self.quiet_tokens.saturating_sub(1);
        self.has_skipped = false;
        self.ceiling = usize::MAX;
    }

    fn trial(&self, entries: &[Entry]) -> Trial {
        Trial {
            tables: self.tables,
            stack: entries.iter().map(|entry| entry.target).collect(),
            trace: Vec::new(),
            marked: entries.len(),
        }
    }

    /// Reduces, shifts `terminal`, and makes the forced reductions after it.
    fn feed(&mut self, terminal: char, span: Span) -> Fed {
        let mut was_shifted = false;
        loop {
            let is_forced = matches!(self.stack.last().unwrap().target, Target::Reduce(_));
            if was_shifted && !is_forced {
                return Fed::Shifted;
            }
            match self.trial(&self.stack).action(terminal) {
                Action::Fork(_) => unreachable!("these grammars have no conflicts"),
                Action::Reject => return Fed::Rejected,
                Action::Accept => return Fed::Accepted,
                shift @ (Action::Shift(_) | Action::ShiftAndReduce(_)) => {
                    let target = shift.shift_target().unwrap();
                    self.end = span.end;
                    let span = span.clone();
                    let tree = None;
                    self.stack.push(Entry { target, span, tree });
                    was_shifted = true;
                }
                Action::Reduce(production) => {
                    if let Err(failure) = self.reduce(production) {
                        return Fed::Failed {
                            failure,
                            was_shifted,
                        };
                    }
                }
            }
        }
    }

    fn reduce(&mut self, production: Production) -> Result<(), Failure> {
        let mut trial = self.trial(&self.stack);
        trial.reduce(production);
        let index = production.0 as usize;
        let length = self.grammar.productions[index].body.len();
        let symbols = self.stack.split_off(self.stack.len() - length);
        let filled: Vec<_> = symbols.iter().filter(|it| !it.span.is_empty()).collect();
        let span = match (filled.first(), filled.last()) {
            (Some(first), Some(last)) => first.span.start..last.span.end,
            _ => self.end..self.end,
        };
        if fails(self.rarity, index, &span) {
            return Err(Failure {
                production,
                symbols,
                span,
            });
        }
        let mut parts = vec![format!("{index} {span:?}")];
        parts.extend(symbols.into_iter().filter_map(|symbol| symbol.tree));
        self.stack.push(Entry {
            target: trial.stack[self.stack.len()],
            span,
            tree: Some(format!("({})", parts.join(" "))),
        });
        Ok(())
    }

    /// Drops tokens and symbols until `error` and the next token fit. `None` is giving up.
    fn skip(&mut self, fault: Fault) -> Option<()> {
        self.deepest_error = self.deepest_error.max(self.stack.len());
        let mut covered = fault.span.clone();
        let is_quiet = fault.kind == FaultKind::Syntax && self.quiet_tokens > 0;
        self.faults.push(fault);
        if self.has_skipped {
            self.input.get(self.position)?;
            self.position += 1;
            covered.end = self.position;
        }
        let (top, reductions) = loop {
            let (next, span) = self.next();
            if let Some(place) = self.place_for(next) {
                covered.end = covered.end.min(span.start).max(covered.start);
                break place;
            }
            self.input.get(self.position)?;
            self.position += 1;
            covered.end = span.end;
        };
        if is_quiet {
            self.faults.pop();
        }
        self.quiet_tokens = if reductions == 0 { 1 } else { 3 };
        self.has_skipped = true;
        self.shift_error(top, covered)
    }

    /// The highest slot after which `error` and `next` fit, and the reductions between the two.
    fn place_for(&self, next: char) -> Option<(usize, usize)> {
        number(next)?;
        (0..self.stack.len()).rev().find_map(|top| {
            let mut trial = self.trial(&self.stack[..=top]);
            let may_reduce_first = top == self.stack.len() - 1;
            if trial.feed(ERROR)? > 0 && !may_reduce_first {
                return None;
            }
            Some((top, trial.feed(next)?))
        })
    }

    fn shift_error(&mut self, top: usize, mut covered: Span) -> Option<()> {
        self.ceiling = top;
        for dropped in self.stack.drain(top + 1..) {
            if !dropped.span.is_empty() {
                covered.start = covered.start.min(dropped.span.start);
            }
        }
        if let Fed::Failed { failure, .. } = self.feed(ERROR, covered) {
            self.faults.push(failure.fault());
            return None;
        }
        Some(())
    }

    fn recover_from(&mut self, failure: Failure) -> Option<()> {
        let Some((top, ending)) = self.substitute_for(&failure) else {
            return self.skip(failure.fault());
        };
        self.substitutions += 1;
        self.faults.push(failure.fault());
        let kept = (top + 1).saturating_sub(self.stack.len());
        self.stack.extend_from_slice(&failure.symbols[..kept]);
        self.shift_error(top, failure.span.clone())?;
        for terminal in ending.chars() {
            let place = failure.span.end..failure.span.end;
            if let Fed::Failed { failure, .. } = self.feed(terminal, place) {
                return self.recover_from(failure);
            }
        }
        Some(())
    }

    /// The highest slot after which `error` and an ending lead to a stack that the parser would
    /// also have had if the action had not failed.
    fn substitute_for(&self, failure: &Failure) -> Option<(usize, String)> {
        let next = Some(self.next().0).filter(|&next| number(next).is_some());
        let next = next.unwrap_or(ERROR);
        let whole = [&self.stack[..], &failure.symbols].concat();
        let mut unfailed = self.trial(&whole);
        unfailed.reduce(failure.production);
        unfailed.note_if_marked_is_on_top();
        unfailed.feed(next);
        let is_near = |stack: &Vec<Target>| stack.len() + SUBSTITUTE_REACH > self.stack.len();
        unfailed.trace.retain(is_near);

        // The failed rule's first terminals may stay, but not its last symbol, and an `error` rule
        // does not stand for itself.
        let body = &self.grammar.productions[failure.production.0 as usize].body;
        let front = &body[..body.len().saturating_sub(1)];
        let reusable = front.find(char::is_uppercase).unwrap_or(front.len());
        let choices = (reusable + 1).min(front.find(ERROR).unwrap_or(usize::MAX));
        let ceiling = self.ceiling.min(self.stack.len() - 1 + choices);
        for top in (0..ceiling).rev() {
            for ending in self.endings() {
                let mut trial = self.trial(&whole[..=top]);
                if trial.feed(ERROR) != Some(0)
                    || !ending.chars().all(|last| trial.feed(last).is_some())
                {
                    continue;
                }
                trial.trace.clear();
                trial.feed(next);
                if trial.trace.iter().any(|it| unfailed.trace.contains(it)) {
                    return Some((top, ending));
                }
            }
        }
        None
    }

    /// Nothing, the last token, and the terminals that end each `error` rule.
    fn endings(&self) -> Vec<String> {
        let mut endings = vec![String::new()];
        endings.extend(self.last_shifted.map(String::from));
        for production in &self.grammar.productions {
            if let Some((_, ending)) = production.body.rsplit_once(ERROR)
                && !ending.contains(char::is_uppercase)
            {
                endings.push(ending.to_owned());
            }
        }
        endings
    }
}

impl Failure {
    fn fault(&self) -> Fault {
        Fault {
            kind: FaultKind::Action,
            span: self.span.clone(),
            expected: Vec::new(),
        }
    }
}
