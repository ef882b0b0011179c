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
//!
//! [`tree`] gives the syntax tree of a file. The rules for the levels of precedence are
//! `#[hidden]`, so each operator makes just one node:
//!
//! ```
//! use automata_example_languages::python::tree;
//!
//! assert_eq!(
//!     tree("x = f(a + 1)\n").root().to_sexp(),
//!     "(File (Assignment Name (Call Name (Arguments (Binary Name Real)))))",
//! );
//! ```

mod encoding;

pub use encoding::decode;
pub use syntax::{Error, Kind, Token, ast, parse as check, tree};

#[automata::automaton(
    tree,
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
        skip(r"#[^\r\n]*", kind = Comment),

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
        File -> statements:Statement*;

        #[label = "a statement"]
        Statement -> Line | Compound;
        #[hidden, label = "a statement"]
        Line -> list(Simple, ";", nonempty, trailing) Newline;

        #[hidden, label = "a statement"]
        Simple -> #[node = ExpressionStatement] value:Value
            | #[node = Assignment] (targets:Targets "=")+ value:Value
            | #[node = AugmentedAssignment]
                target:SingleTarget operator:AugmentedOperator value:Value
            | #[node = AnnotatedAssignment]
                target:SingleTarget ":" annotation:Expression ("=" value:Value)?
            | #[node = TypeAlias]
                "type" name:Name type_parameters:TypeParameters? "=" value:Expression
            | #[node = Return] "return" value:Expressions?
            | #[node = Raise] "raise" (exception:Expression ("from" cause:Expression)?)?
            | #[node = Assert] "assert" condition:Expression ("," message:Expression)?
            | #[node = Delete] "del" targets:list(Deleted, ",", nonempty, trailing)
            | #[node = Global] "global" names:list(Name, ",", nonempty)
            | #[node = Nonlocal] "nonlocal" names:list(Name, ",", nonempty)
            | #[node = Import] "import" modules:list(ImportedModule, ",", nonempty)
            | #[node = ImportFrom] "from" (dots:Dots* module:Path | dots:Dots+) "import" Imported
            | #[node = Pass] "pass"
            | #[node = Break] "break"
            | #[node = Continue] "continue";
        #[hidden]
        AugmentedOperator -> "+=" | "-=" | "*=" | "/=" | "//=" | "%=" | "@=" | "**=" | "&=" | "|="
            | "^=" | "<<=" | ">>=";

        ImportedModule -> path:Path ("as" alias:Name)?;
        Path -> names:list(Name, ".", nonempty);
        #[hidden]
        Dots -> "." | "...";
        #[hidden]
        Imported -> star:"*"
            | names:list(ImportedName, ",", nonempty)
            | "(" names:list(ImportedName, ",", nonempty, trailing) ")";
        ImportedName -> name:Name ("as" alias:Name)?;
    }

    // What can be assigned to, or deleted
    rules! {
        #[hidden]
        Targets -> StarTarget | #[node = Tuple] items:Commas<StarTarget>;
        #[inline, hidden]
        StarTarget -> Target | Starred<Target>;
        #[hidden, label = "a target"]
        Target -> Reference
            | #[node = Parenthesized] "(" inner:Target ")"
            | #[node = Tuple] "(" items:Commas<StarTarget>? ")"
            | #[node = List] "[" items:list(StarTarget, ",", trailing) "]";
        #[hidden]
        SingleTarget -> Reference | #[node = Parenthesized] "(" inner:SingleTarget ")";
        #[hidden, label = "a target"]
        Deleted -> Reference
            | #[node = Parenthesized] "(" inner:Deleted ")"
            | #[node = Tuple] "(" items:Commas<Deleted>? ")"
            | #[node = List] "[" items:list(Deleted, ",", trailing) "]";

        /// The items of a tuple, which has at least one comma.
        #[inline]
        Commas<Item> -> Item "," list(Item, ",", trailing);
    }

    // Compound statements
    rules! {
        #[hidden]
        Compound -> #[node = If] "if" condition:Named Body elifs:Elif* otherwise:Else?
            | #[node = While] "while" condition:Named Body otherwise:Else?
            | #[node = For] modifier:"async"? "for" target:Targets "in" source:Expressions Body
                otherwise:Else?
            | #[node = With] modifier:"async"? "with" items:WithItems Body
            | #[node = Try] "try" Body
                (finalizer:Finally | handlers:Handlers otherwise:Else? finalizer:Finally?)
            | #[node = Match] "match" subject:Subject ":" Newline Indent cases:Case+ Dedent
            | #[node = Function] decorators:Decorator* modifier:"async"? "def" name:Name
                type_parameters:TypeParameters? parameters:Parameters ("->" returns:Expression)?
                Body
            | #[node = Class] decorators:Decorator* "class" name:Name
                type_parameters:TypeParameters? arguments:Arguments? Body;

        #[inline]
        Body -> ":" body:Block;
        Block -> statements:(Line | Newline Indent Statement+ Dedent);
        Elif -> "elif" condition:Named Body;
        Else -> "else" Body;
        Finally -> "finally" Body;
        #[hidden]
        Handlers -> Except+ | ExceptGroup+;
        Except -> "except" Caught? Body;
        #[node = Except]
        ExceptGroup -> "except" star:"*" Caught Body;
        #[hidden]
        Caught -> exception:Expression ("as" name:Name)?;

        /// `with (a, b):` has two items, and not one that is a tuple.
        #[hidden]
        WithItems -> #[prefer = 1] "(" list(WithItem, ",", nonempty, trailing) ")"
            | list(WithItem, ",", nonempty);
        WithItem -> value:Expression ("as" target:StarTarget)?;

        Decorator -> "@" value:Named Newline;
        TypeParameters -> "[" items:list(TypeParameter, ",", nonempty, trailing) "]";
        TypeParameter -> name:Name (":" bound:Expression)? | stars:("*" | "**") name:Name;
    }

    // Parameters and arguments. Each rule is a list so far, named after its last part, so the rules
    // say which part may follow which. `One` is a parameter, and `Rest` is the one after `*`.
    rules! {
        Parameters -> "(" items:ParameterList<Annotated, Variadic>? ")";
        #[hidden]
        Annotated -> name:Name (":" annotation:Expression)?;
        #[hidden]
        Variadic -> name:Name (":" annotation:StarExpression)?;
        #[inline]
        Bare -> name:Name;

        Parameter<One> -> One;
        #[node = Parameter]
        WithDefault<One> -> One "=" default:Expression;
        #[node = Parameter]
        WithStars<Stars, One> -> stars:Stars One;

        #[hidden]
        ParameterList<One, Rest> -> (Positional<One> | KeywordOnly<One, Rest>) ","?
            | ((Positional<One> | KeywordOnly<One, Rest>) ",")? WithStars<"**", One> ","?;
        #[inline, hidden]
        Positional<One> -> Required<One>
            | Defaulted<One>
            | RequiredAfterSlash<One>
            | DefaultedAfterSlash<One>;
        #[hidden]
        Required<One> -> (Required<One> ",")? Parameter<One>;
        #[hidden]
        Defaulted<One> -> ((Required<One> | Defaulted<One>) ",")? WithDefault<One>;
        #[hidden]
        RequiredAfterSlash<One> -> Required<One> "," "/"
            | RequiredAfterSlash<One> "," Parameter<One>;
        #[hidden]
        DefaultedAfterSlash<One> -> Defaulted<One> "," "/"
            | (RequiredAfterSlash<One> | DefaultedAfterSlash<One>) "," WithDefault<One>;
        #[hidden]
        KeywordOnly<One, Rest> -> (Positional<One> ",")? WithStars<"*", Rest>
            | ((Positional<One> ",")? "*" | KeywordOnly<One, Rest>) ","
                (Parameter<One> | WithDefault<One>);

        Arguments -> "(" (items:(ByPosition | ByKeyword | ByMapping) ","?)? ")";
        #[hidden]
        ByPosition -> (ByPosition ",")? (Named | Starred<Expression>);
        #[hidden]
        ByKeyword -> (ByPosition ",")? Keyword | ByKeyword "," (Keyword | Starred<Expression>);
        #[hidden]
        ByMapping -> ((ByPosition | ByKeyword) ",")? DoubleStarred<Expression>
            | ByMapping "," (Keyword | DoubleStarred<Expression>);
        Keyword -> name:Variable "=" value:Expression;
        Starred<Of> -> "*" value:Of;
        DoubleStarred<Of> -> "**" value:Of;
    }

    // The patterns of `match`
    rules! {
        #[hidden]
        Subject -> Named | #[node = Tuple] items:Commas<StarNamed>;
        Case -> "case" pattern:(Pattern | OpenSequence) ("if" guard:Named)? Body;

        #[label = "a pattern"]
        Pattern -> Alternatives | #[node = AsPattern] pattern:Alternatives "as" name:Name;
        #[hidden]
        Alternatives -> ClosedPattern
            | #[node = OrPattern] patterns:ClosedPattern ("|" patterns:ClosedPattern)+;
        #[hidden, label = "a pattern"]
        ClosedPattern -> "_"
            | Name
            | Constant
            | #[node = GroupPattern] "(" inner:Pattern ")"
            | #[node = SequencePattern] "(" items:Commas<SequenceItem>? ")"
            | #[node = SequencePattern] "[" items:list(SequenceItem, ",", trailing) "]"
            | #[node = MappingPattern]
                "{" (entries:KeyPattern ",")* (entries:KeyPattern | "**" rest:Name ","?)? "}"
            | #[node = ClassPattern] class:(Name | Dotted)
                "(" ((Subpatterns | KeywordPatterns) ","?)? ")";
        #[node = SequencePattern]
        OpenSequence -> items:Commas<SequenceItem>;
        SequenceItem -> Pattern | #[node = StarPattern] "*" name:Name;
        KeyPattern -> key:Constant ":" pattern:Pattern;
        #[hidden]
        Subpatterns -> (Subpatterns ",")? patterns:Pattern;
        #[hidden]
        KeywordPatterns -> keywords:KeywordPattern<Name | "_">
            | (Subpatterns | KeywordPatterns) "," keywords:KeywordPattern<Name>;
        KeywordPattern<Word> -> name:Word "=" pattern:Pattern;

        #[node = ValuePattern]
        Constant -> "-"? (Real | Imaginary | Real ("+" | "-") Imaginary)
            | Strings
            | Dotted
            | "None"
            | "True"
            | "False";
        #[node = Attribute]
        Dotted -> object:(Name | Dotted) "." name:Name;
    }

    // Operators
    rules! {
        #[inline, hidden]
        Value -> Expressions | Yield;
        Yield -> "yield" (value:Expressions | "from" source:Expression)?;
        #[hidden, label = "an expression"]
        Expressions -> StarExpression | #[node = Tuple] items:Commas<StarExpression>;
        #[inline, hidden]
        StarExpression -> Expression | Starred<Arithmetic>;
        #[inline, hidden]
        StarNamed -> Named | Starred<Arithmetic>;
        #[label = "an expression"]
        Named -> #[hidden] Expression | name:Variable ":=" value:Expression;

        #[hidden, label = "an expression"]
        Expression -> Logical
            | #[node = Conditional]
                then:Logical "if" condition:Logical "else" otherwise:Expression
            | #[node = Lambda] "lambda" parameters:ParameterList<Bare, Bare>? ":" body:Expression;

        #[hidden, label = "an expression"]
        Logical -> Arithmetic
            | #[node = Comparison] operands:Arithmetic (operators:Comparator operands:Arithmetic)+
            | #[node = Binary] left:Logical operator:("or" | "and") right:Logical
            | #[node = Unary] operator:"not" operand:Logical;
        Comparator -> "==" | "!=" | "<" | "<=" | ">" | ">=" | "not"? "in" | "is" "not"?;

        #[hidden, label = "an expression"]
        Arithmetic -> Primary
            | #[node = Await] "await" operand:Primary
            | #[node = Binary] left:Arithmetic operator:ArithmeticOperator right:Arithmetic
            | #[node = Unary, prec = Sign] operator:("+" | "-" | "~") operand:Arithmetic;
        #[inline, hidden]
        ArithmeticOperator -> "|" | "^" | "&" | "<<" | ">>" | "+" | "-" | "*" | "/" | "//" | "%"
            | "@" | "**";
    }

    // Operands
    rules! {
        #[hidden]
        Primary -> Reference
            | #[node = Call] callee:Primary (arguments:Arguments | generator:Generator)
            | #[node = Parenthesized] "(" inner:(Named | Yield) ")"
            | #[node = Tuple] "(" items:Commas<StarNamed>? ")"
            | #[node = List] "[" items:Elements? "]"
            | #[node = Set] "{" items:Elements "}"
            | #[node = Dictionary] "{" entries:list(DictionaryItem, ",", trailing) "}"
            | #[node = ListComprehension] "[" item:Named clauses:Clause+ "]"
            | #[node = SetComprehension] "{" item:Named clauses:Clause+ "}"
            | #[node = DictionaryComprehension] "{" entry:Entry clauses:Clause+ "}"
            | Generator
            | Strings
            | Real
            | Imaginary
            | "None"
            | "True"
            | "False"
            | "...";

        #[hidden]
        Reference -> Variable
            | #[node = Attribute] object:Primary "." name:Name
            | #[node = Subscript]
                object:Primary "[" indices:list(Slice, ",", nonempty, trailing) "]";
        Slice -> #[hidden] Named
            | #[hidden] Starred<Expression>
            | start:Expression? ":" stop:Expression? (":" step:Expression?)?;

        /// A statement may begin with a variable or with one of these two soft keywords. The lexer
        /// then yields the keyword, so that must do for a variable too.
        #[label = "a name"]
        Variable -> Name | "match" | "type";

        #[hidden]
        Elements -> list(StarNamed, ",", nonempty, trailing);
        #[inline]
        DictionaryItem -> Entry | DoubleStarred<Arithmetic>;
        Entry -> key:Expression ":" value:Expression;
        Generator -> "(" item:Named clauses:Clause+ ")";
        /// One `for` of a comprehension, with the conditions after it.
        Clause -> modifier:"async"? "for" target:Targets "in" source:Logical
            ("if" conditions:Logical)*;

        /// One string, or several in a row.
        Strings -> (Text | FormatStart FormatPart* FormatEnd)+ | Bytes+;
        #[hidden]
        FormatPart -> FormatText
            | #[node = Interpolation]
                "{" value:Value "="? conversion:Conversion? (":" FormatPart*)? "}";
    }

    // No rule uses these choices. They give the typed view an enum for each mixture.
    #[allow(unused)]
    rules! {
        /// Any expression, with those that fit only in some places.
        Expr -> Slice | Yield;
        /// An argument of a call.
        Argument -> Expr | Keyword | DoubleStarred<Expression>;
    }
}
