//! Chooses the labels of one alternative, and puts them into its code in place of `<>`.

use automata_codegen_common::names::variant_name;

use super::spelling::Spelling;
use super::syntax::{Alternative, Binding, Grammar, Side, Symbol, SymbolKind, Terminal, selected};
use super::values::variables;
use crate::import::names::{self, Namer};
use crate::import::rust;
use crate::import::variables::uses_variable;

pub(super) struct Labels<'a> {
    alternative: &'a Alternative,
    spelling: &'a Spelling<'a>,
    namer: Namer,
    /// The pattern before each item, if it has one.
    pub(super) patterns: Vec<Option<String>>,
}

impl<'a> Labels<'a> {
    /// Labels the items at the positions `used`.
    pub(super) fn new(
        grammar: &Grammar,
        spelling: &'a Spelling<'a>,
        alternative: &'a Alternative,
        used: &[usize],
    ) -> Self {
        let mut labels = Self {
            alternative,
            spelling,
            namer: taken_names(grammar, alternative),
            patterns: vec![None; alternative.items.len()],
        };
        let wanted: Vec<_> = used.iter().map(|&at| labels.wanted_name(at)).collect();
        for (index, &position) in used.iter().enumerate() {
            let pattern = match &alternative.items[position].binding {
                Binding::Pattern(pattern) => without_unused(pattern, alternative.code()),
                _ => labels.namer.claim(&distinct(&wanted, index), "_value"),
            };
            labels.patterns[position] = Some(pattern);
        }
        labels
    }

    fn wanted_name(&self, position: usize) -> String {
        let name = noun(&self.alternative.items[position].symbol, self.spelling);
        let is_short = name.len() <= 16 && name.starts_with(|first: char| first.is_lowercase());
        if is_short && names::is_usable(&name) {
            name
        } else {
            "value".to_owned()
        }
    }

    /// The name of the item at `position`, which gets a label if it has none.
    pub(super) fn name_of(&mut self, position: usize) -> String {
        if self.patterns[position].is_none() {
            let name = self.namer.claim(&self.wanted_name(position), "_value");
            self.patterns[position] = Some(name);
        }
        let pattern = self.patterns[position].as_deref().unwrap_or_default();
        as_expression(pattern)
    }

    /// The values that `<>` stands for.
    pub(super) fn selected_values(&self) -> Vec<String> {
        let positions = selected(&self.alternative.items).into_iter();
        let patterns = positions.filter_map(|at| self.patterns[at].as_deref());
        patterns.map(as_expression).collect()
    }

    /// `code` with the labels in place of `<>`. lalrpop does that as text, so in strings too.
    ///
    /// If there is a `<>` for each value, they get one each, as in lalrpop 0.23. Otherwise each
    /// gets them all, as in lalrpop 0.20. The later version refuses such an action.
    pub(super) fn fill_in(&self, code: &str) -> String {
        let values = self.selected_values();
        let holes = code.matches("<>").count();
        let mut items = self.alternative.items.iter();
        let has_names = items.any(|item| matches!(item.binding, Binding::Pattern(_)));
        if holes != values.len() || has_names {
            return code.replace("<>", &values.join(", "));
        }
        let fill = |code: String, value: &String| code.replacen("<>", value, 1);
        values.iter().fold(code.to_owned(), fill)
    }
}

/// The name at `index`, told apart from others of the `names` that are the same.
fn distinct(names: &[String], index: usize) -> String {
    let name = &names[index];
    let count = |names: &[String]| names.iter().filter(|other| *other == name).count();
    let number = count(&names[..=index]);
    let is_position = name == "start" || name == "end";
    match (count(names), number) {
        (1, _) => name.clone(),
        (2, 1) if !is_position => "left".to_owned(),
        (2, _) if !is_position => "right".to_owned(),
        _ => format!("{name}{number}"),
    }
}

/// The names that a new label must not hide.
fn taken_names(grammar: &Grammar, alternative: &Alternative) -> Namer {
    let mut namer = Namer::default();
    namer.reserve("input");
    for parameter in &grammar.parameters {
        namer.reserve(&parameter.name);
    }
    for item in &alternative.items {
        if let Binding::Pattern(pattern) = &item.binding {
            for name in variables(pattern) {
                namer.reserve(name);
            }
        }
    }
    let tokens = rust::tokens(alternative.code().unwrap_or_default());
    for (index, token) in tokens.iter().enumerate() {
        if rust::is_free_word(&tokens, index) {
            namer.reserve(token.text);
        } else if token.is_string() {
            for after_brace in token.text.split('{').skip(1) {
                namer.reserve(after_brace.split(['}', ':']).next().unwrap_or_default());
            }
        }
    }
    namer
}

/// `pattern` with `_` for each variable that `code` does not use.
fn without_unused(pattern: &str, code: Option<&str>) -> String {
    let Some(code) = code.filter(|code| !code.contains("<>")) else {
        return pattern.to_owned();
    };
    let names = variables(pattern);
    let blanked = rust::replace_tokens(pattern, |tokens, index| {
        let name = tokens[index].text;
        (names.contains(&name) && !uses_variable(code, name)).then(|| "_".to_owned())
    });
    blanked.replace("mut _,", "_,").replace("mut _)", "_)")
}

/// The value that a pattern takes apart: `(a, b)` for `(mut a, b)`.
fn as_expression(pattern: &str) -> String {
    let marked = rust::replace_tokens(pattern, |tokens, index| {
        (tokens[index].text == "mut").then(|| "#".to_owned())
    });
    marked.replace("# ", "")
}

/// A word for the value of `symbol`.
fn noun(symbol: &Symbol, spelling: &Spelling<'_>) -> String {
    match &symbol.kind {
        SymbolKind::Name(name) => last_word(spelling.name(name)),
        SymbolKind::Literal(terminal) => match (spelling.variant(terminal), terminal) {
            (Some(name), _) => last_word(name.strip_suffix("Text").unwrap_or(name)),
            (None, Terminal::Quoted(text)) => {
                names::snake_case(&variant_name(text.to_lowercase().as_bytes()))
            }
            (None, _) => "text".to_owned(),
        },
        SymbolKind::Macro(name, arguments) => match &arguments[..] {
            [first, ..] if is_list(name) => plural(noun(first, spelling)),
            // Such a macro most often gives its argument with a place, or in a box.
            [only] if !matches!(only.kind, SymbolKind::Literal(_)) => noun(only, spelling),
            _ => last_word(name),
        },
        SymbolKind::Group(items) => match selected(items)[..] {
            [only] => noun(&items[only].symbol, spelling),
            _ => "group".to_owned(),
        },
        SymbolKind::Repeat(inner, '?') => noun(inner, spelling),
        SymbolKind::Repeat(inner, _) => plural(noun(inner, spelling)),
        SymbolKind::Position(Side::Start) => "start".to_owned(),
        SymbolKind::Position(Side::End) => "end".to_owned(),
        SymbolKind::Error => "recovery".to_owned(),
    }
}

fn is_list(macro_name: &str) -> bool {
    let name = macro_name.to_lowercase();
    let words = ["comma", "sep", "list", "more", "many"];
    words.iter().any(|word| name.contains(word))
}

/// Turns `ContractDefinition` into `definition`, `Expr2` into `expr` and `Type` into `ty`.
fn last_word(name: &str) -> String {
    let snake = names::snake_case(name);
    let stem = snake.trim_end_matches(|it: char| it.is_numeric() || it == '_');
    match stem.rsplit('_').next().unwrap_or_default() {
        "type" => "ty".to_owned(),
        "list" => "items".to_owned(),
        word => word.to_owned(),
    }
}

fn plural(word: String) -> String {
    if word == "ty" {
        "types".to_owned()
    } else if word.ends_with(['s', 'x', 'y']) || word.len() < 2 {
        "items".to_owned()
    } else {
        word + "s"
    }
}
