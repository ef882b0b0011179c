//! Terms: what the right side of a rule is made of.

use automata_codegen_common::diagnostic::quoted;
use automata_codegen_common::spec::{Text, mentions};
use automata_codegen_syntax::{Ident, Span, TokenStream};
use automata_core_grammars::vectors::CollectVec;

use super::ids::{NonterminalId, Symbol};

/// How the user refers to a symbol or to a level of precedence.
#[derive(Clone)]
pub(crate) enum Name {
    /// A nonterminal, a variant, `error`, or the name of a level.
    Word(Ident),
    /// The text of a token.
    Quoted(Text),
    /// An instance of a template, as it is spelled: `Parens<Expr>`.
    Instance(String, Span),
}

/// A symbol, or a group, option or list of terms.
#[derive(Clone)]
pub(crate) struct Term {
    pub(crate) kind: TermKind,
    /// Where errors point: at the name or group that the term begins with.
    pub(crate) span: Span,
    pub(crate) label: Option<Label>,
}

/// What stands before a term's colon, as in `a:Expr`, `mut a:Expr` or `(a, b):Pair`.
#[derive(Clone)]
pub(crate) struct Label {
    /// All of it, which is a pattern in Rust.
    pub(crate) pattern: TokenStream,
    /// Its name, unless it is a tuple.
    pub(crate) name: Option<Ident>,
    /// Whether the typed view of a tree has a method for it. Terms that differ in such labels must
    /// not share a helper, so the name is part of their spelling.
    pub(crate) is_in_tree: bool,
}

/// The forms of a term. The reader makes the first five, and passes make the others from those.
#[derive(Clone)]
pub(crate) enum TermKind {
    /// A name that has not been looked up. After `resolve`, it is one that was reported as unknown.
    Name(Name),
    /// `(A B | C)`: branches, each of which is a sequence.
    Group(Vec<Vec<Term>>),
    /// `A?`
    Optional(Box<Term>),
    /// `A*`, `A+` or `list(A, ",")`. None is left after `instantiate`.
    List(Box<List>),
    /// `Pair<A, B>`. None is left once the module has been read: each has become a name.
    Application(Box<Application>),
    /// What `resolve` makes of a name.
    Symbol(Symbol, Name),
    /// What `instantiate` makes of a list.
    Repeated(Box<Repeated>),
    /// What `inline` makes of the symbol of an inline nonterminal: any one of its alternatives.
    Inlined(NonterminalId, Name),
}

/// A template with its arguments.
#[derive(Clone)]
pub(crate) struct Application {
    pub(crate) template: Ident,
    pub(crate) arguments: Vec<Term>,
}

/// A list as it is written.
#[derive(Clone)]
pub(crate) struct List {
    pub(crate) item: Term,
    pub(crate) separator: Option<Term>,
    pub(crate) may_be_empty: bool,
    /// Whether a separator may follow the last item.
    pub(crate) allows_trailing: bool,
}

/// A list whose items a helper matches.
#[derive(Clone)]
pub(crate) struct Repeated {
    /// It matches one item or more, with separators between them.
    pub(crate) helper: NonterminalId,
    pub(crate) may_be_empty: bool,
    /// The separator, if it may follow the last item.
    pub(crate) trailing: Option<Term>,
    /// How the list was written.
    pub(crate) spelling: String,
}

impl Label {
    /// Whether it binds a variable of this name.
    pub(crate) fn binds(&self, name: &Ident) -> bool {
        mentions(self.pattern.clone(), &name.to_string())
    }
}

impl Name {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Word(word) => word.span(),
            Self::Quoted(text) => text.span,
            Self::Instance(_, span) => *span,
        }
    }

    /// The name for a message. A long text is shortened.
    pub(crate) fn shown(&self) -> String {
        match self {
            Self::Word(word) => word.to_string(),
            Self::Quoted(text) => quoted(&text.bytes),
            Self::Instance(spelling, _) => spelling.clone(),
        }
    }

    /// The name in full, so that different names never look alike.
    pub(crate) fn spelling(&self) -> String {
        match self {
            Self::Word(word) => word.to_string(),
            Self::Instance(spelling, _) => spelling.clone(),
            Self::Quoted(text) => match std::str::from_utf8(&text.bytes) {
                Ok(text) => format!("{text:?}"),
                Err(_) => format!("b\"{}\"", text.bytes.escape_ascii()),
            },
        }
    }
}

impl Term {
    /// A term without a label.
    pub(crate) fn new(kind: TermKind, span: Span) -> Self {
        Self {
            kind,
            span,
            label: None,
        }
    }

    /// Its label, if that is a name.
    pub(crate) fn label_name(&self) -> Option<&Ident> {
        self.label.as_ref()?.name.as_ref()
    }

    /// Its label, if that names a child in a syntax tree. One that begins with `_` does not.
    pub(crate) fn tree_label(&self) -> Option<&Ident> {
        let name = self.label_name()?;
        (!name.to_string().starts_with('_')).then_some(name)
    }

    /// Whether it is `()`, which marks a place between two symbols.
    pub(crate) fn is_empty_group(&self) -> bool {
        matches!(&self.kind, TermKind::Group(branches) if branches.iter().all(Vec::is_empty))
    }

    /// Whether it is the terminal `error`. No tree has a rule with that term in it.
    pub(crate) fn is_error(&self) -> bool {
        match &self.kind {
            TermKind::Name(Name::Word(word)) | TermKind::Symbol(_, Name::Word(word)) => {
                word == "error"
            }
            _ => false,
        }
    }

    /// The term as it could be written. Terms with the same spelling mean the same.
    pub(crate) fn spelling(&self) -> String {
        match &self.kind {
            TermKind::Name(name) | TermKind::Symbol(_, name) | TermKind::Inlined(_, name) => {
                name.spelling()
            }
            TermKind::Group(branches) => {
                let spellings = branches.iter().map(|terms| Self::spell_sequence(terms));
                let spellings = spellings.collect_vec();
                format!("({})", spellings.join(" | "))
            }
            TermKind::Optional(item) => item.spelling() + "?",
            TermKind::List(list) => list.spelling(),
            TermKind::Application(application) => application.spelling(),
            TermKind::Repeated(repeated) => repeated.spelling.clone(),
        }
    }

    /// Terms that follow each other, as they could be written.
    pub(crate) fn spell_sequence(terms: &[Self]) -> String {
        let terms = terms.iter().map(Self::spelling_in_group).collect_vec();
        terms.join(" ")
    }

    /// In a group, a label changes the value, but its name means something only to a tree.
    fn spelling_in_group(&self) -> String {
        match &self.label {
            Some(Label {
                name: Some(name),
                is_in_tree: true,
                ..
            }) => format!("{name}:{}", self.spelling()),
            Some(_) => format!("_:{}", self.spelling()),
            None => self.spelling(),
        }
    }

    /// The terms directly inside this one, in source order.
    pub(crate) fn children(&self) -> Vec<&Self> {
        match &self.kind {
            TermKind::Name(_) | TermKind::Symbol(..) | TermKind::Inlined(..) => Vec::new(),
            TermKind::Group(branches) => branches.iter().flatten().collect_vec(),
            TermKind::Optional(item) => vec![item],
            TermKind::List(list) => [&list.item]
                .into_iter()
                .chain(&list.separator)
                .collect_vec(),
            TermKind::Application(application) => application.arguments.iter().collect_vec(),
            TermKind::Repeated(repeated) => repeated.trailing.iter().collect_vec(),
        }
    }

    /// The same as [`Term::children`], to be rewritten.
    pub(crate) fn children_mut(&mut self) -> Vec<&mut Self> {
        match &mut self.kind {
            TermKind::Name(_) | TermKind::Symbol(..) | TermKind::Inlined(..) => Vec::new(),
            TermKind::Group(branches) => branches.iter_mut().flatten().collect_vec(),
            TermKind::Optional(item) => vec![item],
            TermKind::List(list) => {
                let item = [&mut list.item];
                item.into_iter().chain(&mut list.separator).collect_vec()
            }
            TermKind::Application(application) => application.arguments.iter_mut().collect_vec(),
            TermKind::Repeated(repeated) => repeated.trailing.iter_mut().collect_vec(),
        }
    }

    /// Calls `visit` on this term and on every term within it, in source order.
    pub(crate) fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }
}

impl Application {
    /// The name of its instance.
    pub(crate) fn spelling(&self) -> String {
        let arguments = self.arguments.iter().map(Term::spelling).collect_vec();
        format!("{}<{}>", self.template, arguments.join(", "))
    }
}

impl List {
    /// The list as it could be written.
    pub(crate) fn spelling(&self) -> String {
        let item = self.item.spelling();
        let Some(separator) = &self.separator else {
            return item + if self.may_be_empty { "*" } else { "+" };
        };
        let mut arguments = vec![item, separator.spelling()];
        if !self.may_be_empty {
            arguments.push("nonempty".into());
        }
        if self.allows_trailing {
            arguments.push("trailing".into());
        }
        format!("list({})", arguments.join(", "))
    }
}
