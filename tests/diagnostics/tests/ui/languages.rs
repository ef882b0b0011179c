use automata::automaton;

#[automaton(mode(A, extends = B), mode(B, extends = A))]
enum Modes {
    #[token("\"", push = Txt)]
    #[token("'", push = A)]
    Quote,
    #[regex("[a-z]+", mode = Text)]
    Text,
}

#[automaton]
enum Bodies {
    #[nested("|", "|")]
    Same,
    #[fenced("r(#*)", close = "$2")]
    NoGroup,
    #[fenced("a|b(=*)", close = "$1")]
    Buried,
    #[fenced(r"<<-?([a-z-]+)\n", close = "$1")]
    Ambiguous,
    #[token("x", followed_by = "y", not_followed_by = "[a-z]")]
    Contradiction,
}

#[automaton(skip(nested("/*")), layout(indent = Indnt, dedent = Dedent, brackets("(")))]
enum Layout {
    Indent,
    Dedent(u8),
}

#[automaton(layout(indent = Indent, dedent = Dedent, brackets("(", ")")))]
enum Brackets {
    Indent,
    Dedent,
    #[token("(")]
    Open,
}

fn main() {}
