// The items from which the second release generated `all-names-2.rs`, after those of
// `all-names-1.source.rs`. Together they make its generator use every name of the runtime that it
// can emit. This file is a record, and is not compiled.

#[automaton(regex = "needle")]
pub struct Needle;

#[automaton(regex = "north|south|east|west|up|down|left|right|back|forth", ignore_ascii_case)]
pub struct Direction;

#[automaton(regex = "(?x)
    about|after|again|along|always|among|answer|around|before|began|below|between|both|came|
    change|close|could|country|different|does|during|each|earth|enough|even|every|family|
    father|first|follow|found|give|good|great|group|hand|hard|head|high|house|important|just|
    keep|large|last|later|learn|leave|letter|light|little|long|make|mean|might|more|mother|
    much|name|near|never|night|number|often|only|open|other|over|paper|people|place|point|
    quite|read|right|river|same|second|should|show|small|sound|start|state|still|story|study|
    take|tell|there|thing|think|time|under|until|very|walk|water|where|while|word|write|year|
    young
")]
pub struct CommonWord;

#[automaton(regex = "(?s-u)ab.*", bytes)]
pub struct AnyEnding;

#[automaton(regex = "<.{20,40}>")]
pub struct LongTag;

#[automaton(regex = "[a-zα-ω]+=")]
pub struct Key;

#[automaton(regex = r"(?-u:\b)[a-z]+ing(?-u:\b)")]
pub struct Gerund;

#[automaton(regex = "(?m)^#.*$")]
pub struct CommentLine;

#[automaton(regex = r#"(?<ip>[0-9.]+) "(?<path>[^"]*)" (?<status>[0-9]{3})(?: (?<note>.+))?"#)]
#[derive(Debug, PartialEq)]
pub struct Line<'s> {
    pub ip: &'s str,
    pub path: String,
    pub status: u16,
    pub note: Option<&'s str>,
}

#[automaton(regex = r"(.*)/(.*?)\.(.*)", backend = "table")]
#[derive(Debug, PartialEq)]
pub struct FilePath<'s>(pub &'s str, pub ::automata::Span, pub &'s [u8]);

#[automaton(regex = r"(\p{Greek}+)\b=([0-9]+)", backend = "match")]
#[derive(Debug, PartialEq)]
pub struct Setting<'s>(pub &'s str, pub u8);

#[automaton(regex = "([ab]*)a([ab]{7})")]
pub struct Costly;

#[automaton(skip = "[ \n]+", error = ::automata::TokenError, modes = Mode)]
#[derive(Debug, PartialEq)]
pub enum Grouped {
    #[regex("(?<year>[0-9]{4})-(?<month>[0-9]+)")]
    Date { year: u16, month: u8 },
    #[regex("([0-9]{1,2})m", |_, groups| groups[1].parse::<u32>().ok())]
    Minutes(u32),
    #[regex(r"(?-u:\b)(?<letter>[x-z])(?-u:\b)")]
    Lone { letter: char },
    #[fenced("<<([A-Z]+)\n", close_regex = "^ *$1$")]
    Heredoc,
    #[token("{", push = Inner)]
    Open,
    #[token("}", mode = Inner, pop)]
    Close,
}

#[automaton(shared, skip = " ")]
#[derive(Clone, Debug, PartialEq)]
pub enum Shared<'s> {
    #[regex("[a-z]+")]
    #[placeholder("missing")]
    Name(&'s str),
    #[regex("(?<high>[0-9]):(?<low>[0-9]+)")]
    Pair { high: u8, low: String },
    #[token(",")]
    Comma,
}

#[automaton(tokens = super::Shared)]
pub mod names {
    rules! {
        Names: Vec<&'s str> -> list(Name, ",") | Pair { Vec::new() };
    }
}

#[automaton(tree, left("+"))]
pub mod functions {
    #[automaton(skip = r"[ \n]+", skip("//.*", kind = Comment), extras = u32)]
    pub enum Token {
        #[regex("[a-z]+")]
        #[label = "a name"]
        Name,
    }

    #[refine(Name -> Constant)]
    fn is_constant(#[text] name: &str) -> bool {
        name == "pi"
    }

    rules! {
        File -> functions:Function*;
        Function -> "fn" name:Name "(" list(Name, ",") ")" "{" body:Expr "}";
        #[label = "an expression"]
        Expr -> Sum | Name | Constant;
        Sum -> left:Expr "+" right:Expr;
    }
}

#[automaton(tree, backend = "table", skip = " ")]
pub mod lists {
    rules! {
        Item -> Atom | List;
        #[hidden]
        Atom -> "x";
        List -> "[" items:list(Item, ",") "]";
    }
}

#[automaton(
    implied(";", before("}")),
    when_expected("get"),
    context(types: &mut Vec<String>),
    left("/"),
)]
pub mod script {
    #[automaton(skip = "[ \n]+")]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        Name(&'s str),
        #[regex("/[a-z]+/", when_expected)]
        Regex,
    }

    #[refine(Name -> TypeName)]
    fn is_type_name(#[context] types: &mut Vec<String>, name: &str) -> bool {
        types.iter().any(|known| known == name)
    }

    rules! {
        Script: Vec<&'s str> -> (Statement ";")*;
        Statement: &'s str ->
            | "type" name:Name { types.push(name.into()); text!() }
            | TypeName Name { "declaration" }
            | "return" no_line_break Expr { "return a value" }
            | "return" { "return" }
            | "{" "get" Name ";" "}" { "getter" };
        Expr -> Name | Regex | Expr "/" Expr;
    }
}

#[automaton(glr, glr_limit = 10_000, skip = " ")]
pub mod ambiguous {
    rules! {
        Statement: &'static str ->
            | #[prefer = 1] "a" "*" "a" ";" { "a pointer" }
            | "a" "&" "a" ";" { "a reference" }
            | Expr ";" { "an expression" };
        Expr -> Operand | Expr ("*" | "&") Operand;
        Operand -> "a";
    }
}

#[automaton(skip = " ", spans = "lalrpop")]
pub mod recovering {
    rules! {
        Lines: Vec<(usize, usize)> -> Line*;
        Line: (usize, usize) -> "f" start:Start "!" ";" { (start, span!().end) };
        #[inline]
        Start: usize -> { span!().end };
    }

    #[rule(Line -> e:error ";")]
    fn wrong(e: Recovered) -> (usize, usize) {
        (e.span.start, e.span.end)
    }
}

#[automaton]
pub mod foreign {
    tokens! {
        type Result<u32, char>;
        "=" => Err('='),
        Number => Ok(<u32>),
    }

    rules! {
        Pair: (u32, u32) -> Number "=" Number;
    }
}

#[automaton(error = &'static str)]
pub mod numbered {
    #[automaton(skip = " ")]
    #[derive(Clone)]
    pub enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Int(u8),
    }

    rules! {
        Lines: Vec<u8> -> Line*;
        Line: u8 -> #[fallible] "x" n:Int { n.checked_sub(1).ok_or("zero") } | error Int;
    }
}
