//! Lua. The rules are grouped by their actions, whose names list the kinds of their arguments.
//!
//! It lacks what the peers cannot declare: long brackets with `=`, and `(…)` before a call or an
//! index.

grammar! {
    skip: [r"[ \t\r\n]+", r"--([^\[\n][^\n]*|\[[^\[\n][^\n]*)?", r"--\[\[(\]?[^\]])*\]\]"],
    options: [
        start = Block,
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
        right("^")
    ],
    tokens: {
        #[token("and")] And,
        #[token("break")] Break,
        #[token("do")] Do,
        #[token("else")] Else,
        #[token("elseif")] Elseif,
        #[token("end")] End,
        #[token("false")] False,
        #[token("for")] For,
        #[token("function")] Function,
        #[token("goto")] Goto,
        #[token("if")] If,
        #[token("in")] In,
        #[token("local")] Local,
        #[token("nil")] Nil,
        #[token("not")] Not,
        #[token("or")] Or,
        #[token("repeat")] Repeat,
        #[token("return")] Return,
        #[token("then")] Then,
        #[token("true")] True,
        #[token("until")] Until,
        #[token("while")] While,
        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("*")] Star,
        #[token("/")] Slash,
        #[token("//")] SlashSlash,
        #[token("%")] Percent,
        #[token("^")] Caret,
        #[token("#")] Hash,
        #[token("&")] Ampersand,
        #[token("~")] Tilde,
        #[token("|")] Bar,
        #[token("<<")] ShiftLeft,
        #[token(">>")] ShiftRight,
        #[token("==")] EqualEqual,
        #[token("~=")] TildeEqual,
        #[token("<=")] LessEqual,
        #[token(">=")] GreaterEqual,
        #[token("<")] Less,
        #[token(">")] Greater,
        #[token("=")] Equal,
        #[token("(")] OpenParen,
        #[token(")")] CloseParen,
        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token("::")] ColonColon,
        #[token(";")] Semicolon,
        #[token(":")] Colon,
        #[token(",")] Comma,
        #[token(".")] Dot,
        #[token("..")] DotDot,
        #[token("...")] Ellipsis,
        #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name(&'s str),
        #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|0[xX][0-9a-fA-F]+")]
        Number(&'s str),
        #[regex(r#""([^"\\\n]|\\(.|\n))*""#)]
        #[regex(r"'([^'\\\n]|\\(.|\n))*'")]
        #[regex(r"\[\[(\]?[^\]])*\]\]")] Text(&'s str),
    }

    #[rule(Block -> )]
    #[rule(Return -> "return")]
    #[rule(Return -> "return" ";")]
    #[rule(Statement -> ";")]
    #[rule(Statement -> "break")]
    #[rule(Arguments -> "(" ")")]
    #[rule(Table -> "{" "}")]
    #[rule(Expr -> "nil")]
    #[rule(Expr -> "true")]
    #[rule(Expr -> "false")]
    #[rule(Expr -> "...")]
    fn node_empty<'s>() -> N<'s> {
        N::node([])
    }

    #[rule(Block -> Statements)]
    #[rule(Prefix -> Variable)]
    #[rule(Prefix -> Call)]
    #[rule(Arguments -> "(" Exprs ")")]
    #[rule(Table -> "{" Fields "}")]
    #[rule(Table -> "{" Fields "," "}")]
    #[rule(Table -> "{" Fields ";" "}")]
    #[rule(Field -> Expr)]
    #[rule(Expr -> "function" Body)]
    #[rule(Expr -> Table)]
    #[rule(Expr -> Prefix)]
    #[rule(Expr -> "(" Expr ")")]
    fn same<'s>(a: N<'s>) -> N<'s> {
        a
    }

    #[rule(Block -> Return)]
    #[rule(Statements -> Statement)]
    #[rule(Return -> "return" Exprs)]
    #[rule(Return -> "return" Exprs ";")]
    #[rule(Statement -> Call)]
    #[rule(Statement -> "do" Block "end")]
    #[rule(Statement -> "if" Branches "end")]
    #[rule(Statement -> "local" Names)]
    #[rule(Branches -> Branch)]
    #[rule(Targets -> Variable)]
    #[rule(Exprs -> Expr)]
    #[rule(Body -> "(" ")" Block "end")]
    #[rule(Body -> "(" "..." ")" Block "end")]
    #[rule(Arguments -> Table)]
    #[rule(Fields -> Field)]
    #[rule(Expr -> "not" Expr, prec = Unary)]
    #[rule(Expr -> "-" Expr, prec = Unary)]
    #[rule(Expr -> "#" Expr, prec = Unary)]
    #[rule(Expr -> "~" Expr, prec = Unary)]
    fn node_tree<'s>(a: N<'s>) -> N<'s> {
        N::node([a])
    }

    #[rule(Block -> Statements Return)]
    #[rule(Statements -> Statements Statement)]
    #[rule(Branches -> Branches "elseif" Branch)]
    #[rule(Targets -> Targets "," Variable)]
    #[rule(Exprs -> Exprs "," Expr)]
    #[rule(Fields -> Fields "," Field)]
    #[rule(Fields -> Fields ";" Field)]
    fn append_tree_tree<'s>(a: N<'s>, b: N<'s>) -> N<'s> {
        a.append(b)
    }

    #[rule(Statement -> Targets "=" Exprs)]
    #[rule(Statement -> "while" Expr "do" Block "end")]
    #[rule(Statement -> "repeat" Block "until" Expr)]
    #[rule(Statement -> "if" Branches "else" Block "end")]
    #[rule(Statement -> "function" Path Body)]
    #[rule(Statement -> "local" Names "=" Exprs)]
    #[rule(Branch -> Expr "then" Block)]
    #[rule(Body -> "(" Names ")" Block "end")]
    #[rule(Body -> "(" Names "," "..." ")" Block "end")]
    #[rule(Variable -> Prefix "[" Expr "]")]
    #[rule(Call -> Prefix Arguments)]
    #[rule(Field -> "[" Expr "]" "=" Expr)]
    #[rule(Expr -> Expr "or" Expr)]
    #[rule(Expr -> Expr "and" Expr)]
    #[rule(Expr -> Expr "<" Expr)]
    #[rule(Expr -> Expr ">" Expr)]
    #[rule(Expr -> Expr "<=" Expr)]
    #[rule(Expr -> Expr ">=" Expr)]
    #[rule(Expr -> Expr "~=" Expr)]
    #[rule(Expr -> Expr "==" Expr)]
    #[rule(Expr -> Expr "|" Expr)]
    #[rule(Expr -> Expr "~" Expr)]
    #[rule(Expr -> Expr "&" Expr)]
    #[rule(Expr -> Expr "<<" Expr)]
    #[rule(Expr -> Expr ">>" Expr)]
    #[rule(Expr -> Expr ".." Expr)]
    #[rule(Expr -> Expr "+" Expr)]
    #[rule(Expr -> Expr "-" Expr)]
    #[rule(Expr -> Expr "*" Expr)]
    #[rule(Expr -> Expr "/" Expr)]
    #[rule(Expr -> Expr "//" Expr)]
    #[rule(Expr -> Expr "%" Expr)]
    #[rule(Expr -> Expr "^" Expr)]
    fn node_tree_tree<'s>(a: N<'s>, b: N<'s>) -> N<'s> {
        N::node([a, b])
    }

    #[rule(Statement -> "::" Name "::")]
    #[rule(Statement -> "goto" Name)]
    fn node_text<'s>(a: &'s str) -> N<'s> {
        N::node([N::leaf(a)])
    }

    #[rule(Statement -> "for" Name "=" Exprs "do" Block "end")]
    fn node_text_tree_tree<'s>(a: &'s str, b: N<'s>, c: N<'s>) -> N<'s> {
        N::node([N::leaf(a), b, c])
    }

    #[rule(Statement -> "for" Names "in" Exprs "do" Block "end")]
    fn node_tree_tree_tree<'s>(a: N<'s>, b: N<'s>, c: N<'s>) -> N<'s> {
        N::node([a, b, c])
    }

    #[rule(Statement -> "function" Path ":" Name Body)]
    #[rule(Call -> Prefix ":" Name Arguments)]
    fn node_tree_text_tree<'s>(a: N<'s>, b: &'s str, c: N<'s>) -> N<'s> {
        N::node([a, N::leaf(b), c])
    }

    #[rule(Statement -> "local" "function" Name Body)]
    #[rule(Field -> Name "=" Expr)]
    fn node_text_tree<'s>(a: &'s str, b: N<'s>) -> N<'s> {
        N::node([N::leaf(a), b])
    }

    #[rule(Names -> Name)]
    #[rule(Path -> Name)]
    #[rule(Variable -> Name)]
    #[rule(Arguments -> Text)]
    #[rule(Expr -> Number)]
    #[rule(Expr -> Text)]
    fn leaf<'s>(a: &'s str) -> N<'s> {
        N::leaf(a)
    }

    #[rule(Names -> Names "," Name)]
    #[rule(Path -> Path "." Name)]
    fn append_tree_text<'s>(a: N<'s>, b: &'s str) -> N<'s> {
        a.append(N::leaf(b))
    }

    #[rule(Variable -> Prefix "." Name)]
    fn node_tree_text<'s>(a: N<'s>, b: &'s str) -> N<'s> {
        N::node([a, N::leaf(b)])
    }
}
