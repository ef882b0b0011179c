//! Tables and codes of Turing machines, and the Boolean operations on those that halt.

use automata_core::machine::{Connective, Machine, Operation};
use automata_core::turing::{Code, TuringMachine};
use automata_core::words::Alphabet;
use automata_core::work::{Limits, Steps, Verdict};
use automata_formats::table;

use super::apply;
use super::closure::CONNECTIVES;
use crate::random::{Halt, Turing};
use crate::tally::Tally;
use crate::{accepted, limits, read, seeds, words};

fn turing(text: &str) -> TuringMachine {
    match read(text) {
        Machine::Turing(machine) => machine,
        other => panic!("{other:?} is no Turing machine"),
    }
}

/// The naive simulator's answer, if the machine halts soon.
fn accepts(naive: &Turing, word: &str) -> Option<bool> {
    naive.run(word, 25).map(|halt| halt != Halt::Rejected)
}

fn verdict(machine: &Machine, word: &str) -> Verdict {
    let acceptor = machine.acceptor(limits(2_000_000)).unwrap();
    let symbols = machine.alphabet().split(word);
    acceptor.run(&symbols, &mut Steps::off()).verdict
}

/// A random machine that the constructions take, and that is small enough to be quick.
fn operand(random: &mut fastrand::Rng, is_deterministic: bool) -> Turing {
    loop {
        let naive = Turing::new(random, is_deterministic);
        if naive.shape != "grid" && (naive.heads == 1 || naive.text().contains("two-way\ntapes")) {
            return naive;
        }
    }
}

#[test]
fn the_boolean_operations_are_right_wherever_the_operands_halt() {
    let all = words("ab", 2);
    let mut tally = Tally::default();
    for mut random in seeds(30) {
        let is_deterministic = random.bool();
        let naive = [
            operand(&mut random, is_deterministic),
            operand(&mut random, true),
        ];
        let [first, second] = naive.each_ref().map(|it| read(&it.text()));
        let context = naive[0].text() + &naive[1].text();
        for &(connective, holds) in &CONNECTIVES[..3] {
            let operation = Operation::Boolean(connective, &second);
            let result = apply(&first, operation, &mut Steps::on());
            for word in &all {
                let [one, other] = naive.each_ref().map(|it| accepts(it, word));
                // Beside a branch that accepts, another may loop, and then there is no rejection.
                if let (Some(one), Some(other)) = (one, other)
                    && (is_deterministic || !one || holds(one, other))
                {
                    let context = format!("{connective:?} on {word:?} of\n{context}");
                    tally.check(verdict(&result, word), holds(one, other), &context);
                }
            }
        }
        let no_more = Alphabet::default();
        let complement = apply(&second, Operation::Complement(&no_more), &mut Steps::on());
        for word in &all {
            if let Some(is_member) = accepts(&naive[1], word) {
                tally.check(verdict(&complement, word), !is_member, &context);
            }
        }
    }
    tally.demand(100, 100);
}

#[test]
fn operands_may_have_other_alphabets_and_blanks() {
    // Without looking at it, the first accepts any word over its alphabet.
    let only_a = read("tm\nalphabet: a\nblank: b\nstart: s\naccept: s");
    let starts_with_b = read("tm\nalphabet: a b\nstart: s\naccept: t\ns, b -> t, b, R");
    let all = words("ab", 2);
    let union = Operation::Boolean(Connective::Union, &starts_with_b);
    let union = apply(&only_a, union, &mut Steps::off());
    assert_eq!(accepted(&union, &all), ["", "a", "b", "aa", "ba", "bb"]);

    let more = ["b"].into_iter().collect();
    let complement = apply(&only_a, Operation::Complement(&more), &mut Steps::off());
    assert_eq!(accepted(&complement, &all), ["b", "ab", "ba", "bb"]);

    let expression = Machine::Regex("(a+b)*a".parse().unwrap());
    let both = Operation::Boolean(Connective::Intersection, &expression);
    let both = apply(&starts_with_b, both, &mut Steps::off());
    assert_eq!(accepted(&both, &all), ["ba"]);
}

#[test]
fn a_nondeterministic_machine_is_not_complemented() {
    let machine = read("tm\nstart: s\naccept: t\ns, a -> t, a, R | s, a, R");
    let no_more = Alphabet::default();
    let operation = Operation::Complement(&no_more);
    let refusal = machine.apply(operation, Limits::default(), &mut Steps::off());
    assert!(refusal.unwrap_err().to_string().contains("deterministic"));
}

/// The machine and its code are those of Hopcroft and Ullman's example.
#[test]
fn the_code_with_separators_is_the_textbook_s() {
    let machine = turing(
        "tm\nblank: B\nstart: q1\naccept: q2\n\
         q1, 1 -> q3, 0, R\nq3, 0 -> q1, 1, R\nq3, 1 -> q2, 0, R\nq3, B -> q3, 1, L",
    );
    let word = machine.alphabet().split("1011");
    let code = machine.encode_with_separators(&word, Limits::default(), &mut Steps::off());
    let expected =
        "111 0100100010100 11 0001010100100 11 00010010010100 11 0001000100010010 111 1011";
    assert_eq!(code.unwrap(), expected.replace(' ', ""));
}

#[test]
fn a_code_is_decoded_and_run_by_its_universal_machine_as_the_machine_itself_runs() {
    let universal = turing(&automata_formats::universal_machine(Code::Separators));
    let limits = Limits::default();
    let no_steps = &mut Steps::off();
    let mut tally = Tally::default();
    for mut random in seeds(350) {
        let naive = Turing::new(&mut random, true);
        if naive.heads > 1 || naive.shape != "two-way" {
            continue;
        }
        let text = naive.text();
        let machine = turing(&text);
        for word in words("ab", 2) {
            let Some(halt) = naive.run(&word, 12) else {
                continue;
            };
            let symbols = machine.alphabet().split(&word);
            let separated = machine
                .encode_with_separators(&symbols, limits, no_steps)
                .unwrap();
            let terminated = machine.encode(&symbols, limits, no_steps).unwrap();
            let runs = [
                (universal.clone(), universal.alphabet().split(&separated)),
                TuringMachine::decode(&separated, Code::Separators, no_steps).unwrap(),
                TuringMachine::decode(&terminated, Code::Terminators, no_steps).unwrap(),
            ];
            for (machine, input) in runs {
                let verdict = machine.run(&input, limits, no_steps).verdict;
                tally.check(
                    verdict,
                    halt != Halt::Rejected,
                    &format!("{word:?} on {text}"),
                );
            }
        }
    }
    tally.demand(100, 100);
}

#[test]
fn a_broken_code_names_its_place() {
    let cases = [
        ("111 0101x", "at bit 8, there is something other"),
        ("111 0101 1", "at bit 8, a number is missing"),
        ("111 01010", "at bit 9, the code ends too early"),
        ("111 010101010000 111", "at bit 12, a move is"),
        (
            "111 010101010 10",
            "at bit 13, a rule has had its five numbers",
        ),
    ];
    for (code, beginning) in cases {
        let refusal = TuringMachine::decode(code, Code::Separators, &mut Steps::on()).unwrap_err();
        assert!(
            refusal.to_string().starts_with(beginning),
            "{code}: {refusal}"
        );
    }
}

#[test]
fn a_table_reads_back_to_the_same_rules() {
    let sorted_lines = |machine: &Machine| {
        let text = automata_formats::aut::write(machine);
        let lines = text.lines().filter(|line| !line.starts_with("states:"));
        let mut lines = Vec::from_iter(lines.map(String::from));
        lines.sort();
        lines
    };
    let odd_names = "tm\nblank: '|'\nstart: '*'\naccept: 'a b'\n\
                     '*', '|' -> 'a b', ',', L\n'*', '(' -> L, R, R\nL, '-' -> L, '~', S";
    let random_texts = seeds(50).map(|mut random| Turing::new(&mut random, false).text());
    for text in random_texts.chain([odd_names.to_owned()]) {
        let machine = read(&text);
        let cells = table::transitions(&machine).unwrap();
        let preamble = table::preamble(&machine).join("\n");
        let files = [
            ("table.aut", table::aligned(&cells, " | ").join("\n")),
            ("table.csv", table::delimited(&cells, b',')),
            ("table.tsv", table::delimited(&cells, b'\t')),
        ];
        for (name, rows) in files {
            let file = format!("{preamble}\n{rows}");
            let loaded = automata_formats::read(file.as_bytes(), name);
            let loaded = loaded.unwrap_or_else(|error| panic!("{error} in\n{file}"));
            assert_eq!(
                sorted_lines(&loaded.machine),
                sorted_lines(&machine),
                "{file}"
            );
        }
    }
}
