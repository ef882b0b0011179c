//! A lexer from rules that a program computes.
//!
//! The builder writes the enum that a user would have written, so both ways have one meaning and one set of
//! messages.

use std::fmt::Write;
use std::path::Path;

use super::{Error, Generated, Known, file, output};
use automata_codegen_lexers::Files;

/// Builds a lexer rule by rule.
///
/// Texts and patterns may hold anything. Types, callbacks and options are Rust source, as in the attribute.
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

/// One rule of a [`LexerBuilder`].
#[derive(Clone, Debug)]
pub struct RuleBuilder {
    /// A skip has none.
    variant: Option<String>,
    /// Empty for a variant without a rule.
    kind: &'static str,
    arguments: String,
    holds: Option<String>,
}

impl LexerBuilder {
    /// A lexer whose public enum is called `name`, which includes any lifetime: `Token<'s>`.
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

    /// Derives `traits` for the enum.
    pub fn derive(&mut self, traits: impl AsRef<str>) -> &mut Self {
        self.attribute(format!("derive({})", traits.as_ref()))
    }

    /// Puts `#[attribute]` on the enum.
    pub fn attribute(&mut self, attribute: impl Into<String>) -> &mut Self {
        self.attributes.push(attribute.into());
        self
    }

    /// Skips the matches of `pattern`.
    pub fn skip(&mut self, pattern: impl AsRef<str>) -> &mut RuleBuilder {
        self.rule(None, "skip", pattern.as_ref())
    }

    /// Makes `text` a `variant`. A variant may have several rules.
    pub fn token(&mut self, variant: impl Into<String>, text: impl AsRef<str>) -> &mut RuleBuilder {
        self.rule(Some(variant.into()), "token", text.as_ref())
    }

    /// Makes the matches of `pattern` a `variant`.
    pub fn regex(
        &mut self,
        variant: impl Into<String>,
        pattern: impl AsRef<str>,
    ) -> &mut RuleBuilder {
        self.rule(Some(variant.into()), "regex", pattern.as_ref())
    }

    /// Makes the text from `open` to the `close` that balances it a `variant`, or skips it.
    pub fn nested(&mut self, variant: Option<&str>, open: &str, close: &str) -> &mut RuleBuilder {
        self.rule(variant.map(String::from), "nested", open)
            .option(format!("{close:?}"))
    }

    /// Makes the text from a match of `open` to `close`, which may repeat its groups, a `variant`, or skips it.
    pub fn fenced(&mut self, variant: Option<&str>, open: &str, close: &str) -> &mut RuleBuilder {
        self.rule(variant.map(String::from), "fenced", open)
            .option(format!("close = {close:?}"))
    }

    /// Adds a variant without a rule, such as those that `layout` yields.
    pub fn variant(&mut self, variant: impl Into<String>) -> &mut Self {
        self.rule(Some(variant.into()), "", "");
        self
    }

    fn rule(
        &mut self,
        variant: Option<String>,
        kind: &'static str,
        text: &str,
    ) -> &mut RuleBuilder {
        self.rules.push(RuleBuilder {
            variant,
            kind,
            arguments: format!("{text:?}"),
            holds: None,
        });
        self.rules.last_mut().expect("one was just pushed")
    }

    /// The code of the lexer.
    ///
    /// # Errors
    /// If a variant's name is no identifier, or the rules have mistakes.
    pub fn generate(&self) -> Result<Generated, Error> {
        file::translate(
            &self.source()?,
            &format!("the rules of {}", self.name),
            &Known::default(),
            Files::of_crate(),
        )
    }

    /// Writes the code to `$OUT_DIR/file_name`, from a build script.
    ///
    /// # Errors
    /// As [`LexerBuilder::generate`], or if the file cannot be written.
    pub fn compile(&self, file_name: impl AsRef<Path>) -> Result<(), Error> {
        output::write(file_name.as_ref(), &self.generate()?)
    }

    fn source(&self) -> Result<String, Error> {
        let mut options = self.options.clone();
        let (mut variants, mut positions) = (Vec::new(), std::collections::HashMap::new());
        for rule in &self.rules {
            match (&rule.variant, rule.kind) {
                (None, "skip") => options.push(format!("skip({})", rule.arguments)),
                (None, kind) => options.push(format!("skip({kind}({}))", rule.arguments)),
                (Some(name), _) => {
                    let position = *positions.entry(name).or_insert(variants.len());
                    variants.resize(variants.len().max(position + 1), (name, Vec::new()));
                    variants[position].1.push(rule);
                }
            }
        }
        let mut source = format!(
            "/// The tokens.\n#[automaton(\n    {}\n)]\n",
            options.join(",\n    ")
        );
        self.attributes
            .iter()
            .for_each(|attribute| _ = writeln!(source, "#[{attribute}]"));
        _ = writeln!(source, "#[allow(missing_docs)]\npub enum {} {{", self.name);
        for (name, rules) in variants {
            for rule in rules.iter().filter(|rule| !rule.kind.is_empty()) {
                _ = writeln!(source, "    #[{}({})]", rule.kind, rule.arguments);
            }
            let mut types = rules.iter().filter_map(|rule| rule.holds.as_ref());
            let holds = types.next();
            if let (Some(first), Some(other)) = (holds, types.find(|&other| Some(other) != holds)) {
                return Err(Error::new(format!(
                    "the variant `{name}` cannot hold both `{first}` and `{other}`"
                )));
            }
            _ = writeln!(
                source,
                "    {}{},",
                identifier(name)?,
                holds.map_or(String::new(), |ty| format!("({ty})"))
            );
        }
        Ok(source + "}\n")
    }
}

/// `name`, made raw if it is a keyword.
fn identifier(name: &str) -> Result<String, Error> {
    let is_one =
        |text: &String| syn::parse_str::<syn::Ident>(text).is_ok_and(|ident| ident == text);
    let found = [name.to_owned(), format!("r#{name}")]
        .into_iter()
        .find(is_one);
    found.ok_or_else(|| {
        Error::new(format!(
            "{name:?} cannot name a variant: it is not a Rust identifier"
        ))
    })
}

impl RuleBuilder {
    /// Gives the variant a value of type `ty`.
    pub fn holds(&mut self, ty: impl Into<String>) -> &mut Self {
        self.holds = Some(ty.into());
        self
    }

    /// Sets the callback: a path or a closure.
    pub fn callback(&mut self, callback: impl AsRef<str>) -> &mut Self {
        self.option(format!("callback = {}", callback.as_ref()))
    }

    /// Sets the priority.
    pub fn priority(&mut self, priority: i32) -> &mut Self {
        self.option(format!("priority = {priority}"))
    }

    /// Ignores case, by Unicode's simple folding.
    pub fn ignore_case(&mut self) -> &mut Self {
        self.option("ignore_case")
    }

    /// Adds any option of a rule, such as `push = Text` or `ignore_ascii_case`.
    pub fn option(&mut self, option: impl AsRef<str>) -> &mut Self {
        _ = write!(self.arguments, ", {}", option.as_ref());
        self
    }
}
