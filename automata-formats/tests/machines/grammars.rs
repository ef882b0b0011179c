//! Grammars: membership, trees, transformations and closure.

use std::collections::{BTreeMap, BTreeSet};

use automata_core::context_free::First;
use automata_core::grammar::{Ambiguity, ContextFree, Grammar, Item, Rule, Tree};
use automata_core::machine::{Comparison, Machine, Target};
use automata_core::work::{Limits, Refusal, Steps, Verdict};
use automata_formats::aut;

use super::tally::Tally;
use super::{Definition, accepted, convert, kept, limits, random, read, seeds, words};

/// The oracle knows the words of up to this many symbols.
const LONGEST: usize = 5;

pub(super) fn context_free(machine: &Machine) -> ContextFree {
    let grammar = machine.context_free(Limits::default(), &mut Steps::off());
    grammar.unwrap()
}

fn general(text: &str) -> Grammar {
    match read(text) {
        Machine::Grammar(grammar) => grammar,
        other => panic!("expected a grammar, found a {}", other.kind()),
    }
}

fn up_to_longest() -> Limits {
    let mut limits = Limits::default();
    limits.length = LONGEST;
    limits
}

/// A random grammar, with what the oracle says of it.
struct Case {
    text: String,
    machine: Machine,
    tree_counts: BTreeMap<String, usize>,
}

impl Case {
    fn new(random: &mut fastrand::Rng) -> Self {
        let naive = random::Grammar::new(random);
        Self {
            text: naive.text(),
            machine: read(&naive.text()),
            tree_counts: naive.trees(LONGEST),
        }
    }

    /// Returns the number of parse trees of `word`: 0, 1, or 2 for any more.
    fn trees(&self, word: &str) -> usize {
        self.tree_counts.get(word).copied().unwrap_or(0)
    }

    fn derives(&self, word: &str) -> bool {
        self.trees(word) > 0
    }

    fn language(&self) -> Vec<String> {
        kept(&words("ab", LONGEST), |word| self.derives(word))
    }
}

fn cases(count: u64) -> impl Iterator<Item = Case> {
    seeds(count).map(|mut random| Case::new(&mut random))
}

/// Whether some nonterminal derives a form that begins with itself.
fn is_left_recursive(grammar: &ContextFree) -> bool {
    let (grammar, _) = grammar.numbered();
    let first = First::of(&grammar);
    // Without a cycle, no chain of "begins with" has as many steps as there are nonterminals.
    let mut reached = BTreeSet::from_iter(0..grammar.nonterminals as u32);
    for _ in 0..grammar.nonterminals {
        let mut corners = BTreeSet::new();
        for rule in grammar
            .productions
            .iter()
            .filter(|rule| reached.contains(&rule.head))
        {
            for (position, &item) in rule.body.iter().enumerate() {
                if let Item::Nonterminal(corner) = item
                    && first.is_nullable(&rule.body[..position])
                {
                    corners.insert(corner);
                }
            }
        }
        reached = corners;
    }
    !reached.is_empty()
}

/// Whether `grammar` has the form that the conversion to `target` promises.
fn has_form(grammar: &ContextFree, target: Target) -> bool {
    let rules = grammar.numbered().0.productions;
    let is_unit = |body: &[Item]| matches!(body, [Item::Nonterminal(_)]);
    let has_no_unit_rule = !rules.iter().any(|rule| is_unit(&rule.body));
    let has_no_epsilon_rule = rules
        .iter()
        .all(|rule| !rule.body.is_empty() || rule.head == 0);
    match target {
        Target::Cnf => grammar.is_chomsky(),
        Target::Gnf => grammar.is_greibach(),
        Target::NoLeftRecursion => !is_left_recursive(grammar),
        Target::NoEpsilon => has_no_epsilon_rule,
        Target::NoUnit => has_no_unit_rule,
        Target::Simplified => has_no_epsilon_rule && has_no_unit_rule,
        Target::LeftFactored => {
            let beginnings = rules.iter().map(|rule| (rule.head, rule.body.first()));
            BTreeSet::from_iter(beginnings).len() == rules.len()
        }
        _ => true,
    }
}

#[test]
fn every_transformation_keeps_the_language_and_reaches_its_form() {
    use Target::*;
    let targets = [
        Grammar,
        NoUseless,
        NoEpsilon,
        NoUnit,
        Simplified,
        Cnf,
        Gnf,
        NoLeftRecursion,
        LeftFactored,
        Pda,
        FinalState,
    ];
    let all = words("ab", LONGEST);
    let mut conversions = 0;
    let mut too_large = 0;
    for case in cases(120) {
        let language = case.language();
        for target in targets {
            let context = format!("{target:?} of {}", case.text);
            conversions += 1;
            if matches!(target, Gnf | NoLeftRecursion)
                && let Err(refusal) =
                    case.machine
                        .convert(target, limits(1 << 30), &mut Steps::off())
            {
                assert!(matches!(refusal, Refusal::Size { .. }), "{context}");
                too_large += 1;
                continue;
            }
            let converted = convert(&case.machine, target);
            assert_eq!(accepted(&converted, &all), language, "{context}");
            if converted.kind() == "grammar" {
                assert!(has_form(&context_free(&converted), target), "{context}");
            }
        }
    }
    assert!(500 * too_large < conversions, "{too_large} were refused");
}

#[test]
fn cyk_agrees_with_brute_force() {
    for case in cases(200) {
        let normal_form = context_free(&convert(&case.machine, Target::Cnf));
        for word in words("ab", LONGEST) {
            let symbols = normal_form.alphabet().split(&word);
            let answer = normal_form.cyk(&symbols, Limits::default(), &mut Steps::off());
            assert_eq!(answer, Ok(case.derives(&word)), "{word:?} in {}", case.text);
        }
    }
}

#[test]
fn the_search_for_a_derivation_agrees_with_brute_force() {
    // With ε-rules, there may be no end to the forms that could still lead to a word.
    let mut tally = Tally::default();
    for case in cases(200) {
        let grammar = general(&case.text);
        for word in words("ab", LONGEST) {
            let symbols = grammar.alphabet.split(&word);
            let verdict = grammar.derives(&symbols, limits(3000), &mut Steps::off());
            let context = format!("{word:?} in {}", case.text);
            tally.check(verdict, case.derives(&word), &context);
        }
    }
    tally.demand(75, 88);
}

/// Whether each nonterminal of `tree` has the right side of one of its rules as its children.
fn follows_the_rules(tree: &Tree, grammar: &Grammar) -> bool {
    tree.nodes().all(|node| {
        let rule = Rule {
            left: vec![tree.item(node)],
            right: tree.children(node).map(|child| tree.item(child)).collect(),
        };
        matches!(tree.item(node), Item::Terminal(_)) || grammar.rules.contains(&rule)
    })
}

#[test]
fn a_word_gets_as_many_parse_trees_as_brute_force_counts() {
    let mut ambiguous_words = 0;
    for case in cases(200) {
        let rules = general(&case.text);
        let grammar = context_free(&case.machine);
        for word in words("ab", LONGEST) {
            let context = format!("{word:?} in {}", case.text);
            let symbols = grammar.alphabet().split(&word);
            let trees = grammar.parse(&symbols, Limits::default()).unwrap();
            assert_eq!(trees.len(), case.trees(&word), "{context}");
            for tree in &trees {
                assert_eq!(tree.word(Tree::ROOT), symbols, "{context}");
                assert!(follows_the_rules(tree, &rules), "{context}");
            }
            if let [first, second] = &trees[..] {
                assert_ne!(first, second, "{context}");
                ambiguous_words += 1;
            }
        }
    }
    assert!(ambiguous_words > 200, "only {ambiguous_words}");
}

#[test]
fn a_pumping_split_can_be_pumped() {
    let mut splits = 0;
    for case in cases(200) {
        let grammar = context_free(&case.machine);
        for word in case.language() {
            let context = format!("{word:?} in {}", case.text);
            let symbols = grammar.alphabet().split(&word);
            let split = grammar.pumping_split(&symbols, Limits::default()).unwrap();
            let Some([u, v, w, x, y]) = split else {
                continue;
            };
            let pumped = |power| [&u[..], &v.repeat(power), &w, &x.repeat(power), &y].concat();
            assert!(v.len() + x.len() > 0, "{context}");
            assert_eq!(pumped(1), symbols, "{context}");
            for power in [0, 2, 3] {
                let verdict = grammar.accepts(&pumped(power), Limits::default());
                assert_eq!(verdict, Verdict::Accept, "the power {power} of {context}");
            }
            splits += 1;
        }
    }
    assert!(splits > 200, "only {splits} words were split");
}

#[test]
fn the_first_ambiguous_word_is_found() {
    let all = words("ab", LONGEST);
    let mut found = 0;
    let mut proved_unambiguous = 0;
    for case in cases(200) {
        let grammar = context_free(&case.machine);
        let expected = all.iter().find(|word| case.trees(word) == 2);
        match (grammar.ambiguity(up_to_longest()).unwrap(), expected) {
            (Ambiguity::Ambiguous(trees), Some(word)) => {
                assert_eq!(grammar.alphabet().spell(&trees[1].word(Tree::ROOT)), *word);
                found += 1;
            }
            (Ambiguity::Unambiguous(_), None) => proved_unambiguous += 1,
            (Ambiguity::NoneBelow(length), None) => assert_eq!(length, LONGEST + 1),
            mismatch => panic!("{mismatch:?} for {}", case.text),
        }
    }
    assert!(found > 20, "only {found} are found ambiguous");
    assert!(proved_unambiguous > 50, "only {proved_unambiguous}");
}

#[test]
fn words_are_listed_counted_and_sampled() {
    let limits = Limits::default();
    for case in cases(200) {
        let Case { text, machine, .. } = &case;
        let language = case.language();
        let of_length = |length| kept(&language, |word| word.len() == length);

        let listed = machine.words(7, 0..=LONGEST, limits).unwrap().words;
        assert_eq!(listed, language[..language.len().min(7)], "{text}");

        let counts =
            Vec::from_iter((0..=LONGEST).map(|length| of_length(length).len().to_string()));
        assert_eq!(machine.count(0..=LONGEST, limits), Ok(counts), "{text}");

        let mut random = fastrand::Rng::with_seed(0);
        let sample = machine.sample(4, 5, || random.u32(..), limits).unwrap();
        let population = of_length(4);
        let expected_size = if population.is_empty() { 0 } else { 5 };
        assert_eq!(sample.len(), expected_size, "{text}");
        assert!(
            sample.iter().all(|word| population.contains(word)),
            "{text}"
        );

        // Three nonterminals and bodies of three symbols give no finite language a word this long.
        let long_words = machine.words(1, 28..=90, limits).unwrap().words;
        let is_finite = context_free(machine).is_finite(limits);
        assert_eq!(is_finite, Ok(long_words.is_empty()), "{text}");
    }
}

#[test]
fn a_sample_reaches_every_word() {
    let machine = read("grammar\nS -> a S b S | ε");
    let mut random = fastrand::Rng::with_seed(0);
    let sample = machine.sample(8, 300, || random.u32(..), Limits::default());
    // The fourth Catalan number.
    assert_eq!(BTreeSet::from_iter(sample.unwrap()).len(), 14);
}

/// Whether `word` can be cut into any number of pieces that are in `language`.
fn is_in_star(word: &str, language: Definition) -> bool {
    let has_first_piece = |cut| language(&word[..cut]) && is_in_star(&word[cut..], language);
    word.is_empty() || (1..=word.len()).any(has_first_piece)
}

#[test]
fn closure_operations_match_their_definitions() {
    let all = words("ab", LONGEST);
    let limits = Limits::default();
    for mut random in seeds(60) {
        let x = Case::new(&mut random);
        let y = Case::new(&mut random);
        let nfa = random::Nfa::new(&mut random);
        let regular = read(&nfa.text());
        let check = |name: &str, result: Result<Machine, Refusal>, definition: Definition| {
            let read_back = read(&aut::write(&result.unwrap()));
            let context = format!("{name} of\n{}{}{}", x.text, y.text, nfa.text());
            assert_eq!(
                accepted(&read_back, &all),
                kept(&all, definition),
                "{context}"
            );
        };

        let in_either = |word: &str| x.derives(word) || y.derives(word);
        check("union", x.machine.union(&y.machine, limits), &in_either);

        let in_product = |word: &str| {
            (0..=word.len()).any(|cut| x.derives(&word[..cut]) && y.derives(&word[cut..]))
        };
        let product = x.machine.concatenation(&y.machine, limits);
        check("concatenation", product, &in_product);
        let languages = [("x", &x.machine), ("y", &y.machine)];
        let substituted = read("regex\nxy").substitution(&languages, limits);
        check("substitution", substituted, &in_product);

        let in_star = |word: &str| is_in_star(word, &|piece| x.derives(piece));
        check("star", x.machine.star(limits), &in_star);

        let in_reversal = |word: &str| x.derives(&String::from_iter(word.chars().rev()));
        check("reversal", x.machine.reversal(limits), &in_reversal);

        let in_both = |word: &str| x.derives(word) && nfa.accepts(word);
        check(
            "intersection",
            regular.intersection(&x.machine, limits),
            &in_both,
        );

        let only_in_x = |word: &str| x.derives(word) && !nfa.accepts(word);
        check(
            "difference",
            x.machine.difference(&regular, limits),
            &only_in_x,
        );
    }
}

#[test]
fn a_comparison_finds_the_first_word_that_refutes_it() {
    let all = words("ab", LONGEST);
    // Regular grammars are compared beyond the oracle's length, so a longer witness is left out.
    let short_witness = |comparison: Result<Comparison, Refusal>| match comparison.unwrap() {
        Comparison::Different(witness) if witness.word.len() <= LONGEST => Some(witness.word),
        _ => None,
    };
    for mut random in seeds(150) {
        let x = Case::new(&mut random);
        let y = Case::new(&mut random);
        let context = format!("{}{}", x.text, y.text);

        let witness = short_witness(x.machine.compare(&y.machine, up_to_longest()));
        let expected = all.iter().find(|word| x.derives(word) != y.derives(word));
        assert_eq!(witness.as_ref(), expected, "{context}");

        let witness = short_witness(x.machine.is_subset(&y.machine, up_to_longest()));
        let expected = all.iter().find(|word| x.derives(word) && !y.derives(word));
        assert_eq!(witness.as_ref(), expected, "{context}");
    }
}

#[test]
fn earley_takes_a_constant_number_of_steps_for_each_symbol_of_an_lr_grammar() {
    const LENGTH: usize = 5000;
    let only_a = "a".repeat(LENGTH);
    let nested = "a".repeat(LENGTH / 2) + &"b".repeat(LENGTH / 2);
    let sum = format!("({}n)", "n+".repeat(LENGTH / 2));
    let examples = [
        ("S -> a S | ε", &only_a),
        ("S -> S a | a", &only_a),
        ("S -> a T\nT -> S | ε", &only_a),
        ("S -> a S E | ε\nE -> ε", &only_a),
        ("S -> a S b | ε", &nested),
        ("E -> T R\nR -> + T R | ε\nT -> n | ( E )", &sum),
    ];
    for (rules, text) in examples {
        let grammar = context_free(&read(&format!("grammar\n{rules}")));
        let word = grammar.alphabet().split(text);
        // Membership may take a hundred times the limit, so this allows 30 steps for each symbol.
        let verdict = grammar.accepts(&word, limits(30 * LENGTH as u64 / 100));
        assert_eq!(verdict, Verdict::Accept, "{rules}");

        let mut for_parsing = Limits::default();
        for_parsing.steps = 300 * LENGTH as u64;
        let trees = grammar.parse(&word, for_parsing).map(|trees| trees.len());
        assert_eq!(trees, Ok(1), "{rules}");
    }
}

#[test]
fn the_type_comes_with_the_rule_that_decides_it() {
    let examples = [
        ("S -> a b S | ε", 3, ""),
        ("S -> S a | b", 3, ""),
        (
            "S -> a A\nA -> S b | b",
            2,
            "`A -> S b` is left-linear, but `S -> a A` is right-linear",
        ),
        (
            "S -> a S b | ε",
            2,
            "`S -> a S b` is neither right-linear nor left-linear",
        ),
        (
            "S -> a A | ε\na A -> A a",
            1,
            "`a A -> A a` replaces more than one symbol",
        ),
        (
            "S -> a S | ε\na S -> S a",
            0,
            "`S -> ε` shortens a form, and `a S -> S a` replaces more than one symbol",
        ),
    ];
    for (rules, level, reason) in examples {
        let class = general(&format!("grammar\n{rules}")).classify();
        assert_eq!(class.level, level, "{rules}");
        assert_eq!(class.reason.unwrap_or_default(), reason);
    }
}

#[test]
fn a_rule_may_replace_a_terminal() {
    let mut grammar = general("grammar\nalphabet: a b\nS -> a a");
    let [a, b] = ["a", "b"].map(|name| Item::Terminal(grammar.alphabet.add(name).0));
    grammar.rules.push(Rule {
        left: vec![a],
        right: vec![b],
    });
    let class = grammar.classify();
    assert_eq!(class.level, 1);
    assert_eq!(class.reason.unwrap(), "`a -> b` replaces a terminal");
    let language = accepted(&Machine::Grammar(grammar), &words("ab", 3));
    assert_eq!(language, ["aa", "ab", "ba", "bb"]);
}

#[test]
fn new_names_clash_with_none() {
    let machine = read(
        "grammar
         S -> S S0 | S' 'T_a' | a X1 a a | ε
         S0 -> a | T_a
         S' -> S' b | b
         T_a -> b b
         X1 -> 'S0'",
    );
    let mut all = words("ab", LONGEST);
    all.extend(["b T_a a", "a S0 a a", "a S0 a a b b", "T_a"].map(String::from));
    let language = accepted(&machine, &all);
    assert!(language.contains(&"a S0 a a b b".to_owned()));

    use Target::*;
    for target in [Cnf, Gnf, NoLeftRecursion, LeftFactored, Pda] {
        let converted = convert(&machine, target);
        assert_eq!(accepted(&converted, &all), language, "{target:?}");
    }
}

#[test]
fn a_normal_form_of_exponential_size_is_refused() {
    let mut text = String::from("grammar\n");
    for level in 0..40 {
        let next = level + 1;
        text += &format!("A{level} -> A{next} a | A{next} b\n");
    }
    text += "A40 -> c";
    let result = read(&text).convert(Target::Gnf, limits(1 << 30), &mut Steps::off());
    let refusal = Refusal::Size {
        what: "Greibach normal form",
        limit: 200_000,
    };
    assert_eq!(result, Err(refusal));
}

#[test]
fn many_nullable_symbols_in_one_rule_do_not_blow_up() {
    let machine = read(&format!("grammar\nS -> {}\nA -> a | ε", "A ".repeat(40)));
    let candidates = [0, 21, 40, 41].map(|length| "a".repeat(length));
    let language = accepted(&convert(&machine, Target::Cnf), &candidates);
    assert_eq!(language, candidates[..3]);
}
