//! What the program prints is never taken for the notation of a textbook.

use automata_core::machine::{Comparison, Machine, Target};
use automata_core::words::notation::quote;
use automata_core::work::Steps;
use automata_formats::aut;
use fastrand::Rng;

use super::forms::{AWKWARD_NAMES, as_tables};
use crate::{limits, read, seeds};

/// Names that mean something in one textbook or another.
const TEXTBOOK_NAMES: &str = "a b ab ba 0 1 01 id e E ^ ∧ ∈ ɛ epsilon lambda Lambda null empty \
    phi . ; : / U Σ ? $ B □ ⊔ Δ ⊢ Z Z0 aZ q0 q_0 q₀ 𝑎 ∣ ′ \\mid \\to \\epsilon x_{1} a; b. -- a/b \
    0-9 x=0 x=1 <a> (q) [p,q] () state next input start accept halt qf L R S + ∨ ⋅ 3F literal \
    % // - * word";

fn any_name(random: &mut Rng) -> String {
    let names: Vec<&str> = TEXTBOOK_NAMES.split(' ').chain(AWKWARD_NAMES).collect();
    quote(random.choice(names).unwrap())
}

/// A machine of each kind, whose states and symbols have random names.
fn machines(random: &mut Rng) -> Vec<Machine> {
    let [p, q, x, y, z] = std::array::from_fn(|_| any_name(random));
    let nonterminals = ["A", "B", "AB", "S1", "S₁", "S_1", "Sa", "E", "Lambda", "S'"];
    let [one, other] = [(); 2].map(|()| random.choice(nonterminals).unwrap());
    let moves = format!("{p}, {x} -> {q}\n{q}, {y} -> {p}");
    let texts = [
        format!("dfa\nstart: {p}\naccept: {q}\n{moves}"),
        format!("nfa\nstart: {p}\naccept: {q}\n{moves}\n{p}, {z} -> {p} | {q}"),
        format!("moore\nstart: {p}\noutput: {p}={z} {q}={x}\n{moves}"),
        format!("mealy\nstart: {p}\n{p}, {x} -> {q}, {z}\n{q}, {y} -> {p}, {x}"),
        format!("regex\n({x} {z} {y} + {y})* {z}"),
        format!("grammar\nS -> {x} S {y} | {z} | {one}\n{one} -> {x} {z} {y} {other}"),
        format!("grammar\nS -> {x} S {z}\nS -> {one} {z}\n{one} -> {y} {z}"),
        format!(
            "pda\nstart: {p}\nstack: {z}\naccept: {q}\n\
             {p}, {x}, {z} -> {p}, {y}\n{p}, {y}, {x} -> {q}, {x} {z}"
        ),
        format!("counter\nstart: {p}\naccept: {q}\n{p}, {x}, zero -> {q}, +1"),
        format!("tm\nstart: {p}\naccept: {q}\n{p}, {x} -> {p}, {y}, R\n{p}, {z} -> {q}, {z}, L"),
        format!("pcp\n{x} {y} / {z}\n{x} / {y} {z}"),
    ];
    // Some are no machines, because two names came out the same.
    let read = |text: &String| aut::read(&text.replacen('\n', "\nliteral: yes\n", 1)).ok();
    texts.iter().filter_map(read).map(|it| it.machine).collect()
}

#[test]
fn whatever_is_printed_reads_back_with_no_note() {
    let mut counts = [0, 0];
    for mut random in seeds(120) {
        for machine in machines(&mut random) {
            let text = aut::write(&machine);
            let literal = if text.contains("\nliteral: yes\n") {
                counts[1] += 1;
                text.clone()
            } else {
                counts[0] += 1;
                text.replacen('\n', "\nliteral: yes\n", 1)
            };
            let loaded = automata_formats::read(text.as_bytes(), "a.aut").unwrap();
            let literal = aut::read(&literal).unwrap();
            assert_eq!(loaded.machine, literal.machine, "{text}");
            assert_eq!(
                loaded.machine.alphabet().len(),
                machine.alphabet().len(),
                "{text}"
            );
            assert_eq!(loaded.notes, [], "{text}");
            // A nonterminal without rules is worth a warning however the file is read.
            assert_eq!(loaded.warnings.len(), literal.warnings.len(), "{text}");
        }
    }
    let [plain, literal] = counts;
    assert!(literal > 10 && plain > 5 * literal, "{counts:?}");
}

#[test]
fn printed_tables_and_conversions_read_back_with_no_note() {
    let targets = [Target::Regex, Target::Grammar, Target::Pda, Target::MinDfa];
    for mut random in seeds(12) {
        for machine in machines(&mut random).into_iter().take(4) {
            let mut files: Vec<(&str, String)> = Vec::new();
            // The last table has spaces between its cells, as the program never prints them.
            for table in as_tables(&machine).into_iter().take(3) {
                files.push((table.name, table.text));
            }
            for target in targets {
                let converted = machine.convert(target, limits(20_000), &mut Steps::off());
                files.extend(converted.map(|it| ("a.aut", aut::write(&it))));
            }
            for (name, text) in files {
                let loaded = automata_formats::read(text.as_bytes(), name);
                let loaded = loaded.unwrap_or_else(|error| panic!("{error} in\n{text}"));
                let comparison = loaded.machine.compare(&machine, limits(2000));
                assert!(
                    !matches!(comparison, Ok(Comparison::Different(_))),
                    "{text}"
                );
                assert_eq!(loaded.notes, [], "{text}");
            }
        }
    }
}

/// The file has what the first release printed for random machines with names like those above.
#[test]
fn what_the_first_release_printed_keeps_its_meaning() {
    let files = include_str!("printed-1.txt").replace("\r\n", "\n");
    let mut count = 0;
    for text in files.split("\n---\n") {
        let literal = read(&text.replacen('\n', "\nliteral: yes\n", 1));
        assert_eq!(read(text), literal, "{text}");
        count += 1;
    }
    assert!(count > 200, "only {count} files");
}

/// The first release printed these files too, and a textbook would mean something else by each. A
/// line `--- NAME` stands before each file.
#[test]
fn a_printed_file_that_looks_like_a_textbooks_keeps_its_meaning_with_a_warning() {
    let files = include_str!("printed-1-ambiguous.txt").replace("\r\n", "\n");
    let mut count = 0;
    for file in format!("\n{files}").split("\n--- ").skip(1) {
        let (name, text) = file.split_once('\n').unwrap();
        let load = |text: String| automata_formats::read(text.as_bytes(), name).unwrap();
        let literal = load(format!("{text}\nliteral: yes")).machine;

        let with_working = format!("# The working of `--steps`.\n\n{text}");
        let saved_on_windows = format!("\u{FEFF}{text}").replace('\n', "\r\n");
        for text in [text.to_owned(), with_working, saved_on_windows] {
            let loaded = load(text.clone());
            assert_eq!(loaded.machine, literal, "{text}");
            assert_eq!(loaded.notes, [], "{text}");
            let mut warnings = loaded.warnings.iter();
            assert!(
                warnings.any(|it| it.message.contains("`literal: no`")),
                "{text}"
            );
        }
        assert_ne!(
            load(format!("{text}\nliteral: no")).machine,
            literal,
            "{text}"
        );
        count += 1;
    }
    assert!(count > 30, "only {count} files");
}

/// The first release printed these too. They look as if they had a remark, a bullet or the like.
#[test]
fn printed_symbols_that_look_like_remarks_stay_symbols() {
    let texts = [
        "grammar\nS -> a S | b -- base case\n",
        "grammar\nS -> a S % two words | b\nS b -> b // more words\n",
        "grammar\nS -> - A\n- A -> a*b\n",
        "regex\nL(a+b)\n",
        "regex\nL(G+H)=ab\n",
        "regex\n(a+b)*%word\n",
        "regex\n0+$\n",
        "pda\nstart: p\nstack: Z\naccept: p\np, a, Z -> p, Z -- push\n",
        "mealy\nalphabet: % a\nstart: p\np, % -> p, x % word\np, a -> p, --\n",
        "pcp\na--word / a\n",
        "pcp\na / $\n",
        "grammar\nS -> [ a ] S | b base case\n",
        "grammar\nstart: S\n+ S -> a\n",
        "grammar\nstart: S\na) S -> a\n",
        "regex\n(a+E)b\n",
        "regex\naUE\n",
        "regex\n(a+b)2\n",
        "regex\n[a-z]+0\n",
    ];
    for text in texts {
        let literal = read(&text.replacen('\n', "\nliteral: yes\n", 1));
        assert_eq!(read(text), literal, "{text}");
        assert_eq!(read(&aut::write(&literal)), literal, "{text}");
    }
}
