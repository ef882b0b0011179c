//! Conflict reports: their readings are derivations, and their fixes work.
//!
//! The fixes are applied here a second time, by code that shares nothing with the adviser's.

use std::collections::BTreeMap;

use automata_core::context_free::Symbol::{self, Nonterminal, Terminal};
use automata_core::context_free::{Grammar, Production};
use automata_core::lr::advice::{
    Declaration, Dialect, Fix, Notation, PrecedenceSource, Report, Verdict, advise,
};
use automata_core::lr::{Action, Associativity, Cause, Example, Method, Precedence, Precedences};
use fastrand::Rng;

use crate::grammars::{Named, random_grammar, tables};
use crate::oracles::{Parser, Word, derives, words};

/// A grammar as its user has it. Each production is a rule of its own.
#[derive(Clone, Debug)]
struct Source {
    grammar: Grammar,
    options: Vec<Options>,
    terminals: Vec<Option<Precedence>>,
    method: Method,
}

#[derive(Clone, Copy, Debug, Default)]
struct Options {
    precedence: Option<Precedence>,
    prefers_shift: bool,
    is_written_out: bool,
}

/// The level of what a random grammar declares. There is room for advised levels on both sides.
const DECLARED_LEVEL: usize = 10;

impl Source {
    fn new(grammar: &Grammar, method: Method) -> Self {
        Self {
            options: vec![Options::default(); grammar.productions.len()],
            terminals: vec![None; grammar.terminals + 1],
            grammar: grammar.clone(),
            method,
        }
    }

    fn precedences(&self) -> Precedences {
        let mut precedences = Precedences::none(&self.grammar);
        precedences.terminals = self.terminals.clone();
        for (index, options) in self.options.iter().enumerate() {
            let last = self.grammar.productions[index].last_terminal();
            let implied = last.and_then(|terminal| self.terminals[terminal as usize]);
            precedences.productions[index] = options.precedence.or(implied);
            precedences.prefers_shift[index] = options.prefers_shift;
        }
        precedences
    }

    fn reports(&self, dialect: Dialect) -> Vec<Report> {
        let notation = Notation {
            dialect,
            rules: (0..self.options.len()).map(Some).collect(),
            precedence_sources: vec![PrecedenceSource::LastTerminal; self.options.len()],
        };
        advise(
            &tables(&self.grammar, &self.precedences(), self.method),
            &notation,
        )
    }

    fn parser(&self) -> Parser<'_> {
        Parser::new(
            &self.grammar,
            &tables(&self.grammar, &self.precedences(), self.method),
        )
    }

    fn declare(&mut self, terminals: &[u32], level: usize, associativity: Associativity) {
        for &terminal in terminals {
            let slot = &mut self.terminals[terminal as usize];
            assert_eq!(*slot, None, "a terminal cannot have two precedences");
            *slot = Some(Precedence {
                level,
                associativity,
            });
        }
    }

    /// The source after each choice that `fix` leaves to the user.
    fn after(&self, fix: &Fix, culprit: usize) -> Vec<Self> {
        const TIGHTEST: usize = DECLARED_LEVEL + 1;
        let mut source = self.clone();
        let mut give_to_rule = |level, associativity| {
            source.options[culprit].precedence = Some(Precedence {
                level,
                associativity,
            });
        };
        match fix {
            Fix::UseIelr => source.method = Method::Ielr,
            Fix::Declare(Declaration::PreferShift) => source.options[culprit].prefers_shift = true,
            Fix::Declare(Declaration::LoosestRule(terminals)) => {
                give_to_rule(0, Associativity::Unspecified);
                source.declare(terminals, 1, Associativity::Unspecified);
            }
            Fix::Declare(Declaration::TightestRule(terminals)) => {
                give_to_rule(TIGHTEST, Associativity::Left);
                source.declare(terminals, TIGHTEST, Associativity::Left);
            }
            Fix::Declare(Declaration::Operators {
                terminals,
                associativities,
            }) => {
                let mut choices = vec![source; associativities.len()];
                for (choice, &associativity) in choices.iter_mut().zip(associativities) {
                    choice.declare(terminals, TIGHTEST, associativity);
                }
                return choices;
            }
            Fix::Inline {
                nonterminals,
                operators,
            } => {
                source.write_out(nonterminals);
                source.declare(operators, TIGHTEST, Associativity::Left);
            }
            Fix::NameOperators {
                named,
                inline,
                undeclared,
            } => {
                source.declare(undeclared, TIGHTEST, Associativity::Left);
                for name in named {
                    source.options[name.production].precedence =
                        source.terminals[name.operator as usize];
                }
                source.write_out(inline);
            }
        }
        vec![source]
    }

    /// Replaces one use of `nonterminals` after another, until none is left.
    fn write_out(&mut self, nonterminals: &[u32]) {
        let original = std::mem::take(&mut self.grammar.productions);
        let options = std::mem::take(&mut self.options);
        let original: Vec<_> = original.into_iter().zip(options).collect();
        let mut pending: Vec<_> = original.iter().cloned().rev().collect();
        pending.retain(|(production, _)| !nonterminals.contains(&production.head));
        while let Some((Production { head, body }, mut options)) = pending.pop() {
            let is_inline =
                |symbol: &Symbol| nonterminals.iter().any(|&it| *symbol == Nonterminal(it));
            let Some(at) = body.iter().position(is_inline) else {
                self.grammar.productions.push(Production { head, body });
                self.options.push(options);
                continue;
            };
            options.is_written_out = true;
            for (inner, inner_options) in original
                .iter()
                .rev()
                .filter(|(it, _)| Nonterminal(it.head) == body[at])
            {
                let body = [&body[..at], &inner.body, &body[at + 1..]].concat();
                let precedence = options.precedence.or(inner_options.precedence);
                pending.push((
                    Production { head, body },
                    Options {
                        precedence,
                        ..options
                    },
                ));
            }
        }
    }
}

/// Checks that each reading is a derivation. Returns how many go on with the conflict's terminal.
fn check_readings(grammar: &Grammar, example: &Example) -> usize {
    let end = Terminal(grammar.end());
    let mut going_on = 0;
    for reading in &example.readings {
        let ahead = [&reading.rest[..], &reading.following].concat();
        going_on += usize::from(ahead.first() == Some(&example.after[0]));
        let (outside, inside) = example.stack.split_at(example.stack.len() - reading.read);
        let mut form = match reading.production {
            Some(index) => {
                let production = &grammar.productions[index];
                assert_eq!(production.body, [inside, &reading.rest].concat());
                [outside, &[Nonterminal(production.head)], &reading.following].concat()
            }
            None => example.stack.clone(),
        };
        form.retain(|&symbol| symbol != end);
        assert!(derives(grammar, &form), "{example:?} {grammar:?}");
    }
    going_on
}

/// The input of the example's first line, unless a nonterminal is left in it.
fn example_input(grammar: &Grammar, example: &Example) -> Option<Word> {
    let mut word = Word::new();
    for &symbol in example.before.iter().chain(&example.after) {
        match symbol {
            Terminal(terminal) if terminal == grammar.end() => {}
            Terminal(terminal) => word.push(terminal),
            Nonterminal(_) => return None,
        }
    }
    Some(word)
}

fn assert_conflict_is_gone(fixed: &Source, report: &Report, fix: &Fix) {
    let example = &report.conflict.example;
    let Terminal(next) = example.after[0] else {
        panic!("a conflict is on a terminal");
    };
    let own = Action::Reduce(example.readings[0].production.unwrap());
    let is_rival = |action: &Action| match report.conflict.cause {
        Cause::ReduceReduce(_, second) => *action == Action::Reduce(second),
        _ => matches!(action, Action::Shift(_) | Action::Accept),
    };
    let is_written_out = |action: &Action| match *action {
        Action::Reduce(production) => fixed.options[production].is_written_out,
        _ => false,
    };
    for row in &fixed.parser().actions {
        let actions = &row[next as usize];
        let remains = match fix {
            _ if fixed.options.iter().any(|it| it.is_written_out)
                || matches!(fix, Fix::Inline { .. }) =>
            {
                let has_conflict = actions.len() > 1 && actions[0] != Action::Forbid;
                has_conflict && actions.iter().any(is_written_out)
            }
            _ => actions.contains(&own) && actions.iter().any(is_rival),
        };
        assert!(!remains, "{report:?} {fixed:?}");
    }
}

/// Returns for how many of `inputs` it could be decided that nothing is lost.
fn assert_nothing_is_lost(source: &Source, fixed: &Source, inputs: &[Word]) -> usize {
    let before = source.parser();
    let after = fixed.parser();
    let mut kept = 0;
    for input in inputs {
        let deepest = input.len() + 6;
        match after.may_accept(input, deepest) {
            Some(true) => kept += 1,
            Some(false) => {
                let was_accepted = before.may_accept(input, deepest) == Some(true);
                assert!(!was_accepted, "{input:?} is lost: {source:?} {fixed:?}");
            }
            None => {}
        }
    }
    kept
}

/// A new operator can turn an input into a chain that the grammar's own `nonassoc` forbids.
fn may_run_into_nonassoc(source: &Source, cause: &Cause, fix: &Fix) -> bool {
    let declares_operators = match fix {
        Fix::Declare(Declaration::Operators { .. }) => true,
        Fix::Inline { .. } | Fix::NameOperators { .. } => {
            matches!(cause, Cause::Operators(_) | Cause::NoOperator(_))
        }
        _ => false,
    };
    let mut declared = source.terminals.iter().flatten();
    declares_operators && declared.any(|it| it.associativity == Associativity::Nonassoc)
}

fn kind(verdict: &Verdict) -> &'static str {
    match verdict {
        Verdict::Apply(Fix::UseIelr) => "ielr",
        Verdict::Apply(Fix::Inline { .. }) => "inline",
        Verdict::Apply(Fix::NameOperators { .. }) => "named",
        Verdict::Apply(Fix::Declare(Declaration::Operators { .. })) => "operators",
        Verdict::Apply(Fix::Declare(Declaration::PreferShift)) => "prefer_shift",
        Verdict::Apply(Fix::Declare(Declaration::LoosestRule(_))) => "loosest",
        Verdict::Apply(Fix::Declare(Declaration::TightestRule(_))) => "tightest",
        Verdict::Rewrite => "rewrite",
        Verdict::Unchecked => "unchecked",
    }
}

/// A grammar with conflicts. Most random grammars are hopelessly ambiguous, so those with few
/// conflicts are preferred, and for SLR those that a stronger method helps.
fn random_source(random: &mut Rng) -> Source {
    let methods = [Method::Slr, Method::Lalr, Method::Canonical];
    let method = methods
        .get(random.usize(..8))
        .copied()
        .unwrap_or(Method::Ielr);
    let most_conflicts = [1, 1, 3, 30][random.usize(..4)];
    loop {
        let source = any_source(random, method);
        let conflicts = |method| {
            let tables = tables(&source.grammar, &source.precedences(), method);
            let (shift_reduce, reduce_reduce) = tables.conflict_counts();
            shift_reduce + reduce_reduce
        };
        let count = conflicts(method);
        if (1..=most_conflicts).contains(&count)
            && (method != Method::Slr || conflicts(Method::Ielr) < count)
        {
            return source;
        }
    }
}

fn any_source(random: &mut Rng, method: Method) -> Source {
    let mut source = Source::new(&random_grammar(random), method);
    // Chance seldom makes an infix operator.
    if random.u8(..4) == 0 {
        let head = random.u32(..source.grammar.nonterminals as u32);
        let body = vec![
            Nonterminal(head),
            Terminal(random.u32(..3)),
            Nonterminal(head),
        ];
        source.grammar.productions.push(Production { head, body });
        source.options.push(Options::default());
    }
    if random.u8(..4) == 0 {
        let choices = [
            Associativity::Left,
            Associativity::Right,
            Associativity::Nonassoc,
        ];
        source.declare(&[0], DECLARED_LEVEL, choices[random.usize(..3)]);
    }
    source
}

#[test]
fn readings_are_derivations_and_fixes_lose_no_input() {
    const LONGEST: usize = 5;
    let mut random = Rng::with_seed(12);
    let mut verdicts = BTreeMap::<_, usize>::new();
    let mut kept_inputs = 0;
    for _ in 0..250 {
        let source = random_source(&mut random);
        let dialect = [Dialect::Rust, Dialect::Yacc][random.usize(..2)];
        let mut language = None;
        for report in source.reports(dialect) {
            *verdicts.entry(kind(&report.verdict)).or_default() += 1;
            let example = &report.conflict.example;
            let going_on = check_readings(&source.grammar, example);
            let has_full_power = matches!(source.method, Method::Ielr | Method::Canonical);
            if has_full_power && source.terminals[0].is_none() {
                assert_eq!(going_on, 2, "{report:?} {source:?}");
            }
            let Verdict::Apply(fix) = &report.verdict else {
                continue;
            };
            let language = language.get_or_insert_with(|| words(&source.grammar, LONGEST));
            let mut inputs = Vec::from_iter(language[0].iter().cloned());
            if may_run_into_nonassoc(&source, &report.conflict.cause, fix) {
                inputs.clear();
            }
            inputs.extend(example_input(&source.grammar, example));
            for fixed in source.after(fix, report.culprit) {
                assert_conflict_is_gone(&fixed, &report, fix);
                kept_inputs += assert_nothing_is_lost(&source, &fixed, &inputs);
            }
        }
    }
    for kind in [
        "ielr",
        "inline",
        "operators",
        "prefer_shift",
        "loosest",
        "tightest",
        "rewrite",
    ] {
        assert!(
            verdicts.get(kind) >= Some(&5),
            "too few of {kind}: {verdicts:?}"
        );
    }
    assert!(verdicts.get("unchecked") <= Some(&15), "{verdicts:?}");
    assert!(kept_inputs > 1500, "only {kept_inputs} inputs were parsed");
}

fn reports(named: &Named) -> Vec<Report> {
    Source::new(&named.grammar, Method::Ielr).reports(Dialect::Rust)
}

fn lines(named: &Named, report: &Report) -> [String; 3] {
    let example = &report.conflict.example;
    example.describe(
        |symbol| named.name(symbol),
        |production| named.head(production),
    )
}

#[test]
fn rules_without_a_separator_need_two_tokens() {
    let named = Named::read(&[
        "File -> File Rule | Rule",
        "Rule -> name : Names",
        "Names -> Names name | name",
    ]);
    let [report] = &reports(&named)[..] else {
        panic!("there is one conflict");
    };
    assert_eq!(report.conflict.cause, Cause::ShiftReduce(2));
    assert_eq!(report.lookahead, Some(2));
    assert_eq!(report.verdict, Verdict::Rewrite);
    assert_eq!(
        lines(&named, report)[1],
        " either: ⟦Rule: name : Names⟧ • name : Names"
    );
}

#[test]
fn the_number_of_tokens_is_the_least_that_decides() {
    for (common, expected) in [
        ("x", Some(2)),
        ("x x", Some(3)),
        ("x x x", Some(4)),
        ("X", None),
    ] {
        let start = format!("S -> A {common} a | B {common} b | c X");
        let named = Named::read(&[&start, "A -> n", "B -> n", "X -> x X | x"]);
        let [report] = &reports(&named)[..] else {
            panic!("there is one conflict");
        };
        assert_eq!(report.lookahead, expected);
        let inline = Fix::Inline {
            nonterminals: vec![1, 2],
            operators: Vec::new(),
        };
        assert_eq!(report.verdict, Verdict::Apply(inline));
    }
}

#[test]
fn a_nonterminal_for_operators_is_made_inline() {
    let named = Named::read(&["E -> E Op E | n", "Op -> Add | *", "Add -> + | -"]);
    let [report] = &reports(&named)[..] else {
        panic!("there is one conflict");
    };
    let inline = Fix::Inline {
        nonterminals: vec![1, 2],
        operators: ["*", "+", "-"].map(|name| named.terminal(name)).into(),
    };
    assert_eq!(report.verdict, Verdict::Apply(inline));
}

/// The grammar with `+` on one level and `*` on a tighter one.
fn with_two_levels(named: &Named) -> Source {
    let mut source = Source::new(&named.grammar, Method::Ielr);
    for (level, operator) in [(DECLARED_LEVEL - 1, "+"), (DECLARED_LEVEL, "*")] {
        source.declare(&[named.terminal(operator)], level, Associativity::Left);
    }
    source
}

/// Runs the parser of `source` as a calculator. Each symbol on the stack carries the numbers and
/// the operators in it that have not been used yet.
fn value(named: &Named, source: &Source, input: &str) -> u32 {
    let tables = tables(&source.grammar, &source.precedences(), source.method);
    assert_eq!(tables.conflict_counts(), (0, 0));
    let mut tokens = input.split(' ').peekable();
    let mut states = vec![0];
    let mut values: Vec<Vec<String>> = Vec::new();
    loop {
        let next = tokens
            .peek()
            .map_or(source.grammar.end(), |name| named.terminal(name));
        let actions = tables.actions(states[states.len() - 1]);
        match actions.iter().find(|(on, _)| *on == next).unwrap().1 {
            Action::Shift(target) => {
                let token = tokens.next().filter(|token| "2+*".contains(token));
                values.push(Vec::from_iter(token.map(str::to_owned)));
                states.push(target);
            }
            Action::Reduce(index) => {
                let production = &source.grammar.productions[index];
                let mut parts = values
                    .split_off(values.len() - production.body.len())
                    .concat();
                if let [left, operator, right] = &parts[..] {
                    let [left, right] = [left, right].map(|it| it.parse::<u32>().unwrap());
                    let result = if operator == "+" {
                        left + right
                    } else {
                        left * right
                    };
                    parts = vec![result.to_string()];
                }
                states.truncate(values.len() + 1);
                values.push(parts);
                let mut gotos = tables.gotos(states[states.len() - 1]);
                states.push(gotos.find(|&(on, _)| on == production.head).unwrap().1);
            }
            Action::Accept => return values[0][0].parse().unwrap(),
            Action::Forbid => panic!("{input} is refused"),
        }
    }
}

#[test]
fn advice_keeps_the_levels_of_operators() {
    let operators = "Op -> + | *";
    let grammars: [&[&str]; 6] = [
        &["E -> E Op E | E Op Ms E | 2", operators, "Ms -> Ms m | m"],
        &["E -> E Op M E | 2", operators, "M -> | m"],
        &["E -> E Op E | E Op m E | 2", operators],
        &["E -> E Op E | 2", "Op -> + M | * M", "M -> | m"],
        &["E -> E Op E | 2", "Op -> + | * | + m | * m"],
        &["E -> E + E | E + m E | E * E | E * m E | 2"],
    ];
    for rules in grammars {
        let named = Named::read(rules);
        let source = with_two_levels(&named);
        let mut advised = 0;
        for dialect in [Dialect::Rust, Dialect::Yacc] {
            for report in source.reports(dialect) {
                let Verdict::Apply(fix) = &report.verdict else {
                    panic!("{rules:?} gets no fix: {report:?}");
                };
                advised += 1;
                for fixed in source.after(fix, report.culprit) {
                    for input in ["2 + 2 * 2", "2 + m 2 * 2", "2 * m 2 + 2", "2 * 2 + m 2"] {
                        assert_eq!(value(&named, &fixed, input), 6, "{input} {rules:?} {fix:?}");
                    }
                }
            }
        }
        assert!(advised >= 2, "{rules:?}");
    }
}

#[test]
fn no_fix_is_offered_if_each_would_mix_the_levels() {
    let grammars: [&[&str]; 4] = [
        &["E -> E Op Right | 2", "Right -> E", "Op -> + | *"],
        &["E -> E Tail | 2", "Tail -> Op E", "Op -> + | *"],
        &["E -> E + E | E m + E | E * E | E m * E | 2"],
        &["E -> E Op E | 2", "Op -> + | * | Op m"],
    ];
    for rules in grammars {
        let reports = with_two_levels(&Named::read(rules)).reports(Dialect::Rust);
        let kinds: Vec<_> = reports.iter().map(|report| kind(&report.verdict)).collect();
        assert_eq!(kinds, ["rewrite"], "{rules:?}");
    }
}

#[test]
fn only_a_production_that_nests_in_itself_dangles() {
    let nested = Named::read(&["S -> if S | if S Else | go", "Else -> else S"]);
    let report = &reports(&nested)[0];
    assert_eq!(report.conflict.cause, Cause::Dangling(0));
    assert_eq!(
        report.verdict,
        Verdict::Apply(Fix::Declare(Declaration::PreferShift))
    );

    let flat = Named::read(&[
        "Params -> Star , :",
        "Star -> * Arg | * Arg , kw",
        "Arg -> a",
    ]);
    let report = &reports(&flat)[0];
    assert_eq!(report.conflict.cause, Cause::ShiftReduce(1));
    let expected = [
        "example: * a • , kw , :",
        " either: ⟦Star: * Arg⟧ • , :",
        "     or: ⟦Star: * Arg • , kw⟧ , :",
    ];
    assert_eq!(lines(&flat, report), expected);
}

#[test]
fn a_fix_that_loses_an_input_far_from_the_example_is_not_offered() {
    // Shifting settles the dangling `else`, but then the second form of `S` could not be parsed
    // with an `if` in it. The examples, and all inputs of a few tokens, do parse.
    let named = Named::read(&[
        "Program -> S | a b c d e f g h i j k l S else stop",
        "S -> if S | if S else S | go | x | y | z",
    ]);
    let [report] = &reports(&named)[..] else {
        panic!("there is one conflict");
    };
    assert_eq!(report.conflict.cause, Cause::Dangling(2));
    assert_eq!(report.verdict, Verdict::Rewrite);
}

#[test]
fn a_fix_is_tried_on_every_way_to_go_on() {
    // Shifting reads `n ( n )` as one item, but it has no way to read `n ( n , n ) in n`. The many
    // atoms keep the search through short inputs from getting that far.
    let named = Named::read(&[
        "Items -> Items Item | Item",
        "Item -> Atom | Atom ( Atom ) | ( Atom ) | ( Atom , Atom ) in Atom",
        "Atom -> a | b | c | d | e | f | g | h | i | j | k | l | m | n | o | p | q | r | s | t",
    ]);
    let [report] = &reports(&named)[..] else {
        panic!("there is one conflict");
    };
    assert_ne!(
        report.verdict,
        Verdict::Apply(Fix::Declare(Declaration::PreferShift))
    );
}

#[test]
fn checking_stops_when_its_allowance_is_spent() {
    // Each of many independent statements has a dangling `else` of its own.
    let count = 80;
    let choices: Vec<_> = (0..count).map(|index| format!("S{index}")).collect();
    let mut rules = vec![format!("Program -> {}", choices.join(" | "))];
    for (index, name) in choices.iter().enumerate() {
        rules.push(format!(
            "{name} -> if{index} {name} | if{index} {name} else {name} | go{index}"
        ));
    }
    let reports = reports(&Named::read(&Vec::from_iter(
        rules.iter().map(String::as_str),
    )));
    let kinds: Vec<_> = reports.iter().map(|report| kind(&report.verdict)).collect();
    assert_eq!(kinds.len(), count);
    let checked = kinds
        .iter()
        .take_while(|&&kind| kind == "prefer_shift")
        .count();
    assert!((10..count).contains(&checked), "{kinds:?}");
    assert!(
        kinds[checked..].iter().all(|&kind| kind == "unchecked"),
        "{kinds:?}"
    );
}
