//! A few grammars that have every feature of lexers and parsers between them.

use std::cell::Cell;

use automata::automaton;

thread_local! {
    /// How many names of `blocks` and `nests` have been lexed.
    static NAMES_LEXED: Cell<usize> = const { Cell::new(0) };
    /// How many bytes inside the strings of `blocks` have been lexed.
    static TEXT_LEXED: Cell<usize> = const { Cell::new(0) };
}

fn count_name() {
    NAMES_LEXED.set(NAMES_LEXED.get() + 1);
}

/// How many names `work` lexes.
pub fn names_lexed_by<R>(work: impl FnOnce() -> R) -> usize {
    let before = NAMES_LEXED.get();
    work();
    NAMES_LEXED.get() - before
}

fn count_text(text: &str) {
    TEXT_LEXED.set(TEXT_LEXED.get() + text.len());
}

/// How many bytes inside strings `work` lexes.
pub fn text_lexed_by<R>(work: impl FnOnce() -> R) -> usize {
    let before = TEXT_LEXED.get();
    work();
    TEXT_LEXED.get() - before
}

/// Modes, look-ahead, look-behind, extras, callbacks that read on, and hidden or empty rules.
#[automaton(tree, start = File, left("+"), left("*"))]
pub mod blocks {
    use automata::Lexer;

    #[derive(Clone, Default, PartialEq)]
    pub struct Extras {
        /// Whether an odd number of `~` has come.
        is_flipped: bool,
        /// Where the latest `^` ended.
        caret: usize,
    }

    #[automaton(
        extras = Extras,
        skip = r"[ \n]+",
        skip("//[^\n]*", kind = Comment),
        skip(nested("/*", "*/"), kind = LongComment),
        skip("~", |lex| lex.extras.is_flipped ^= true),
    )]
    pub enum Token {
        #[regex("[a-zé]+", |_| super::count_name())]
        #[label = "a name"]
        Name,
        #[regex("[0-9]+", |lex| lex.slice().parse::<u16>().is_ok())]
        Int,
        #[regex("[0-9]+", followed_by = "[ a-z+]*!", priority = 9)]
        Loud,
        /// A scan for this can go far, and then fall back on a `<`.
        #[regex("<[a-z +]*[>!]")]
        Tag,
        /// The same, but no further than a bound.
        #[regex("=[a-z +]{90}[=!]")]
        Ruler,
        #[regex("#[a-z]+", at_line_start)]
        Directive,
        #[regex(r"(?-u:\b)%")]
        Percent,
        #[fenced(r"\[(=*)\[", close = "]$1]")]
        Raw,
        #[token("@", up_to_next_at)]
        Quoted,
        #[token("?", |lex| lex.extras.is_flipped)]
        Question,
        #[token("^", |lex| lex.extras.caret = lex.span().end)]
        Caret,
        #[token("&", |lex| lex.span().start.abs_diff(lex.extras.caret) % 2 == 0)]
        Even,
        #[token("\"", push = Text)]
        #[token("\"", mode = Text, pop)]
        Quote,
        #[regex(r#"[^"`]+"#, |lex| super::count_text(lex.slice()), mode = Text)]
        Text,
        #[token("`", mode = Text, push = Main)]
        Open,
        #[token("'", pop)]
        Close,
    }

    fn up_to_next_at(lexer: &mut Lexer<'_, Token>) -> bool {
        let length = lexer.remainder().find('@');
        length.map(|length| lexer.bump(length + 1)).is_some()
    }

    rules! {
        File -> items:Item*;
        Item -> Function | Directive;
        Function -> Modifiers "fn" name:Name "(" parameters:list(Name, ",") ")" body:Block;
        #[hidden]
        Modifiers -> "pub"?;
        Block -> "{" Statements "}";
        Statements -> Statement*;
        Statement -> Let | Block;
        Let -> "let" name:Name "=" value:Expr ("<" bound:Expr | Tag)? "!"? ";"
            | "let" name:Name Ruler ";";
        #[label = "an expression"]
        Expr -> Binary | Call | String | Share | Name | Atom;
        Atom -> Int | Loud | Tag | Ruler | Raw | Quoted | Question | Caret | Even;
        Binary -> left:Expr op:("+" | "*") right:Expr;
        Call -> callee:Name "(" arguments:list(Expr, ",") ")";
        Share -> Int Percent;
        String -> Quote (Text | Open Expr Close)* Quote;
    }
}

pub const BLOCKS: &str = r#"#use
pub fn main(a, b) { // entry
  let x = f(1, g(), é) + 2 * b; let y = "a `x + "b`c'"' d"; /* one /* two */ */
  { let z = [=[ raw ]] ]=] < <tag name>; { } }
  let loud = 12 ! ; ~ let q = ? + @ any text @; ~ let share = 50%;
  let far = <one two three four five six seven eight nine ten eleven twelve and some more>;
}
#end
fn second() {
  let text = "a long text with `a + b' and `f("more `c' text")' in it";
  let ruler = =a ruler that has just as many letters and spaces between its two ends as its pattern wants=;
}
"#;

/// Layout, with soft keywords, a guard, a mode and forks.
#[automaton(tree, glr, start = Module, when_expected("match", "case"))]
pub mod indented {
    #[automaton(
        layout(indent = Indent, dedent = Dedent, newline = Newline, brackets("(", ")")),
        skip("#[^\n]*\n?", kind = Comment),
        skip(r"\{[^}]*\}", kind = Note),
    )]
    pub enum Token {
        Indent,
        Dedent,
        Newline,
        #[regex("[a-z]+")]
        Name,
        #[token("'", push = Text)]
        #[token("'", mode = Text, pop)]
        Quote,
        #[regex("[^']+", mode = Text)]
        Text,
    }

    rules! {
        Module -> Statement*;
        Statement -> Simple | Match | If;
        Simple -> Expr Newline;
        Match -> "match" subject:Expr ":" Newline Indent cases:Case+ Dedent;
        Case -> "case" pattern:Expr ":" Suite;
        If -> "if" Expr ":" then:Suite ("else" ":" otherwise:Suite)?;
        Suite -> Newline Indent Statement+ Dedent;
        Expr -> Name | Soft | Call | Group | String;
        Soft -> "match";
        Call -> callee:Expr no_space "(" arguments:list(Expr, ",") ")";
        Group -> "(" Expr ")";
        String -> Quote Text? Quote;
    }
}

pub const INDENTED: &str = "\
# first
match (x):
    case case:  # why
        case
    case b:
        match(f(a,
  b), 'two
lines')

        if a: {a note}
            {before} g(h)(i)
   # odd comment
        else:
          match(x)
if last:
  done {across
lines} again
";

/// Implied tokens, regular expressions, guards, long forks and ties.
#[automaton(
    tree,
    glr,
    start = Script,
    implied(";", before("}")),
    when_expected("get"),
    left("/")
)]
pub mod script {
    #[automaton(skip = r"\s+", skip(r"#[^#]*#", kind = Comment))]
    pub enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("/[^/\n]+/", when_expected)]
        Regex,
    }

    rules! {
        Script -> Statement*;
        Statement -> Plain | Return | Block | Getter | Tie;
        Plain -> Expr ";";
        Return -> "return" (no_line_break Expr)? ";";
        Block -> "{" Statement* "}";
        Getter -> "get" Name Block;
        Expr -> Name | Regex | Divide | Tuple | Arrow;
        Divide -> left:Expr "/" right:Expr;
        Tuple -> "(" list(Expr, ",") ")";
        Arrow -> "(" list(Parameter, ",") ")" "=>" Block;
        Parameter -> Name;
        Tie -> "[" Chain "]";
        Chain -> Chain "-" Chain | Name;
    }
}

pub const SCRIPT: &str = "\
a / b
  / c; /x y/ / get
(a, b, c) ; (a, b) => { return
  a # a comment
  # return /re/ }
get size { return (one, two) / (() => { x }) }
[a - b] { { deep; } last }
";

/// Lists and nests of any size, over bytes.
#[automaton(tree, start = Value, left("+"), right("-"))]
pub mod nests {
    #[automaton(bytes, skip = " +")]
    pub enum Token {
        #[regex("[a-z]+", |_| super::count_name())]
        Name,
    }

    rules! {
        Value -> Name | List | Sum | Negation;
        List -> "[" list(Value, ",") "]";
        Sum -> left:Value "+" right:Value;
        Negation -> "-" Value;
    }
}

/// A grammar whose forks take many steps, and whose start symbol is recursive.
#[automaton(tree, glr, glr_limit = 1000)]
pub mod pairs {
    #[automaton(skip = " ", error = automata::TokenError)]
    pub enum Token {
        /// The message for a wrong one has offsets in it.
        #[regex("(?<value>[0-9]+)")]
        #[allow(dead_code, reason = "a tree drops the value")]
        Byte { value: u8 },
    }

    rules! {
        Pair -> Pair Pair | "a" | Byte | "(" Pair ")";
    }
}

/// Tokens that are refined beside implied ones, and extras that cannot be compared.
#[automaton(tree, implied(";", after(Name, Int)))]
#[allow(dead_code, reason = "no action reads the value of a `Zero`")]
pub mod refined {
    #[derive(Clone, Default)]
    pub struct Extras {
        has_seen_tilde: bool,
    }

    #[automaton(
        extras = Extras,
        skip = "[ \n]+",
        skip("~", |lex| lex.extras.has_seen_tilde = true),
    )]
    pub enum Token {
        #[regex("[a-zA-Z]+")]
        Name,
        #[regex("[0-9]", |lex| lex.slice().parse())]
        Int(u8),
        #[token("?", |lex| lex.extras.has_seen_tilde)]
        Question,
    }

    #[refine(Name -> TypeName)]
    fn is_capitalized(#[text] name: &str) -> bool {
        name.starts_with(char::is_uppercase)
    }

    #[refine(Int -> Zero)]
    fn is_zero(value: u8) -> bool {
        value == 0
    }

    rules! {
        File -> (Statement ";")*;
        Statement -> Pointer | Product | Alias;
        Pointer -> TypeName "*" Name ("=" Zero)?;
        Product -> Name "*" (Name | Int | "?" Name);
        Alias -> "type" TypeName "=" TypeName;
    }
}

pub const REFINED: &str = "type T = U\nT * x = 0\na * b; T * y\n~ a * 1\ntype U = T\na * ?b\n";
