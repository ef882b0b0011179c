//! Items that between them make the generator write every kind of code that it has.
//!
//! They must compile whatever is in scope. So they name other things by absolute paths, and each
//! name that they declare contains `sample`.

/// The lifetime of the samples that borrow.
pub(crate) const LIFETIME: &str = "'sample";

#[derive(Clone)]
pub(crate) struct Sample {
    pub(crate) options: String,
    pub(crate) name: String,
    pub(crate) generics: Vec<String>,
    /// `None` for a struct.
    pub(crate) variants: Option<String>,
    /// What follows the name of a struct.
    pub(crate) fields: &'static str,
}

impl Sample {
    pub(crate) fn unit_struct(options: &str) -> Self {
        Self {
            options: options.to_owned(),
            name: String::from("Sample"),
            generics: Vec::new(),
            variants: None,
            fields: ";",
        }
    }

    fn record(options: &str) -> Self {
        Self {
            fields: "(pub ::core::primitive::u8, pub ::core::option::Option<::automata::Span>);",
            ..Self::unit_struct(options)
        }
    }

    pub(crate) fn lexer(options: &str, variants: &str) -> Self {
        let mut sample = Self::unit_struct(options);
        if variants.contains(LIFETIME) {
            sample.generics.push(LIFETIME.to_owned());
        }
        sample.variants = Some(variants.to_owned());
        sample
    }

    pub(crate) fn source(&self) -> String {
        let Self { options, name, .. } = self;
        let generics = self.generics.join(", ");
        match &self.variants {
            None => format!("#[automaton({options})] pub struct {name}{}", self.fields),
            Some(variants) => {
                format!("#[automaton({options})] pub enum {name}<{generics}> {{ {variants} }}")
            }
        }
    }
}

const PROGRAM: &str = r##"
    #[token("let")] SampleLet,
    #[token("select", ignore_ascii_case)] SampleSelect,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] SampleName(&'sample ::core::primitive::str),
    #[regex("[0-9]+", |sample| sample.slice().parse::<::core::primitive::u8>())]
    SampleByte(::core::primitive::u8),
    #[token("!", |sample| sample.span().start > 0)] SampleBang,
    #[regex(r#""([^"\\]|\\.)*""#)] SampleText,
    #[token("-", not_followed_by = "[0-9]")] SampleMinus,
    #[regex("#[a-z]+", at_line_start)] SampleDirective,
    #[regex("%(<(><)*>?|>(<>)*<?)")] SampleZigzag,
    #[token("(")] #[token(")")] #[token(",")] #[token(";")] SampleSign,
"##;

const MODES: &str = r#"
    #[token(b"\xFF", switch = SampleHigh)] SampleUp,
    #[token(b"\x00", mode = SampleHigh, switch = Main)] SampleDown,
    #[token("(", push = SampleInner)] SampleOpen,
    #[token(")", mode = SampleInner, pop)] SampleClose,
"#;

const LAYOUT_OPTIONS: &str = r#"
    layout(indent = SampleIndent, dedent = SampleDedent, newline = SampleLine, brackets("(", ")")),
    skip(nested("/*", "*/"))
"#;

const LAYOUT: &str = r#"
    SampleIndent,
    SampleDedent,
    SampleLine,
    #[token("(")] SampleOpen,
    #[token(")")] SampleClose,
    #[fenced(r"\[(=*)\[", close = "]$1]")] SampleLong,
"#;

const COUNTING_OPTIONS: &str = r#"
    backend = "match",
    extras = ::core::primitive::usize,
    error = ::core::option::Option<::automata::LexError>
"#;

const COUNTING: &str = r#"
    #[regex("[0-9]+", |sample| sample.extras += 1)] SampleNumber,
"#;

const GROUPS: &str = r#"
    #[regex(r"(?<sample_a>\d*)(?<sample_b>[0-9a]+)?;")]
    SampleFields {
        sample_a: &'sample ::core::primitive::str,
        sample_b: ::core::option::Option<::core::primitive::u8>,
    },
    #[regex(r"(?m)^=($)?", |_, sample| sample.span(1))] SampleAlone(::automata::Span),
    #[regex("<(.)>", |_, sample| sample.span(1))] SampleInner(::automata::Span),
"#;

pub(crate) fn lexers() -> Vec<Sample> {
    vec![
        Sample::lexer(r#"skip = "[ \n]+""#, PROGRAM),
        Sample::lexer("bytes", MODES),
        Sample::lexer(LAYOUT_OPTIONS, LAYOUT),
        Sample::lexer(COUNTING_OPTIONS, COUNTING),
        Sample::lexer("", GROUPS),
    ]
}

/// Recognizers with each fast path and each engine for grammars, a Mealy and a Moore machine.
pub(crate) fn structs() -> Vec<Sample> {
    let options = [
        r#"regex = "[a-z]*""#,
        r#"regex = "[a-z]{12}[0-9]*""#,
        r#"regex = "(a{15}|b{4})c*""#,
        r#"regex = "[0-9]{2}:[0-9]{2}""#,
        r#"regex = "[0-9]{8}""#,
        r#"regex = "(a|bb)*,(.*?)", state_limit = 399"#,
        r#"regex = "[a-z]+@[a-z]+""#,
        r#"regex = "[a-z]+$""#,
        r#"regex = "[a-z](?s-u:.)*", bytes"#,
        r#"regex = "^x[0-9]+$", backend = "match""#,
        r#"regex = "(?m)^#.*$""#,
        r#"regex = "(?m)^[a-z]*$""#,
        r#"grammar = "S -> a S b | ε""#,
        r#"grammar = "S -> a S a | b S b | ε""#,
        r#"file = "../examples/machines/turnstile.aut""#,
        r#"file = "../examples/machines/parity.aut""#,
    ];
    let records = [
        Sample::record(r#"regex = "([0-9]+)(x)?(y)*", and = ".{3}""#),
        Sample::record(r#"regex = "^([0-9]+)(.)?$", backend = "table", bytes"#),
    ];
    let mut samples = Vec::from(options.map(Sample::unit_struct));
    samples.extend(records);
    samples
}

pub(crate) fn all() -> Vec<Sample> {
    [lexers(), structs()].concat()
}

/// A parser's module. More can be written in the places of `ITEMS` and `VARIANTS`.
pub(crate) const PARSER: &str = r#"
#[automaton(start = SampleProgram, left("+"), backend = "BACKEND")]
pub mod sample {
    #[automaton(skip = " ")]
    pub enum SampleToken<'sample> {
        #[regex("[a-z]+")]
        SampleName(&'sample ::core::primitive::str),
        VARIANTS
    }

    #[rule(SampleProgram -> SampleLine* "."?)]
    fn sample_program(_: ::std::vec::Vec<::core::primitive::u8>) {}

    #[rule(SampleLine -> list(SampleSum, ",", nonempty) ";", fallible)]
    fn sample_line(
        _: ::std::vec::Vec<::core::primitive::usize>,
        #[context] _: &mut ::core::primitive::u8,
        #[span] _: ::automata::Span,
    ) -> ::core::result::Result<::core::primitive::u8, &'static ::core::primitive::str> {
        ::core::result::Result::Ok(0)
    }

    #[rule(SampleLine -> error ";")]
    fn sample_mistake() -> ::core::primitive::u8 {
        0
    }

    #[rule(SampleSum -> SampleSum "+" SampleSum)]
    fn sample_sum(
        _: ::core::primitive::usize,
        _: ::core::primitive::usize,
    ) -> ::core::primitive::usize {
        0
    }

    #[rule(SampleSum -> SampleName)]
    fn sample_name(_: &::core::primitive::str) -> ::core::primitive::usize {
        0
    }

    ITEMS
}"#;
