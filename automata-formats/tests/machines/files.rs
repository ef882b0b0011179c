//! Reading and writing: what is printed reads back, however it is called or saved, and damage never panics.

use automata_core::machine::{Comparison, Machine, Target};
use automata_core::words::notation::quote;
use automata_core::work::{Limits, Steps};
use automata_formats::draw::{Diagram, page};
use automata_formats::{aut, jflap, table};

use super::{accepted, gallery, limits, random, read, seeds, words};

const AWKWARD: [&str; 44] = [
    "'",
    "\"",
    "\\",
    ",",
    "|",
    "#",
    "->",
    "→",
    "ε",
    "eps",
    "∅",
    "-",
    "{",
    "}",
    "(",
    ")",
    "[",
    "[a-z]",
    "/",
    "*",
    "=",
    "=1+1",
    "@x",
    "a b",
    "a\nb",
    "\t",
    "</script>",
    "<&>",
    "start:",
    "A",
    "δ(",
    "empty-stack",
    "~",
    "!",
    "_",
    "é",
    "🦀",
    "’",
    "%",
    "$\\def",
    "output",
    "::=",
    ";",
    "x'",
];

/// The texts of its other formats, each with a file's name.
fn other_forms(machine: &Machine) -> Vec<(String, &'static str)> {
    let tables = table::transitions(machine).map(|cells| {
        let pasted = |separator| {
            format!(
                "{}\n{}",
                machine.kind(),
                table::aligned(&cells, separator).join("\n")
            )
        };
        // An output of several symbols has spaces of its own.
        let spaced = pasted(if machine.is_regular() { "  " } else { "\t" });
        vec![
            (table::delimited(&cells, b','), "a.csv"),
            (table::delimited(&cells, b'\t'), "a.tsv"),
            (pasted(" | "), "a.aut"),
            (spaced, "a.aut"),
        ]
    });
    tables
        .unwrap_or_default()
        .into_iter()
        .chain(jflap::write(machine, Limits::default()).map(|text| (text, "a.jff")))
        .collect()
}

fn load(text: &str, name: &str) -> Machine {
    automata_formats::read(text.as_bytes(), name)
        .unwrap_or_else(|error| panic!("{error} in\n{text}"))
        .machine
}

#[test]
fn the_gallery_keeps_its_answers_in_every_format() {
    for (_, text) in gallery::all() {
        let machine = read(&text);
        assert_eq!(
            aut::write(&read(&aut::write(&machine))),
            aut::write(&machine)
        );
        other_forms(&machine)
            .iter()
            .for_each(|(form, name)| _ = gallery::check(&text, &load(form, name)));
    }
}

#[test]
fn random_machines_read_back_from_every_format() {
    let all = words("ab", 4);
    for mut random in seeds(150) {
        let expression = format!("regex\n{}", random::expression(&mut random, 3)[0]);
        for machine in [
            random::Nfa::new(&mut random).text(),
            random::Grammar::new(&mut random).text(),
            expression,
        ]
        .map(|text| read(&text))
        {
            other_forms(&machine).iter().for_each(|(form, name)| {
                assert_eq!(
                    accepted(&load(form, name), &all),
                    accepted(&machine, &all),
                    "{form}"
                )
            });
        }
    }
}

#[test]
fn any_name_reads_back() {
    for (name, other) in AWKWARD.iter().zip(AWKWARD.iter().cycle().skip(1)) {
        let [x, y] = [name, other].map(|name| quote(name));
        for text in [
            format!("dfa\nstart: {x}\naccept: {y}\n{x}, {x} -> {y}\n{y}, {y} -> {x}"),
            format!("nfa\nstart: {x}\naccept: {x}\n{x}, {y} -> {x} | {y}\n{y}, ε -> {x}"),
            format!("regex\n({x} + {y})* {x}"),
            format!(
                "moore\nstart: {x}\noutput: {x}={x} {y}={y} {x}\n{x}, {x} -> {y}\n{y}, {x} -> {x}"
            ),
            format!("mealy\nstart: {x}\n{x}, {x} -> {y}, {x}\n{y}, {x} -> {x}, {y} {x}"),
            format!("grammar\nS -> {x} S {y} | {x}\nS {x} -> S {y}"),
            format!("pda\nstart: {x}\nstack: {x}\naccept: {x}\n{x}, {x}, {x} -> {y}, {x} {y}"),
            format!("counter\nstart: {x}\naccept: {y}\n{x}, {x}, zero -> {y}, +1"),
            format!(
                "tm\nblank: {x}\nwildcards: yes\nstart: {x}\naccept: {y}\n{x}, {x} -> {y}, {y}, R\n{x}, !{y} -> {x}, ~, L"
            ),
            format!("pcp\n{x} {y} / {x}\n{y} / {y} {y}"),
        ] {
            let machine = read(&text);
            assert_eq!(read(&aut::write(&machine)), machine, "{text}");
            let conversions = [Target::Regex, Target::Grammar, Target::Pda, Target::Moore]
                .map(|target| machine.convert(target, Limits::default(), &mut Steps::off()));
            let converted = conversions
                .into_iter()
                .flatten()
                .filter(|_| machine.kind() != "tm" && machine.kind() != "pcp")
                .map(|other| (aut::write(&other), "a.aut"));
            for (form, file) in other_forms(&machine)
                .into_iter()
                .filter(|(_, file)| *file != "a.jff")
                .chain(converted)
            {
                assert!(
                    !matches!(
                        load(&form, file).compare(&machine, limits(20_000)).unwrap(),
                        Comparison::Different(_)
                    ),
                    "{form}"
                );
            }
            if let (Machine::Dfa(_), Ok(form)) =
                (&machine, jflap::write(&machine, Limits::default()))
            {
                let back = load(&form, "a.jff");
                assert!(
                    back.automaton(Limits::default(), &mut Steps::off())
                        .unwrap()
                        .states()[..2]
                        == [*name, *other],
                    "{form}"
                );
            }
        }
    }
}

#[test]
fn any_name_stays_text_in_pictures() {
    for name in AWKWARD {
        let machine = read(&format!(
            "dfa\nstart: {0}\naccept: q\n{0}, {0} -> q",
            quote(name)
        ));
        let (diagram, shown) = (
            Diagram::of(&machine, Limits::default()).unwrap(),
            name.replace('\n', "\\n").replace('\t', "\\t"),
        );
        let svg = diagram.svg().unwrap();
        assert!(
            roxmltree::Document::parse(&svg)
                .unwrap()
                .descendants()
                .any(|node| node.has_tag_name("text") && node.text() == Some(&shown)),
            "{svg}"
        );
        assert_eq!(
            page(&machine, name, name, Limits::default())
                .unwrap()
                .matches("</script>")
                .count(),
            2
        );
        assert!(
            diagram
                .mermaid()
                .lines()
                .all(|line| line.matches('"').count() % 2 == 0 && !line.contains(['<', '%', '\\']))
        );
        let tikz = diagram.tikz().unwrap();
        assert!(
            tikz.matches('{').count() == tikz.matches('}').count()
                && !tikz.contains(['%', '&', '_'])
                && !tikz.contains("\\def")
        );
        let cells = table::delimited(&table::transitions(&machine).unwrap(), b',');
        assert!(
            cells
                .lines()
                .flat_map(|line| line.split(','))
                .all(|cell| !cell
                    .trim_start_matches('"')
                    .starts_with(['=', '+', '-', '@'])),
            "{cells}"
        );
    }
}

#[test]
fn a_machine_reads_alike_however_it_is_written_or_saved() {
    let clean = read("nfa\nstart: p\naccept: q\np, a -> p | q\np, b -> p\nq, b -> q");
    let texts = [
        (
            "NFA:\r\nSTART : p\r\nFinal: {q}\r\n\r\nδ(p, a) = {p, q}  # a note\r\ndelta(p,b)=p\r\nq,b→q \r\nδ(q, a) = ∅",
            "a.aut",
        ),
        (
            "\u{FEFF}# title\nnfa\nstart: p\naccept: q\np, a | b –> p\np, ‘a’ -> {q}\nq,\u{A0}[b] --> q",
            "a",
        ),
        ("nfa\n\ta\tb\n->p\t{p, q}\tp\n*q\t\tq\n", "a.aut"),
        (
            "| δ | a | b |\n|---|---|---|\n| → p | p, q | p |\n| * q | - | q |",
            "a.md",
        ),
        (
            "nfa\nPresent state   a       b\n-> p            {p, q}  {p}\n*  q            {}      q",
            "a.aut",
        ),
        (
            "nfa\nstart: p\naccept: q\n  | a b\n--+----\np | {p,q} p\nq | ∅ q",
            "a.aut",
        ),
        ("nfa,,\nstate,a,b\n->p,\"p,q\",p\n*q,,q\n,,\n", "a.csv"),
        (
            "sep=;\nMy machine;;;\n\n;;a;b\n'->;p;{p,q};p\n*;q;-;q\n;drawn in class;;",
            "A.CSV",
        ),
        ("```csv\nb,state,a\np,->p,p q\nq,*q,\n```", "a.csv"),
        (
            "```\n\x1b[1mnfa\x1b[0m\n  a b\n->p {p,q} p\n*q - q\n```",
            "a.aut",
        ),
        ("start:\tp\naccept:\tq\n\ta\tb\nq\t\tq\np\tp q\tp", "a.tsv"),
    ];
    for (text, name) in texts {
        let utf16: Vec<_> = format!("\u{FEFF}{text}")
            .encode_utf16()
            .flat_map(u16::to_be_bytes)
            .collect();
        for machine in [
            load(text, name),
            automata_formats::read(&utf16, name).unwrap().machine,
        ] {
            assert_eq!(
                machine.compare(&clean, Limits::default()),
                Ok(Comparison::Holds),
                "{text}"
            );
        }
    }
    let same =
        |left: &str, right: &str| assert_eq!(aut::write(&read(left)), aut::write(&read(right)));
    same(
        "grammar\ncompact: yes\nE -> aE' |\n | eps\nE' ::= '+'E",
        "grammar\nE -> a E' | ε\nE' -> + E",
    );
    same(
        "pda\nstart: p\naccept: empty stack\nδ(p, a, Z) = {(p, A Z), (q, λ)}",
        "pda\nstart: p\nstack: Z\naccept: empty-stack\np, a, Z -> p, A Z | q, ε",
    );
    same(
        "regex\n(a ∪ eps) eps* b² + steps",
        "regex\n(a+ε)ε*b^2|step's'",
    );
    same(
        "tm\nstart: p\naccept: q\nδ(p, a) = (q, b, r)",
        "tm\nstart: p\naccept: q\np, a -> q, b, R",
    );
    same(
        "mealy\n  a  b\n->p  q/0  p / 1\nq  q, 1  -",
        "mealy\nstart: p\np, a -> q, 0\np, b -> p, 1\nq, a -> q, 1",
    );
    same(
        "moore\n  a  Output\n->p  q  0\nq  p  1",
        "moore\nstart: p\noutput: p = 0, q = 1\np, a -> q\nq, a -> p",
    );
}

#[test]
fn a_mistake_is_told_with_its_line_and_cause() {
    let deep = format!("regex\n{}a", "(".repeat(100_000));
    let nested = format!("<structure>{}", "<a>".repeat(100_000));
    let texts = [
        "",
        "automaton\nq0, a -> q1",
        "dfa\nq0, a -> q1",
        "dfa\nstart: p\np, a -> q\n\np, a -> r",
        "dfa\nstart: p\np, ε -> q",
        "dfa\nstart: p\np a q\np, a -> q",
        "dfa\nstart: p\np, # -> q",
        "dfa\nalphabet: a\nstart: p\np, b -> q",
        "dfa\nstrat: p",
        "dfa\nstart: p\nstart: q",
        "dfa\nstart: p\nblank: B",
        "dfa\nversion: 2",
        "dfa\nstart: p\np, [z-a] -> q",
        "dfa\nstart: p\np, 'a -> q",
        "dfa\n  a  b\n->p  p  p\nq  p",
        "dfa\nδ  a  b\np  q\nq  p",
        "dfa\n  a\np  p",
        "dfa\n  a\n->p  P",
        "moore\nstart: p\noutput: p=0\np, a -> q",
        "mealy\nstart: p\np, a -> q",
        "regex\n(a+b",
        "regex\na+",
        "regex\nab\nba",
        "regex\n[(a+b)*]a",
        &deep,
        "grammar\nS a",
        "grammar\ns -> a",
        "grammar\nS -> a | #",
        "pda\nstart: p\np, a -> q",
        "counter\nstart: p\np, a, nil -> q, 0",
        "tm\nstart: p\np, a -> q, b, U",
        "tm\ntapes: 0\nstart: p",
        "pcp\nab ba",
        "<structure>\n<type>fa</type>",
        "<structure><type>lsystem</type></structure>",
        "<?xml version='1.0'?>\n<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>",
        &nested,
        "<structure><type>fa</type><automaton>\n<state id='0'><initial/></state>\n<transition><from>0</from><to>7</to></transition></automaton></structure>",
        "<structure><type>turing</type><automaton><state id='0'><initial/></state>\n<transition><from>0</from><to>0</to><read>a,b}w</read></transition></automaton></structure>",
        "grammar\nS -> aSb | ε",
        "pda\nstart: p\nstack: Z\naccept: p\np, a, Z -> p, aZ",
        "dfa\nstart: p\naccept: Q\np, a -> q",
        "tm\nstart: p\naccept: q\np, B -> q, B, R",
    ];
    let told = texts.map(|text| {
        let said = automata_formats::read(text.as_bytes(), "a").map_or_else(
            |error| error.to_string(),
            |loaded| format!("warning {}", loaded.warnings[0]),
        );
        format!(
            "{:?}\n    {said}\n",
            text.chars().take(50).collect::<String>()
        )
    });
    insta::assert_snapshot!(told.concat());
}

#[test]
fn jflaps_wildcards_and_building_blocks_are_read() {
    let by = |from, to, read, write, way| {
        format!(
            "<transition><from>{from}</from><to>{to}</to><read>{read}</read><write>{write}</write><move>{way}</move></transition>"
        )
    };
    // The block runs to the end and steps back; then the last symbol must not be b.
    let text = format!(
        "<structure><type>turing</type><automaton><block id='0' name='end'><tag>End0</tag><initial/></block><block id='1' name='yes'><tag>Machine1</tag><final/></block>{}
        <Machine1/><End0><state id='0'><initial/></state><state id='1'><final/></state>{}{}</End0></automaton></structure>",
        by(0, 1, "!b", "~", "S"),
        by(0, 0, "!", "~", "R"),
        by(0, 1, "", "", "L"),
    );
    assert_eq!(
        accepted(&load(&text, "a.jff"), &words("xb", 2)),
        ["", "x", "xx", "bx"]
    );
}

#[test]
fn damaged_files_never_panic() {
    let originals = gallery::all().into_iter().flat_map(|(_, text)| {
        other_forms(&read(&text))
            .into_iter()
            .chain([(text, "a.aut")])
    });
    let originals: Vec<_> = originals
        .map(|(text, name)| (text.chars().collect::<Vec<_>>(), name))
        .collect();
    for mut random in seeds(4000) {
        let (mut text, name) = random.choice(&originals).unwrap().clone();
        for _ in 0..random.usize(1..5) {
            let (at, from) = (random.usize(..text.len()), random.usize(..text.len()));
            let piece: Vec<_> = if random.bool() {
                random.choice(AWKWARD).unwrap().chars().collect()
            } else {
                text[from..]
                    .iter()
                    .take(random.usize(..12))
                    .copied()
                    .collect()
            };
            text.splice(
                at..(at + random.usize(..4)).min(text.len() - 1).max(at),
                piece,
            );
        }
        let text = String::from_iter(text);
        let Ok(loaded) = automata_formats::read(text.as_bytes(), name) else {
            continue;
        };
        let (machine, limits) = (&loaded.machine, limits(5000));
        assert_eq!(read(&aut::write(machine)).kind(), machine.kind());
        _ = machine
            .acceptor(limits)
            .map(|acceptor| acceptor.run(&machine.alphabet().split("ab01"), &mut Steps::off()));
        _ = (
            Diagram::of(machine, limits).map(|diagram| diagram.svg()),
            machine.words(3, 0..=4, limits),
            table::transitions(machine),
        );
    }
}
