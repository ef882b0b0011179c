//! A lexer's rules as plain data, which is both compiled and given to the naive lexer.

/// The rules and options of a lexer.
///
/// Each rule has a variant, whose number is the rule's index. Layout's four variants come after.
#[derive(Debug)]
pub struct RuleSet {
    /// No two can tie: only tokens and one pattern for names share a priority.
    pub rules: Vec<LexerRule>,
    /// The option `layout`.
    pub layout: Option<Layout>,
}

impl RuleSet {
    /// The number of the variant `Indent`.
    pub fn indent(&self) -> usize {
        self.rules.len()
    }

    /// The number of the variant `Dedent`.
    pub fn dedent(&self) -> usize {
        self.rules.len() + 1
    }

    /// The number of the variant `Newline`.
    pub fn newline(&self) -> usize {
        self.rules.len() + 2
    }

    /// The number of the variant `Blank`.
    pub fn blank(&self) -> usize {
        self.rules.len() + 3
    }

    /// Whether a lexer knows all that it needs from its position alone.
    pub fn is_stateless(&self) -> bool {
        self.layout.is_none() && self.rules.iter().all(|rule| rule.transition.is_none())
    }
}

/// The option `layout`.
#[derive(Debug)]
pub struct Layout {
    /// Whether there is a variant for the end of a line with content.
    pub has_newline: bool,
    /// Whether there is a variant for other line breaks.
    pub has_blank: bool,
    /// Whether a backslash is declared as the continuation mark.
    pub has_continuation: bool,
    /// The rule that opens a bracket, and the rule that closes one.
    pub brackets: Option<[usize; 2]>,
    /// A rule whose tokens give a line no content.
    pub comment: Option<usize>,
}

/// One rule.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the fields are the options of the same names")]
pub struct LexerRule {
    pub matcher: Matcher,
    pub skip: bool,
    pub priority: i32,
    pub modes: &'static [Mode],
    pub transition: Option<Transition>,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub at_line_start: bool,
    pub callback: Option<Callback>,
}

impl LexerRule {
    /// A rule with no other options.
    pub fn plain(matcher: Matcher, priority: i32) -> Self {
        Self {
            matcher,
            skip: false,
            priority,
            modes: &[Mode::Main],
            transition: None,
            followed_by: None,
            not_followed_by: None,
            at_line_start: false,
            callback: None,
        }
    }
}

/// How a rule matches.
#[derive(Clone, Debug)]
pub enum Matcher {
    /// A fixed text.
    Token(&'static str, Case),
    /// A pattern.
    Regex(String),
    /// An opening and a closing text.
    Nested(&'static str, &'static str),
    /// A pattern with one group, and a closing text with `$1` in it.
    Fenced(&'static str, &'static str),
}

/// How a token treats case.
#[derive(Clone, Copy, Debug)]
pub enum Case {
    /// No option.
    Exact,
    /// `ignore_case`.
    Ignore,
    /// `ignore_ascii_case`.
    IgnoreAscii,
}

/// The modes of a rule set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// The first.
    Main,
    /// The other.
    Inner,
}

/// How a rule changes the mode.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "these are the options of the same names")]
pub enum Transition {
    Push(Mode),
    Pop,
    Switch(Mode),
}

/// What a rule's callback does.
///
/// A stream shows a callback only what has arrived. So a rule that bumps also looks ahead for the
/// text that it bumps over, and the lexer waits for that.
#[derive(Clone, Copy, Debug)]
pub enum Callback {
    /// Bumps over one character.
    BumpCharacter,
    /// Bumps up to the next `#`.
    BumpToHash,
    /// Rejects a match with an even number of bytes.
    RejectEven,
    /// Skips a match with an even number of bytes.
    SkipEven,
}
