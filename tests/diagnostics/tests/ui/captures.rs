use automata::automaton;

#[automaton(regex = "(?<year>[0-9]+)-(?<month>[0-9]+)")]
struct Missing {
    yeer: u16,
    day: u8,
}

#[automaton(regex = "([0-9]+)")]
struct TooMany(u8, u8);

#[automaton(regex = "(?<sign>-)?(?:(?<digits>[0-9]+)|x)")]
struct Absent {
    sign: char,
    digits: u8,
}

#[automaton(regex = "(?<a>a)", regex = "b")]
struct NotInAll {
    a: char,
}

#[automaton(except = "(?<a>a)")]
struct NoRegex {
    a: char,
}

#[automaton(regex = "(?<a>a)")]
struct Inconvertible {
    a: Vec<u8>,
}

// Its language needs few states, but its group depends on the order of the letters.
#[automaton(regex = b".*(a.*1|b.*2|c.*3|d.*4|e.*5)", bytes, state_limit = 300)]
struct TooLarge(String);

#[automaton(regex = "(?<a>a")]
struct Malformed {
    a: char,
}

#[automaton]
enum Token {
    #[regex("(?<a>a)")]
    Missing { b: char },
    #[regex("(?<c>c)")]
    #[token("d")]
    NotInAll { c: char },
    #[regex("(e)(f)", |_| ('e', 'f'))]
    Callback(char, char),
}

// The methods exist despite the mistakes, so these draw no more errors.
fn main() {
    let _ = Missing::parse("");
    let _ = Malformed::parse_iter("");
    let _ = Token::lexer("");
}
