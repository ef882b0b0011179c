//! Which repair is chosen, for each kind of mistake.

use automata::RepairKind;
use automata_codegen_interpreter::Interpreter;

use crate::languages::{BRACES, ISLANDS, KEYWORDS, LAYOUT, SEMICOLONS, load};
use crate::properties::{Edit, check_edit};

/// Checks the repairs that `marked` shows: `«+x»` is an inserted token, and `«-x»` is deleted text.
#[track_caller]
fn check(language: &Interpreter, error_count: usize, marked: &str) {
    let mut text = String::new();
    for piece in marked.split(['«', '»']) {
        match piece.strip_prefix('-') {
            Some(deleted) => text += deleted,
            None if piece.starts_with('+') => {}
            None => text += piece,
        }
    }
    let tree = language.tree(&text);
    let mut shown = String::new();
    let mut end = 0;
    for repair in tree.errors().iter().flat_map(|error| error.repairs()) {
        shown += &text[end..repair.span().start];
        shown += &match repair.kind() {
            RepairKind::Insert => format!("«+{}»", repair.name().trim_matches('"')),
            _ => format!("«-{}»", &text[repair.span()]),
        };
        end = repair.span().end;
    }
    shown += &text[end..];
    assert_eq!(shown, marked);
    assert_eq!(tree.errors().len(), error_count, "{marked}");
}

#[test]
fn of_equal_repairs_the_natural_one_wins() {
    let keywords = load(KEYWORDS);
    check(&keywords, 1, "f(a«+,» b)");
    check(&keywords, 1, "f(a,«-,» b)");
    check(&keywords, 1, "f(a, 1 +«+Name»)");
    check(&keywords, 1, "f(a«-]»«+)» g()");
    check(&keywords, 1, "x = 1 «-else» y = 2");
    check(&keywords, 1, "«-fucntion»«+function» f() x = 1 end");
    check(&keywords, 1, "if a «-THEN»«+then» x = 1 end");
    check(&keywords, 1, "x = «-$%&»«+Name» y = 2");
    check(&keywords, 1, "x = 1 «-$ %» y = 2");
}

#[test]
fn errors_close_together_are_told_apart() {
    let keywords = load(KEYWORDS);
    check(&keywords, 2, "x = [1«+,» 2, 3«+,» 4, 5]");
    check(&keywords, 3, "f(a«+)»\ng(b«+)»\nh(c«+)»\nx = 1\n");
    check(
        &keywords,
        1,
        "x = 1 «-]» «-]» «-]» «-]» «-]» «-]» «-]» «-]» y = 2",
    );
    check(
        &keywords,
        1,
        "if a then x = [[[[f(1«+)»«+]»«+]»«+]»«+]» end y = 2",
    );
}

#[test]
fn the_end_of_the_input_closes_what_is_open_and_deletes_nothing() {
    let keywords = load(KEYWORDS);
    check(&keywords, 1, "x = 1 function«+Name»«+(»«+)»«+end»");
    check(&keywords, 1, "if f([a <«+Name»«+]»«+)»«+then»«+end»");
    check(&load(BRACES), 1, "let f = (a, b) => { return (a«+)»«+}»");
    check(
        &load(LAYOUT),
        1,
        "if a:\n  if b:\n    x = f(`{y«+}»«+CloseQuote»«+)»",
    );
}

#[test]
fn an_unfinished_line_is_finished_and_leaves_the_next_alone() {
    let semicolons = load(SEMICOLONS);
    let statements = [
        "z.«+Name»«+;»",
        "let q«+=»«+Name»«+;»",
        "let q =«+Name»«+;»",
        "let q = z +«+Name»«+;»",
        "f(«+)»«+;»",
        "f(a,«+Name»«+)»«+;»",
    ];
    for line in statements {
        for next in ["let y = x;", "return x;"] {
            check(
                &semicolons,
                1,
                &format!("fn a() {{\n  {line}\n  {next}\n}}"),
            );
        }
    }
    let headers = [
        "fn«+Name»«+(»«+)»«+{»«+}»",
        "fn c«+(»«+)»«+{»«+}»",
        "fn c(x:«+Name»«+)»«+{»«+}»",
    ];
    for line in headers {
        check(&semicolons, 1, &format!("fn a() {{}}\n{line}\nfn b() {{}}"));
    }
    check(&semicolons, 1, "fn a() { z.«+Name»«+;» } fn b() {}");
    // Where the indentation is no help, one deletion is better than four insertions.
    check(&semicolons, 1, "fn a() {\n  «-let»\n  return x;\n}");
    check(&semicolons, 1, "fn a() { z; «-let» } fn b() {}");
}

#[test]
fn a_message_names_what_is_inserted() {
    let keywords = load(KEYWORDS);
    let message = |text: &str| keywords.tree(text).errors()[0].message().to_string();
    let closers = |count| vec![r#"insert "]""#; count].join(", ");
    assert!(message("x = [[[[[1").ends_with(&format!("; {}", closers(5))));
    assert!(message("x = [[[[[[[[[[1").ends_with(&format!("; {} and 2 more", closers(8))));
    assert!(message("x = 1 ] ] ] ] ]").ends_with("; delete 5 tokens"));
    assert_eq!(
        message("fucntion f() end"),
        r#"this does not fit the text that follows; delete Name, insert "function""#
    );
}

#[test]
fn a_completion_respects_precedence() {
    // By the rules alone, `a < b < c` would be the shortest way to go on.
    let chain = load(
        r#"#[automaton(tree, skip = " ", nonassoc("<"))]
        mod chain {
            rules! {
                Test -> Expr "<" "last" | Expr "is" "not" "the" "end";
                Expr -> "a" | Expr "<" Expr;
            }
        }"#,
    );
    check(&chain, 1, "a«+<»«+last»");
    check(&chain, 1, "a < a«+is»«+not»«+the»«+end»");
}

#[test]
fn indentation_places_closers_and_openers() {
    let keywords = load(KEYWORDS);
    let others = "function other()\n  x = f(1)\nend\n".repeat(40);
    let cases = [
        (
            1,
            "function f()\n  if a then\n    x = 1«+end»\n  y = 2\nend\n",
        ),
        (1, "function f()\n  if a then x = 1«+end»\n  y = 2\nend\n"),
        (1, "function f()«+end»\n"),
        (1, "function f()\n  x = 1\n  «-end»\n  y = 2\nend\n"),
        (1, "x = 1«+function»\nf(a)\n  y = 2\n  z = 3\nend\n"),
        (
            2,
            "function f()\n  x = 1«+end»\ny = 2\nfunction g()\n  x = 1«+end»\n",
        ),
        (2, "function f()\n  x = 1«+end»\ny = 2\nz = 3\nf(a«+,» b)\n"),
    ];
    for (error_count, marked) in cases {
        check(&keywords, error_count, &format!("{marked}x = 1\n"));
        check(&keywords, error_count, &format!("{others}{marked}{others}"));
    }
}

#[test]
fn a_closer_goes_before_an_item_that_is_the_last_or_is_cut_off() {
    let keywords = load(KEYWORDS);
    check(
        &keywords,
        1,
        "function f()\n  g()«+end»\n\nfunction g()\n  f()\nend\n",
    );
    check(
        &keywords,
        2,
        "function f()\n  g()«+end»\n\nfunction g()\n  x =«+Name»«+end»",
    );
}

#[test]
fn a_close_race_goes_on_until_the_text_decides_it() {
    // Inserting a comma is cheaper, and fails only at the very end.
    let rest = ", [1, 2]".repeat(200);
    check(&load(KEYWORDS), 1, &format!("x = [[1, 2 «-[» ]{rest}]"));
}

#[test]
fn text_that_is_not_indented_keeps_its_closers() {
    let keywords = load(KEYWORDS);
    check(
        &keywords,
        1,
        "function f()\nx = 1\ny = 2\nf(a«+,» b)\nend\n",
    );
}

#[test]
fn repairs_work_with_forks_and_with_tokens_that_depend_on_the_parser() {
    let braces = load(BRACES);
    check(&braces, 1, "let f = (a, b«+,» c) => { return a }");
    check(&braces, 1, "let f = (a, b)«+=>» { return a }");
    check(&braces, 1, "let x«+=» /a b c d/\nlet y = x");
    check(
        &braces,
        1,
        "let f = () => {\n  return a«+}»\nlet g = f\nlet h = g\n",
    );
    check(
        &braces,
        1,
        "let x = a«+if»\n(b) {\n  return\n} else {\n  return\n}",
    );
    check(&braces, 1, "let x = a«+;» let y = b");
    check(
        &braces,
        1,
        "if (a) {\n  if (b) {\n    return c\n  «-,»«+}»\n  return d\n}\n",
    );
}

#[test]
fn repairs_have_their_effect_on_layout_and_modes() {
    let layout = load(LAYOUT);
    check(&layout, 1, "if a:\n  x = f(b«+)»\n  y = c\nz = d\n");
    check(&layout, 1, "if a:\n  x = «-(»b\n  y = c\nz = d\n");
    check(&layout, 1, "x = f«+(» b,\n  c)\nz = d\n");
    check(&layout, 1, "x = a\n«-    »y = b\n    z = c\nw = d\n");
    check(&layout, 1, "if a:\n  x = b\n  «- »«+Name»= c\n  y = d\n");
    check(&layout, 1, "if a:\n  «- »«+Name»= c\n  y = d\n");
    check(&layout, 1, "if a:\n  «- »«+if»b:\n    x = c\n  y = d\n");
    check(&layout, 1, "x = `a {b} c«+CloseQuote»\ny = `d`\n");
    check(&layout, 1, "x = `a {b«+}» c`\ny = `d`\n");
    check(&layout, 1, "x = f(«-`»a)\ny = b\n");
}

#[test]
fn a_closer_may_lead_to_a_mode_with_a_long_token() {
    let islands = load(ISLANDS);
    let text = "?".repeat(3000);
    check(&islands, 1, &format!("{{«+}}»{text}"));
    check(&islands, 1, &format!("<«+>»{text}"));
}

/// The closer is further from the end than the widest window of a fixed size reaches.
#[test]
fn edits_around_a_closer_that_is_missing_far_from_the_end_give_fresh_trees() {
    let semicolons = load(SEMICOLONS);
    let function = format!("fn b() {{\n  let y = {};\n}}\n", "z".repeat(800));
    let front = function.repeat(20);
    let back = function.repeat(85);
    check(&semicolons, 1, &format!("{front}fn a() {{«+}}»\n{back}"));

    let mut tree = semicolons.tree(&format!("{front}fn a() {{}}\n{back}"));
    let closer = front.len() + "fn a() {".len();
    let changes = [
        (closer..closer + 1, ""),
        (closer + 20_000..closer + 20_000, "z"),
        (3..4, "c"),
        (closer..closer, "}"),
    ];
    for (range, replacement) in changes {
        let replacement = replacement.into();
        let edit = Edit { range, replacement };
        check_edit(&mut tree, &edit, |text| semicolons.tree(text)).unwrap();
    }
    assert!(tree.errors().is_empty());
}

#[test]
fn a_closer_is_put_in_place_in_a_long_text_that_is_one_construct() {
    let items = "  [\n    a\n  ],\n".repeat(1500);
    let marked = format!("x = [\n  [\n    a«+]»\n  ,\n{items}  a\n]");
    check(&load(KEYWORDS), 1, &marked);
}

#[test]
fn a_stray_first_token_is_not_taken_for_the_end_of_an_unfinished_line() {
    let source = r#"
        #[automaton(tree, skip = " ")]
        mod calls {
            rules! {
                File -> ("f" "(" ")" ";")+;
            }
        }
    "#;
    check(&load(source), 1, "«-;» f ( ) ;");
}

#[test]
fn closers_are_put_in_place_however_much_text_follows() {
    let semicolons = load(SEMICOLONS);
    let unclosed = "fn a() {\n  let x = z;«+}»\n";
    // These are more tokens than it takes to prove a closer.
    let sound = "fn b() {\n  let y = z;\n}\n".repeat(800);
    check(&semicolons, 1, &format!("{unclosed}{sound}"));
    check(
        &semicolons,
        2,
        &format!("{unclosed}{sound}{unclosed}{sound}"),
    );
}
