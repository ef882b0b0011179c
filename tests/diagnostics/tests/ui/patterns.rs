use automata::automaton;

#[automaton(subpattern digit = "[0-9]", subpattern broken = "[z-a]")]
enum Token {
    #[regex(r"[a-z]+(\.[a-z]+")]
    Raw,
    #[regex("\"\\w\t\\q\"")]
    Escaped,
    #[regex("(?&digit)(?&digit){3,1}")]
    AfterSubpattern,
    #[regex("(?&digits)+")]
    Misspelt,
    #[regex("(?&broken)+")]
    NoSecondReport,
    #[regex(r"(?-u)[^a]")]
    NotText,
    #[token(b"\xFF")]
    NotTextEither,
    #[regex(r"if(?=x)")]
    LookAhead,
    #[regex("^#")]
    Anchor,
    #[regex("(|)")]
    Empty,
    #[regex("a*?")]
    Lazy,
    #[regex("[a&&b]")]
    Nothing,
    #[regex("[(?&digit)_]+")]
    InClass,
}

#[automaton(regex = "(?<!b)a")]
struct LookBehind;

fn main() {}
