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

    // The value of `X*` and of a list is a `Vec`, and that of `X?` is an `Option`. A group with
    // several values, such as `Expr "then" Block`, gives a tuple of them.
    rules! {
        Block: Block<'s> -> mut statements:Statement* last:Return? {
            statements.extend(last);
            statements
        };

        Return: Statement<'s> -> "return" values:list(Expr, ",") ";"? { Statement::Return(values) };

        Statement: Statement<'s> ->
            | ";" { Statement::Empty }
            | targets:Commas<Variable> "=" values:Commas<Expr> {
                Statement::Assign(targets, values)
            }
            // In `f() (g)()`, the second parenthesis could begin a new statement. In Lua it
            // continues the call, even on a new line, and `prefer_shift` chooses that reading.
            | #[prefer_shift] call:Call { Statement::Call(call) }
            | "::" label:Name "::" { Statement::Label(label) }
            | "break" { Statement::Break }
            | "goto" label:Name { Statement::Goto(label) }
            | "do" body:Block "end" { Statement::Do(body) }
            | "while" condition:Expr "do" body:Block "end" { Statement::While(condition, body) }
            | "repeat" body:Block "until" condition:Expr { Statement::Repeat(body, condition) }
            | "if" branches:list(Expr "then" Block, "elseif", nonempty)
                otherwise:("else" Block)? "end"
            {
                Statement::If { branches, otherwise }
            }
            | "for" name:Name "=" from:Expr "," to:Expr step:("," Expr)? "do" body:Block "end" {
                Statement::For { name, from, to, step, body }
            }
            | "for" names:Commas<Name> "in" values:Commas<Expr> "do" body:Block "end" {
                Statement::ForIn(names, values, body)
            }
            | "function" path:list(Name, ".", nonempty) method:(":" Name)? function:Function {
                Statement::Function { path, method, function }
            }
            | "local" "function" name:Name function:Function {
                Statement::LocalFunction(name, function)
            }
            | "local" names:Commas<Name ("<" Name ">")?> values:("=" Commas<Expr>)? {
                Statement::Local(names, values.unwrap_or_default())
            };

        // One or more of `T`, with commas between them.
        #[inline]
        Commas<T>: Vec<T> -> list(T, ",", nonempty);

        // The parameters and the body of a function.
        Function: Function<'s> ->
            | "(" parameters:list(Name, ",") ")" body:Block "end" {
                Function { parameters, is_variadic: false, body }
            }
            | "(" names:(Commas<Name> ",")? "..." ")" body:Block "end" {
                let parameters = names.unwrap_or_default();
                Function { parameters, is_variadic: true, body }
            };

        // What can be indexed or called.
        #[inline]
        Prefix: Expr<'s> -> Variable | Call | Parenthesized;

        Variable: Expr<'s> ->
            | name:Name { Expr::Name(name) }
            | table:Prefix "[" key:Expr "]" { Expr::Index(Box::new([table, key])) }
            | table:Prefix "." name:Name { Expr::Member(Box::new(table), name) };

        Call: Expr<'s> -> callee:Prefix method:(":" Name)? arguments:Arguments {
            Expr::Call { callee: Box::new(callee), method, arguments }
        };

        Parenthesized: Expr<'s> -> "(" inner:Expr ")" { Expr::Parenthesized(Box::new(inner)) };

        Arguments: Vec<Expr<'s>> ->
            | "(" list(Expr, ",") ")"
            | argument:Literal { vec![argument] };

        // Strings and tables, which a call can take without parentheses.
        Literal: Expr<'s> ->
            | text:Text { Expr::Text(text) }
            | "{" fields:list(Field, "," | ";", trailing) "}" { Expr::Table(fields) };

        Field: Field<'s> ->
            | "[" key:Expr "]" "=" value:Expr { Field::Keyed(key, value) }
            | name:Name "=" value:Expr { Field::Named(name, value) }
            | value:Expr { Field::Positional(value) };

        Expr: Expr<'s> ->
            // Here too, a parenthesis that follows makes a call.
            | #[prefer_shift] (Variable | Call | Parenthesized)
            | Literal
            | digits:Number { Expr::Number(digits) }
            | "function" function:Function { Expr::Function(function) }
            | "nil" { Expr::Constant("nil") }
            | "true" { Expr::Constant("true") }
            | "false" { Expr::Constant("false") }
            | "..." { Expr::Constant("...") }
            | #[prec = Unary] op:UnaryOperator a:Expr { Expr::Unary(op, Box::new(a)) }
            | a:Expr op:BinaryOperator b:Expr { Expr::Binary(op, Box::new([a, b])) };

        #[inline]
        UnaryOperator: &'static str ->
            | "not" { "not" }
            | "-" { "-" }
            | "#" { "#" }
            | "~" { "~" };

        // This is written out in `Expr`, once for each operator. So the levels at the top of the
        // module settle how they group.
        #[inline]
        BinaryOperator: &'static str ->
            | "or" { "or" }
            | "and" { "and" }
            | "<" { "<" }
            | ">" { ">" }
            | "<=" { "<=" }
            | ">=" { ">=" }
            | "~=" { "~=" }
            | "==" { "==" }
            | "|" { "|" }
            | "~" { "~" }
            | "&" { "&" }
            | "<<" { "<<" }
            | ">>" { ">>" }
            | ".." { ".." }
            | "+" { "+" }
            | "-" { "-" }
            | "*" { "*" }
            | "/" { "/" }
            | "//" { "//" }
            | "%" { "%" }
            | "^" { "^" };
    }
}
