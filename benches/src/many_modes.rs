//! A crate whose lexer has many modes, for measuring how build time grows with their number.
//!
//! Each mode extends `Main`, as the modes for interpolated code or embedded languages do. So each
//! has all the tokens of a C-like language, and a closer and a keyword of its own.

const KEYWORDS: &str = "as async await break case catch class const continue default do else enum \
    export extends false finally fn for if import in let loop match new null return static struct \
    switch this throw true try type var while yield";

const OPERATORS: &str = "+ - * / % ^ ! & | ~ && || << >> ++ -- += -= *= /= %= ^= &= |= <<= >>= = \
    == != > < >= <= . .. ... , ; : :: -> => ? ( ) [ ] { }";

const SKIPS: &str = r#"
    skip = r"[ \t\r\n]+",
    skip = "//[^\n]*",
    skip = r"/\*([^*]|\*+[^*/])*\*+/",
"#;

const PATTERNS: &str = r##"
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'s str),
    #[regex("[0-9][0-9_]*|0x[0-9a-fA-F_]+")]
    Integer(&'s str),
    #[regex(r"[0-9][0-9_]*\.[0-9]+([eE][+-]?[0-9]+)?")]
    Float(&'s str),
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    Text(&'s str),
    #[regex(r"'([^'\\\n]|\\.)'")]
    Character(&'s str),
"##;

const MAIN: &str = r#"
fn main() {
    let text: String = std::env::args().collect();
    let mut count = 0_usize;
    for token in Token::lexer(&text) {
        count += usize::from(std::hint::black_box(token).is_ok());
    }
    println!("{count}");
}
"#;

/// The root of a program that lexes its arguments, with `modes` modes beside `Main`.
///
/// The text `@3{` enters mode 3, and `}@3` leaves it.
pub fn source(modes: usize) -> String {
    let mut options = String::from(SKIPS);
    let mut variants = String::from(PATTERNS);
    let literals = KEYWORDS.split(' ').chain(OPERATORS.split(' '));
    for (index, text) in literals.enumerate() {
        variants.push_str(&format!("    #[token({text:?})] Literal{index},\n"));
    }
    for mode in 0..modes {
        options.push_str(&format!("    mode(Mode{mode}, extends = Main),\n"));
        variants.push_str(&variants_of_mode(mode));
    }
    format!(
        "#[automata::automaton({options})]\n\
         #[allow(dead_code)]\n\
         enum Token<'s> {{{variants}}}\n\
         {MAIN}"
    )
}

fn variants_of_mode(mode: usize) -> String {
    format!(
        r#"
    #[token("@{mode}{{", push = Mode{mode})] Open{mode},
    #[token("}}@{mode}", mode = Mode{mode}, pop)] Close{mode},
    #[token("only_in_{mode}", mode = Mode{mode})] Keyword{mode},
"#
    )
}
