//! Huge but legal inputs and arguments. Each is answered at a cost that fits the job, or else a
//! limit ends the work.

use automata_core::grammar::{Ambiguity, Grammar, Item, Rule};
use automata_core::machine::{Comparison, Machine, Target};
use automata_core::post::{Pcp, Solution};
use automata_core::work::{Limits, Refusal, Step, Steps, Verdict};

use super::grammars::context_free;
use super::turing::turing;
use super::{limits, read};

const HUGE_LENGTH: usize = 4_000_000_000;

/// Returns `line(0)` to `line(count - 1)`, joined by `separator`.
fn numbered(count: usize, separator: &str, line: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(line)).join(separator)
}

fn size_refusal(what: &'static str) -> Refusal {
    let limit = limits(0).size;
    Refusal::Size { what, limit }
}

#[test]
fn counting_up_to_a_huge_length_ends_with_a_list_of_bounded_size() {
    let machines = [
        "regex\nab",
        "grammar\nS -> a A a\nA -> b",
        "grammar\nS -> a A a | a b a\nA -> b",
        "tm\nstart: p\naccept: p",
    ];
    for text in machines {
        let counts = read(text).count(0..=HUGE_LENGTH, limits(2_000_000));
        let counts = counts.unwrap();
        assert_eq!(counts.len(), 5000, "{text}");
        assert_eq!(counts.iter().filter(|count| *count != "0").count(), 1);
    }
}

#[test]
fn the_digits_of_counts_are_paid_for() {
    // Each count has 20 bits more than the one before, so the list's size is quadratic.
    let any_character = read("dfa\nstart: p\naccept: p\np, [^a] -> p");
    let counts = any_character.count(0..=HUGE_LENGTH, limits(2_000_000));
    let counts = counts.unwrap();
    assert_eq!(counts[1], "1112063");
    assert!(counts.len() > 400);
    assert!(counts.iter().map(String::len).sum::<usize>() < 1_200_000);
}

#[test]
fn a_finite_language_has_no_word_of_a_huge_length() {
    let lengths = HUGE_LENGTH..=HUGE_LENGTH;
    for text in ["regex\nab+b", "grammar\nS -> a A a\nA -> b"] {
        let machine = read(text);
        let listing = machine.words(5, lengths.clone(), limits(10_000)).unwrap();
        assert!(listing.words.is_empty() && !listing.is_cut_short, "{text}");
        let counts = machine.count(lengths.clone(), limits(10_000));
        assert_eq!(counts.unwrap(), ["0"], "{text}");
        let sample = machine.sample(HUGE_LENGTH, 5, || 0, limits(10_000));
        assert_eq!(sample, Ok(Vec::new()), "{text}");
    }
}

#[test]
fn a_huge_sample_is_refused_before_a_word_is_drawn() {
    let never = || panic!("a word is drawn");
    let sample = read("regex\n(a+b)*").sample(3, usize::MAX, never, Limits::default());
    assert_eq!(sample, Err(Refusal::Steps(100_000_000)));
}

#[test]
fn drawing_long_words_pays_for_the_arithmetic() {
    for (text, length) in [("regex\n(a+b)*", 8000), ("grammar\nS -> a S b S | ε", 300)] {
        let machine = read(text);
        let allowed = limits(3_000_000);
        let mut random = fastrand::Rng::with_seed(0);
        let mut draw = |count| machine.sample(length, count, || random.u32(..), allowed);
        assert_eq!(draw(1).unwrap()[0].len(), length, "{text}");
        // These steps would pay for the symbols alone.
        let count = 700_000 / length;
        assert_eq!(draw(count), Err(Refusal::Steps(allowed.steps)), "{text}");
    }
}

#[test]
fn machines_without_input_symbols_are_compared_up_to_a_huge_length() {
    let machine = read("tm\nstart: p\naccept: p");
    let mut limits = Limits::default();
    limits.length = HUGE_LENGTH;
    // No proof shows that this is the same.
    let with_a_step = read("tm\nstart: p\naccept: q\np, _ -> q, _, R");
    let comparison = machine.compare(&with_a_step, limits);
    assert_eq!(comparison, Ok(Comparison::HoldsBelow(HUGE_LENGTH + 1)));
}

#[test]
fn a_very_long_rule_is_described() {
    let length = 110_000;
    let grammar = context_free(&read(&format!("grammar\nS -> {}", "a ".repeat(length))));
    // Its LR automaton has a state for each symbol, which is more than the usual allowance.
    assert_eq!(grammar.is_lr1(), Some(true));
    assert_eq!(grammar.ll1_table(&mut Steps::off()), 0);
    let word = grammar.shortest_word(Limits::default()).unwrap().unwrap();
    assert_eq!(word.len(), length);
}

/// Returns `S -> A0`, and `Ai -> ti A(i+1) | ε` for `count` nonterminals.
fn many_symbols(count: u32) -> Grammar {
    let mut grammar = Grammar::new("S");
    let mut add_rule = |head, right| {
        let left = vec![Item::Nonterminal(head)];
        grammar.rules.push(Rule { left, right });
    };
    add_rule(0, vec![Item::Nonterminal(1)]);
    for head in 1..=count {
        let terminal = Item::Terminal(grammar.alphabet.add(&format!("t{head}")).0);
        add_rule(head, vec![terminal, Item::Nonterminal(head % count + 1)]);
        add_rule(head, Vec::new());
        grammar.nonterminals.add(&format!("A{head}"));
    }
    grammar
}

#[test]
fn a_grammar_that_is_too_large_for_lookahead_sets_is_refused_them_but_still_parses() {
    let grammar = many_symbols(42_000).context_free().unwrap();
    let limits = Limits::default();
    let refusal = Refusal::Steps(limits.steps);
    assert_eq!(grammar.check_lookahead_sets(limits), Err(refusal));
    assert_eq!(grammar.is_lr1(), None);

    let word = grammar.alphabet().split("t1 t2 t3");
    assert_eq!(grammar.accepts(&word, limits), Verdict::Accept);
    assert_eq!(grammar.accepts(&word[1..], limits), Verdict::Reject);
    assert_eq!(grammar.parse(&word, limits).unwrap().len(), 1);
}

#[test]
fn one_row_of_the_ll1_table_cannot_outgrow_the_working() {
    // The long rule of S is in a cell for each terminal, which would take 200 MB.
    let terminals = numbered(5000, " | ", |number| format!("t{number}"));
    let text = format!("grammar\nS -> {}\nA -> {terminals}", "A ".repeat(20_000));
    let mut steps = Steps::on();
    assert_eq!(context_free(&read(&text)).ll1_table(&mut steps), 0);
    let [Step::Table(table), Step::Line(note)] = steps.steps() else {
        panic!("expected a table and a note");
    };
    assert!(note.contains("cut off"));
    assert!(table.rows.iter().flatten().map(String::len).sum::<usize>() < 9 << 20);
}

#[test]
fn the_search_for_ambiguity_ends_before_a_huge_length() {
    let grammar = context_free(&read("grammar\nS -> a S a | a"));
    let mut allowed = limits(1_000_000);
    allowed.length = HUGE_LENGTH;
    let answer = grammar.ambiguity(allowed);
    assert!(
        matches!(answer, Ok(Ambiguity::NoneBelow(25..1000))),
        "{answer:?}"
    );
}

#[test]
fn a_long_push_gives_a_grammar_of_linear_size() {
    let text = format!(
        "pda\nstart: p\nstack: Z\naccept: empty-stack\np, a, Z -> p, {}\np, b, X -> p, ε",
        "X ".repeat(5000)
    );
    let grammar = read(&text).context_free(limits(0), &mut Steps::off());
    let word = grammar.unwrap().shortest_word(limits(0)).unwrap();
    assert_eq!(word.map(|word| word.len()), Some(5001));
}

#[test]
fn many_accepting_states_times_many_symbols_are_refused() {
    let states = numbered(1000, " ", |number| format!("q{number}"));
    let stack = numbered(1000, " ", |number| format!("X{number}"));
    let pda = read(&format!("pda\nstart: q0\nstack: {stack}\naccept: {states}"));
    for target in [Target::EmptyStack, Target::Grammar] {
        let refusal = pda.convert(target, limits(0), &mut Steps::off()).err();
        assert_eq!(refusal, Some(size_refusal("the PDA")), "{target:?}");
    }

    // With few symbols, the shifting of the one-way tape is small.
    let symbols = numbered(100, " ", |number| format!("s{number}"));
    let machine = turing(&format!(
        "tm\nalphabet: {symbols}\nstart: p\naccept: {states}"
    ));
    let refusal = machine
        .with_one_way_tape(limits(0), &mut Steps::off())
        .err();
    assert_eq!(refusal, Some(size_refusal("the Turing machine")));
    let refusal = Pcp::from_machine(&machine, &[], limits(0), &mut Steps::off()).err();
    assert_eq!(refusal, Some(size_refusal("the instance")));
}

#[test]
fn a_step_that_tries_very_many_rules_costs_more() {
    let rules = numbered(6400, "\n", |number| {
        format!("p, _ s{number} -> f, _ _, S S")
    });
    let text = format!("tm\ntapes: 2\nstart: p\naccept: f\np, _ _ -> p, _ _, S S\n{rules}");
    let outcome = turing(&text).run(&[], limits(79_300), &mut Steps::off());
    assert_eq!(outcome.verdict, Verdict::Undecided);
    assert_eq!(outcome.steps, 100);
}

#[test]
fn a_step_of_very_many_heads_costs_more() {
    let steps_made = |tapes: usize| {
        let blanks = "_ ".repeat(tapes);
        let stays = "S ".repeat(tapes);
        let rule = format!("p, {blanks} -> p, {blanks}, {stays}");
        let machine = turing(&format!("tm\ntapes: {tapes}\nstart: p\naccept: f\n{rule}"));
        machine.run(&[], limits(2900), &mut Steps::off()).steps
    };
    assert_eq!(steps_made(8), 2900);
    assert_eq!(steps_made(64), 100);
}

#[test]
fn comparing_a_long_bounded_tape_costs_more() {
    // The machine counts in binary at the right end, so its head is often where it was before.
    let machine = turing(
        "tm
         wildcards: yes
         tape: bounded
         start: right
         accept: done
         right, ~ -> right, ~, R
         right, ] -> carry, ], L
         carry, 1 -> carry, 0, L
         carry, 0 -> right, 1, R",
    );
    let word = machine.alphabet().split(&"0".repeat(6400));
    let outcome = machine.run(&word, limits(200_000), &mut Steps::off());
    assert_eq!(outcome.verdict, Verdict::Undecided);
    assert!(outcome.steps < 100_000, "{} steps", outcome.steps);
}

#[test]
fn trying_a_long_pair_costs_more() {
    let long = "a".repeat(32_000);
    let text = format!("pcp\nab / a\nb / bb\nab / ba\nb{long}b / c{long}c\nc / b\na / aa");
    let Machine::Pcp(problem) = read(&text) else {
        panic!("expected Post's problem");
    };
    let mut short = problem.clone();
    short.pairs[3] = ["bab", "cac"].map(|side| short.alphabet.split(side));
    let solution = short.solve(limits(1500), &mut Steps::off());
    assert!(matches!(solution, Solution::Found(_)), "{solution:?}");
    let solution = problem.solve(limits(1500), &mut Steps::off());
    assert_eq!(solution, Solution::NoneBelow(1));
}
