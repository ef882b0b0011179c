//! Edits that are written out: those that are refused, and those that act at a distance.

use std::ops::Range;

use automata::tree::EditError;

use crate::checks::{check_same, check_tree};
use crate::grammars::{blocks, pairs};

#[test]
fn a_wrong_range_is_refused_and_changes_nothing() {
    let mut tree = blocks::tree("fn é() {}");
    let before = tree.clone();
    let mut refusal = |start, end| tree.edit(start..end, "x").error().unwrap().to_string();
    assert_eq!(refusal(2, 1), "the range 2..1 ends before it starts");
    assert_eq!(
        refusal(3, 11),
        "the range 3..11 ends past the text, which has 10 bytes"
    );
    assert_eq!(refusal(4, 5), "byte 4 is inside a character");
    assert_eq!(refusal(0, 4), "byte 4 is inside a character");
    assert!(tree.edit(usize::MAX..usize::MAX, "").is_err());
    assert_eq!(tree, before);
}

#[test]
fn a_text_past_the_limit_is_refused() {
    let mut tree = blocks::tree("fn f() {} fn g() {}").__with_longest_text(10);
    check_tree(&tree);
    assert!(tree.root().first_child().unwrap().is_error());
    let message = "the text is longer than the limit of 10 bytes at byte 10";
    assert_eq!(tree.errors()[0].to_string(), message);
    assert_eq!(tree.expected_at(3), []);

    assert_eq!(tree.edit(0..1, "").error(), Some(EditError::TooLong(10)));
    assert!(tree.edit(9..19, "").is_ok());
    check_same(&tree, &blocks::tree("fn f() {}"));
    assert_eq!(tree.edit(9..9, "  ").error(), Some(EditError::TooLong(10)));
}

#[test]
fn the_changed_range_is_as_wide_as_the_change() {
    let text = "fn f() { let a = b; let c = d; }\n".repeat(200);
    let mut tree = blocks::tree(&text);
    let line = 33 * 100;
    let mut changed = |at: Range<usize>, text| {
        let range = tree.edit(line + at.start..line + at.end, text).changed();
        tree.text()[range.unwrap()].to_owned()
    };
    assert_eq!(changed(13..14, "name"), "name");
    assert_eq!(changed(20..21, "g(1)"), "g(1)");
    assert_eq!(
        changed(0..0, "//"),
        "//fn f() { let name = g(1); let c = d; }"
    );
}

/// Replaces the last `old` in `text` by `new` and back again, in blocks of several sizes.
#[track_caller]
fn check_replacing(text: &str, old: &str, new: &str) {
    let start = text.rfind(old).unwrap();
    let fresh = blocks::tree(text);
    for block_size in [1, 7, 50] {
        let mut tree = fresh.clone().__with_block_size(block_size);
        tree.edit(start..start + old.len(), new);
        check_same(&tree, &blocks::tree(tree.text()));
        tree.edit(start..start + new.len(), old);
        check_same(&tree, &fresh);
    }
}

#[test]
fn an_edit_changes_a_token_that_has_looked_far_ahead() {
    // The text is valid with and without the `!`, so no repair goes back to the token.
    let sum = "a + ".repeat(100);
    check_replacing(&format!("fn f() {{ let x = a < {sum}a!; }}"), "!", "");
    check_replacing(&format!("fn f() {{ let x = 1 + {sum}a!; }}"), "!", "");
    let ruler = &sum[..88];
    check_replacing(&format!("fn f() {{ let x ={ruler}ab!; }}"), "!", "");
}

#[test]
fn an_edit_changes_a_repair_whose_search_has_looked_far_ahead() {
    // The search ends at the `<`, unless the `>` makes that a tag. Only then must `f(` be closed.
    let near = "a + ".repeat(20);
    // That is further than the search reads after an inserted quote.
    let far = "a + ".repeat(400);
    let text = format!("fn f() {{ let x = f(a b + {near}<{far}a>; }}");
    let first_repair = |text: &str| blocks::tree(text).errors()[0].repairs().to_vec();
    assert_ne!(first_repair(&text), first_repair(&text.replace('>', "")));
    check_replacing(&text, ">", "");
}

#[test]
fn an_edit_changes_what_a_callback_has_read() {
    let sum = "a + ".repeat(100);
    check_replacing(&format!("fn f() {{ let x = @{sum}@; }}"), "@", "b");
}

#[test]
fn an_edit_changes_later_tokens_through_the_extras() {
    let sum = "a + ".repeat(100);
    check_replacing(&format!("fn f() {{ ~ let x = {sum}?; }}"), "~", " ");
    check_replacing(
        &format!("fn f() {{ let x = ^ + one + {sum}&; }}"),
        "one",
        "four",
    );
}

#[test]
fn the_error_of_an_unclosed_mode_follows_its_opener() {
    let text = format!("fn f() {{ let long = \"{}", "a `b' ".repeat(60));
    check_replacing(&text, "long", "x");
    check_replacing(&text, "\"a", "\"");
    check_replacing(&text, "\"", " \"");
}

#[test]
fn offsets_in_the_message_of_a_lexer_follow_an_edit() {
    let text = format!("{}(a 999){}", "( ".repeat(400), ")".repeat(400));
    let mut tree = pairs::tree(&text).__with_block_size(8);
    tree.edit(0..0, " ");
    let message = tree.errors()[0].to_string();
    assert!(message.contains("at bytes 804..807"), "{message}");
}

#[test]
fn a_repair_that_lies_far_before_its_error_comes_and_goes() {
    let body = "    let a = b;\n".repeat(30);
    let text = format!(
        "fn f() {{\n  {{\n{body}  }} // end\n{}}}\n",
        body.replace("    ", "  ")
    );
    check_replacing(&text, "} // end", "");
    let broken = text.replace("} // end", "");
    check_replacing(&broken, "}", "}}");
    check_replacing(&broken, "  {", "");
}
