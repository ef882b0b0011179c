//! Linear time, shown by counting the steps of the lexer's automaton on an input and on ten times
//! that input.

use std::fmt::Write;

use crate::rustc::{generate, run_program};

const ITEMS: &str = r##"
    #[automaton(backend = "table", implied(";"), prefer(no_line_break))]
    mod script {
        #[automaton(skip = r"\s+", skip = "#[ab]")]
        pub enum Token {
            #[regex("[ab]")]
            Name,
            #[regex(r"\}[^`]*`", when_expected)]
            Tail,
            #[regex("[ab ]+!", when_expected)]
            Shout,
            #[regex("#[ab]c+", when_expected)]
            Tag,
        }

        rules! {
            Script -> Item*;
            Item -> "{" "}" | "`" Tail? | Name
                | "(" (Name | Shout)* ")"
                | "[" no_line_break Tag? "]" ";";
        }
    }

    #[automaton(backend = "table")]
    enum Heredoc {
        #[fenced("<(a+)\n", close_regex = "$1[ab]*;")]
        Text,
    }

    fn parse(text: &str) {
        script::parse(text).unwrap();
    }

    fn lex(text: &str) {
        assert!(Heredoc::lexer(text).map(|it| it.is_ok()).eq([true]));
    }

    fn stream(text: &str) {
        let mut lexer = Heredoc::chunked();
        let mut each = |token: Result<Heredoc, _>, _| assert!(token.is_ok());
        for byte in text.as_bytes().chunks(1) {
            lexer.feed(byte, &mut each).unwrap();
        }
        lexer.finish(&mut each).unwrap();
    }
"##;

/// A function of `ITEMS`, and an input: its beginning, the part that is repeated, and its end.
const CASES: [(&str, [&str; 3]); 7] = [
    // A rule that is not expected would match from each `}` to the end.
    ("parse", ["", "{}", "`"]),
    // It would also fail only at the end.
    ("parse", ["", "a ", ""]),
    // A rule that is expected fails there again and again.
    ("parse", ["(", "a ", ")"]),
    // The parser is asked before each of many comments.
    ("parse", ["[", "#a", "]"]),
    // The closer's text occurs at each byte, and what must follow it fails far ahead.
    ("lex", ["<aa\n", "a", "-aa;"]),
    ("stream", ["<aa\n", "a", "-aa;"]),
    ("stream", ["<aa\n", "aa-", "aa;"]),
];

#[test]
fn rules_that_read_far_ahead_take_linear_time() {
    let code = generate(ITEMS);
    let step = "Self::step(state, byte)";
    assert!(
        code.contains(step),
        "the transition function is called another way"
    );
    let mut program = code.replace(step, &format!("crate::count_step(); {step}"));
    program +=
        "thread_local!(static STEPS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
        fn count_step() { STEPS.set(STEPS.get() + 1); }
        fn main() {";
    for (function, [first, repeated, last]) in CASES {
        for count in [3_000, 30_000] {
            let text = format!("[{first:?}, &{repeated:?}.repeat({count}), {last:?}].concat()");
            writeln!(
                program,
                "{function}(&{text}); println!(\"{{}}\", STEPS.take());"
            )
            .unwrap();
        }
    }
    program += "}";

    let printed = run_program("linear_feedback", &program, "");
    let steps: Vec<usize> = printed.lines().map(|it| it.parse().unwrap()).collect();
    assert_eq!(steps.len(), 2 * CASES.len());
    for (case, steps) in CASES.iter().zip(steps.chunks(2)) {
        println!("{steps:?} steps for {case:?}");
        assert!(
            steps[0] >= 3_000,
            "{case:?}: only {steps:?} steps were counted"
        );
        assert!(steps[1] < 13 * steps[0], "{case:?}: {steps:?} steps");
    }
}
