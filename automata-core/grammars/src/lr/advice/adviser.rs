//! Tries the candidate fixes of each conflict, within one allowance of steps.

use std::collections::HashSet;
use std::mem::discriminant;

use super::candidates::Candidates;
use super::levels::Levels;
use super::lookahead::tokens_needed;
use super::notation::Notation;
use super::probes::{Comparison, Nonassoc, Outcome};
use super::recognizer::Recognizer;
use super::report::{Declaration, Fix, Report, Verdict};
use super::variant::Variant;
use crate::context_free::terminal_set::{Terminal, TerminalSet};
use crate::intern::Interner;
use crate::lr::conflict::clash::{self, Clash};
use crate::lr::conflict::derivation::Derivation;
use crate::lr::conflict::paths::Paths;
use crate::lr::conflict::{Cause, Finding, findings};
use crate::lr::items::ProductionId;
use crate::lr::method::Method;
use crate::lr::precedence::{Associativity, Precedences, Winner};
use crate::lr::tables::Tables;
use crate::ordered::{Map, sort_by_key};
use crate::vectors::{CollectVec, PushAll};

/// The allowance for all checks is this many steps, and this many builds of the tables on top. A
/// step is about half a microsecond of unoptimized code.
const ALLOWED_STEPS: usize = 5_000_000;
const ALLOWED_BUILDS: usize = 3;
/// Building tables takes about this many steps for each transition.
const STEPS_PER_TRANSITION: usize = 4;
/// The steps that counting the tokens of look-ahead may take for one conflict.
const LOOKAHEAD_STEPS: usize = 200_000;

/// Reports the conflicts of `tables`, with a fix for each that has a safe one.
///
/// Conflicts of the same kind in the productions of one written rule make one report.
pub fn advise(tables: &Tables, notation: &Notation) -> Vec<Report> {
    let clashes = clash::all(tables);
    if clashes.is_empty() {
        return Vec::new();
    }
    let paths = Paths::of(tables);
    let cases = cases(tables, notation, findings(&paths, &clashes));
    let mut operator_clashes = Vec::new();
    for case in cases.iter().filter(|case| case.is_about_operators()) {
        operator_clashes.extend_from_slice(&case.finding.clashes);
    }
    let levels = Levels::new(tables, &operator_clashes);
    let mut adviser = Adviser::new(&paths, notation, clashes, levels);
    cases
        .into_iter()
        .map(|case| adviser.report(case))
        .collect_vec()
}

/// A conflict, and the written rules that have it.
struct Case {
    finding: Finding,
    culprit: usize,
    rival: Option<usize>,
}

impl Case {
    fn is_about_operators(&self) -> bool {
        matches!(
            self.finding.conflict.cause,
            Cause::Operators(_) | Cause::NoOperator(_)
        )
    }
}

/// Blames each conflict on written rules, and joins the conflicts that have the same blame.
fn cases(tables: &Tables, notation: &Notation, findings: Vec<Finding>) -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    let mut by_rules = Map::<_, Vec<usize>>::new();
    for finding in findings {
        let [own, rival] = &finding.derivations;
        let cause = &finding.conflict.cause;
        let culprit = written_production(tables, notation, own);
        let rival = matches!(cause, Cause::ReduceReduce(..))
            .then(|| written_production(tables, notation, rival));
        let rules = [Some(culprit), rival].map(|production| notation.rule(production?));
        let earlier = by_rules.slot(rules);
        let same = earlier.iter().find(|&&index| {
            discriminant(&cases[index].finding.conflict.cause) == discriminant(cause)
        });
        match same {
            // Each group of operators needs a declaration of its own.
            Some(&index) if !matches!(cause, Cause::Operators(_)) => {
                cases[index].finding.clashes.push_all(finding.clashes);
            }
            _ => {
                earlier.push(cases.len());
                cases.push(Case {
                    finding,
                    culprit,
                    rival,
                });
            }
        }
    }
    cases
}

/// The innermost production of `derivation` that is no helper's.
fn written_production(tables: &Tables, notation: &Notation, derivation: &Derivation) -> usize {
    let production = |&item| tables.items.production(item).index();
    let own = production(&derivation.item);
    let mut productions = [own]
        .into_iter()
        .chain(derivation.enclosing.iter().map(production));
    productions
        .find(|&index| notation.rule(index).is_some())
        .unwrap_or(own)
}

/// What a clash is known by when the states change: its productions and its terminal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Signature {
    production: usize,
    rival_reduction: Option<usize>,
    terminal: Terminal,
}

impl Signature {
    /// The signature of a clash in the `tables` of `variant`, in the original grammar's numbers.
    fn of(clash: Clash, tables: &Tables, variant: &Variant) -> Self {
        let rival = clash.rival_reduction(&tables.items);
        Self {
            production: variant.entries[clash.production.index()].origin,
            rival_reduction: rival.map(|rival| variant.entries[rival.index()].origin),
            terminal: clash.terminal,
        }
    }
}

/// The tables of a variant, and what clashes in them.
struct Trial {
    tables: Tables,
    clashes: HashSet<Signature>,
    /// The terminals on which a production clashes that inlining has changed.
    written_out_clashes: TerminalSet,
}

/// A check could not be finished.
struct Undecided;

struct Adviser<'a> {
    paths: &'a Paths<'a>,
    notation: &'a Notation,
    clashes: Vec<Clash>,
    signatures: HashSet<Signature>,
    levels: Levels<'a>,
    original: Variant,
    /// The grammar with all the declarations that have been advised so far, if there are any.
    advised: Option<Variant>,
    /// The same grammar under IELR, once that has been tried.
    under_ielr: Option<Trial>,
    all_stacks: Recognizer<'a>,
    build_steps: usize,
    steps_left: usize,
}

impl<'a> Adviser<'a> {
    fn new(
        paths: &'a Paths<'a>,
        notation: &'a Notation,
        clashes: Vec<Clash>,
        levels: Levels<'a>,
    ) -> Self {
        let tables = paths.tables;
        let original = Variant::of(tables, notation);
        let transitions: usize = paths.sources.iter().map(Vec::len).sum();
        let size = transitions + original.entries.len() + clashes.len();
        let build_steps = STEPS_PER_TRANSITION * size;
        Self {
            paths,
            notation,
            signatures: clashes
                .iter()
                .map(|&clash| Signature::of(clash, tables, &original))
                .collect(),
            clashes,
            levels,
            original,
            advised: None,
            under_ielr: None,
            all_stacks: Recognizer::with_all_stacks(paths),
            build_steps,
            steps_left: ALLOWED_STEPS + ALLOWED_BUILDS * build_steps,
        }
    }

    fn report(&mut self, case: Case) -> Report {
        let mut lookahead = None;
        let verdict = if self.ielr_settles(&case) {
            Verdict::Apply(Fix::UseIelr)
        } else {
            lookahead = self.lookahead(&case);
            match self.first_safe_fix(&case, lookahead) {
                Ok(Some(fix)) => Verdict::Apply(fix),
                Ok(None) => Verdict::Rewrite,
                Err(Undecided) => Verdict::Unchecked,
            }
        };
        Report {
            conflict: case.finding.conflict,
            culprit: case.culprit,
            rival: case.rival,
            lookahead,
            verdict,
        }
    }

    fn spend(&mut self, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }

    fn signature(&self, clash: Clash) -> Signature {
        Signature::of(clash, self.paths.tables, &self.original)
    }

    /// Whether the conflict comes from a weak method alone. IELR parses every input as the grammar
    /// says, so it needs no other check.
    fn ielr_settles(&mut self, case: &Case) -> bool {
        let method = self.paths.tables.settings.method;
        if self.under_ielr.is_none() && !matches!(method, Method::Ielr | Method::Canonical) {
            let variant = self
                .original
                .with(&Fix::UseIelr, case.culprit, self.notation);
            self.under_ielr = variant.and_then(|variant| self.trial(&variant).ok());
        }
        self.under_ielr
            .as_ref()
            .is_some_and(|trial| self.is_gone(case, trial))
    }

    fn lookahead(&mut self, case: &Case) -> Option<usize> {
        if self.steps_left == 0 {
            return None;
        }
        let before = self.all_stacks.steps;
        self.all_stacks.limit = before + LOOKAHEAD_STEPS;
        let items = &self.paths.tables.items;
        let tokens = tokens_needed(&mut self.all_stacks, items, &case.finding.clashes);
        self.spend(self.all_stacks.steps - before);
        tokens
    }

    fn first_safe_fix(
        &mut self,
        case: &Case,
        lookahead: Option<usize>,
    ) -> Result<Option<Fix>, Undecided> {
        let candidates = Candidates {
            tables: self.paths.tables,
            notation: self.notation,
            clashes: &case.finding.clashes,
            culprit: case.culprit,
        };
        let mut fixes = candidates.for_cause(&case.finding.conflict.cause);
        if lookahead.is_some() {
            // Each action is the only right one for some input, and a declaration takes one away.
            fixes.retain(|fix| !fix.only_declares());
        }
        if self.levels.are_hidden_in(&case.finding) {
            fixes.retain(|fix| !fix.only_declares());
        }
        let mut without_fix = Ok(None);
        for mut fix in fixes {
            match self.is_safe(case, &fix) {
                Ok(true) => {}
                Ok(false) => continue,
                Err(Undecided) => {
                    without_fix = Err(Undecided);
                    continue;
                }
            }
            self.offer_right_too(case, &mut fix);
            if fix.only_declares() {
                let so_far = self.advised.as_ref().unwrap_or(&self.original);
                self.advised = so_far.with(&fix, case.culprit, self.notation);
            }
            return Ok(Some(fix));
        }
        without_fix
    }

    /// Only the user knows how operators should group, so both ways are offered if both are safe.
    fn offer_right_too(&mut self, case: &Case, fix: &mut Fix) {
        if let Fix::Declare(Declaration::Operators {
            terminals,
            associativities,
        }) = fix
            && *associativities == [Associativity::Left]
        {
            let right = Fix::Declare(Declaration::Operators {
                terminals: terminals.clone(),
                associativities: vec![Associativity::Right],
            });
            if let Ok(true) = self.is_safe(case, &right) {
                associativities.push(Associativity::Right);
            }
        }
    }

    fn is_safe(&mut self, case: &Case, fix: &Fix) -> Result<bool, Undecided> {
        if self.steps_left == 0 {
            return Err(Undecided);
        }
        self.spend(self.original.entries.len());
        let Some(variant) = self.original.with(fix, case.culprit, self.notation) else {
            return Ok(false);
        };
        if !self.levels.are_respected_by(&variant) {
            return Ok(false);
        }
        if fix.only_declares() && !self.may_settle(case, &variant.precedences()) {
            return Ok(false);
        }
        let trial = self.trial(&variant)?;
        let has_new_clash = !trial.clashes.is_subset(&self.signatures);
        if has_new_clash || !self.is_gone(case, &trial) {
            return Ok(false);
        }
        let nonassoc = match fix {
            Fix::Declare(Declaration::Operators { .. }) => Nonassoc::IsIntended,
            Fix::Inline { .. } | Fix::NameOperators { .. } if case.is_about_operators() => {
                Nonassoc::IsIntended
            }
            _ => Nonassoc::IsLoss,
        };
        if !self.keeps_inputs(case, &trial, nonassoc)? {
            return Ok(false);
        }
        // Users follow all the advice at once. Two declarations that each remove one parse of an
        // input can together remove them all.
        let advised = self.advised.as_ref();
        match advised.and_then(|so_far| so_far.with(fix, case.culprit, self.notation)) {
            Some(together) => {
                let trial = self.trial(&together)?;
                self.keeps_inputs(case, &trial, Nonassoc::IsIntended)
            }
            None => Ok(true),
        }
    }

    /// Whether the `new` declarations decide every clash of `case`, and overturn no old decision.
    fn may_settle(&mut self, case: &Case, new: &Precedences) -> bool {
        let mut clashes = case.finding.clashes.iter();
        if clashes.any(|clash| new.winner(clash.production, clash.terminal).is_none()) {
            return false;
        }
        let tables = self.paths.tables;
        self.spend(tables.live.len());
        for &state in &tables.live {
            for (production, lookaheads) in tables.reductions(state) {
                for shift in tables.states[state.index()].shifts(&tables.items) {
                    let terminal = Terminal(shift.symbol.0);
                    let old = tables.precedences.winner(production, terminal);
                    let was_decided = match old {
                        None => false,
                        Some(Winner::Reduce) => lookaheads.contains(terminal),
                        // The tables forget a lookahead that has lost, so assume there was one.
                        Some(Winner::Shift | Winner::Neither) => true,
                    };
                    if was_decided && new.winner(production, terminal) != old {
                        return false;
                    }
                }
            }
        }
        true
    }

    fn trial(&mut self, variant: &Variant) -> Result<Trial, Undecided> {
        if self.steps_left == 0 {
            return Err(Undecided);
        }
        self.spend(self.build_steps);
        let Some(tables) = variant.tables() else {
            // Finding out that tables outgrow their budget takes more than the whole allowance.
            self.steps_left = 0;
            return Err(Undecided);
        };
        let mut clashes = HashSet::new();
        let mut written_out_clashes = TerminalSet::default();
        for clash in clash::all(&tables) {
            clashes.insert(Signature::of(clash, &tables, variant));
            let is_written_out = |it: ProductionId| variant.entries[it.index()].is_written_out;
            let rival = clash.rival_reduction(&tables.items);
            if is_written_out(clash.production) || rival.is_some_and(is_written_out) {
                written_out_clashes.insert(clash.terminal);
            }
        }
        Ok(Trial {
            tables,
            clashes,
            written_out_clashes,
        })
    }

    /// Whether `trial` has none of the clashes of `case`, not even in another production.
    fn is_gone(&self, case: &Case, trial: &Trial) -> bool {
        case.finding.clashes.iter().all(|&clash| {
            !trial.clashes.contains(&self.signature(clash))
                && !trial.written_out_clashes.contains(clash.terminal)
        })
    }

    /// Whether the parser of `trial` halts, and accepts what the original one could.
    fn keeps_inputs(
        &mut self,
        case: &Case,
        trial: &Trial,
        nonassoc: Nonassoc,
    ) -> Result<bool, Undecided> {
        if trial.tables.endless_reduction().is_some() {
            return Ok(false);
        }
        let mut comparison = Comparison::new(self.paths, &trial.tables, nonassoc);
        let outcome = comparison.run(&case.finding.derivations, &self.settled(case, trial));
        self.spend(comparison.steps());
        match outcome {
            Outcome::NothingLost => Ok(true),
            Outcome::InputLost => Ok(false),
            Outcome::Unknown => Err(Undecided),
        }
    }

    /// The clashes that `trial` has settled. A fix can settle those of other conflicts too.
    ///
    /// There may be no time to test them all, so each terminal and each production gets one turn
    /// before any gets a second.
    fn settled(&self, case: &Case, trial: &Trial) -> Vec<Clash> {
        let mut seen = Interner::new();
        let mut terminals = TerminalSet::default();
        let mut productions = Interner::new();
        let mut ranked = Vec::new();
        for &clash in case.finding.clashes.iter().chain(&self.clashes) {
            let key = [
                clash.state.0,
                clash.terminal.0,
                clash.production.0,
                clash.rival.0,
            ];
            let (_, is_new) = seen.intern(&key);
            if !is_new || trial.clashes.contains(&self.signature(clash)) {
                continue;
            }
            let (_, has_new_production) = productions.intern(&[clash.production.0]);
            let is_repetition = !has_new_production && terminals.contains(clash.terminal);
            terminals.insert(clash.terminal);
            ranked.push((is_repetition, clash));
        }
        sort_by_key(&mut ranked, |&(is_repetition, _)| is_repetition);
        ranked.into_iter().map(|(_, clash)| clash).collect_vec()
    }
}
