//! Which children the methods and the enums of the typed view yield.

use automata::{Node, automaton};
use records::{Kind, ast};

use crate::first_example::lang;

#[automaton(tree, start(File, Value))]
mod records {
    #[automaton(skip = " +", skip("#[a-z]*", kind = Comment))]
    pub enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("[0-9]+")]
        Int,
    }

    rules! {
        File -> items:Item*;
        Item -> Record | Swap | #[node = Alias] "alias" Renaming ";";

        Record -> "record" name:Name ty:(":" Name)? "{" fields:list(Field<Value>, commas:",") "}";
        Field<T> -> key:Name "=" value:T;
        // These lists differ only in their labels.
        Swap -> "swap" (a:Name b:Name)* "/" (b:Name a:Name)* Field<Int>? ";";

        #[hidden]
        Renaming -> old:Name Arrow;
        #[inline]
        Arrow -> sign:("->" | "=>") new:Parenthesized;
        #[hidden]
        Parenthesized -> Name | "(" Parenthesized ")";

        Value -> Literal | Name | #[node = List] "[" items:Value* "]";
        Literal -> Int | "true" | "false";
    }
}

fn texts<'t>(nodes: impl Iterator<Item = Node<'t, Kind>>) -> Vec<&'t str> {
    nodes.map(Node::text).collect()
}

fn first_item(tree: &automata::Tree<Kind>) -> ast::Item<'_> {
    assert!(tree.errors().is_empty());
    let file = ast::File::cast(tree.root()).unwrap();
    file.items().next().unwrap()
}

#[test]
fn a_label_leaves_out_punctuation_and_trivia() {
    let tree = records::tree("record r : #c t { x = 1 , #c y = z }");
    let ast::Item::Record(record) = first_item(&tree) else {
        panic!("{tree:?}");
    };
    assert_eq!(record.name().unwrap().text(), "r");
    assert_eq!(record.ty().unwrap().text(), "t");
    assert_eq!(
        texts(record.fields().map(ast::Field::node)),
        ["x = 1", "y = z"]
    );
    assert_eq!(texts(record.commas()), [","]);

    let last = record.fields().next_back().unwrap();
    assert_eq!(last.key().unwrap().text(), "y");
    assert!(matches!(last.value(), Some(ast::Value::Name(name)) if name.text() == "z"));

    let tree = records::tree("record r {}");
    let record = ast::Record::cast(first_item(&tree).node()).unwrap();
    assert_eq!(record.ty(), None);
    assert_eq!(record.fields().count(), 0);
}

#[test]
fn lists_of_the_same_symbols_keep_their_own_labels() {
    let tree = records::tree("swap p q r s / t u;");
    let swap = ast::Swap::cast(*first_item(&tree)).unwrap();
    assert_eq!(texts(swap.a()), ["p", "r", "u"]);
    assert_eq!(texts(swap.b()), ["q", "s", "t"]);
}

#[test]
fn hidden_and_inline_rules_give_their_labels_to_the_node_around_them() {
    let tree = records::tree("alias x => ((y));");
    assert_eq!(tree.root().to_sexp(), "(File (Alias Name Name))");
    let alias = ast::Alias::cast(*first_item(&tree)).unwrap();
    assert_eq!(alias.old().unwrap().text(), "x");
    assert_eq!(alias.sign().unwrap().kind(), Kind::EqualGreater);
    assert_eq!(alias.new().unwrap().text(), "y");
}

#[test]
fn the_instances_of_a_rule_share_one_kind() {
    let tree = records::tree("record r { x = [1] } swap / y = 2;");
    assert_eq!(
        tree.root().to_sexp(),
        "(File (Record Name (Field Name (List Int))) (Swap (Field Name Int)))"
    );
}

#[test]
fn a_choice_nests_other_choices_and_stands_for_its_own_root() {
    let tree = records::tree_value(" [true 7] ");
    assert_eq!(tree.root().to_sexp(), "(Value (List Int))");
    let Some(ast::Value::List(list)) = ast::Value::cast(tree.root()) else {
        panic!("{tree:?}");
    };
    assert_eq!(list.span(), 1..9);
    let items: Vec<_> = list.items().collect();
    assert!(matches!(
        items[..],
        [
            ast::Value::Literal(ast::Literal::True(_)),
            ast::Value::Literal(ast::Literal::Int(_)),
        ]
    ));
    assert_eq!(ast::Literal::cast(list.node()), None);
    assert_eq!(ast::Record::cast(list.node()), None);
}

/// The operands of the outermost operator in a function that returns `expression`.
fn operands(expression: &str) -> [String; 2] {
    let tree = lang::tree(&format!("fn f() {{ return {expression}; }}"));
    let mut nodes = tree.root().descendants();
    let binary = nodes.find_map(lang::ast::Binary::cast).unwrap();
    [binary.left(), binary.right()].map(|operand| match operand.unwrap() {
        operand if operand.is_missing() => "missing".to_owned(),
        operand => operand.text().to_owned(),
    })
}

#[test]
fn operands_keep_their_sides_beside_mistakes() {
    assert_eq!(operands("a * b - c"), ["a * b", "c"]);
    assert_eq!(operands("a ? + ? b"), ["a", "b"]);
    assert_eq!(operands("a + } b"), ["a", "b"]);
}

#[automaton(tree, skip = " ")]
mod pairs {
    rules! {
        Pair -> "(" first:Side "," second:Side ")";
        Side -> "x"+;
    }
}

#[test]
fn a_missing_child_does_not_shift_the_others() {
    let tree = pairs::tree("( , x x)");
    let pair = pairs::ast::Pair::cast(tree.root()).unwrap();
    assert!(pair.first().unwrap().first_child().unwrap().is_missing());
    assert_eq!(pair.second().unwrap().text(), "x x");
}

#[test]
fn labels_follow_edits() {
    let mut tree = records::tree("swap p q / ;");
    tree.edit(5..5, "/ ");
    tree.edit(11..13, "");
    assert_eq!(tree.text(), "swap / p q ;");
    let swap = ast::Swap::cast(*first_item(&tree)).unwrap();
    assert_eq!(texts(swap.a()), ["q"]);
}

#[automaton(tree, skip = " ")]
mod recovering {
    rules! {
        File -> first:Statement others:Statement*;
        Statement -> Go | Stop | error ";";
        Go -> "go" ";";
        Stop -> "stop" ";";
    }
}

#[test]
fn an_error_rule_changes_neither_the_tree_nor_its_view() {
    use recovering::ast::{File, Statement};

    let tree = recovering::tree("go; stop go;");
    assert_eq!(tree.root().to_sexp(), "(File (Go) (Stop) (Go))");
    let file = File::cast(tree.root()).unwrap();
    let is_go = |statement| match statement {
        Statement::Go(_) => true,
        Statement::Stop(_) => false,
    };
    assert_eq!(file.first().map(is_go), Some(true));
    assert_eq!(file.others().map(is_go).collect::<Vec<_>>(), [false, true]);
}
