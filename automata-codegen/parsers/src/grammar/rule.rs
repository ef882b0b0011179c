//! What the user declares: rules, and levels of precedence.

use automata_codegen_common::spec::Text;
use automata_codegen_syntax::{Ident, Span};
use automata_core_grammars::lr::Associativity;
use automata_core_grammars::vectors::CollectVec;

use super::shape::TreeFacts;
use super::term::{Name, Term};

/// A rule without its action: one `#[rule]`, or one alternative in a `rules!` block.
///
/// A rule with parameters gives one of these for each instance of its nonterminal.
#[derive(Clone)]
pub(crate) struct GrammarRule {
    /// The word before the arrow, without any parameters.
    pub(crate) head: Ident,
    /// What its nonterminal is called: the head, or an instance such as `Parens<Expr>`.
    pub(crate) name: String,
    /// The names in angle brackets after the head.
    pub(crate) parameters: Vec<Ident>,
    /// What each parameter stands for in this instance. The names in them are never looked up.
    pub(crate) arguments: Vec<Term>,
    /// Its position among the rules as they were written. All instances of one rule share it.
    pub(crate) origin: usize,
    /// The sequences between the `|`s. There are none if they could not be read, or if conditions
    /// leave its nonterminal without any.
    pub(crate) branches: Vec<Vec<Term>>,
    /// Its first token. An error that is about the whole rule begins here.
    pub(crate) first: Span,
    /// Its last token before the options or the action. Such an error ends here.
    pub(crate) last: Span,
    /// Whether it stands in a `rules!` block, where options are spelled as attributes.
    pub(crate) is_in_block: bool,
    /// The option `prec = Name`.
    pub(crate) precedence: Option<Name>,
    /// The option `prefer_shift`.
    pub(crate) prefers_shift: bool,
    /// The option `prefer = 1`.
    pub(crate) preference: Option<Preference>,
    /// The option `inline`, which holds for all rules of the same head.
    pub(crate) is_inline: bool,
    /// The option `label = "an expression"`, which holds for all rules of the same head.
    pub(crate) label: Option<Text>,
    /// Whether `#[allow(unused)]` or `#[allow(dead_code)]` applies to it.
    pub(crate) may_be_unused: bool,
    /// What syntax trees need to know of it.
    pub(crate) tree: TreeFacts,
}

/// How much a rule is preferred where two readings of the same text survive.
#[derive(Clone, Copy)]
pub(crate) struct Preference {
    pub(crate) value: i32,
    pub(crate) span: Span,
}

/// One `left(…)`, `right(…)`, `nonassoc(…)` or `precedence(…)`.
#[derive(Clone)]
pub(crate) struct Level {
    pub(crate) associativity: Associativity,
    pub(crate) names: Vec<Name>,
}

impl GrammarRule {
    /// A rule that has no branches and no options yet.
    pub(crate) fn new(head: Ident, parameters: Vec<Ident>) -> Self {
        Self {
            name: head.to_string(),
            first: head.span(),
            last: head.span(),
            head,
            parameters,
            arguments: Vec::new(),
            origin: 0,
            branches: Vec::new(),
            is_in_block: false,
            precedence: None,
            prefers_shift: false,
            preference: None,
            is_inline: false,
            label: None,
            may_be_unused: false,
            tree: TreeFacts::default(),
        }
    }

    /// Whether it belongs to a nonterminal with parameters.
    pub(crate) fn has_parameters(&self) -> bool {
        !self.parameters.is_empty()
    }

    /// Each branch as it could be written, with the head and the labels.
    pub(crate) fn spelling(&self) -> Vec<String> {
        let mut head = self.head.to_string();
        if self.has_parameters() {
            let parameters = self.parameters.iter().map(Ident::to_string).collect_vec();
            head = format!("{head}<{}>", parameters.join(", "));
        }
        let branches = self.branches.iter();
        branches
            .map(|terms| format!("{head} -> {}", Term::spell_sequence(terms)))
            .collect_vec()
    }

    /// An option for a message, as it would be written on this rule.
    pub(crate) fn spell_option(&self, option: &str) -> String {
        if self.is_in_block {
            format!("`#[{option}]`")
        } else {
            format!("`{option}`")
        }
    }
}
