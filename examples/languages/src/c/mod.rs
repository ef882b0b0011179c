//! C11 after preprocessing, with the GNU extensions and the old forms that gcc still accepts.
//!
//! `T * x;` declares `x` if `T` is a type, and multiplies otherwise. So the actions keep track of
//! which names are types, and `#[refine]` asks them about each name. With that, C is LR(1).
//!
//! ```
//! use automata_example_languages::c::check;
//!
//! assert!(check("typedef int T; int f(int x) { return (T) * &x; }").is_ok());
//! assert!(check("typedef int T; int f(int T) { T x; }").is_err());
//! ```

mod scopes;

pub use scopes::Scopes;
pub use syntax::{Error, Token};

/// Returns the first syntax error of a preprocessed file.
pub fn check(source: &str) -> Result<(), Error<'_>> {
    syntax::parse(source, &mut Scopes::default())
}

#[automata::automaton(
    start = File,
    context(scopes: &mut Scopes),
    error = &'static str,
    left("||"),
    left("&&"),
    left("|"),
    left("^"),
    left("&"),
    left("==", "!="),
    left("<", ">", "<=", ">="),
    left("<<", ">>"),
    left("+", "-"),
    left("*", "/", "%"),
)]
pub mod syntax {
    use super::scopes::{Changes, Scope, Scopes};

    #[automaton(
        // A skip ends with its line, so that a line marker or a pragma can begin the next.
        skip = r"[ \t\r\v\f\u{FEFF}]+\n?|\n|\\\r?\n",
        skip(r"[ \t]*#[^\n]*", at_line_start),
        skip = "//[^\n]*",
        skip = r"/\*(?s:.)*?\*/",

        subpattern hex = "[0-9a-fA-F]",
        subpattern universal = r"\\u(?&hex){4}|\\U(?&hex){8}",
        subpattern integer = "0[0-7]*|[1-9][0-9]*|0[xX](?&hex)+|0[bB][01]+",
        subpattern width = "[lL]|ll|LL",
        subpattern size = "[uU](?&width)?|(?&width)[uU]?",
        subpattern exponent = "[eE][+-]?[0-9]+",
        subpattern decimal = r"([0-9]+\.[0-9]*|\.[0-9]+)(?&exponent)?|[0-9]+(?&exponent)",
        subpattern hexadecimal = r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)[pP][+-]?[0-9]+",
        subpattern precision = "[fFlLdDqQwW]|[fF](16|32|64|128)x?|d[fdl]|D[FDL]",
        subpattern escape = r"\\(x(?&hex)|[^xuU]|\r\n)|(?&universal)",
    )]
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[rustfmt::skip]
    pub enum Token<'s> {
        #[regex(r"([\p{XID_Start}_$]|(?&universal))([\p{XID_Continue}$]|(?&universal))*")]
        #[label = "a name"]
        Name(&'s str),
        #[regex("(?&integer)([ijIJ](?&size)?|(?&size)[ijIJ]?)?")]
        #[regex("((?&decimal)|(?&hexadecimal))([ijIJ](?&precision)?|(?&precision)[ijIJ]?)?")]
        #[regex(r"[uUL]?'([^'\\\n]|(?&escape))+'")]
        #[label = "a constant"]
        Constant,
        #[regex(r#"(u8|[uUL])?"([^"\\\n]|(?&escape))*""#)]
        #[fenced(r#"(?:u8|[uUL])?R"([^\s()\\]*)\("#, close = ")$1\"")]
        #[label = "a string"]
        Text,

        #[regex("_Float(16|32|64|128|32x|64x)|_Decimal(32|64|128)|__int128(__)?")]
        #[label = "a specifier"]
        SizedType,

        // These have several spellings. The rules quote the first.
        #[token("_Alignof")] #[regex("__alignof(__)?")] Alignof,
        #[token("_Complex")] #[regex("__complex(__)?")] Complex,
        #[token("_Thread_local")] #[token("__thread")] ThreadLocal,
        #[token("__attribute__")] #[token("__attribute")] AttributeKeyword,
        #[token("__imag__")] #[token("__imag")] Imaginary,
        #[token("__real__")] #[token("__real")] Real,
        #[token("asm")] #[regex("__asm(__)?")] Asm,
        #[token("const")] #[regex("__const(__)?")] Const,
        #[token("inline")] #[regex("__inline(__)?")] Inline,
        #[token("restrict")] #[regex("__restrict(__)?")] Restrict,
        #[token("signed")] #[regex("__signed(__)?")] Signed,
        #[token("typeof")] #[regex("__typeof(__)?")] Typeof,
        #[token("volatile")] #[regex("__volatile(__)?")] Volatile,
        #[token("[")] #[token("<:")] OpenBracket,
        #[token("]")] #[token(":>")] CloseBracket,
        #[token("{")] #[token("<%")] OpenBrace,
        #[token("}")] #[token("%>")] CloseBrace,
    }

    #[refine(Name -> TypeName)]
    fn is_type_name(#[context] scopes: &mut Scopes, name: &str) -> bool {
        scopes.is_type(name)
    }

    /// What the parser needs to know of a declarator, such as `*f(int x)`.
    pub struct Declarator<'s> {
        name: &'s str,
        /// What the first list of parameters declared, if there is one.
        parameters: Option<Changes>,
    }

    impl<'s> Declarator<'s> {
        fn named(name: &'s str) -> Self {
            Self {
                name,
                parameters: None,
            }
        }

        fn with_parameters(mut self, parameters: Changes) -> Self {
            self.parameters.get_or_insert(parameters);
            self
        }
    }

    /// The first declarator of a declaration, which may turn out to begin a function.
    pub struct Head {
        is_typedef: bool,
        parameters: Option<Changes>,
    }

    fn declare(scopes: &mut Scopes, is_typedef: bool, declarator: Declarator<'_>) -> Head {
        scopes.declare(declarator.name, is_typedef);
        Head {
            is_typedef,
            parameters: declarator.parameters,
        }
    }

    // Declarations. `Place` is "file" or "block".
    rules! {
        File -> External*;
        #[label = "a declaration"]
        External -> Declaration<"file">
            | Function<"file">
            | "__extension__" External
            | AsmLabel ";"
            | Attributes? ";";

        Declaration<Place> -> Declarators<Place> ";"
            | (Typed<Specifier> | Untyped<Specifier>) ";"
            | StaticAssert ";";
        StaticAssert -> "_Static_assert" "(" Conditional ("," Text+)? ")";

        /// Without a type, `int` is implied. A type's name there is the type, and is not declared.
        Head<Place>: Head ->
            is_typedef:Typed<Specifier> declarator:Declarator<Identifier, Identifier> {
                declare(scopes, is_typedef, declarator)
            }
            | is_typedef:Untyped<Specifier> declarator:Declarator<Name, Identifier> {
                declare(scopes, is_typedef, declarator)
            }
            | #[when(Place == "file")] Attributes? declarator:Declarator<Name, Identifier> {
                declare(scopes, false, declarator)
            };

        /// A name is declared before its initializer. The value says whether this is a `typedef`.
        Declarators<Place>: bool -> head:Head<Place> DeclaratorEnd? { head.is_typedef }
            | Later<Place> DeclaratorEnd?;
        Later<Place>: bool ->
            is_typedef:Declarators<Place> "," Attributes?
            declarator:Declarator<Identifier, Identifier> {
                scopes.declare(declarator.name, is_typedef);
                is_typedef
            };
        DeclaratorEnd -> (AsmLabel Attributes? | Attributes) ("=" Initializer)? | "=" Initializer;
        AsmLabel -> "asm" "(" Text+ ")";

        /// An old-style definition declares its parameters before its body.
        Function<Place> -> scope:FunctionScope<Place> Declaration<"block">* Block {
            scopes.close(scope);
        };
        FunctionScope<Place>: Scope -> #[prefer_shift, fallible] head:Head<Place> {
            let parameters = head.parameters.ok_or("expected \";\" after this declarator")?;
            Ok(scopes.reopen(parameters))
        };

        Initializer -> Assignment | Braced;
        Braced -> "{" list(Designation? Initializer, ",", trailing) "}";
        Designation -> Designator+ "=" | Identifier ":" | "[" Range "]";
        Designator -> "[" Range "]" | "." Identifier;
        Range -> Conditional ("..." Conditional)?;
    }

    // Specifiers come in any order, but only one may name the type. So each rule is a list so far,
    // named after the type that it has. `Other` is what may stand between the parts of the type.
    // The value says whether `typedef` is in the list.
    rules! {
        #[inline]
        #[label = "a type"]
        Typed<Other>: bool -> Modified<Other> | Arithmetic<Other> | Named<Other> | Aliased<Other>;

        Untyped<Other>: bool -> Attributes? Other | Extended<Untyped<Other>, Other>;
        Modified<Other>: bool -> Prefix<Other> Modifier
            | Modified<Other> Modifier
            | Extended<Modified<Other>, Other>;
        Arithmetic<Other>: bool -> (Prefix<Other> | Modified<Other>) ArithmeticType
            | Arithmetic<Other> Modifier
            | Extended<Arithmetic<Other>, Other>;
        Named<Other>: bool -> Prefix<Other> NamedType | Extended<Named<Other>, Other>;
        /// Only a type that may stand for a pointer can be `restrict`.
        Aliased<Other>: bool -> (Prefix<Other> | Restricted<Other>) Alias
            | Aliased<Other> "restrict"
            | Extended<Aliased<Other>, Other>;
        Restricted<Other>: bool -> (Prefix<Other> | Restricted<Other>) "restrict"
            | Extended<Restricted<Other>, Other>;

        #[inline]
        Prefix<Other>: bool -> Untyped<Other> | Attributes? { false };
        #[inline]
        Extended<List, Other>: bool -> List Attribute | before:List last:Other { before || last };

        #[label = "a specifier"]
        Specifier: bool -> "typedef" { true } | Storage { false } | MemberSpecifier;
        #[label = "a specifier"]
        MemberSpecifier: bool -> Qualifier { false }
            | "_Alignas" "(" (Type | Conditional) ")" { false };
        Storage -> "extern" | "static" | "auto" | "register" | "_Thread_local" | "inline"
            | "_Noreturn";
        /// `_Atomic (` begins a type.
        Qualifier -> "const" | "volatile" | "__seg_fs" | "__seg_gs" | #[prefer_shift] "_Atomic";

        #[label = "a specifier"]
        Modifier -> "short" | "long" | "signed" | "unsigned" | "_Complex";
        ArithmeticType -> "char" | "int" | "float" | "double" | SizedType;
        Alias -> TypeName
            | "__auto_type"
            | "typeof" "(" (Type | Expression) ")"
            | "_Atomic" "(" Type ")";
        NamedType -> "void"
            | "_Bool"
            | ("struct" | "union") Tagged<Members?>
            | "enum" Tagged<list(Enumerator, ",", nonempty, trailing)>;
        Tagged<Body> -> Attributes? (Identifier | Identifier? "{" Body "}");

        /// gcc only warns of a semicolon too many, or of a last one that is missing.
        Members -> (Member? ";")+ Member? | Member;
        Member -> Typed<MemberSpecifier> Fields<Identifier>?
            | (Untyped<MemberSpecifier> | Attributes) Fields<Name>?
            | StaticAssert
            | "__extension__" Member;
        Fields<First> -> Field<First> ("," Attributes? Field<Identifier>)*;
        Field<First> -> Declarator<First, Identifier> Attributes?
            | Declarator<First, Identifier>? ":" Conditional Attributes?;

        Enumerator -> name:Identifier Attributes? ("=" Conditional)? {
            scopes.declare(name, false);
        };

        Attributes -> Attributes? Attribute;
        Attribute -> "__attribute__" "(" "(" AttributeItem? ("," AttributeItem?)* ")" ")"
            | "[[" list((Identifier ":" ":")? AttributeItem, ",") "]" "]";
        AttributeItem -> (Identifier | Storage | Qualifier | Modifier | ArithmeticType)
            ("(" list(Assignment | TypeName, ",") ")")?;
    }

    // Declarators. `First` is the kind of name that may come at once, and `Inner` the kind that may
    // come after a parenthesis. In the parameter `int (T)`, a type's name begins a parameter list.
    rules! {
        #[label = "a name"]
        Identifier: &'s str -> Name | TypeName;

        #[label = "a declarator"]
        Declarator<First, Inner>: Declarator<'s> -> Direct<First, Inner>
            | Pointer Declarator<Identifier, Inner>;
        /// A function returns no array or function, and an array holds no functions.
        Direct<First, Inner>: Declarator<'s> -> inner:Core<First, Inner> Dimensions? { inner }
            | inner:Core<First, Inner> parameters:Prototype { inner.with_parameters(parameters) }
            | inner:Core<First, Inner> Open list(Name, ",", nonempty) ")" {
                inner.with_parameters(Changes::default())
            };
        Core<First, Inner>: Declarator<'s> -> name:First { Declarator::named(name) }
            | Open Attributes? inner:Declarator<Inner, Inner> ")";
        Pointer -> "*" PointerQualifier*;
        PointerQualifier -> Qualifier | "restrict" | Attribute;
        Dimensions -> "[" PointerQualifier* (Length | "static" PointerQualifier* Assignment)? "]"
            ("[" Length "]")*;
        Length -> Assignment | "*";

        /// Only later tokens tell whether this begins a scope, so each one notes its place.
        Open: Scope -> "(" { scopes.open() };
        Prototype: Changes -> scope:Open (Attributes | Parameters ("," "...")?)? ")" {
            scopes.close(scope)
        };
        /// Those before a `;` are forward declarations.
        Parameters -> (Parameters ("," | ";"))? Parameter;
        #[label = "a parameter"]
        Parameter -> Typed<Specifier> declarator:Declarator<Identifier, Name> Attributes? {
                scopes.declare(declarator.name, false);
            }
            | Untyped<Specifier> declarator:Declarator<Name, Name> Attributes? {
                scopes.declare(declarator.name, false);
            }
            | (Typed<Specifier> | Untyped<Specifier>) (Abstract | Suffixed Attributes)?;

        #[label = "a type"]
        Type -> (Typed<MemberSpecifier> | Untyped<MemberSpecifier>) Abstract?;
        /// A declarator without a name.
        Abstract -> Stars | Suffixed;
        Stars -> Pointer Stars?;
        Suffixed -> Pointer Suffixed
            | Open Attributes? Abstract ")" (Dimensions | Prototype)?
            | Dimensions
            | Prototype;
    }

    // Statements
    rules! {
        Block -> scope:BlockScope LocalLabels* BlockItem* "}" { scopes.close(scope); };
        #[inline]
        BlockScope: Scope -> Opens<"{">;
        Opens<Keyword>: Scope -> Keyword { scopes.open() };
        LocalLabels -> "__label__" list(Identifier, ",", nonempty) ";";

        #[label = "a statement"]
        BlockItem -> Label | Unlabelled | Local;
        Local -> Declaration<"block"> | Function<"block"> | "__extension__" Local;

        #[label = "a statement"]
        Statement -> Label Statement | Unlabelled;
        Label -> (Identifier | "case" Range | "default") ":";
        Unlabelled -> Block
            | Attributes? Expression? ";"
            | #[prefer_shift] (scope, _):IfHead Statement { scopes.close(scope); }
            | scope:UpToElse Statement { scopes.close(scope); }
            | scope:Opens<("switch" | "while")> Condition Statement { scopes.close(scope); }
            | scope:UpToWhile Condition ";" { scopes.close(scope); }
            | scope:Opens<"for"> ForHead Statement { scopes.close(scope); }
            | "goto" (Identifier | "*" Expression) ";"
            | ("continue" | "break" | "return" Expression?) ";"
            | "asm" ("volatile" | "inline" | "goto")* "(" Text+ AsmOutputs? ")" ";";
        Condition -> "(" Expression ")";

        /// An expression can declare enumerators. So each of these statements is a scope, and so is
        /// a statement inside it.
        IfHead: (Scope, Scope) -> whole:Opens<"if"> Condition { (whole, scopes.open()) };
        UpToElse: Scope -> (whole, branch):IfHead Statement "else" {
            scopes.close(branch);
            whole
        };
        UpToWhile: Scope -> body:Opens<"do"> Statement "while" {
            scopes.close(body);
            scopes.open()
        };
        ForHead -> "(" (ForDeclaration | Expression? ";") Expression? ";" Expression? ")";
        ForDeclaration -> Declaration<"block"> | "__extension__" ForDeclaration;

        AsmOutputs -> ":" list(AsmOperand, ",") AsmInputs?;
        AsmInputs -> ":" list(AsmOperand, ",") AsmClobbers?;
        AsmClobbers -> ":" list(Text+, ",") (":" list(Identifier, ","))?;
        AsmOperand -> ("[" Identifier "]")? Text+ "(" Expression ")";
    }

    // Expressions
    rules! {
        #[label = "an expression"]
        Expression -> (Expression ",")? Assignment;
        #[label = "an expression"]
        Assignment -> Conditional | Unary AssignmentOperator Assignment;
        AssignmentOperator -> "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "<<=" | ">>=" | "&=" | "^="
            | "|=";
        #[label = "an expression"]
        Conditional -> Binary ("?" Expression? ":" Conditional)?;

        #[label = "an expression"]
        Binary -> Cast | Binary BinaryOperator Binary;
        #[inline]
        BinaryOperator -> "||" | "&&" | "|" | "^" | "&" | "==" | "!=" | "<" | ">" | "<=" | ">="
            | "<<" | ">>" | "+" | "-" | "*" | "/" | "%";

        #[label = "an expression"]
        Cast -> Unary | "(" Type ")" Cast;
        #[label = "an expression"]
        Unary -> Postfix
            | ("++" | "--") Unary
            | ("&" | "*" | "+" | "-" | "~" | "!" | "__extension__" | "__real__" | "__imag__") Cast
            | ("sizeof" | "_Alignof") (Unary | "(" Type ")")
            | "&&" Identifier;

        Postfix -> Name
            | Constant
            | Text+
            | "(" (Expression | Block) ")"
            | "(" Type ")" Braced
            | Postfix "[" Expression "]"
            | Postfix "(" list(Assignment, ",") ")"
            | Postfix ("." | "->") Identifier
            | Postfix ("++" | "--")
            | "_Generic" "(" Assignment ("," (Type | "default") ":" Assignment)+ ")"
            | BuiltIn;

        /// The built-in functions whose arguments are not all expressions.
        BuiltIn -> ("__builtin_va_arg" | "__builtin_convertvector") "(" Assignment "," Type ")"
            | "__builtin_offsetof" "(" Type "," Identifier OffsetStep* ")"
            | "__builtin_types_compatible_p" "(" Type "," Type ")"
            | "__builtin_has_attribute" "(" (Type | Assignment) "," AttributeItem ")";
        OffsetStep -> ("." | "->") Identifier | "[" Expression "]";
    }
}
