//! JFLAP 8's `.jflap` files. The expected verdicts are those of its own simulator.

use automata_core::machine::Machine;
use automata_core::work::{Limits, Steps};
use automata_formats::{Loaded, aut, jflap, read_placement};

use crate::{accepted, read, words};

fn structure(kind: &str, body: &str) -> String {
    format!(r#"<structure type="{kind}">{body}</structure>"#)
}

fn element(name: &str, text: &str) -> String {
    format!("<{name}>{text}</{name}>")
}

/// The members are separated by spaces.
fn alphabet(kind: &str, symbols: &str) -> String {
    let symbols = symbols.split(' ').map(|it| element("symbol", it));
    structure(kind, &String::from_iter(symbols))
}

fn state(tag: &str, id: u32) -> String {
    element(tag, &format!("<name>q{id}</name><id>{id}</id>"))
}

fn states(kind: &str, ids: &[u32]) -> String {
    structure(
        kind,
        &String::from_iter(ids.iter().map(|&id| state("state", id))),
    )
}

/// The start 0, the final states, and transitions whose labels are written `input=a pop=Z`.
fn transitions(tag: &str, finals: &[u32], moves: &[(u32, &str, u32)]) -> String {
    let mut all = String::new();
    for &(from, label, to) in moves {
        let parts = label.split(' ').map(|it| it.split_once('=').unwrap());
        let label = String::from_iter(parts.map(|(name, text)| element(name, text)));
        all += &element(tag, &(state("from", from) + &label + &state("to", to)));
    }
    states("start_state", &[0])
        + &states("final_states", finals)
        + &structure("transition_set", &all)
}

/// An automaton with the states 0 to 2, of which the start is not the first in the file.
fn automaton(kind: &str, parts: &str, finals: &[u32], moves: &[(u32, &str, u32)]) -> String {
    let tag = if matches!(kind, "pda" | "turing") {
        "transition"
    } else {
        "fsa_trans"
    };
    let body = states("state_set", &[2, 0, 1]) + parts + &transitions(tag, finals, moves);
    structure(kind, &body)
}

fn load(definition: &str) -> Loaded {
    let file = structure("editor_panel", &structure("transition_graph", definition));
    automata_formats::read(file.as_bytes(), "a.jflap").unwrap()
}

/// Its words over `letters` of up to 3 symbols. They must stay the same in both other formats.
fn language(machine: &Machine, letters: &str) -> String {
    let all = words(letters, 3);
    let language = accepted(machine, &all);
    assert_eq!(accepted(&read(&aut::write(machine)), &all), language);
    let old_format = jflap::write(machine, Limits::default()).unwrap();
    assert_eq!(
        accepted(&jflap::read(&old_format).unwrap().machine, &all),
        language
    );
    language.join(",")
}

#[test]
fn a_label_is_a_word_and_never_a_choice_or_a_range() {
    let moves = [
        (0, "input=ab", 1),
        (1, "input=", 2),
        (2, "input=a", 2),
        (0, "input=0..9", 2),
    ];
    let loaded = load(&automaton(
        "fsa",
        &alphabet("input_alph", "a b"),
        &[2],
        &moves,
    ));
    assert_eq!(language(&loaded.machine, "ab0"), "ab,aba");
    assert_eq!(loaded.states, Some(3));
    assert!(
        loaded.warnings[0]
            .message
            .contains("`0..9` reads its 4 characters")
    );
}

#[test]
fn a_label_is_split_into_declared_symbols_even_where_longest_match_fails() {
    let parts = alphabet("input_alph", "a ab bc");
    let loaded = load(&automaton("fsa", &parts, &[1], &[(0, "input=abc", 1)]));
    let listing = loaded.machine.words(5, 0..=5, Limits::default()).unwrap();
    assert_eq!(listing.words, ["a bc"]);
}

fn pda(finals: &[u32], moves: &[(u32, &str, u32)]) -> Loaded {
    let parts = alphabet("stack_alph", "A $") + &structure("BOS_symbol", "<value>$</value>");
    load(&automaton("pda", &parts, finals, moves))
}

#[test]
fn a_pda_accepts_only_where_no_epsilon_move_applies() {
    let push = (0, "input=a pop= push=A", 0);
    let pop = (0, "input=b pop=$ push=", 0);
    assert_eq!(
        language(&pda(&[0], &[push, pop]).machine, "ab"),
        ",a,b,aa,ba,aaa,baa"
    );

    let loaded = pda(&[0], &[push, pop, (0, "input= pop=AA push=", 1)]);
    assert_eq!(language(&loaded.machine, "ab"), ",a,b,ba");
    assert!(
        loaded.warnings[0]
            .message
            .contains("only if no ε-move applies")
    );

    // Such moves change nothing if they lead only to final states.
    let loaded = pda(&[0, 1], &[push, (0, "input= pop=A push=", 1)]);
    assert_eq!(language(&loaded.machine, "ab"), ",a,aa,aaa");
    assert!(loaded.warnings.is_empty());
}

fn turing(finals: &[u32], moves: &[(u32, &str, u32)]) -> String {
    automaton("turing", "<tapes>1</tapes>", finals, moves)
}

#[test]
fn a_turing_machine_accepts_only_when_it_is_stuck() {
    let moves = [
        (0, "read0=a write0=a move0=R", 1),
        (1, "read0=b write0=□ move0=R", 2),
    ];
    let loaded = load(&turing(&[1], &moves));
    assert_eq!(language(&loaded.machine, "ab"), "a,aa,aaa,aab");
    assert_eq!(loaded.warnings.len(), 1);
}

#[test]
fn a_block_runs_when_it_is_entered() {
    let flip = turing(
        &[1],
        &[
            (0, "read0=a write0=b move0=R", 1),
            (0, "read0=b write0=a move0=R", 1),
        ],
    );
    let block = |id| state("block", id).replace("</block>", &format!("{flip}</block>"));
    let blocks = structure("block_set", &(block(0) + &block(1)));
    let moves = transitions("transition", &[1], &[(0, "read=~", 1), (1, "read=!□", 1)]);
    let machine = load(&structure("block_tm", &(blocks + &moves))).machine;

    let acceptor = machine.acceptor(Limits::default()).unwrap();
    let run = acceptor.run(&machine.alphabet().split("aab"), &mut Steps::off());
    assert_eq!(run.tape.unwrap(), "bba");
    assert_eq!(accepted(&machine, &words("a", 1)), ["a"]);
}

#[test]
fn transducers_take_their_outputs_from_a_table() {
    let entry = |id, rest: &str| element("output_func", &(state("state", id) + rest));
    let moves = [(0, "input=a", 1), (1, "input=a", 0)];
    let output_for_aa = |kind, entries: String| {
        let machine = load(&automaton(
            kind,
            &structure("output_set", &entries),
            &[],
            &moves,
        ))
        .machine;
        let acceptor = machine.acceptor(Limits::default()).unwrap();
        let run = acceptor.run(&machine.alphabet().split("aa"), &mut Steps::off());
        run.output.unwrap()
    };
    let mealy = entry(1, "<input>a</input><output>yz</output>")
        + &entry(0, "<input>a</input><output>x</output>");
    assert_eq!(output_for_aa("mealy_machine", mealy), "xyz");
    let moore = entry(1, "<output>y</output>") + &entry(0, "<output>x</output>");
    assert_eq!(output_for_aa("moore_machine", moore), "xyx");
}

#[test]
fn a_grammar_declares_its_variables_and_its_start() {
    let rules = [("[rest]", "b"), ("[all]", "a[all][rest]"), ("[all]", "")];
    let rule = |(left, right)| {
        element(
            "production",
            &(element("rhs", right) + &element("lhs", left)),
        )
    };
    let body = alphabet("variable_alph", "[all] [rest]")
        + &alphabet("terminal_alph", "a b")
        + &structure("start_var", "<value>[all]</value>")
        + &structure("production_set", &rules.map(rule).concat());
    let machine = jflap::read(&structure("grammar", &body)).unwrap().machine;
    assert_eq!(language(&machine, "ab"), ",ab");
}

#[test]
fn an_expression_may_have_any_of_the_signs_for_union_and_the_empty_word() {
    for text in ["a(b+λ)", "a(b|ε)", "a(b∪!)"] {
        let body = alphabet("input_alph", "a b") + &structure("exp", &element("exp", text));
        let machine = jflap::read(&structure("regex", &body)).unwrap().machine;
        assert_eq!(language(&machine, "ab"), "a,ab");
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    let cases = [
        (structure("lsystem", ""), "type `lsystem` is not read"),
        (structure("editor_panel", ""), "holds no machine"),
        (
            structure("fsa", &states("state_set", &[0])),
            "no state is marked as initial",
        ),
        (
            automaton("fsa", "", &[], &[(0, "input=a", 7)]),
            "`7`, which is no state's id",
        ),
        (
            turing(&[], &[(0, "read0=a write0=a move0=X", 1)]),
            "not `X`",
        ),
    ];
    for (text, cause) in cases {
        let message = jflap::read(&text).unwrap_err().message;
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn places_and_moved_bends_are_kept_through_both_other_formats() {
    let point = |x: u32, y: u32| format!("<point><x>{x}.0</x><y>{y}.0</y></point>");
    let place = |id: u32| {
        element(
            "state_point",
            &format!("<state>{id}</state>{}", point(100 * id, 50)),
        )
    };
    let bend = |to: u32, y| {
        element(
            "control_point",
            &format!("<from>0</from><to>{to}</to>{}", point(50 * to, y)),
        )
    };
    let graph = automaton("fsa", "", &[], &[(0, "input=a", 1), (0, "input=b", 2)])
        + &element("state_point_map", &[0, 1, 2].map(place).concat())
        + &element("control_point_map", &(bend(1, 50) + &bend(2, 150)));
    let mut text = structure("transition_graph", &graph).replace("q1", "q 1>%");

    let expected = "# layout: q0=0,50 q2=200,50 q%20;1%3e;%25;=100,50 q0>q2=100,150\n";
    for as_jff in [true, false, true] {
        let machine = automata_formats::read(text.as_bytes(), "a")
            .unwrap()
            .machine;
        let placement = read_placement(text.as_bytes());
        let comments = placement.comments(&machine);
        let sorted = |text| std::collections::BTreeSet::from_iter(str::split_whitespace(text));
        assert_eq!(sorted(&comments), sorted(expected));
        text = match as_jff {
            true => jflap::write_placed(&machine, &placement, Limits::default()).unwrap(),
            false => aut::write(&machine) + &comments,
        };
    }
}
