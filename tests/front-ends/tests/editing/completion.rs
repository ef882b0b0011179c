//! `expected_at`.

use crate::grammars::{BLOCKS, blocks, indented, script};

#[test]
fn after_each_token_it_is_what_parse_expects_of_that_much_text() {
    let tree = blocks::tree(BLOCKS).__with_block_size(9);
    let mut compared = 0;
    for token in tree.root().tokens() {
        let end = token.span().end;
        // A `$` is wrong everywhere but in strings, and the line break ends any comment.
        let error = blocks::parse(&format!("{}\n$", &BLOCKS[..end])).unwrap_err();
        // Without the `!` after it, a loud number is a plain one.
        let is_cut_from_look_ahead = BLOCKS[..end].trim_end().ends_with("12");
        if error.span().start == end + 1 && !is_cut_from_look_ahead {
            let mut names = error.expected().to_vec();
            names.retain(|&name| name != "end of input");
            let terminals = tree.expected_at(end).into_iter();
            let found: Vec<_> = terminals
                .map(|it| blocks::Terminal::ALL[it as usize].name())
                .collect();
            assert_eq!(found, names, "after {token:?}");
            compared += 1;
        }
    }
    assert!(compared > 100, "{compared}");
}

#[test]
fn what_follows_the_offset_has_no_say() {
    use blocks::Kind::{Name, OpenParen};

    for rest in ["", " ", "name", "} } fn g() {}", "$"] {
        let tree = blocks::tree(&format!("fn f() {{ let {rest}"));
        assert_eq!(tree.expected_at(13), [Name]);
    }
    let tree = blocks::tree("fn name");
    assert_eq!(tree.expected_at(5), [Name]);
    assert_eq!(tree.expected_at(7), [OpenParen]);
    assert_eq!(tree.expected_at(8), []);
}

#[test]
fn earlier_errors_are_repaired_first() {
    let text = "fn f(a b) { let x = 1 let ";
    assert_eq!(
        blocks::tree(text).expected_at(text.len()),
        [blocks::Kind::Name]
    );
}

#[test]
fn a_line_break_offers_what_follows_an_implied_token() {
    let tree = script::tree("a \n ");
    assert!(!tree.expected_at(2).contains(&script::Kind::ReturnToken));
    assert!(tree.expected_at(4).contains(&script::Kind::ReturnToken));
    assert!(tree.expected_at(4).contains(&script::Kind::Slash));
}

#[test]
fn the_dedents_before_a_word_count() {
    let tree = indented::tree("if a:\n  b\n  c\nel");
    assert!(!tree.expected_at(12).contains(&indented::Kind::Else));
    assert!(tree.expected_at(14).contains(&indented::Kind::Else));
}

#[test]
fn on_a_blank_line_the_indentation_of_the_cursor_counts() {
    for before in [
        "if a:\n  ",
        "if a:\r\n  if b:\r\n    c\r\n  ",
        "if a:\n  b\n\n",
        "f(\n ",
    ] {
        let with_word = indented::tree(&format!("{before}x")).expected_at(before.len());
        assert!(with_word.contains(&indented::Kind::Name), "{before:?}");
        for after in ["", "\n", "  \nz\n", "\n      z\n"] {
            let tree = indented::tree(&format!("{before}{after}"));
            assert_eq!(tree.expected_at(before.len()), with_word, "{tree:?}");
        }
    }
    let offers_else = |text: &str| {
        let expected = indented::tree(text).expected_at(text.len());
        expected.contains(&indented::Kind::Else)
    };
    assert!(offers_else("if a:\n  b\n"));
    assert!(!offers_else("if a:\n  b\n  "));
    assert_eq!(
        indented::tree("if a:\n").expected_at(6),
        [indented::Kind::Indent]
    );
}

#[test]
fn in_a_fork_all_readings_count() {
    let expected = script::tree("(a, b) ").expected_at(7);
    assert!(expected.contains(&script::Kind::Slash));
    assert!(expected.contains(&script::Kind::EqualGreater));
}
