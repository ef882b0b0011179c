//! JavaScript: the scripts and modules of ES2023, with the web's legacy syntax (Annex B).
//!
//! The rules follow the specification, but have no cover grammars. Where the text `(a, b)` may turn
//! out to be an expression or the parameters of an arrow function, `glr` follows both readings.
//!
//! The rules have three parameters:
//!
//! | parameter | its values | what it decides |
//! |---|---|---|
//! | `Scope` | `"plain"`, `"generator"`, `"async"`, `"both"` | `yield` and `await` as operators |
//! | `In` | `"in"`, `"no in"` | the operator `in`, which the head of a `for` lacks |
//! | `Return` | `"return"`, `"no return"` | the statement `return` |
//!
//! ```
//! use automata_example_languages::javascript::{check_module, check_script};
//!
//! assert!(check_script("let ratio = a / b / c \n ratio = /b/.test(a)").is_ok());
//! assert!(check_script("export default 1").is_err());
//! assert!(check_module("export default await 1").is_ok());
//! ```

pub use syntax::{Error, Token};

/// Returns the first syntax error of a script.
pub fn check_script(source: &str) -> Result<(), Error> {
    syntax::parse_script(source)
}

/// Returns the first syntax error of a module.
pub fn check_module(source: &str) -> Result<(), Error> {
    let mut lexer = Token::lexer(source);
    lexer.set_mode(syntax::Mode::Strict);
    syntax::parse_module_lexer(lexer)
}

#[automata::automaton(
    start(Script, Module),
    glr,
    when_expected("as", "from", "meta", "target"),
    implied(ImpliedSemicolon, before("}")),
    left("|"),
    left("^"),
    left("&"),
    left("==", "!=", "===", "!=="),
    left("<", ">", "<=", ">=", "instanceof", "in"),
    left("<<", ">>", ">>>"),
    left("+", "-"),
    left("*", "/", "%")
)]
pub mod syntax {
    #[automaton(
        // Modules are strict code, which lacks the legacy tokens and reserves more words.
        mode(Strict, extends = Main),
        modes = Mode,

        subpattern space = r"[\t\v\f\u{FEFF}\p{Zs}]",
        subpattern newline = r"[\n\r\u{2028}\u{2029}]",
        subpattern rest_of_line = r"[^\n\r\u{2028}\u{2029}]*",
        subpattern comment = r"/\*([^*]|\*+[^*/])*\*+/",
        subpattern one_line_comment =
            r"/\*([^*\n\r\u{2028}\u{2029}]|\*+[^*/\n\r\u{2028}\u{2029}])*\*+/",
        skip = "((?&space)|(?&newline))+",
        skip = "//(?&rest_of_line)",
        skip = "(?&comment)",

        // HTML's comments end with their line. `-->` begins one only before a line's first token.
        subpattern html_close = "((?&space)|(?&one_line_comment))*-->(?&rest_of_line)",
        subpattern comment_text = r"([^*]|\*+[^*/])*",
        skip("<!--(?&rest_of_line)", not_in = Strict),
        skip("(?&html_close)", at_line_start, not_in = Strict),
        skip("((?&space)*(?&newline))+(?&html_close)", not_in = Strict),
        skip(
            r"/\*(?&comment_text)\**(?&newline)(?&comment_text)\*+/(?&html_close)",
            not_in = Strict,
        ),

        subpattern hex = "[0-9a-fA-F]",
        subpattern unicode = r"\\u((?&hex){4}|\{0*((?&hex){1,5}|10(?&hex){4})\})",
        subpattern name =
            r"([\p{ID_Start}$_]|(?&unicode))([\p{ID_Continue}$\u{200C}\u{200D}]|(?&unicode))*",

        subpattern digits = "[0-9](_?[0-9])*",
        subpattern whole = "0|[1-9](_?[0-9])*",
        subpattern exponent = "[eE][+-]?(?&digits)",
        subpattern fraction = r"(\.(?&digits)?)?(?&exponent)?",
        subpattern decimal = r"(?&whole)(?&fraction)|\.(?&digits)(?&exponent)?",
        subpattern radix = "0([xX](?&hex)(_?(?&hex))*|[oO][0-7](_?[0-7])*|[bB][01](_?[01])*)",
        subpattern number = "(?&decimal)|(?&whole)n|(?&radix)n?",
        subpattern legacy_number = "0[0-7]+|0[0-7]*[89][0-9]*(?&fraction)",

        subpattern escape = r"\\(\r\n|x(?&hex){2}|[^xu])|(?&unicode)",
        subpattern template_text = r"([^`\\$]|\\(?s:.)|\$+([^`\\${]|\\(?s:.)))*",

        subpattern regex_escape = r"\\[^\n\r\u{2028}\u{2029}]",
        subpattern regex_class = r"\[([^\]\\\n\r\u{2028}\u{2029}]|(?&regex_escape))*\]",
        subpattern regex_first = r"[^*/\[\\\n\r\u{2028}\u{2029}]|(?&regex_escape)|(?&regex_class)",
    )]
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token {
        #[regex("(?&name)")]
        #[label = "a name"]
        Name,
        #[regex("#(?&name)")]
        #[label = "a private name"]
        PrivateName,
        #[regex("(?&number)")]
        #[regex("(?&legacy_number)", not_in = Strict)]
        #[label = "a number"]
        Number,
        /// No rule takes this token, so that `3in x` and `1.toString()` are errors.
        #[regex("((?&number)|(?&legacy_number))[a-zA-Z$_]", priority = -1)]
        #[label = "a number that runs into a name"]
        MalformedNumber,
        #[regex(r#""([^"\\\n\r]|(?&escape))*""#)]
        #[regex(r"'([^'\\\n\r]|(?&escape))*'")]
        #[label = "a string"]
        Text,

        /// Where a regular expression cannot come, its first `/` is a division.
        #[regex(r"/(?&regex_first)((?&regex_first)|\*)*/[dgimsuy]*", when_expected)]
        #[label = "a regular expression"]
        Regex,

        #[regex(r"`(?&template_text)\$*`")]
        #[label = "a template"]
        PlainTemplate,
        #[regex(r"`(?&template_text)\$+\{")]
        #[label = "a template"]
        TemplateHead,
        /// Only the parser knows whether a `}` closes a block or goes on with a template.
        #[regex(r"\}(?&template_text)\$+\{", when_expected)]
        #[label = "the rest of a template"]
        TemplateMiddle,
        #[regex(r"\}(?&template_text)\$*`", when_expected)]
        #[label = "the rest of a template"]
        TemplateTail,

        #[regex("#!(?&rest_of_line)")]
        #[label = "a \"#!\" line"]
        Hashbang,
        /// In `a?.5:b`, the dot belongs to the number.
        #[token("?.", not_followed_by = "[0-9]")]
        QuestionDot,
        #[token("with", not_in = Strict)]
        With,
        /// A word that can only be the name of a property.
        #[token("enum")]
        #[regex("implements|interface|package|private|protected|public|with", mode = Strict)]
        #[label = "a reserved word"]
        Reserved,
        /// The lexer never yields this token, so a rule that needs it always fails.
        #[label = "a block around the declaration"]
        Never,
    }

    // Scripts and modules
    rules! {
        Script -> (no_space Hashbang)? Item<"plain", "no return">*;
        Module -> (no_space Hashbang)? (Item<"async", "no return"> | Import | Export)*;

        Import -> "import" (ImportClause "from")? Text End;
        ImportClause -> Identifier<"async">
            | (Identifier<"async"> ",")? "*" "as" Identifier<"async">
            | (Identifier<"async"> ",")? "{" list(ImportSpecifier, ",", trailing) "}";
        ImportSpecifier -> (ExportedName "as")? Identifier<"async">;

        Export -> "export" "*" ("as" ExportedName)? "from" Text End
            | "export" Exports<ExportedName> "from" Text End
            | "export" Exports<Identifier<"async">> End
            | "export" Declaration<"async">
            | "export" "var" Declarators<"variable", "in", "async"> End
            | "export" "default" Function<Identifier<"async">?>
            | "export" "default" Class<Identifier<"async">?, "async">
            | "export" "default" Assignment<"in", "async"> End;
        Exports<Local> -> "{" list(Local ("as" ExportedName)?, ",", trailing) "}";
        ExportedName -> Word | Text;
    }

    // Statements
    rules! {
        #[label = "a statement"]
        Item<Scope, Return> -> Statement<Scope, Return>
            | Declaration<Scope>
            | LabelledFunction<Scope>;

        #[label = "a statement"]
        Statement<Scope, Return> -> Block<Scope, Return>
            | ";"
            | Expression<"in", Scope> End
            | "var" Declarators<"variable", "in", Scope> End
            | #[prefer_shift] "if" Condition<Scope> Branch<Scope, Return>
            | "if" Condition<Scope> Branch<Scope, Return> "else" Branch<Scope, Return>
            | "while" Condition<Scope> Body<Scope, Return>
            // This semicolon is implied even without a line break.
            | #[prefer_shift] "do" Body<Scope, Return> "while" Condition<Scope> ";"?
            | "for" ForHead<Scope> Body<Scope, Return>
            | "switch" Condition<Scope> "{" Cases<Scope, Return>? "}"
            | "try" Block<Scope, Return> Handlers<Scope, Return>
            | "with" Condition<Scope> Body<Scope, Return>
            | Identifier<Scope> ":" Body<Scope, Return>
            | ("break" | "continue") (no_line_break Identifier<Scope>)? End
            | #[when(Return == "return")] "return" (no_line_break Expression<"in", Scope>)? End
            | "throw" no_line_break Expression<"in", Scope> End
            | "debugger" End;

        /// The empty statement and the head of a `for` do not use this, so they need a real `;`.
        #[label = "\";\""]
        End -> ";" | ImpliedSemicolon;

        Block<Scope, Return> -> "{" Item<Scope, Return>* "}";
        Condition<Scope> -> "(" Expression<"in", Scope> ")";

        /// A statement inside another. It cannot be a declaration, and what begins like one cannot
        /// be an expression either, so the parser is led into a dead end.
        #[label = "a statement"]
        Body<Scope, Return> -> Statement<Scope, Return>
            | ("class" | "function" | "async" no_line_break "function" | "let" "[") Never;

        /// Legacy code may declare a plain function after `if`, `else` or a label.
        #[label = "a statement"]
        Branch<Scope, Return> -> Body<Scope, Return> | PlainFunction<Scope>;
        LabelledFunction<Scope> ->
            Identifier<Scope> ":" (PlainFunction<Scope> | LabelledFunction<Scope>);
        PlainFunction<Scope> -> "function" Identifier<Scope> Callable<"plain">;

        ForHead<Scope> -> "(" ForStart<Scope>? ";" Expression<"in", Scope>? ";"
                Expression<"in", Scope>? ")"
            | "(" ForTarget<Scope> "in" Expression<"in", Scope> ")"
            // The variable of a legacy `for`-`in` may have a first value.
            | "(" "var" Identifier<Scope> Initializer<"no in", Scope> "in"
                Expression<"in", Scope> ")"
            | "(" ForTarget<Scope> "of" Assignment<"in", Scope> ")"
            | #[when(Scope == "async" || Scope == "both")]
                "await" "(" ForTarget<Scope> "of" Assignment<"in", Scope> ")";
        ForStart<Scope> -> Expression<"no in", Scope>
            | ("var" | "let") Declarators<"variable", "no in", Scope>
            | "const" Declarators<"constant", "no in", Scope>;
        ForTarget<Scope> -> Target<Scope>
            | Pattern<Target<Scope>, Scope>
            | ("var" | "let" | "const") Binding<Scope>;

        Cases<Scope, Return> -> Case<Scope, Return>+
            | Case<Scope, Return>* "default" ":" Item<Scope, Return>* Case<Scope, Return>*;
        Case<Scope, Return> -> "case" Expression<"in", Scope> ":" Item<Scope, Return>*;

        Handlers<Scope, Return> -> Catch<Scope, Return>
            | Catch<Scope, Return>? "finally" Block<Scope, Return>;
        Catch<Scope, Return> -> "catch" ("(" Binding<Scope> ")")? Block<Scope, Return>;
    }

    // Declarations and patterns
    rules! {
        Declaration<Scope> -> Function<Identifier<Scope>>
            | Class<Identifier<Scope>, Scope>
            | "let" Declarators<"variable", "in", Scope> End
            | "const" Declarators<"constant", "in", Scope> End;

        Declarators<Kind, In, Scope> -> list(Declarator<Kind, In, Scope>, ",", nonempty);
        Declarator<Kind, In, Scope> -> #[when(Kind == "variable")] Identifier<Scope>
            | Binding<Scope> Initializer<In, Scope>;
        Initializer<In, Scope> -> "=" Assignment<In, Scope>;

        #[inline]
        Binding<Scope> -> Identifier<Scope> | Pattern<Identifier<Scope>, Scope>;

        /// The leaves of a pattern are new names in a declaration, and targets in an assignment.
        #[label = "a pattern"]
        Pattern<Leaf, Scope> -> "[" (PatternElement<Leaf, Scope>? ",")*
                (PatternElement<Leaf, Scope> | "..." (Leaf | Pattern<Leaf, Scope>))? "]"
            | InExpression "{" (PatternProperty<Leaf, Scope> ",")*
                (PatternProperty<Leaf, Scope> | "..." Leaf)? "}";
        PatternElement<Leaf, Scope> -> (Leaf | Pattern<Leaf, Scope>) Initializer<"in", Scope>?;
        PatternProperty<Leaf, Scope> -> Identifier<Scope> Initializer<"in", Scope>?
            | PropertyName<Scope> ":" PatternElement<Leaf, Scope>;
    }

    // Functions and classes
    rules! {
        Function<Title> -> "function" Title Callable<"plain">
            | "function" "*" Title Callable<"generator">
            | "async" no_line_break "function" Title Callable<"async">
            | "async" no_line_break "function" "*" Title Callable<"both">;

        FunctionExpression -> InExpression "function" Identifier<"plain">? Callable<"plain">
            | InExpression "function" "*" Identifier<"generator">? Callable<"generator">
            | "async" no_line_break InExpression "function" Identifier<"async">? Callable<"async">
            | "async" no_line_break InExpression "function" "*" Identifier<"both">?
                Callable<"both">;

        Callable<Scope> -> Parameters<Scope> Block<Scope, "return">;
        Parameters<Scope> -> "(" (Parameter<Scope> ",")*
            (Parameter<Scope> | "..." Binding<Scope>)? ")";
        #[inline]
        Parameter<Scope> -> PatternElement<Identifier<Scope>, Scope>;

        Arrow<In, Scope> -> (Identifier<Scope> | Parameters<Scope>) ArrowBody<In, "plain">
            | "async" no_line_break (Identifier<"async"> | Parameters<"async">)
                ArrowBody<In, "async">;
        ArrowBody<In, Scope> -> no_line_break "=>" (Block<Scope, "return"> | Assignment<In, Scope>);

        Method<Key> -> Key Callable<"plain">
            | "*" Key Callable<"generator">
            | "async" no_line_break Key Callable<"async">
            | "async" no_line_break "*" Key Callable<"both">
            | "get" Key "(" ")" Block<"plain", "return">
            | "set" Key "(" Parameter<"plain"> ","? ")" Block<"plain", "return">;

        Class<Title, Scope> -> "class" Title ("extends" LeftHandSide<Scope>)?
            "{" ClassElement<Scope>* "}";
        #[label = "a member of the class"]
        ClassElement<Scope> -> "static"? Method<MemberName<Scope>>
            | "static"? MemberName<Scope> Initializer<"in", "plain">? End
            | "static" Block<"plain", "no return">
            | ";";
        MemberName<Scope> -> PropertyName<Scope> | PrivateName;
    }

    // Operators
    rules! {
        #[label = "an expression"]
        Expression<In, Scope> -> Assignment<In, Scope>
            | Expression<In, Scope> "," Assignment<In, Scope>;

        #[label = "an expression"]
        Assignment<In, Scope> -> ShortCircuit<In, Scope>
            | ShortCircuit<In, Scope> "?" Assignment<"in", Scope> ":" Assignment<In, Scope>
            | Target<Scope> AssignmentOperator Assignment<In, Scope>
            | Pattern<Target<Scope>, Scope> "=" Assignment<In, Scope>
            | Arrow<In, Scope>
            | #[when(Scope == "generator" || Scope == "both")]
                "yield" (no_line_break "*"? Assignment<In, Scope>)?;
        AssignmentOperator -> "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "**=" | "<<=" | ">>="
            | ">>>=" | "&=" | "|=" | "^=" | "&&=" | "||=" | "??=";

        /// `??` does not mix with `&&` and `||`, so precedence alone would accept too much.
        #[inline]
        ShortCircuit<In, Scope> -> Binary<In, Scope>
            | Conjunction<In, Scope>
            | Disjunction<In, Scope>
            | Coalescing<In, Scope>;
        Conjunction<In, Scope> -> (Binary<In, Scope> | Conjunction<In, Scope>)
            "&&" Binary<In, Scope>;
        Disjunction<In, Scope> ->
            (Binary<In, Scope> | Conjunction<In, Scope> | Disjunction<In, Scope>)
            "||" (Binary<In, Scope> | Conjunction<In, Scope>);
        Coalescing<In, Scope> -> (Binary<In, Scope> | Coalescing<In, Scope>) "??" Binary<In, Scope>;

        #[label = "an expression"]
        Binary<In, Scope> -> Operand<Scope>
            | Binary<In, Scope> BinaryOperator Binary<In, Scope>
            | #[when(In == "in")] (Binary<In, Scope> | PrivateName) "in" Binary<In, Scope>;
        #[inline]
        BinaryOperator -> "|" | "^" | "&" | "==" | "!=" | "===" | "!==" | "<" | ">" | "<=" | ">="
            | "instanceof" | "<<" | ">>" | ">>>" | "+" | "-" | "*" | "/" | "%";

        #[inline]
        Operand<Scope> -> Update<Scope> | Unary<Scope> | Power<Scope>;
        /// The base cannot have a sign: `-a ** b` is an error.
        Power<Scope> -> Update<Scope> "**" Operand<Scope>;
        #[label = "an expression"]
        Unary<Scope> -> UnaryOperator (Update<Scope> | Unary<Scope>)
            | #[when(Scope == "async" || Scope == "both")] "await" (Update<Scope> | Unary<Scope>);
        UnaryOperator -> "+" | "-" | "~" | "!" | "delete" | "typeof" | "void";
        #[label = "an expression"]
        Update<Scope> -> LeftHandSide<Scope>
            | ("++" | "--") Target<Scope>
            | Target<Scope> no_line_break ("++" | "--");
    }

    // Calls, members and literals
    rules! {
        /// What can be assigned to.
        Target<Scope> -> Identifier<Scope>
            | (Member<Scope> | Call<Scope>) Selector<Scope>
            | SuperProperty<Scope>
            | "(" Target<Scope> ")";

        #[inline]
        LeftHandSide<Scope> -> Member<Scope> | Call<Scope> | OptionalChain<Scope> | BareNew<Scope>;

        /// An operand without a call in it, which can therefore follow `new`.
        Member<Scope> -> Primary<Scope>
            | Member<Scope> (Selector<Scope> | Template<Scope>)
            | SuperProperty<Scope>
            | "new" Member<Scope> Arguments<Scope>
            | "new" "." "target"
            | "import" "." "meta";
        BareNew<Scope> -> "new" (Member<Scope> | BareNew<Scope>);
        Call<Scope> -> (Member<Scope> | "super") Arguments<Scope>
            | "import" "(" Assignment<"in", Scope> ")"
            | Call<Scope> (Arguments<Scope> | Selector<Scope> | Template<Scope>);
        OptionalChain<Scope> ->
            (Member<Scope> | Call<Scope> | OptionalChain<Scope>) "?." OptionalStep<Scope>
            | OptionalChain<Scope> (Arguments<Scope> | Selector<Scope>);
        OptionalStep<Scope> -> Word | PrivateName | Index<Scope> | Arguments<Scope>;

        Selector<Scope> -> "." (Word | PrivateName) | Index<Scope>;
        SuperProperty<Scope> -> "super" ("." Word | Index<Scope>);
        #[inline]
        Index<Scope> -> "[" Expression<"in", Scope> "]";
        Arguments<Scope> -> "(" list(Element<Scope>, ",", trailing) ")";
        #[inline]
        Element<Scope> -> "..."? Assignment<"in", Scope>;

        #[inline]
        Primary<Scope> -> Identifier<Scope>
            | Literal
            | Template<Scope>
            | "(" Expression<"in", Scope> ")"
            | "[" (Element<Scope>? ",")* Element<Scope>? "]"
            | InExpression "{" list(Property<Scope>, ",", trailing) "}"
            | InExpression Class<Identifier<Scope>?, Scope>
            | FunctionExpression;
        Literal -> Number | Text | Regex | "this" | "null" | "true" | "false";
        Template<Scope> -> PlainTemplate
            | TemplateHead list(Expression<"in", Scope>, TemplateMiddle, nonempty) TemplateTail;

        /// Stands before a `{`, `function` or `class` that begins an expression. Where that token
        /// could also begin a block or a declaration, the parser shifts it, so that reading wins.
        InExpression -> #[prefer_shift] ();

        #[label = "a property"]
        Property<Scope> -> Identifier<Scope>
            | PropertyName<Scope> ":" Assignment<"in", Scope>
            | Method<PropertyName<Scope>>
            | "..." Assignment<"in", Scope>;
        #[label = "the name of a property"]
        PropertyName<Scope> -> Word | Text | Number | "[" Assignment<"in", Scope> "]";
    }

    // Names
    rules! {
        /// A variable or a label. These keywords are names wherever they fit as such.
        #[label = "a name"]
        Identifier<Scope> -> Name | "async" | "get" | "of" | "set" | "static"
            // `let [` always begins a declaration.
            | #[prefer_shift] "let"
            | #[when(Scope == "plain" || Scope == "async")] "yield"
            | #[when(Scope == "plain" || Scope == "generator")] "await";

        /// The name of a property, which may be any keyword.
        #[label = "a name"]
        Word -> Name | Reserved | "async" | "await" | "break" | "case" | "catch" | "class"
            | "const" | "continue" | "debugger" | "default" | "delete" | "do" | "else" | "export"
            | "extends" | "false" | "finally" | "for" | "function" | "get" | "if" | "import"
            | "in" | "instanceof" | "let" | "new" | "null" | "of" | "return" | "set" | "static"
            | "super" | "switch" | "this" | "throw" | "true" | "try" | "typeof" | "var" | "void"
            | "while" | "with" | "yield";
    }
}
