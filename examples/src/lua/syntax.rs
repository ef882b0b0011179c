//! Lua's tokens and grammar.

use automata::automaton;

#[automaton(
    tree,
    // A tree is that of a `File`, and the actions build a `Block`.
    start(File, Block),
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
        skip(br"--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?", kind = Comment),
        // A long comment ends with as many `=` as it begins with: `--[==[ … ]==]`.
        skip(fenced(r"--\[(=*)\[", close = "]$1]"), kind = Comment),
    )]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token<'s> {
        #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
        #[label = "a name"]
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
        #[label = "a number"]
        Number(&'s [u8]),
        #[regex(br#""([^"\\\r\n]|(?&short)?(?&escape)|(?&short)[^"\\\r\n0-9])*(?&short)?""#)]
        #[regex(br"'([^'\\\r\n]|(?&short)?(?&escape)|(?&short)[^'\\\r\n0-9])*(?&short)?'")]
        #[fenced(r"\[(=*)\[", close = "]$1]")]
        #[label = "a string"]
        Text(&'s [u8]),
        /// What the `lua` program passes over at the start of a file: a byte-order mark, and a
        /// line that names the interpreter.
        #[regex(br"\xEF\xBB\xBF(#[^\n]*)?|#![^\n]*")]
        #[label = "a \"#!\" line"]
        Preamble,
    }

    // The value of `X*` and of a list is a `Vec`, and that of `X?` is an `Option`. Each label is
    // also a method of the typed view, unless it begins with `_`.
    rules! {
        /// A whole file. Only its last statement can be a `return`.
        File -> Preamble? statements:Statement* last:Return?;

        /// The statements inside another. An empty block makes no node.
        Block: Block<'s> -> mut statements:Statement* last:Return? {
            statements.extend(last);
            statements
        };

        Return: Statement<'s> -> "return" values:list(Expr, ",") ";"? { Statement::Return(values) };

        #[label = "a statement"]
        Statement: Statement<'s> ->
            | #[node = Empty] ";" { Statement::Empty }
            | #[node = Assignment] targets:Commas<Variable> "=" values:Commas<Expr> {
                Statement::Assign(targets, values)
            }
            // In `f() (g)()`, the second parenthesis could begin a new statement. In Lua it
            // continues the call, even on a new line, and `prefer_shift` chooses that reading.
            | #[node = CallStatement, prefer_shift] call:Call { Statement::Call(call) }
            | #[node = Label] "::" name:Name "::" { Statement::Label(name) }
            | #[node = Break] "break" { Statement::Break }
            | #[node = Goto] "goto" label:Name { Statement::Goto(label) }
            | #[node = Do] "do" body:Block "end" { Statement::Do(body) }
            | #[node = While] "while" condition:Expr "do" body:Block "end" {
                Statement::While(condition, body)
            }
            | #[node = Repeat] "repeat" body:Block "until" condition:Expr {
                Statement::Repeat(body, condition)
            }
            | #[node = If] "if" condition:Expr "then" body:Block else_ifs:ElseIf*
                otherwise:Else? "end"
            {
                let mut branches = vec![(condition, body)];
                branches.extend(else_ifs);
                Statement::If { branches, otherwise }
            }
            | #[node = For] "for" name:Name "=" from:Expr "," to:Expr step:("," Expr)?
                "do" body:Block "end"
            {
                Statement::For { name, from, to, step, body }
            }
            | #[node = ForIn] "for" names:Commas<Name> "in" values:Commas<Expr>
                "do" body:Block "end"
            {
                Statement::ForIn(names, values, body)
            }
            | #[node = FunctionDeclaration] "function" name:FunctionName body:FunctionBody {
                let (path, method) = name;
                Statement::Function { path, method, function: body }
            }
            | #[node = LocalFunction] "local" "function" name:Name body:FunctionBody {
                Statement::LocalFunction(name, body)
            }
            | #[node = Local] "local" names:Commas<LocalName> values:("=" Commas<Expr>)? {
                Statement::Local(names, values.unwrap_or_default())
            };

        ElseIf: (Expr<'s>, Block<'s>) -> "elseif" condition:Expr "then" body:Block {
            (condition, body)
        };
        Else: Block<'s> -> "else" body:Block;

        /// A new variable, as in `x` or `x <const>`.
        LocalName: (Name<'s>, Option<Name<'s>>) -> name:Name attribute:("<" Name ">")? {
            (name, attribute)
        };

        // One or more of `T`, with commas between them.
        #[inline]
        Commas<T>: Vec<T> -> list(T, ",", nonempty);

        /// `a.b:c` has the path `a`, `b` and the method `c`.
        FunctionName: (Vec<Name<'s>>, Option<Name<'s>>) ->
            path:list(Name, ".", nonempty) method:(":" Name)? { (path, method) };

        /// The parameters and the statements of a function, with its `end`.
        FunctionBody: Function<'s> -> parameters:Parameters block:Block "end" {
            let (parameters, is_variadic) = parameters;
            Function { parameters, is_variadic, body: block }
        };

        Parameters: (Vec<Name<'s>>, bool) ->
            | "(" names:list(Name, ",") ")" { (names, false) }
            | "(" names:(Commas<Name> ",")? dots:"..." ")" { (names.unwrap_or_default(), true) };

        // What can be indexed or called.
        #[inline, hidden]
        Prefix: Expr<'s> -> Variable | Call | Parenthesized;

        #[hidden]
        Variable: Expr<'s> ->
            | _name:Name { Expr::Name(_name) }
            | #[node = Index] table:Prefix "[" key:Expr "]" { Expr::Index(Box::new([table, key])) }
            | #[node = Member] table:Prefix "." name:Name { Expr::Member(Box::new(table), name) };

        Call: Expr<'s> -> callee:Prefix method:(":" Name)? arguments:Arguments {
            Expr::Call { callee: Box::new(callee), method, arguments }
        };

        Parenthesized: Expr<'s> -> "(" inner:Expr ")" { Expr::Parenthesized(Box::new(inner)) };

        Arguments: Vec<Expr<'s>> ->
            | "(" values:list(Expr, ",") ")"
            | values:Literal { vec![values] };

        // Strings and tables, which a call can take without parentheses.
        #[hidden]
        Literal: Expr<'s> ->
            | _text:Text { Expr::Text(_text) }
            | #[node = Table] "{" fields:list(Field, "," | ";", trailing) "}" {
                Expr::Table(fields)
            };

        /// An entry of a table.
        Field: Field<'s> ->
            | "[" key:Expr "]" "=" value:Expr { Field::Keyed(key, value) }
            | name:Name "=" value:Expr { Field::Named(name, value) }
            | value:Expr { Field::Positional(value) };

        #[label = "an expression"]
        Expr: Expr<'s> ->
            // Here too, a parenthesis that follows makes a call.
            | #[prefer_shift] (Variable | Call | Parenthesized)
            | Literal
            | _digits:Number { Expr::Number(_digits) }
            | #[node = Function] "function" body:FunctionBody { Expr::Function(body) }
            | "nil" { Expr::Constant("nil") }
            | "true" { Expr::Constant("true") }
            | "false" { Expr::Constant("false") }
            | "..." { Expr::Constant("...") }
            | #[node = Unary, prec = Unary] operator:UnaryOperator operand:Expr {
                Expr::Unary(operator, Box::new(operand))
            }
            | #[node = Binary] left:Expr operator:BinaryOperator right:Expr {
                Expr::Binary(operator, Box::new([left, right]))
            };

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
