//! Lexers that are too large to inline whole.
//!
//! rustc's time depends on the size of the largest function, so these tests measure that size. They
//! also run the code, since it is written differently from that of a small lexer.

use syn::{Expr, ImplItem, Item, Stmt};

use crate::rustc::{generate, run_program};

const MAIN: &str = r#"
fn main() {
    let text = std::env::args().nth(1).unwrap();
    for token in Token::lexer(&text) {
        println!("{token:?}");
    }
}"#;

/// A lexer with `count` modes beside `Main`. Each has all the rules of `Main`, and a keyword.
fn many_modes(count: usize) -> String {
    let mut options = String::from(r#"skip = " +","#);
    let mut variants = String::from(
        r##"
        #[regex("[a-z][a-z0-9]*")] Name(&'s str),
        #[regex(r"[0-9]+(\.[0-9]+)?(e[0-9]+)?")] Number,
        #[regex(r#""([^"\\]|\\.)*""#)] Text,
        #[token(")", pop)] Close,
        "##,
    );
    for mode in 0..count {
        options.push_str(&format!("mode(Mode{mode}, extends = Main),"));
        variants.push_str(&format!(
            r#"#[token("open{mode}", push = Mode{mode})] Open{mode},
            #[token("word{mode}", mode = Mode{mode})] Word{mode},"#
        ));
    }
    let item = format!("#[automaton({options})] #[derive(Debug)] enum Token<'s> {{ {variants} }}");
    generate(&item)
}

/// A lexer with `count` rules that have callbacks, and other kinds of actions after them.
fn many_callbacks(count: usize) -> String {
    let mut variants = String::new();
    for rule in 0..count {
        variants.push_str(&format!(
            r#"#[token("w{rule}", |lex| lex.span().start + {rule})] Word{rule}(usize),"#
        ));
    }
    variants.push_str(
        r#"
        #[regex("'[a-z]+", |lex| &lex.slice()[1..])] Quoted(&'s str),
        #[nested("(", ")")] Group,
        #[token("]", pop)] Close,
        "#,
    );
    let options = r#"skip = " ""#;
    let item = format!("#[automaton({options})] #[derive(Debug)] enum Token<'s> {{ {variants} }}");
    generate(&item)
}

/// The body of the trait method called `name`, wherever it lies among `items`.
fn method_body(items: &[Item], name: &str) -> Option<syn::Block> {
    items.iter().find_map(|item| match item {
        Item::Const(constant) => method_body(&inner_items(&constant.expr), name),
        Item::Impl(block) => block.items.iter().find_map(|item| match item {
            ImplItem::Fn(method) if method.sig.ident == name => Some(method.block.clone()),
            _ => None,
        }),
        _ => None,
    })
}

fn inner_items(value: &Expr) -> Vec<Item> {
    let Expr::Block(value) = value else {
        return Vec::new();
    };
    let as_item = |statement: &Stmt| match statement {
        Stmt::Item(item) => Some(item.clone()),
        _ => None,
    };
    value.block.stmts.iter().filter_map(as_item).collect()
}

/// How many states of the direct code are inlined into a caller of `next`.
fn inlined_states(code: &str) -> usize {
    let file = syn::parse_file(code).unwrap();
    let scan = method_body(&file.items, "scan").unwrap();
    quote::quote!(#scan).to_string().matches(" State ").count()
}

#[test]
fn more_modes_do_not_add_to_what_is_inlined() {
    let of_main_alone = inlined_states(&many_modes(0));
    assert!(of_main_alone > 5);
    assert!(inlined_states(&many_modes(3)) >= 4 * of_main_alone);
    assert_eq!(
        inlined_states(&many_modes(30)),
        inlined_states(&many_modes(60))
    );
}

#[test]
fn modes_in_functions_of_their_own_find_their_tokens() {
    let mut text = String::new();
    let mut expected = String::new();
    for mode in 0..30 {
        text.push_str(&format!("open{mode} word{mode} 1.5 ) word{mode} "));
        expected.push_str(&format!(
            "Ok(Open{mode})\nOk(Word{mode})\nOk(Number)\nOk(Close)\nOk(Name(\"word{mode}\"))\n"
        ));
    }
    let code = many_modes(30) + MAIN;
    assert!(code.contains("fn scan_mode_30("));
    assert_eq!(run_program("many_modes", &code, &text), expected);
}

#[test]
fn only_many_callbacks_are_put_in_groups() {
    let groups = |count| many_callbacks(count).matches("#[inline(never)]").count();
    assert_eq!(groups(90), 0);
    // The four other actions come on top.
    assert_eq!(groups(5 * 32 - 4), 5);
    assert_eq!(groups(10 * 32 - 4), 10);
}

#[test]
fn actions_in_groups_make_their_tokens() {
    let mut text = String::new();
    let mut expected = String::new();
    for rule in 0..150 {
        expected.push_str(&format!("Ok(Word{rule}({}))\n", text.len() + rule));
        text.push_str(&format!("w{rule} "));
    }
    text.push_str("'abc (()) ] (");
    expected.push_str("Ok(Quoted(\"abc\"))\nOk(Group)\nErr(Unopened)\nErr(Unclosed)\n");
    let code = many_callbacks(150) + MAIN;
    assert_eq!(run_program("many_callbacks", &code, &text), expected);
}
