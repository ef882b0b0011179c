//! The language that the formatter reads.

#[automata::automaton(tree, nonassoc("<"), left("+", "-"), left("*"), right(Negation))]
pub(crate) mod lang {
    #[automaton(skip = r"\s+", skip(r"//[^\r\n]*", kind = Comment))]
    pub(crate) enum Token {
        #[regex("[a-z_][a-z_0-9]*")]
        Name,
        #[regex("[0-9]+")]
        Int,
    }

    rules! {
        File -> functions:Function*;
        Function -> "fn" name:Name Parameters Block;
        Parameters -> "(" list(Name, ",") ")";
        Block -> "{" Statement* "}";

        Statement -> Let | Return | If;
        Let -> "let" Name "=" Expr ";";
        Return -> "return" Expr ";";
        If -> "if" Expr Block ("else" Block)?;

        #[label = "an expression"]
        Expr -> Binary | Negation | Call | Parenthesized | Name | Int;
        Binary -> Expr ("<" | "+" | "-" | "*") Expr;
        Negation -> #[prec = Negation] "-" Expr;
        Call -> Name Arguments;
        Arguments -> "(" list(Expr, ",") ")";
        Parenthesized -> "(" Expr ")";
    }
}
