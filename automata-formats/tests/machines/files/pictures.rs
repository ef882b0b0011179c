//! The user's names stay text in every picture, and in tables for spreadsheets.

use automata_core::machine::Machine;
use automata_core::words::notation::quote;
use automata_core::work::Limits;
use automata_formats::draw::{Diagram, page};
use automata_formats::table;

use super::forms::AWKWARD_NAMES;
use crate::read;

/// A machine with a state and a symbol called `name`.
fn machine_with(name: &str) -> Machine {
    let name = quote(name);
    read(&format!(
        "dfa\nstart: {name}\naccept: q\n{name}, {name} -> q"
    ))
}

fn diagram_with(name: &str) -> Diagram {
    Diagram::of(&machine_with(name), Limits::default()).unwrap()
}

#[test]
fn any_name_stays_text_in_svg() {
    for name in AWKWARD_NAMES {
        let shown = name.replace('\n', "\\n").replace('\t', "\\t");
        let svg = diagram_with(name).svg().unwrap();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let mut texts = document
            .descendants()
            .filter(|node| node.has_tag_name("text"));
        assert!(texts.any(|node| node.text() == Some(&shown)), "{svg}");
    }
}

#[test]
fn no_name_ends_a_script_of_the_page() {
    for name in AWKWARD_NAMES {
        let html = page(&machine_with(name), name, name, Limits::default()).unwrap();
        assert_eq!(html.matches("</script>").count(), 2, "{name}");
    }
}

#[test]
fn any_name_stays_text_in_tikz() {
    for name in AWKWARD_NAMES {
        let tikz = diagram_with(name).tikz().unwrap();
        assert_eq!(
            tikz.matches('{').count(),
            tikz.matches('}').count(),
            "{tikz}"
        );
        assert!(!tikz.contains(['%', '&', '_']), "{tikz}");
        assert!(!tikz.contains("\\def"), "{tikz}");
    }
}

#[test]
fn no_name_becomes_a_formula_in_csv() {
    for name in AWKWARD_NAMES {
        let csv = table::delimited(&table::transitions(&machine_with(name)).unwrap(), b',');
        for cell in csv.split([',', '\n']) {
            let cell = cell.trim_start_matches('"');
            assert!(!cell.starts_with(['=', '+', '-', '@']), "{csv}");
        }
    }
}

#[test]
fn any_name_stays_text_in_mermaid() {
    for name in AWKWARD_NAMES {
        for line in diagram_with(name).mermaid().lines() {
            assert_eq!(line.matches('"').count() % 2, 0, "{line}");
            assert!(!line.contains(['<', '%', '\\']), "{line}");
        }
    }
}

#[test]
fn no_name_is_a_statement_or_a_placeholder_to_mermaid() {
    let cases = [
        ("direction TB", "direction#32;TB"),
        ("redirection  LR", "redirection#32; LR"),
        ("direction\u{A0}BT", "direction#92;u#123;a0#125;BT"),
        ("ﬂ°lt¶ß", "ﬂ\u{2060}°lt¶\u{2060}ß"),
        ("two words", "two words"),
    ];
    for (name, label) in cases {
        let mermaid = diagram_with(name).mermaid();
        assert!(mermaid.contains(&format!("s0((\"{label}\"))")), "{mermaid}");
        assert!(mermaid.contains(&format!("-->|\"{label}\"|")), "{mermaid}");
    }
}

/// A row of boxes with one start, and so with `edges` edges in Mermaid.
fn chain(edges: usize) -> Diagram {
    let boxes = vec![vec!["x".to_owned()]; edges];
    Diagram::of_boxes(&boxes, 1, (1..edges).map(|to| (to - 1, to, String::new())))
}

#[test]
fn a_diagram_with_too_many_edges_for_mermaid_has_a_warning() {
    assert_eq!(chain(500).mermaid_warning(), None);
    let warning = chain(501).mermaid_warning().unwrap();
    assert!(
        warning.contains("501 edges (`maxEdges` is 500)"),
        "{warning}"
    );
}

#[test]
fn a_diagram_with_too_much_text_for_mermaid_has_a_warning() {
    let one_box = |letters: usize| Diagram::of_boxes(&[vec!["é".repeat(letters)]], 0, []);
    let markup_length = one_box(1).mermaid().chars().count() - 1;
    assert_eq!(one_box(50_000 - markup_length).mermaid_warning(), None);
    let warning = one_box(50_001 - markup_length).mermaid_warning().unwrap();
    assert!(warning.contains("50001 characters"), "{warning}");
}
