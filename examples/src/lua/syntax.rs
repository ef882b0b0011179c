//! Lua's tokens and grammar.

use automata::automaton;

#[automaton(
    start = Block,
    // The operators, from the loosest to the tightest.
    left("or"),
    left("and"),
    left("<", ">", "<=", ">=", "~=", "=="),
    left("|"),
    left("~"),
    left("&"),
    left("<<", ">>"),
    right(".."),
    left("+", "-"),
    left("*", "/", "//", "%"),
    right(Unary),
    right("^"),
    // Dropping the tree is recursive, so its depth needs a limit.
    max_depth = 2000,
)]
pub(super) mod grammar {
    use crate::lua::tree::*;

    #[automaton(
        // A Lua string may hold any bytes, so the source need not be UTF-8.
        bytes,
        // Three decimal digits, up to 255.
        subpattern byte = "[01][0-9]{2}|2[0-4][0-9]|25[0-5]",
        subpattern hex = "[0-9a-fA-F]",
        // A code point below 2³¹.
        subpattern code = r"u\{0*([0-7](?&hex){7}|(?&hex){1,7})\}",
        subpattern escape = br#"\\([abfnrtv\\"']|\r\n?|\n\r?|z\s*|x(?&hex){2}|(?&code)|(?&byte))"#,
        // One or two digits are an escape only where no third follows.
        subpattern short = r"(\\[0-9]{1,2})+",
        skip = br"\s+",
        // A short comment must not begin as a long one does.
        skip = br"--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?",
        // A long comment ends with as many `=` as it begins with: `--[==[ … ]==]`.
        skip(fenced(r"--\[(=*)\[", close = "]$1]")),
    )]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token<'s> {
        #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
        Name(&'s [u8]),
        // The look-ahead makes `1..2` and `3x` errors, as they are in Lua.
        #[regex(
            r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?",
            not_followed_by = "[0-9a-zA-Z_.]"
        )]
        #[regex(
            r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)([pP][+-]?[0-9]+)?",
            not_followed_by = "[0-9a-zA-Z_.]"
        )]
        Number(&'s [u8]),
        #[regex(br#""([^"\\\r\n]|(?&short)?(?&escape)|(?&short)[^"\\\r\n0-9])*(?&short)?""#)]
        #[regex(br"'([^'\\\r\n]|(?&short)?(?&escape)|(?&short)[^'\\\r\n0-9])*(?&short)?'")]
        #[fenced(r"\[(=*)\[", close = "]$1]")]
        Text(&'s [u8]),
    }

    // Statements. The value of `X*` is a `Vec`, and that of `X?` an `Option`.

    #[rule(Block -> Statement* Return?)]
    fn block<'s>(mut statements: Block<'s>, last: Option<Statement<'s>>) -> Block<'s> {
        statements.extend(last);
        statements
    }

    #[rule(Return -> "return" list(Expr, ",") ";"?)]
    fn give(values: Vec<Expr<'_>>) -> Statement<'_> {
        Statement::Return(values)
    }

    #[rule(Statement -> ";")]
    fn empty() -> Statement<'static> {
        Statement::Empty
    }

    #[rule(Statement -> list(Variable, ",", nonempty) "=" list(Expr, ",", nonempty))]
    fn assign<'s>(targets: Vec<Expr<'s>>, values: Vec<Expr<'s>>) -> Statement<'s> {
        Statement::Assign(targets, values)
    }

    // In `f() (g)()`, the second parenthesis could begin a new statement. In Lua it continues the
    // call, even on a new line, and `prefer_shift` chooses that reading.
    #[rule(Statement -> Call, prefer_shift)]
    fn call_statement(call: Expr<'_>) -> Statement<'_> {
        Statement::Call(call)
    }

    #[rule(Statement -> "::" Name "::")]
    fn label(name: Name<'_>) -> Statement<'_> {
        Statement::Label(name)
    }

    #[rule(Statement -> "break")]
    fn leave() -> Statement<'static> {
        Statement::Break
    }

    #[rule(Statement -> "goto" Name)]
    fn goto(label: Name<'_>) -> Statement<'_> {
        Statement::Goto(label)
    }

    #[rule(Statement -> "do" Block "end")]
    fn scope(body: Block<'_>) -> Statement<'_> {
        Statement::Do(body)
    }

    #[rule(Statement -> "while" Expr "do" Block "end")]
    fn while_loop<'s>(condition: Expr<'s>, body: Block<'s>) -> Statement<'s> {
        Statement::While(condition, body)
    }

    #[rule(Statement -> "repeat" Block "until" Expr)]
    fn repeat_loop<'s>(body: Block<'s>, condition: Expr<'s>) -> Statement<'s> {
        Statement::Repeat(body, condition)
    }

    // A group with several values, such as `Expr "then" Block`, gives a tuple of them.
    #[rule(Statement -> "if" list(Expr "then" Block, "elseif", nonempty) ("else" Block)? "end")]
    fn choice<'s>(
        branches: Vec<(Expr<'s>, Block<'s>)>,
        otherwise: Option<Block<'s>>,
    ) -> Statement<'s> {
        Statement::If {
            branches,
            otherwise,
        }
    }

    #[rule(Statement -> "for" Name "=" Expr "," Expr ("," Expr)? "do" Block "end")]
    fn for_loop<'s>(
        name: Name<'s>,
        from: Expr<'s>,
        to: Expr<'s>,
        step: Option<Expr<'s>>,
        body: Block<'s>,
    ) -> Statement<'s> {
        Statement::For {
            name,
            from,
            to,
            step,
            body,
        }
    }

    #[rule(Statement ->
        "for" list(Name, ",", nonempty) "in" list(Expr, ",", nonempty) "do" Block "end"
    )]
    fn for_in<'s>(names: Vec<Name<'s>>, values: Vec<Expr<'s>>, body: Block<'s>) -> Statement<'s> {
        Statement::ForIn(names, values, body)
    }

    #[rule(Statement -> "function" list(Name, ".", nonempty) (":" Name)? Function)]
    fn define<'s>(
        path: Vec<Name<'s>>,
        method: Option<Name<'s>>,
        function: Function<'s>,
    ) -> Statement<'s> {
        Statement::Function {
            path,
            method,
            function,
        }
    }

    #[rule(Statement -> "local" "function" Name Function)]
    fn local_function<'s>(name: Name<'s>, function: Function<'s>) -> Statement<'s> {
        Statement::LocalFunction(name, function)
    }

    #[rule(Statement ->
        "local" list(Name ("<" Name ">")?, ",", nonempty) ("=" list(Expr, ",", nonempty))?
    )]
    fn local<'s>(
        names: Vec<(Name<'s>, Option<Name<'s>>)>,
        values: Option<Vec<Expr<'s>>>,
    ) -> Statement<'s> {
        Statement::Local(names, values.unwrap_or_default())
    }

    // The parameters and the body of a function.

    #[rule(Function -> "(" list(Name, ",") ")" Block "end")]
    fn fixed<'s>(parameters: Vec<Name<'s>>, body: Block<'s>) -> Function<'s> {
        Function {
            parameters,
            is_variadic: false,
            body,
        }
    }

    #[rule(Function -> "(" (list(Name, ",", nonempty) ",")? "..." ")" Block "end")]
    fn variadic<'s>(parameters: Option<Vec<Name<'s>>>, body: Block<'s>) -> Function<'s> {
        Function {
            parameters: parameters.unwrap_or_default(),
            is_variadic: true,
            body,
        }
    }

    // What can be assigned to, indexed or called.

    #[rule(Variable -> Name)]
    fn name(name: Name<'_>) -> Expr<'_> {
        Expr::Name(name)
    }

    #[rule(Variable -> (Variable | Call | Parenthesized) "[" Expr "]")]
    fn index<'s>(table: Expr<'s>, key: Expr<'s>) -> Expr<'s> {
        Expr::Index(Box::new([table, key]))
    }

    #[rule(Variable -> (Variable | Call | Parenthesized) "." Name)]
    fn member<'s>(table: Expr<'s>, name: Name<'s>) -> Expr<'s> {
        Expr::Member(Box::new(table), name)
    }

    #[rule(Call -> (Variable | Call | Parenthesized) (":" Name)? Arguments)]
    fn call<'s>(callee: Expr<'s>, method: Option<Name<'s>>, arguments: Vec<Expr<'s>>) -> Expr<'s> {
        Expr::Call {
            callee: Box::new(callee),
            method,
            arguments,
        }
    }

    #[rule(Parenthesized -> "(" Expr ")")]
    fn parenthesized(inner: Expr<'_>) -> Expr<'_> {
        Expr::Parenthesized(Box::new(inner))
    }

    #[rule(Arguments -> "(" list(Expr, ",") ")")]
    fn arguments(arguments: Vec<Expr<'_>>) -> Vec<Expr<'_>> {
        arguments
    }

    #[rule(Arguments -> Literal)]
    fn argument(argument: Expr<'_>) -> Vec<Expr<'_>> {
        vec![argument]
    }

    // Strings and tables, which a call can take without parentheses.

    #[rule(Literal -> Text)]
    fn text(text: &[u8]) -> Expr<'_> {
        Expr::Text(text)
    }

    #[rule(Literal -> "{" list(Field, "," | ";", trailing) "}")]
    fn table(fields: Vec<Field<'_>>) -> Expr<'_> {
        Expr::Table(fields)
    }

    #[rule(Field -> "[" Expr "]" "=" Expr)]
    fn keyed<'s>(key: Expr<'s>, value: Expr<'s>) -> Field<'s> {
        Field::Keyed(key, value)
    }

    #[rule(Field -> Name "=" Expr)]
    fn named<'s>(name: Name<'s>, value: Expr<'s>) -> Field<'s> {
        Field::Named(name, value)
    }

    #[rule(Field -> Expr)]
    fn positional(value: Expr<'_>) -> Field<'_> {
        Field::Positional(value)
    }

    // Expressions. Here too, a parenthesis that follows makes a call.

    #[rule(Expr -> Variable | Call | Parenthesized | Literal, prefer_shift)]
    fn same(value: Expr<'_>) -> Expr<'_> {
        value
    }

    #[rule(Expr -> Number)]
    fn number(text: &[u8]) -> Expr<'_> {
        Expr::Number(text)
    }

    #[rule(Expr -> "function" Function)]
    fn closure(function: Function<'_>) -> Expr<'_> {
        Expr::Function(function)
    }

    #[rule(Expr -> "nil")]
    fn nil() -> Expr<'static> {
        Expr::Constant("nil")
    }

    #[rule(Expr -> "true")]
    fn yes() -> Expr<'static> {
        Expr::Constant("true")
    }

    #[rule(Expr -> "false")]
    fn no() -> Expr<'static> {
        Expr::Constant("false")
    }

    #[rule(Expr -> "...")]
    fn rest() -> Expr<'static> {
        Expr::Constant("...")
    }

    // Operators. The levels at the top of the module settle how they group.

    #[rule(Expr -> "not" Expr, prec = Unary)]
    fn not(a: Expr<'_>) -> Expr<'_> {
        Expr::Unary("not", Box::new(a))
    }

    #[rule(Expr -> "-" Expr, prec = Unary)]
    fn negate(a: Expr<'_>) -> Expr<'_> {
        Expr::Unary("-", Box::new(a))
    }

    #[rule(Expr -> "#" Expr, prec = Unary)]
    fn length(a: Expr<'_>) -> Expr<'_> {
        Expr::Unary("#", Box::new(a))
    }

    #[rule(Expr -> "~" Expr, prec = Unary)]
    fn bit_not(a: Expr<'_>) -> Expr<'_> {
        Expr::Unary("~", Box::new(a))
    }

    #[rule(Expr -> Expr "or" Expr)]
    fn or<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("or", a, b)
    }

    #[rule(Expr -> Expr "and" Expr)]
    fn and<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("and", a, b)
    }

    #[rule(Expr -> Expr "<" Expr)]
    fn less<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("<", a, b)
    }

    #[rule(Expr -> Expr ">" Expr)]
    fn greater<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary(">", a, b)
    }

    #[rule(Expr -> Expr "<=" Expr)]
    fn at_most<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("<=", a, b)
    }

    #[rule(Expr -> Expr ">=" Expr)]
    fn at_least<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary(">=", a, b)
    }

    #[rule(Expr -> Expr "~=" Expr)]
    fn unequal<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("~=", a, b)
    }

    #[rule(Expr -> Expr "==" Expr)]
    fn equal<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("==", a, b)
    }

    #[rule(Expr -> Expr "|" Expr)]
    fn bit_or<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("|", a, b)
    }

    #[rule(Expr -> Expr "~" Expr)]
    fn bit_xor<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("~", a, b)
    }

    #[rule(Expr -> Expr "&" Expr)]
    fn bit_and<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("&", a, b)
    }

    #[rule(Expr -> Expr "<<" Expr)]
    fn shift_left<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("<<", a, b)
    }

    #[rule(Expr -> Expr ">>" Expr)]
    fn shift_right<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary(">>", a, b)
    }

    #[rule(Expr -> Expr ".." Expr)]
    fn concatenate<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("..", a, b)
    }

    #[rule(Expr -> Expr "+" Expr)]
    fn add<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("+", a, b)
    }

    #[rule(Expr -> Expr "-" Expr)]
    fn subtract<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("-", a, b)
    }

    #[rule(Expr -> Expr "*" Expr)]
    fn multiply<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("*", a, b)
    }

    #[rule(Expr -> Expr "/" Expr)]
    fn divide<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("/", a, b)
    }

    #[rule(Expr -> Expr "//" Expr)]
    fn floor_divide<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("//", a, b)
    }

    #[rule(Expr -> Expr "%" Expr)]
    fn modulo<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("%", a, b)
    }

    #[rule(Expr -> Expr "^" Expr)]
    fn raise<'s>(a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        binary("^", a, b)
    }

    // A function without `#[rule]` is an ordinary helper.
    fn binary<'s>(operator: &'static str, a: Expr<'s>, b: Expr<'s>) -> Expr<'s> {
        Expr::Binary(operator, Box::new([a, b]))
    }
}
