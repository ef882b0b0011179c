//! A lexer as it was written: an enum with options, and rules on its variants.

use automata_codegen_common::diagnostic::{Diagnostics, quoted, shortened};
use automata_codegen_common::spec::arguments::{self, Argument};
use automata_codegen_common::spec::{Common, is_rule, skip_kinds};
use automata_codegen_syntax::{
    DataEnum, DeriveInput, Fields, Ident, Spanned, TokenStream, Type, Variant,
};
use automata_core_regular::vectors::{CollectVec, PushAll};

use super::fields::takes_groups;
use super::generics::{Generics, GenericsReader};
use super::ids::{RuleIndex, VariantId};
use super::layout::Layout;
use super::rule::{LexerRule, Matcher};

/// The options of a lexer, beside the common ones.
const KEYS: [&str; 10] = [
    "skip", "extras", "error", "layout", "mode", "modes", "type", "lifetime", "shared", "tree",
];

/// A lexer as it was written.
pub struct Lexer<'a> {
    /// The enum.
    pub input: &'a DeriveInput,
    /// Its variants, in order.
    pub variants: Vec<&'a Variant>,
    /// The options that all kinds of item have.
    pub common: Common,
    /// The rules in source order: first the skips, then those of each variant.
    pub rules: Vec<LexerRule>,
    /// Whether something was left out because of a mistake. Then a rule or a mode that seems to be
    /// missing may not be, and is not reported.
    pub incomplete: bool,
    /// The type of the callbacks' state.
    pub extras: Option<Type>,
    /// The user's own type of errors.
    pub error: Option<Type>,
    /// The callback that makes a value of that type.
    pub error_callback: Option<TokenStream>,
    /// The option `layout`.
    pub layout: Option<Layout>,
    /// The modes that inherit the rules of another.
    pub extensions: Vec<Extension>,
    /// The option `modes`: the name of an enum of the modes, which is to be generated.
    pub mode_type: Option<Ident>,
    /// The lifetime of the source, and the type parameters that are fixed.
    pub generics: Generics,
    /// The kinds that its skips name, other than the default one.
    pub skip_kinds: Vec<Ident>,
    /// Whether syntax trees are built from it, as the option `tree` or a kind of skip shows.
    pub serves_trees: bool,
}

/// The option `mode(Name, extends = Parent)`.
pub struct Extension {
    /// The mode that inherits.
    pub mode: Ident,
    /// The mode whose rules it inherits.
    pub parent: Ident,
}

impl<'a> Lexer<'a> {
    /// Reads the enum `input`, whose variants are `data`, with the `options` of its attribute.
    pub fn read(
        options: TokenStream,
        input: &'a DeriveInput,
        data: &'a DataEnum,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let skip_kinds = skip_kinds(options.clone());
        let mut arguments = arguments::split(options);
        let has_tree = arguments.iter().any(|it| it.has_key("tree"));
        let common = Common::read(&mut arguments, diagnostics);
        let mut reader = Reader::new(input, data);
        for argument in &arguments {
            reader.read_option(argument, diagnostics);
        }
        for (index, variant) in data.variants.iter().enumerate() {
            reader.read_variant(VariantId(index), variant, diagnostics);
        }
        let incomplete = diagnostics.errors() > 0;
        // An enum without variants is surely meant to give only errors. One with variants may be.
        if reader.rules.is_empty() && !data.variants.is_empty() && !incomplete {
            let name = &input.ident;
            let message = format!("`{name}` has no rules, so all of its input is an error");
            diagnostics
                .warning(name.span(), message)
                .help("put `#[token(\"…\")]` or `#[regex(\"…\")]` on its variants");
        }
        Self {
            input,
            variants: data.variants.iter().collect_vec(),
            common,
            rules: reader.rules,
            incomplete,
            extras: reader.extras,
            error: reader.error,
            error_callback: reader.error_callback,
            layout: reader.layout,
            extensions: reader.extensions,
            mode_type: reader.mode_type,
            generics: reader.generics.finish(),
            serves_trees: has_tree || !skip_kinds.is_empty(),
            skip_kinds,
        }
    }

    /// The variant with this number.
    pub fn variant(&self, id: VariantId) -> &'a Variant {
        self.variants[id.0]
    }

    /// The rule with this number.
    pub fn rule(&self, index: RuleIndex) -> &LexerRule {
        &self.rules[index.0]
    }

    /// The numbers of all rules, in order.
    pub fn rule_indices(&self) -> impl Iterator<Item = RuleIndex> + use<> {
        (0..self.rules.len()).map(RuleIndex)
    }

    /// Whether any rule has `when_expected`.
    pub fn depends_on_parser(&self) -> bool {
        self.rules.iter().any(|rule| rule.when_expected)
    }

    /// Names a rule for a message: by its variant, and by its text where that is not enough.
    pub fn describe(&self, rule: &LexerRule) -> String {
        let text = match rule.matcher {
            Matcher::Regex | Matcher::Fenced { .. } => {
                let one_line = rule.text.pattern().replace('\n', "\\n");
                format!("`{}`", shortened(&one_line))
            }
            Matcher::Token | Matcher::Nested { .. } => quoted(&rule.text.bytes),
        };
        let Some(variant) = rule.variant else {
            return format!("the skip {text}");
        };
        let name = &self.variant(variant).ident;
        let of_variant = |other: &&LexerRule| other.variant == rule.variant;
        if self.rules.iter().filter(of_variant).count() == 1 {
            format!("`{name}`")
        } else {
            format!("`{name}` ({text})")
        }
    }
}

/// The options and rules that have been read so far.
struct Reader<'a> {
    data: &'a DataEnum,
    rules: Vec<LexerRule>,
    extras: Option<Type>,
    error: Option<Type>,
    error_callback: Option<TokenStream>,
    layout: Option<Layout>,
    extensions: Vec<Extension>,
    mode_type: Option<Ident>,
    generics: GenericsReader<'a>,
}

impl<'a> Reader<'a> {
    fn new(input: &'a DeriveInput, data: &'a DataEnum) -> Self {
        Self {
            data,
            rules: Vec::new(),
            extras: None,
            error: None,
            error_callback: None,
            layout: None,
            extensions: Vec::new(),
            mode_type: None,
            generics: GenericsReader::new(&input.generics),
        }
    }

    fn read_option(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        match argument.key().as_deref() {
            Some("skip") => {
                if let Some(skip) = LexerRule::read_skip(argument, diagnostics) {
                    self.rules.push(skip);
                }
            }
            Some("extras") => {
                let value = argument.value("Type", diagnostics);
                let ty = value.and_then(|value| value.parse("a type", diagnostics));
                argument.once(&mut self.extras, ty, diagnostics);
            }
            Some("error") => self.read_error(argument, diagnostics),
            Some("layout") => self.read_layout(argument, diagnostics),
            Some("mode") => {
                if let Some(extension) = read_extension(argument, diagnostics) {
                    self.extensions.push(extension);
                }
            }
            Some("modes") => {
                let value = argument.value("Mode", diagnostics);
                let name = value.and_then(|value| value.name(diagnostics));
                argument.once(&mut self.mode_type, name, diagnostics);
            }
            Some("type") => self.generics.read_type(argument, diagnostics),
            Some("lifetime") => self.generics.read_lifetime(argument, diagnostics),
            Some("tree") => {
                argument.flag(diagnostics);
            }
            // The generator's callers act on these two.
            Some("shared") => {
                argument.flag(diagnostics);
            }
            Some("lexer") => {
                let message = "`lexer` is for an enum with `shared`, outside a parser's module";
                diagnostics.error(argument.span(), message);
            }
            _ => argument.unknown("a lexer", &[&KEYS[..], &Common::KEYS].concat(), diagnostics),
        }
    }

    /// Reads `error = Type`, `error(Type, callback)` or `error(Type, callback = callback)`.
    fn read_error(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        let values = argument.values("Type", diagnostics);
        let ty = values
            .first()
            .and_then(|ty| ty.parse("a type", diagnostics));
        argument.once(&mut self.error, ty, diagnostics);
        self.error_callback = match values.get(1) {
            Some(named) if named.is_assignment() => {
                let callback = named.value("|lex| …", diagnostics);
                callback.as_ref().map(Argument::tokens)
            }
            bare => bare.map(Argument::tokens),
        };
        if let Some(extra) = values.get(2) {
            let message = "`error` takes a type and a callback, and nothing more";
            diagnostics.error(extra.span(), message);
        }
    }

    fn read_layout(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        let layout = Layout::read(argument, self.data, diagnostics);
        if let Some(layout) = &layout {
            self.rules.push_all(layout.implicit_rules(argument.span()));
        }
        argument.once(&mut self.layout, layout, diagnostics);
    }

    fn read_variant(&mut self, id: VariantId, variant: &Variant, diagnostics: &mut Diagnostics) {
        for attribute in &variant.attrs {
            if !is_rule(&attribute.meta) {
                continue;
            }
            if let Some(rule) = LexerRule::read_attribute(id, attribute, diagnostics)
                && check_callback(variant, &rule, diagnostics)
            {
                self.rules.push(rule);
            }
        }
    }
}

/// A callback makes one value, so it cannot fill a tuple of several.
fn check_callback(variant: &Variant, rule: &LexerRule, diagnostics: &mut Diagnostics) -> bool {
    let is_tuple = matches!(variant.fields, Fields::Unnamed(_)) && takes_groups(&variant.fields);
    let is_misplaced = is_tuple && rule.callback.is_some();
    if is_misplaced {
        let name = &variant.ident;
        let message = "a callback makes one value, so its variant cannot hold several";
        let help = format!(
            "put the values in a tuple, as in `{name}((A, B))`, or fill them from groups instead"
        );
        diagnostics.error(variant.fields.span(), message).help(help);
    }
    !is_misplaced
}

/// Reads `mode(Name, extends = Parent)`.
fn read_extension(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<Extension> {
    if let Some([mode, extends]) = argument.list().as_deref()
        && extends.has_key("extends")
    {
        return Some(Extension {
            mode: mode.name(diagnostics)?,
            parent: extends.value("Main", diagnostics)?.name(diagnostics)?,
        });
    }
    let message = "here `mode` gives one mode all the rules of another";
    diagnostics.error(argument.span(), message).help(
        "write `mode(Inner, extends = Main)`; \
         a skip names its mode as `skip(\"…\", mode = Inner)`",
    );
    None
}
