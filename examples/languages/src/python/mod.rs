//! Python 3.12, with `match`, type parameters and the f-strings of PEP 701.
//!
//! Python's own grammar is a PEG, which may look ahead as far as it likes. Here `glr` does that
//! job: it follows `a, b` both as a tuple and as targets until an `=` comes or does not.
//!
//! An f-string mixes text and code, so its lexer has modes:
//!
//! | mode | what is read there |
//! |---|---|
//! | `RawSingle`, `RawDouble`, `RawLongSingle`, `RawLongDouble` | the text of a raw f-string |
//! | `Single`, `Double`, `LongSingle`, `LongDouble` | the same, with the escape `\N{…}` |
//! | `Field` | the code after `{`, up to `}` or `:` |
//! | `Brackets` | code in brackets inside a field, where `}` and `:` do not end the field |
//! | `Spec` | the format after that `:` |
//!
//! ```
//! use automata_example_languages::python::check;
//!
//! assert!(check("match (x):\n    case [type, *_]: match = f'{type!r}'\n").is_ok());
//! assert!(check("f(x) = 1\n").is_err());
//! ```

mod encoding;

pub use encoding::decode;
pub use syntax::{Error, Token, parse as check};

#[automata::automaton(
    start = File,
    glr,
    when_expected("match", "case", "type", "_"),
    left("or"),
    left("and"),
    right("not"),
    left("|"),
    left("^"),
    left("&"),
    left("<<", ">>"),
    left("+", "-"),
    left("*", "/", "//", "%", "@"),
    right(Sign),
    right("**"),
)]
pub mod syntax {
    #[automaton(
        layout(
            indent = Indent, dedent = Dedent, newline = Newline,
            brackets("(", ")", "[", "]", "{", "}"), continuation = "\\",
        ),
        skip = r"#[^\r\n]*",

        mode(Field, extends = Main),
        mode(Brackets, extends = Main),
        // `Format` has the rules that the text of every f-string shares.
        mode(RawSingle, extends = Format),
        mode(RawDouble, extends = Format),
        mode(RawLongSingle, extends = Format),
        mode(RawLongDouble, extends = Format),
        mode(Single, extends = RawSingle),
        mode(Double, extends = RawDouble),
        mode(LongSingle, extends = RawLongSingle),
        mode(LongDouble, extends = RawLongDouble),

        subpattern digits = "[0-9](_?[0-9])*",
        subpattern exponent = "[eE][+-]?(?&digits)",
        subpattern float =
            r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)",

        subpattern hex = "[0-9a-fA-F]",
        subpattern named = r"\\N\{[-a-zA-Z0-9 ]+\}",
        subpattern any_escape = r"\\(\r\n|(?s:.))",
        subpattern escape =
            r"\\(\r\n|x(?&hex){2}|u(?&hex){4}|U00(0(?&hex)|10)(?&hex){4}|[^xuUN])|(?&named)",
        subpattern raw_bytes = "[bB][rR]|[rR][bB]",
        subpattern raw_byte_escape = r"\\(\r\n|[[:ascii:]])",
        subpattern byte_escape = r"\\(\r\n|x(?&hex){2}|[[:ascii:]--x])",
    )]
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token {
        #[label = "an indented block"]
        Indent,
        #[label = "the end of the block"]
        Dedent,
        #[label = "the end of the line"]
        Newline,

        #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
        #[label = "a name"]
        Name,
        #[regex("[1-9](_?[0-9])*|0(_?0)*|(?&float)")]
        #[regex("0([xX](_?(?&hex))+|[oO](_?[0-7])+|[bB](_?[01])+)")]
        #[label = "a number"]
        Real,
        #[regex("((?&digits)|(?&float))[jJ]")]
        #[label = "an imaginary number"]
        Imaginary,
        /// No rule takes this token. Some keywords may touch a number, as in `1if`, but not these.
        #[regex("((?&digits)|(?&float))[jJ]?(as|from)|0or")]
        #[label = "a number that runs into a name"]
        MalformedNumber,

        #[regex(r"[uU]?'([^'\\\n]|(?&escape))*'")]
        #[regex(r#"[uU]?"([^"\\\n]|(?&escape))*""#)]
        #[regex(r"[uU]?'''('{0,2}([^'\\]|(?&escape)))*'''")]
        #[regex(r#"[uU]?"""("{0,2}([^"\\]|(?&escape)))*""""#)]
        #[regex(r"[rR]'([^'\\\n]|(?&any_escape))*'")]
        #[regex(r#"[rR]"([^"\\\n]|(?&any_escape))*""#)]
        #[regex(r"[rR]'''('{0,2}([^'\\]|(?&any_escape)))*'''")]
        #[regex(r#"[rR]"""("{0,2}([^"\\]|(?&any_escape)))*""""#)]
        #[label = "a string"]
        Text,
        #[regex(r"[bB]'([[:ascii:]--['\\\n]]|(?&byte_escape))*'")]
        #[regex(r#"[bB]"([[:ascii:]--["\\\n]]|(?&byte_escape))*""#)]
        #[regex(r"[bB]'''('{0,2}([[:ascii:]--['\\]]|(?&byte_escape)))*'''")]
        #[regex(r#"[bB]"""("{0,2}([[:ascii:]--["\\]]|(?&byte_escape)))*""""#)]
        #[regex(r"(?&raw_bytes)'([[:ascii:]--['\\\n]]|(?&raw_byte_escape))*'")]
        #[regex(r#"(?&raw_bytes)"([[:ascii:]--["\\\n]]|(?&raw_byte_escape))*""#)]
        #[regex(r"(?&raw_bytes)'''('{0,2}([[:ascii:]--['\\]]|(?&raw_byte_escape)))*'''")]
        #[regex(r#"(?&raw_bytes)"""("{0,2}([[:ascii:]--["\\]]|(?&raw_byte_escape)))*""""#)]
        #[label = "bytes"]
        Bytes,
        /// No rule takes this token, so that `'''a'` is an error and not two strings.
        #[regex(r#"([uUrRbB]|(?&raw_bytes))?('''|""")"#)]
        #[label = "a string that is malformed or never closed"]
        MalformedText,

        // The prefix and the quote pick the mode for the text.
        #[regex("[fF]'", push = Single)]
        #[regex(r#"[fF]""#, push = Double)]
        #[regex("[fF]'''", push = LongSingle)]
        #[regex(r#"[fF]""""#, push = LongDouble)]
        #[regex("([fF][rR]|[rR][fF])'", push = RawSingle)]
        #[regex(r#"([fF][rR]|[rR][fF])""#, push = RawDouble)]
        #[regex("([fF][rR]|[rR][fF])'''", push = RawLongSingle)]
        #[regex(r#"([fF][rR]|[rR][fF])""""#, push = RawLongDouble)]
        #[label = "a string"]
        FormatStart,
        /// One piece of the text. The string's own quote is more specific, and ends it.
        #[regex(r#"[^'"\\{}\n]+|['"]|\{\{|\}\}|\\(\r\n|[^{}])?"#, mode = Format)]
        #[regex(r"\n", mode(RawLongSingle, RawLongDouble))]
        #[regex("(?&named)", mode(Single, Double, LongSingle, LongDouble, Spec))]
        #[regex(r"[^\\{}]+|\\[^{}]?", mode = Spec)]
        #[label = "text"]
        FormatText,
        #[token("'", mode = RawSingle, pop)]
        #[token(r#"""#, mode = RawDouble, pop)]
        #[token("'''", mode = RawLongSingle, pop)]
        #[token(r#"""""#, mode = RawLongDouble, pop)]
        #[label = "the closing quote"]
        FormatEnd,
        #[regex("![ars]", mode = Field)]
        #[label = "a conversion"]
        Conversion,

        // Inside a field, each bracket enters `Brackets`.
        #[token("(")]
        #[token("(", mode(Field, Brackets), push = Brackets)]
        OpenParen,
        #[token(")")]
        #[token(")", mode = Brackets, pop)]
        CloseParen,
        #[token("[")]
        #[token("[", mode(Field, Brackets), push = Brackets)]
        OpenBracket,
        #[token("]")]
        #[token("]", mode = Brackets, pop)]
        CloseBracket,
        #[token("{")]
        #[token("{", mode(Field, Brackets), push = Brackets)]
        #[token("{", mode(Format, Spec), push = Field)]
        OpenBrace,
        #[token("}")]
        #[token("}", mode(Field, Brackets, Spec), pop)]
        CloseBrace,
        #[token(":")]
        #[token(":", mode = Field, switch = Spec)]
        Colon,
        /// In `f"{x:=5}"`, the `:` begins the format `=5`.
        #[token(":=", not_in = Field)]
        Walrus,
    }

    // Simple statements
    rules! {
        File -> Statement*;

        #[label = "a statement"]
        Statement -> Line | Compound;
        #[label = "a statement"]
        Line -> list(Simple, ";", nonempty, trailing) Newline;

        #[label = "a statement"]
        Simple -> Value
            | (Targets "=")+ Value
            | SingleTarget AugmentedOperator Value
            | SingleTarget ":" Expression ("=" Value)?
            | "type" Name TypeParameters? "=" Expression
            | "return" Expressions?
            | "raise" (Expression ("from" Expression)?)?
            | "assert" Expression ("," Expression)?
            | "del" list(Deleted, ",", nonempty, trailing)
            | ("global" | "nonlocal") list(Name, ",", nonempty)
            | "import" list(Path ("as" Name)?, ",", nonempty)
            | "from" (Dots* Path | Dots+) "import" Imported
            | "pass"
            | "break"
            | "continue";
        AugmentedOperator -> "+=" | "-=" | "*=" | "/=" | "//=" | "%=" | "@=" | "**=" | "&=" | "|="
            | "^=" | "<<=" | ">>=";

        Path -> list(Name, ".", nonempty);
        Dots -> "." | "...";
        Imported -> "*"
            | list(Alias, ",", nonempty)
            | "(" list(Alias, ",", nonempty, trailing) ")";
        Alias -> Name ("as" Name)?;
    }

    // What can be assigned to, or deleted
    rules! {
        Targets -> list(StarTarget, ",", nonempty, trailing);
        #[inline]
        StarTarget -> "*"? Target;
        #[label = "a target"]
        Target -> Reference
            | "(" (Target | StarTarget "," Targets?)? ")"
            | "[" Targets? "]";
        SingleTarget -> Reference | "(" SingleTarget ")";
        #[label = "a target"]
        Deleted -> Reference
            | "(" list(Deleted, ",", trailing) ")"
            | "[" list(Deleted, ",", trailing) "]";
    }

    // Compound statements
    rules! {
        Compound -> "if" Named Block ("elif" Named Block)* Else?
            | "while" Named Block Else?
            | "async"? "for" Targets "in" Expressions Block Else?
            | "async"? "with" WithItems Block
            | "try" Block (Finally | Handlers Else? Finally?)
            | "match" Subject ":" Newline Indent Case+ Dedent
            | Decorator* "async"? "def" Name TypeParameters? Signature Block
            | Decorator* "class" Name TypeParameters? ("(" Arguments? ")")? Block;

        Block -> ":" (Line | Newline Indent Statement+ Dedent);
        Else -> "else" Block;
        Finally -> "finally" Block;
        Handlers -> ("except" Caught? Block)+ | ("except" "*" Caught Block)+;
        Caught -> Expression ("as" Name)?;

        /// `with (a, b):` has two items, and not one that is a tuple.
        WithItems -> #[prefer = 1] "(" list(WithItem, ",", nonempty, trailing) ")"
            | list(WithItem, ",", nonempty);
        WithItem -> Expression ("as" StarTarget)?;

        Decorator -> "@" Named Newline;
        TypeParameters -> "[" list(TypeParameter, ",", nonempty, trailing) "]";
        TypeParameter -> Name (":" Expression)? | ("*" | "**") Name;
        Signature -> "(" Parameters<Annotated, Variadic>? ")" ("->" Expression)?;
        Annotated -> Name (":" Expression)?;
        Variadic -> Name (":" StarExpression)?;
    }

    // Parameters and arguments. Each rule is a list so far, named after its last part, so the rules
    // say which part may follow which. `One` is a parameter, and `Rest` is the one after `*`.
    rules! {
        Parameters<One, Rest> -> (Positional<One> | KeywordOnly<One, Rest>) ","?
            | ((Positional<One> | KeywordOnly<One, Rest>) ",")? "**" One ","?;
        #[inline]
        Positional<One> -> Required<One>
            | Defaulted<One>
            | RequiredAfterSlash<One>
            | DefaultedAfterSlash<One>;
        Required<One> -> (Required<One> ",")? One;
        Defaulted<One> -> ((Required<One> | Defaulted<One>) ",")? One Default;
        RequiredAfterSlash<One> -> Required<One> "," "/" | RequiredAfterSlash<One> "," One;
        DefaultedAfterSlash<One> -> Defaulted<One> "," "/"
            | (RequiredAfterSlash<One> | DefaultedAfterSlash<One>) "," One Default;
        KeywordOnly<One, Rest> -> (Positional<One> ",")? "*" (Rest | "," One Default?)
            | KeywordOnly<One, Rest> "," One Default?;
        Default -> "=" Expression;

        Arguments -> (ByPosition | ByKeyword | ByMapping) ","?;
        ByPosition -> (ByPosition ",")? (Named | "*" Expression);
        ByKeyword -> (ByPosition ",")? Keyword | ByKeyword "," (Keyword | "*" Expression);
        ByMapping -> ((ByPosition | ByKeyword) ",")? "**" Expression
            | ByMapping "," (Keyword | "**" Expression);
        Keyword -> Variable "=" Expression;
    }

    // The patterns of `match`
    rules! {
        Subject -> Named | StarNamed "," list(StarNamed, ",", trailing);
        Case -> "case" (Pattern | OpenSequence) ("if" Named)? Block;

        #[label = "a pattern"]
        Pattern -> list(ClosedPattern, "|", nonempty) ("as" Name)?;
        #[label = "a pattern"]
        ClosedPattern -> "_"
            | Name
            | Constant
            | "(" (Pattern | OpenSequence)? ")"
            | "[" list(StarPattern, ",", trailing) "]"
            | "{" (KeyPattern ",")* (KeyPattern | "**" Name ","?)? "}"
            | (Name | Dotted) "(" ((Subpatterns | KeywordPatterns) ","?)? ")";
        OpenSequence -> StarPattern "," list(StarPattern, ",", trailing);
        StarPattern -> Pattern | "*" Name;
        KeyPattern -> Constant ":" Pattern;
        Subpatterns -> (Subpatterns ",")? Pattern;
        KeywordPatterns -> (Name | "_") "=" Pattern
            | (Subpatterns | KeywordPatterns) "," Name "=" Pattern;

        Constant -> "-"? (Real | Imaginary | Real ("+" | "-") Imaginary)
            | Strings
            | Dotted
            | "None"
            | "True"
            | "False";
        Dotted -> (Name | Dotted) "." Name;
    }

    // Operators
    rules! {
        #[inline]
        Value -> Expressions | Yield;
        Yield -> "yield" (Expressions | "from" Expression)?;
        #[label = "an expression"]
        Expressions -> list(StarExpression, ",", nonempty, trailing);
        #[inline]
        StarExpression -> Expression | "*" Arithmetic;
        #[inline]
        StarNamed -> Named | "*" Arithmetic;
        #[label = "an expression"]
        Named -> (Variable ":=")? Expression;

        #[label = "an expression"]
        Expression -> Logical ("if" Logical "else" Expression)?
            | "lambda" Parameters<Name, Name>? ":" Expression;

        #[label = "an expression"]
        Logical -> Arithmetic (Comparison Arithmetic)*
            | Logical ("or" | "and") Logical
            | "not" Logical;
        Comparison -> "==" | "!=" | "<" | "<=" | ">" | ">=" | "not"? "in" | "is" "not"?;

        #[label = "an expression"]
        Arithmetic -> "await"? Primary
            | Arithmetic ArithmeticOperator Arithmetic
            | #[prec = Sign] ("+" | "-" | "~") Arithmetic;
        #[inline]
        ArithmeticOperator -> "|" | "^" | "&" | "<<" | ">>" | "+" | "-" | "*" | "/" | "//" | "%"
            | "@" | "**";
    }

    // Operands
    rules! {
        Primary -> Reference
            | Primary "(" (Arguments | Named Comprehension)? ")"
            | "(" (Named | Yield | StarNamed "," Elements? | Named Comprehension)? ")"
            | "[" (Elements | Named Comprehension)? "]"
            | "{" (Elements | Named Comprehension | Entries | Entry Comprehension)? "}"
            | Strings
            | Real
            | Imaginary
            | "None"
            | "True"
            | "False"
            | "...";

        Reference -> Variable
            | Primary "." Name
            | Primary "[" list(Slice, ",", nonempty, trailing) "]";
        Slice -> Named | "*" Expression | Expression? ":" Expression? (":" Expression?)?;

        /// A statement may begin with a variable or with one of these two soft keywords. The lexer
        /// then yields the keyword, so that must do for a variable too.
        #[label = "a name"]
        Variable -> Name | "match" | "type";

        Elements -> list(StarNamed, ",", nonempty, trailing);
        Entries -> list(Entry | "**" Arithmetic, ",", nonempty, trailing);
        Entry -> Expression ":" Expression;
        Comprehension -> ("async"? "for" Targets "in" Logical ("if" Logical)*)+;

        Strings -> (Text | FormatStart FormatPart* FormatEnd)+ | Bytes+;
        FormatPart -> FormatText | "{" Value "="? Conversion? (":" FormatPart*)? "}";
    }
}
