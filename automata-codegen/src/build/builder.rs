//! A lexer from rules that a program computes.
//!
//! The builder writes the enum that a user would have written, and translates that. So both ways
//! have one meaning and one set of messages.

use std::collections::HashMap;
use std::path::Path;

use automata_codegen_lexers::Files;

use super::error::Error;
use super::job::Job;
use super::results::Generated;
use super::{output, source};

/// Builds a lexer rule by rule.
///
/// Texts and patterns may hold any characters. Types, callbacks and options are Rust source, as
/// they are in the attribute.
///
/// ```
/// let mut lexer = automata_codegen::LexerBuilder::new("Token<'s>");
/// lexer.derive("Debug, PartialEq").skip(r"\s+");
/// for (variant, keyword) in [("Select", "select"), ("From", "from")] {
///     lexer.token(variant, keyword).ignore_case();
/// }
/// lexer.regex("Name", "[a-z]+").holds("&'s str");
/// assert!(lexer.generate()?.code.contains("pub enum Token<'s>"));
/// # Ok::<(), automata_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LexerBuilder {
    name: String,
    options: Vec<String>,
    attributes: Vec<String>,
    rules: Vec<RuleBuilder>,
}

/// One rule of a [`LexerBuilder`]. Its methods add options to the rule.
#[derive(Clone, Debug)]
pub struct RuleBuilder {
    /// A skip has none.
    variant: Option<String>,
    /// The name of the rule's attribute, or `None` if this only declares the variant.
    kind: Option<&'static str>,
    /// The source of each argument of that attribute.
    arguments: Vec<String>,
    /// The type of the variant's value.
    holds: Option<String>,
}

impl LexerBuilder {
    /// Starts a lexer whose public enum is called `name`. That includes any lifetime: `Token<'s>`.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            options: Vec::new(),
            attributes: Vec::new(),
            rules: Vec::new(),
        }
    }

    /// Adds an option of `#[automaton(…)]`, such as `extras = State` or `backend = "table"`.
    pub fn option(&mut self, option: impl Into<String>) -> &mut Self {
        self.options.push(option.into());
        self
    }

    /// Derives `traits` for the enum. Commas separate them, as in `"Debug, Clone"`.
    pub fn derive(&mut self, traits: impl AsRef<str>) -> &mut Self {
        self.attribute(format!("derive({})", traits.as_ref()))
    }

    /// Puts `#[attribute]` on the enum.
    pub fn attribute(&mut self, attribute: impl Into<String>) -> &mut Self {
        self.attributes.push(attribute.into());
        self
    }

    /// Adds a rule that skips the matches of `pattern`.
    pub fn skip(&mut self, pattern: impl AsRef<str>) -> &mut RuleBuilder {
        self.add(None, Some("regex"), pattern.as_ref())
    }

    /// Adds a rule that makes a `variant` of the fixed `text`. A variant may have several rules.
    pub fn token(&mut self, variant: impl Into<String>, text: impl AsRef<str>) -> &mut RuleBuilder {
        self.add(Some(variant.into()), Some("token"), text.as_ref())
    }

    /// Adds a rule that makes a `variant` of each match of `pattern`.
    pub fn regex(
        &mut self,
        variant: impl Into<String>,
        pattern: impl AsRef<str>,
    ) -> &mut RuleBuilder {
        self.add(Some(variant.into()), Some("regex"), pattern.as_ref())
    }

    /// Adds a rule for the text from `open` to the `close` that balances it.
    ///
    /// Without a `variant`, that text is skipped.
    pub fn nested(&mut self, variant: Option<&str>, open: &str, close: &str) -> &mut RuleBuilder {
        self.add(variant.map(String::from), Some("nested"), open)
            .option(format!("{close:?}"))
    }

    /// Adds a rule for the text from a match of the pattern `open` to the first `close`.
    ///
    /// In `close`, `$1` stands for the first group of `open`. Without a `variant`, the text is
    /// skipped.
    pub fn fenced(&mut self, variant: Option<&str>, open: &str, close: &str) -> &mut RuleBuilder {
        self.add(variant.map(String::from), Some("fenced"), open)
            .option(format!("close = {close:?}"))
    }

    /// Adds a variant without a rule, such as those that `layout` yields.
    pub fn variant(&mut self, variant: impl Into<String>) -> &mut Self {
        self.add(Some(variant.into()), None, "");
        self
    }

    fn add(
        &mut self,
        variant: Option<String>,
        kind: Option<&'static str>,
        text: &str,
    ) -> &mut RuleBuilder {
        self.rules.push(RuleBuilder {
            variant,
            kind,
            arguments: vec![format!("{text:?}")],
            holds: None,
        });
        self.rules.last_mut().expect("one was just pushed")
    }

    /// Generates the code of the lexer.
    ///
    /// # Errors
    /// If a variant's name is not an identifier, or the rules have mistakes.
    pub fn generate(&self) -> Result<Generated, Error> {
        let name = format!("the rules of {}", self.name);
        Job::new(&self.source()?, &name, Files::of_crate()).generate()
    }

    /// Writes the code to `$OUT_DIR/file_name`, for a build script.
    ///
    /// # Errors
    /// If [`LexerBuilder::generate`] fails, or the file cannot be written.
    pub fn compile(&self, file_name: impl AsRef<Path>) -> Result<(), Error> {
        output::write(file_name.as_ref(), &self.generate()?)
    }

    /// The enum as a user would write it. Messages show its lines, so it is laid out to be read.
    fn source(&self) -> Result<String, Error> {
        let skips = self.rules.iter().filter(|rule| rule.variant.is_none());
        let mut options = self.options.clone();
        options.extend(skips.filter_map(RuleBuilder::as_skip));

        let mut source = String::from("/// The tokens.\n");
        source += &format!("#[automaton(\n    {}\n)]\n", options.join(",\n    "));
        for attribute in &self.attributes {
            source += &format!("#[{attribute}]\n");
        }
        source += &format!("#[allow(missing_docs)]\npub enum {} {{\n", self.name);
        for variant in self.variants() {
            source += &variant.source()?;
        }
        source += "}\n";
        Ok(source)
    }

    /// Groups the rules by variant, in the order in which the variants were first named.
    fn variants(&self) -> Vec<Variant<'_>> {
        let mut variants = Vec::new();
        let mut positions = HashMap::new();
        for rule in &self.rules {
            let Some(name) = &rule.variant else {
                continue;
            };
            let position = *positions.entry(name).or_insert(variants.len());
            if position == variants.len() {
                let rules = Vec::new();
                variants.push(Variant { name, rules });
            }
            variants[position].rules.push(rule);
        }
        variants
    }
}

struct Variant<'a> {
    name: &'a str,
    rules: Vec<&'a RuleBuilder>,
}

impl Variant<'_> {
    fn source(&self) -> Result<String, Error> {
        let mut source = String::new();
        for attribute in self.rules.iter().filter_map(|rule| rule.as_attribute()) {
            source += &format!("    #[{attribute}]\n");
        }
        let field = self.field()?;
        source += &format!("    {}{field},\n", self.identifier()?);
        Ok(source)
    }

    /// The variant's field in parentheses, or nothing if it is a unit variant.
    fn field(&self) -> Result<String, Error> {
        let mut types = self.rules.iter().filter_map(|rule| rule.holds.as_ref());
        let Some(first) = types.next() else {
            return Ok(String::new());
        };
        if let Some(other) = types.find(|&other| other != first) {
            let name = self.name;
            let message = format!("the variant `{name}` cannot hold both `{first}` and `{other}`");
            return Err(Error::new(message));
        }
        Ok(format!("({first})"))
    }

    /// The variant's name, made raw if it is a keyword.
    fn identifier(&self) -> Result<String, Error> {
        let name = self.name;
        for spelling in [name.to_owned(), format!("r#{name}")] {
            // Parsing alone would let spaces and comments around the name pass.
            if source::identifier(&spelling).is_some_and(|parsed| parsed == spelling) {
                return Ok(spelling);
            }
        }
        let message = format!("{name:?} cannot name a variant: it is not a Rust identifier");
        Err(Error::new(message))
    }
}

impl RuleBuilder {
    /// Gives the variant a value of the type `ty`.
    pub fn holds(&mut self, ty: impl Into<String>) -> &mut Self {
        self.holds = Some(ty.into());
        self
    }

    /// Sets the callback, which is a path or a closure.
    pub fn callback(&mut self, callback: impl AsRef<str>) -> &mut Self {
        self.option(format!("callback = {}", callback.as_ref()))
    }

    /// Sets the priority. Of two rules that match the same text, the higher priority wins.
    pub fn priority(&mut self, priority: i32) -> &mut Self {
        self.option(format!("priority = {priority}"))
    }

    /// Ignores case, by Unicode's simple case folding.
    pub fn ignore_case(&mut self) -> &mut Self {
        self.option("ignore_case")
    }

    /// Adds any option of a rule, such as `push = Text` or `ignore_ascii_case`.
    pub fn option(&mut self, option: impl AsRef<str>) -> &mut Self {
        self.arguments.push(option.as_ref().to_owned());
        self
    }

    /// The rule as it stands in `#[…]` on its variant.
    fn as_attribute(&self) -> Option<String> {
        Some(format!("{}({})", self.kind?, self.arguments.join(", ")))
    }

    /// The rule as an option of `#[automaton(…)]`.
    fn as_skip(&self) -> Option<String> {
        let arguments = match self.kind? {
            "regex" => self.arguments.join(", "),
            _ => self.as_attribute()?,
        };
        Some(format!("skip({arguments})"))
    }
}
