//! A small language with nothing but rules, and its tree.

use automata::automaton;

#[automaton(tree, start = File, left("+", "-"), left("*"))]
pub mod lang {
    #[automaton(skip = r"\s+", skip("//[^\n]*", kind = Comment))]
    pub enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("[0-9]+")]
        Int,
    }

    rules! {
        File -> functions:Function*;
        Function -> "fn" name:Name "(" parameters:list(Name, ",") ")" body:Block;
        Block -> "{" statements:Statement* "}";
        Statement -> Let | Return;                  // a plain choice makes no node: it is an enum of the typed view
        Let -> "let" name:Name "=" value:Expr ";";
        Return -> "return" value:Expr ";";
        Expr -> Binary | Call | Name | Int;
        Binary -> left:Expr op:("+" | "-" | "*") right:Expr;
        Call -> callee:Name "(" arguments:list(Expr, ",") ")";
    }
}

#[test]
#[rustfmt::skip]
fn a_grammar_alone_gives_a_tree_and_its_typed_view() {
    let mut tree = lang::tree("fn f(x) { return x + 1; } // done");
    assert!(tree.errors().is_empty());
    assert_eq!(tree.root().to_sexp(), "(File (Function Name Name (Block (Return (Binary Name Int)))))");

    let file = lang::ast::File::cast(tree.root()).unwrap();
    assert_eq!(file.functions().next().unwrap().name().unwrap().text(), "f");

    tree.edit(21..22, "g(2)");
    assert_eq!(tree.text(), "fn f(x) { return x + g(2); } // done");
}
