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
//!
//! [`tree`] gives the syntax tree of a script, and [`tree_module`] that of a module. The rules for
//! the levels of precedence are `#[hidden]`, so each operator makes just one node:
//!
//! ```
//! use automata_example_languages::javascript::tree;
//!
//! assert_eq!(
//!     tree("f(a + 1)").root().to_sexp(),
//!     "(Script (ExpressionStatement (Call Name (Arguments (Binary Name Number)))))",
//! );
//! ```

pub use syntax::{Error, Kind, Token, ast, tree, tree_module};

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
    tree,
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
        skip("//(?&rest_of_line)", kind = Comment),
        skip("(?&comment)", kind = Comment),

        // HTML's comments end with their line. `-->` begins one only before a line's first token.
        subpattern html_close = "((?&space)|(?&one_line_comment))*-->(?&rest_of_line)",
        subpattern comment_text = r"([^*]|\*+[^*/])*",
        skip("<!--(?&rest_of_line)", not_in = Strict, kind = Comment),
        skip("(?&html_close)", at_line_start, not_in = Strict, kind = Comment),
        skip("((?&space)*(?&newline))+(?&html_close)", not_in = Strict, kind = Comment),
        skip(
            r"/\*(?&comment_text)\**(?&newline)(?&comment_text)\*+/(?&html_close)",
            not_in = Strict,
            kind = Comment,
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
        Script -> (no_space Hashbang)? statements:Statement<"plain", "no return">*;
        Module -> (no_space Hashbang)? items:ModuleItem*;
        #[inline]
        ModuleItem -> Statement<"async", "no return"> | Import | Export;

        Import -> "import" (ImportClause "from")? source:Text End;
        #[hidden]
        ImportClause -> default:Identifier<"async">
            | (default:Identifier<"async"> ",")? "*" "as" namespace:Identifier<"async">
            | (default:Identifier<"async"> ",")?
                "{" specifiers:list(ImportSpecifier, ",", trailing) "}";
        ImportSpecifier -> (imported:ExportedName "as")? local:Identifier<"async">;

        Export -> "export" "*" ("as" namespace:ExportedName)? "from" source:Text End
            | "export" Exports<ExportedName> "from" source:Text End
            | "export" Exports<Identifier<"async">> End
            | "export" declaration:(Declaration<"async"> | Var<"async">)
            | "export" default:"default" declaration:Function<Identifier<"async">?>
            | "export" default:"default" declaration:Class<Identifier<"async">?, "async">
            | "export" default:"default" value:Assignment<"in", "async"> End;
        #[hidden]
        Exports<Local> -> "{" specifiers:list(ExportSpecifier<Local>, ",", trailing) "}";
        ExportSpecifier<Local> -> local:Local ("as" exported:ExportedName)?;
        #[hidden]
        ExportedName -> Word | Text;
    }

    // Statements
    rules! {
        #[label = "a statement"]
        Statement<Scope, Return> -> Basic<Scope, Return>
            | Declaration<Scope>
            | LabelledFunction<Scope>;

        /// A statement that can stand anywhere, unlike a declaration.
        #[hidden, label = "a statement"]
        Basic<Scope, Return> -> Block<Scope, Return>
            | Var<Scope>
            | #[node = Empty] ";"
            | #[node = ExpressionStatement] expression:Expression<"in", Scope> End
            | #[node = If, prefer_shift] "if" condition:Condition<Scope> then:Branch<Scope, Return>
            | #[node = If] "if" condition:Condition<Scope> then:Branch<Scope, Return>
                "else" otherwise:Branch<Scope, Return>
            | #[node = While] "while" condition:Condition<Scope> body:Body<Scope, Return>
            // This semicolon is implied even without a line break.
            | #[node = DoWhile, prefer_shift]
                "do" body:Body<Scope, Return> "while" condition:Condition<Scope> ";"?
            | #[node = For] "for" ForHead<Scope> body:Body<Scope, Return>
            | #[node = ForEach] "for" ForEachHead<Scope> body:Body<Scope, Return>
            | #[node = Switch] "switch" value:Condition<Scope> "{" cases:Cases<Scope, Return>? "}"
            | #[node = Try] "try" body:Block<Scope, Return> Handlers<Scope, Return>
            | #[node = With] "with" object:Condition<Scope> body:Body<Scope, Return>
            | #[node = Labelled] label:Identifier<Scope> ":" body:Body<Scope, Return>
            | #[node = Break] "break" (no_line_break label:Identifier<Scope>)? End
            | #[node = Continue] "continue" (no_line_break label:Identifier<Scope>)? End
            | #[node = Return, when(Return == "return")]
                "return" (no_line_break value:Expression<"in", Scope>)? End
            | #[node = Throw] "throw" no_line_break value:Expression<"in", Scope> End
            | #[node = Debugger] "debugger" End;

        /// The empty statement and the head of a `for` do not use this, so they need a real `;`.
        #[hidden, label = "\";\""]
        End -> ";" | ImpliedSemicolon;

        Block<Scope, Return> -> "{" statements:Statement<Scope, Return>* "}";
        #[hidden]
        Condition<Scope> -> "(" Expression<"in", Scope> ")";

        /// A statement inside another. It cannot be a declaration, and what begins like one cannot
        /// be an expression either, so the parser is led into a dead end.
        #[hidden, label = "a statement"]
        Body<Scope, Return> -> Basic<Scope, Return>
            | #[node = ExpressionStatement]
                ("class" | "function" | "async" no_line_break "function" | "let" "[") Never;

        /// Legacy code may declare a plain function after `if`, `else` or a label.
        #[hidden, label = "a statement"]
        Branch<Scope, Return> -> Body<Scope, Return> | PlainFunction<Scope>;
        #[node = Labelled]
        LabelledFunction<Scope> ->
            label:Identifier<Scope> ":" body:(PlainFunction<Scope> | LabelledFunction<Scope>);
        #[node = Function]
        PlainFunction<Scope> -> "function" name:Identifier<Scope> Callable<"plain">;

        #[hidden]
        ForHead<Scope> -> "(" start:ForStart<Scope>? ";" condition:Expression<"in", Scope>? ";"
            step:Expression<"in", Scope>? ")";
        ForStart<Scope> -> Expression<"no in", Scope>
            | #[node = Variables]
                keyword:("var" | "let") declarators:Declarators<"variable", "no in", Scope>
            | #[node = Variables]
                keyword:"const" declarators:Declarators<"constant", "no in", Scope>;

        #[hidden]
        ForEachHead<Scope> ->
            | "(" target:ForTarget<Scope> operator:"in" source:Expression<"in", Scope> ")"
            | "(" target:LegacyVariable<Scope> operator:"in" source:Expression<"in", Scope> ")"
            | "(" target:ForTarget<Scope> operator:"of" source:Assignment<"in", Scope> ")"
            | #[when(Scope == "async" || Scope == "both")] modifier:"await"
                "(" target:ForTarget<Scope> operator:"of" source:Assignment<"in", Scope> ")";
        ForTarget<Scope> -> Assignee<Scope>
            | #[node = LoopVariable] keyword:("var" | "let" | "const") target:Binding<Scope>;
        /// The variable of a legacy `for`-`in` may have a first value.
        #[node = LoopVariable]
        LegacyVariable<Scope> ->
            keyword:"var" target:Identifier<Scope> value:Initializer<"no in", Scope>;

        #[hidden]
        Cases<Scope, Return> -> Case<Scope, Return>+
            | Case<Scope, Return>* DefaultCase<Scope, Return> Case<Scope, Return>*;
        Case<Scope, Return> ->
            "case" value:Expression<"in", Scope> ":" statements:Statement<Scope, Return>*;
        #[node = Case]
        DefaultCase<Scope, Return> -> "default" ":" statements:Statement<Scope, Return>*;

        #[hidden]
        Handlers<Scope, Return> -> handler:Catch<Scope, Return>
            | handler:Catch<Scope, Return>? "finally" finalizer:Block<Scope, Return>;
        Catch<Scope, Return> ->
            "catch" ("(" parameter:Binding<Scope> ")")? body:Block<Scope, Return>;
    }

    // Declarations and patterns
    rules! {
        #[hidden]
        Declaration<Scope> -> Function<Identifier<Scope>>
            | Class<Identifier<Scope>, Scope>
            | #[node = Variables] keyword:"let" declarators:Declarators<"variable", "in", Scope> End
            | #[node = Variables]
                keyword:"const" declarators:Declarators<"constant", "in", Scope> End;
        #[node = Variables]
        Var<Scope> -> keyword:"var" declarators:Declarators<"variable", "in", Scope> End;

        #[hidden]
        Declarators<Kind, In, Scope> -> list(Declarator<Kind, In, Scope>, ",", nonempty);
        Declarator<Kind, In, Scope> -> #[when(Kind == "variable")] target:Identifier<Scope>
            | target:Binding<Scope> value:Initializer<In, Scope>;
        #[hidden]
        Initializer<In, Scope> -> "=" Assignment<In, Scope>;

        /// What a declaration can declare.
        #[inline]
        Binding<Scope> -> Identifier<Scope> | Pattern<Identifier<Scope>, Scope>;
        /// What can stand before `=`.
        #[inline]
        Assignee<Scope> -> Target<Scope> | Pattern<Target<Scope>, Scope>;

        /// The leaves of a pattern are new names in a declaration, and targets in an assignment.
        #[label = "a pattern"]
        Pattern<Leaf, Scope> ->
            | #[node = ArrayPattern] "[" (elements:PatternElement<Leaf, Scope>? ",")*
                elements:(PatternElement<Leaf, Scope> | Rest<Leaf | Pattern<Leaf, Scope>>)? "]"
            | #[node = ObjectPattern] InExpression "{"
                (properties:PatternProperty<Leaf, Scope> ",")*
                (properties:PatternProperty<Leaf, Scope> | rest:Rest<Leaf>)? "}";
        #[hidden]
        PatternElement<Leaf, Scope> -> Leaf
            | Pattern<Leaf, Scope>
            | #[node = Defaulted]
                target:(Leaf | Pattern<Leaf, Scope>) value:Initializer<"in", Scope>;
        PatternProperty<Leaf, Scope> -> name:Identifier<Scope> default:Initializer<"in", Scope>?
            | key:PropertyName<Scope> ":" value:PatternElement<Leaf, Scope>;
        Rest<Of> -> "..." target:Of;
    }

    // Functions and classes
    rules! {
        Function<Title> -> "function" name:Title Callable<"plain">
            | "function" modifiers:"*" name:Title Callable<"generator">
            | modifiers:"async" no_line_break "function" name:Title Callable<"async">
            | modifiers:"async" no_line_break "function" modifiers:"*" name:Title Callable<"both">;

        FunctionExpression ->
            | InExpression "function" name:Identifier<"plain">? Callable<"plain">
            | InExpression "function" modifiers:"*" name:Identifier<"generator">?
                Callable<"generator">
            | modifiers:"async" no_line_break InExpression "function" name:Identifier<"async">?
                Callable<"async">
            | modifiers:"async" no_line_break InExpression "function" modifiers:"*"
                name:Identifier<"both">? Callable<"both">;

        #[hidden]
        Callable<Scope> -> parameters:Parameters<Scope> body:Block<Scope, "return">;
        Parameters<Scope> -> "(" (items:Parameter<Scope> ",")*
            items:(Parameter<Scope> | Rest<Binding<Scope>>)? ")";
        #[inline]
        Parameter<Scope> -> PatternElement<Identifier<Scope>, Scope>;

        Arrow<In, Scope> ->
            | (parameter:Identifier<Scope> | parameters:Parameters<Scope>) ArrowBody<In, "plain">
            | modifier:"async" no_line_break
                (parameter:Identifier<"async"> | parameters:Parameters<"async">)
                ArrowBody<In, "async">;
        #[hidden]
        ArrowBody<In, Scope> ->
            no_line_break "=>" (body:Block<Scope, "return"> | value:Assignment<In, Scope>);

        #[hidden]
        Method<Key> -> key:Key Callable<"plain">
            | modifiers:"*" key:Key Callable<"generator">
            | modifiers:"async" no_line_break key:Key Callable<"async">
            | modifiers:"async" no_line_break modifiers:"*" key:Key Callable<"both">
            | modifiers:"get" key:Key parameters:NoParameters body:Block<"plain", "return">
            | modifiers:"set" key:Key parameters:OneParameter body:Block<"plain", "return">;
        #[node = Parameters]
        NoParameters -> "(" ")";
        #[node = Parameters]
        OneParameter -> "(" items:Parameter<"plain"> ","? ")";

        Class<Title, Scope> -> "class" name:Title ("extends" superclass:LeftHandSide<Scope>)?
            "{" members:ClassElement<Scope>* "}";
        #[label = "a member of the class"]
        ClassElement<Scope> ->
            | #[node = Method] modifiers:"static"? Method<MemberName<Scope>>
            | #[node = Field]
                modifier:"static"? key:MemberName<Scope> value:Initializer<"in", "plain">? End
            | #[node = StaticBlock] "static" body:Block<"plain", "no return">
            | #[node = Empty] ";";
        MemberName<Scope> -> PropertyName<Scope> | PrivateName;
    }

    // Operators
    rules! {
        #[label = "an expression"]
        Expression<In, Scope> -> Assignment<In, Scope>
            | #[node = Sequence]
                items:Assignment<In, Scope> ("," items:Assignment<In, Scope>)+;

        #[hidden, label = "an expression"]
        Assignment<In, Scope> -> ShortCircuit<In, Scope>
            | #[node = Conditional] condition:ShortCircuit<In, Scope>
                "?" then:Assignment<"in", Scope> ":" otherwise:Assignment<In, Scope>
            | #[node = Assignment]
                target:Target<Scope> operator:AssignmentOperator value:Assignment<In, Scope>
            | #[node = Assignment]
                target:Pattern<Target<Scope>, Scope> operator:"=" value:Assignment<In, Scope>
            | Arrow<In, Scope>
            | #[node = Yield, when(Scope == "generator" || Scope == "both")]
                "yield" (no_line_break modifier:"*"? value:Assignment<In, Scope>)?;
        #[hidden]
        AssignmentOperator -> "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "**=" | "<<=" | ">>="
            | ">>>=" | "&=" | "|=" | "^=" | "&&=" | "||=" | "??=";

        /// `??` does not mix with `&&` and `||`, so precedence alone would accept too much.
        #[inline, hidden]
        ShortCircuit<In, Scope> -> Binary<In, Scope>
            | Conjunction<In, Scope>
            | Disjunction<In, Scope>
            | Coalescing<In, Scope>;
        #[node = Binary]
        Conjunction<In, Scope> -> left:(Binary<In, Scope> | Conjunction<In, Scope>)
            operator:"&&" right:Binary<In, Scope>;
        #[node = Binary]
        Disjunction<In, Scope> ->
            left:(Binary<In, Scope> | Conjunction<In, Scope> | Disjunction<In, Scope>)
            operator:"||" right:(Binary<In, Scope> | Conjunction<In, Scope>);
        #[node = Binary]
        Coalescing<In, Scope> -> left:(Binary<In, Scope> | Coalescing<In, Scope>)
            operator:"??" right:Binary<In, Scope>;

        #[hidden, label = "an expression"]
        Binary<In, Scope> -> Operand<Scope>
            | #[node = Binary]
                left:Binary<In, Scope> operator:BinaryOperator right:Binary<In, Scope>
            | #[node = Binary, when(In == "in")] (left:Binary<In, Scope> | private_name:PrivateName)
                operator:"in" right:Binary<In, Scope>;
        #[inline, hidden]
        BinaryOperator -> "|" | "^" | "&" | "==" | "!=" | "===" | "!==" | "<" | ">" | "<=" | ">="
            | "instanceof" | "<<" | ">>" | ">>>" | "+" | "-" | "*" | "/" | "%";

        #[inline, hidden]
        Operand<Scope> -> Update<Scope> | Unary<Scope> | Power<Scope>;
        // The base cannot have a sign: `-a ** b` is an error.
        #[node = Binary]
        Power<Scope> -> left:Update<Scope> operator:"**" right:Operand<Scope>;
        #[label = "an expression"]
        Unary<Scope> -> operator:UnaryOperator operand:(Update<Scope> | Unary<Scope>)
            | #[node = Await, when(Scope == "async" || Scope == "both")]
                "await" operand:(Update<Scope> | Unary<Scope>);
        #[hidden]
        UnaryOperator -> "+" | "-" | "~" | "!" | "delete" | "typeof" | "void";
        #[label = "an expression"]
        Update<Scope> -> #[hidden] LeftHandSide<Scope>
            | prefix:("++" | "--") target:Target<Scope>
            | target:Target<Scope> no_line_break suffix:("++" | "--");
    }

    // Calls, members and literals
    rules! {
        /// What can be assigned to.
        Target<Scope> -> Identifier<Scope>
            | Selection<Member<Scope>, Scope>
            | Selection<Call<Scope>, Scope>
            | SuperProperty<Scope>
            | #[node = Parenthesized] "(" inner:Target<Scope> ")";

        #[inline, hidden]
        LeftHandSide<Scope> -> Member<Scope> | Call<Scope> | OptionalChain<Scope> | BareNew<Scope>;

        /// An operand without a call in it, which can therefore follow `new`.
        #[hidden]
        Member<Scope> -> Primary<Scope>
            | Selection<Member<Scope>, Scope>
            | SuperProperty<Scope>
            | #[node = TaggedTemplate] tag:Member<Scope> template:Template<Scope>
            | #[node = New] "new" callee:Member<Scope> arguments:Arguments<Scope>
            | #[node = MetaProperty] ("new" "." "target" | "import" "." "meta");
        #[node = New]
        BareNew<Scope> -> "new" callee:(Member<Scope> | BareNew<Scope>);
        Call<Scope> -> callee:(Member<Scope> | Call<Scope>) arguments:Arguments<Scope>
            | #[hidden] Selection<Call<Scope>, Scope>
            | #[node = TaggedTemplate] tag:Call<Scope> template:Template<Scope>
            | #[node = SuperCall] "super" arguments:Arguments<Scope>
            | #[node = ImportCall] "import" "(" source:Assignment<"in", Scope> ")";

        #[hidden]
        OptionalChain<Scope> -> Selection<OptionalChain<Scope>, Scope>
            | #[node = Call] callee:OptionalChain<Scope> arguments:Arguments<Scope>
            | #[node = Call] callee:Chainable<Scope> optional:"?." arguments:Arguments<Scope>
            | #[node = Dot] object:Chainable<Scope> optional:"?." property:(Word | PrivateName)
            | #[node = Index] object:Chainable<Scope> optional:"?." Index<Scope>;
        #[inline, hidden]
        Chainable<Scope> -> Member<Scope> | Call<Scope> | OptionalChain<Scope>;

        #[hidden]
        Selection<Of, Scope> -> #[node = Dot] object:Of "." property:(Word | PrivateName)
            | #[node = Index] object:Of Index<Scope>;
        SuperProperty<Scope> -> "super" ("." property:Word | Index<Scope>);
        #[inline]
        Index<Scope> -> "[" index:Expression<"in", Scope> "]";
        Arguments<Scope> -> "(" items:list(Element<Scope>, ",", trailing) ")";
        #[inline, hidden]
        Element<Scope> -> Assignment<"in", Scope> | Spread<Scope>;
        Spread<Scope> -> "..." value:Assignment<"in", Scope>;

        #[inline, hidden]
        Primary<Scope> -> Identifier<Scope>
            | Literal
            | Template<Scope>
            | Parenthesized<Scope>
            | Array<Scope>
            | Object<Scope>
            | InExpression Class<Identifier<Scope>?, Scope>
            | FunctionExpression;
        Literal -> Number | Text | Regex | "this" | "null" | "true" | "false";
        Template<Scope> -> PlainTemplate
            | TemplateHead values:list(Expression<"in", Scope>, TemplateMiddle, nonempty)
                TemplateTail;
        Parenthesized<Scope> -> "(" inner:Expression<"in", Scope> ")";
        Array<Scope> -> "[" (items:Element<Scope>? ",")* items:Element<Scope>? "]";
        Object<Scope> -> InExpression "{" properties:list(Property<Scope>, ",", trailing) "}";

        /// Stands before a `{`, `function` or `class` that begins an expression. Where that token
        /// could also begin a block or a declaration, the parser shifts it, so that reading wins.
        InExpression -> #[prefer_shift] ();

        #[label = "a property"]
        Property<Scope> -> Identifier<Scope>
            | #[node = Pair] key:PropertyName<Scope> ":" value:Assignment<"in", Scope>
            | #[node = Method] Method<PropertyName<Scope>>
            | Spread<Scope>;
        #[label = "the name of a property"]
        PropertyName<Scope> -> Word
            | Text
            | Number
            | #[node = ComputedName] "[" value:Assignment<"in", Scope> "]";
    }

    // No rule uses these choices. They give the typed view an enum for each mixture.
    #[allow(unused)]
    rules! {
        /// An argument of a call, or an item of an array.
        Item -> Expression<"in", "plain"> | Spread<"plain">;
        /// A parameter, or an element of an array pattern.
        Slot -> Assignee<"plain">
            | PatternElement<Identifier<"plain">, "plain">
            | Rest<Binding<"plain">>;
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
