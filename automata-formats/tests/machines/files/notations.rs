//! A machine reads alike in all the ways that people write and save it.

use automata_core::machine::Comparison;
use automata_core::work::Limits;
use automata_formats::aut;

use crate::read;

fn as_utf16(text: &str) -> Vec<u8> {
    let marked = format!("\u{FEFF}{text}");
    marked.encode_utf16().flat_map(u16::to_be_bytes).collect()
}

#[test]
fn an_automaton_reads_alike_however_it_is_written_or_saved() {
    let clean = read("nfa\nstart: p\naccept: q\np, a -> p | q\np, b -> p\nq, b -> q");
    let texts = [
        (
            "NFA:\r\nSTART : p\r\nFinal: {q}\r\n\r\n\
             δ(p, a) = {p, q}  # a note\r\ndelta(p,b)=p\r\nq,b→q \r\nδ(q, a) = ∅",
            "a.aut",
        ),
        (
            "\u{FEFF}# title\nnfa\nstart: p\naccept: q\n\
             p, a | b –> p\np, ‘a’ -> {q}\nq,\u{A0}[b] --> q",
            "a",
        ),
        ("nfa\n\ta\tb\n->p\t{p, q}\tp\n*q\t\tq\n", "a.aut"),
        (
            "| δ | a | b |\n|---|---|---|\n| → p | p, q | p |\n| * q | - | q |",
            "a.md",
        ),
        (
            "nfa\nPresent state   a       b\n\
             -> p            {p, q}  {p}\n*  q            {}      q",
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
        (",,,a,b\n->,,p,p q,p\n,,,a,b\n,*,q,,q", "a.csv"),
    ];
    for (text, name) in texts {
        for bytes in [text.as_bytes(), &as_utf16(text)] {
            let loaded = automata_formats::read(bytes, name);
            let machine = loaded
                .unwrap_or_else(|error| panic!("{error} in\n{text}"))
                .machine;
            let comparison = machine.compare(&clean, Limits::default());
            assert_eq!(comparison, Ok(Comparison::Holds), "{text}");
        }
    }
}

#[track_caller]
fn assert_same_machine(one: &str, other: &str) {
    assert_eq!(aut::write(&read(one)), aut::write(&read(other)));
}

#[test]
fn the_other_kinds_take_the_notations_of_textbooks() {
    assert_same_machine(
        "grammar\ncompact: yes\nE -> aE' |\n | eps\nE' ::= '+'E",
        "grammar\nE -> a E' | ε\nE' -> + E",
    );
    assert_same_machine(
        "pda\nstart: p\naccept: empty stack\nδ(p, a, Z) = {(p, A Z), (q, λ)}",
        "pda\nstart: p\nstack: Z\naccept: empty-stack\np, a, Z -> p, A Z | q, ε",
    );
    assert_same_machine(
        "regex\n(a ∪ eps) eps* b² + steps",
        "regex\n(a+ε)ε*b^2|step's'",
    );
    assert_same_machine(
        "tm\nstart: p\naccept: q\nδ(p, a) = (q, b, r)",
        "tm\nstart: p\naccept: q\np, a -> q, b, R",
    );
    assert_same_machine(
        "mealy\n  a  b\n->p  q/0  p / 1\nq  q, 1  -",
        "mealy\nstart: p\np, a -> q, 0\np, b -> p, 1\nq, a -> q, 1",
    );
    assert_same_machine(
        "moore\n  a  Output\n->p  q  0\nq  p  1",
        "moore\nstart: p\noutput: p = 0, q = 1\np, a -> q\nq, a -> p",
    );
}
