//! A recognizer as it was written: a struct with patterns or a machine.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::{self, Argument};
use automata_codegen_common::spec::{Common, Text};
use automata_codegen_syntax::{Data, DeriveInput, Fields, Span, TokenStream};
use automata_core_regular::pattern::Case;

use super::case::{is_case_option, read_case};
use super::fields::GroupField;

/// The options of a recognizer, beside the common ones.
const KEYS: [&str; 8] = [
    "regex",
    "and",
    "except",
    "textbook",
    "grammar",
    "file",
    "ignore_case",
    "ignore_ascii_case",
];

/// A recognizer as it was written.
///
/// Its language is the union of `regexes` and `machines`, or all texts if there are none. Of that,
/// it keeps what every one of `ands` matches and none of `excepts` does.
pub struct Recognizer<'a> {
    /// The struct.
    pub input: &'a DeriveInput,
    /// The options that all kinds of item have.
    pub common: Common,
    /// The option `ignore_case` or `ignore_ascii_case`.
    pub case: Case,
    /// The patterns of the option `regex`.
    pub regexes: Vec<Text>,
    /// The options `textbook`, `grammar` and `file`.
    pub machines: Vec<MachineSource>,
    /// The patterns of the option `and`.
    pub ands: Vec<Text>,
    /// The patterns of the option `except`.
    pub excepts: Vec<Text>,
    /// The fields, which come from the groups of `regexes`. A unit struct has `None`.
    pub fields: Option<Vec<GroupField<'a>>>,
}

/// One of the options `textbook`, `grammar` and `file`.
pub struct MachineSource {
    /// Which option it is.
    pub notation: Notation,
    /// Its value.
    pub text: Text,
}

/// How a machine is given.
#[derive(Clone, Copy)]
pub enum Notation {
    /// As a regular expression in the notation of textbooks.
    Textbook,
    /// As the rules of a grammar.
    Grammar,
    /// As the path of a file.
    File,
}

impl<'a> Recognizer<'a> {
    /// Reads the struct `input` with the `options` of its attribute, which is at `attribute`.
    pub fn read(
        options: TokenStream,
        input: &'a DeriveInput,
        attribute: Span,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut arguments = arguments::split(options);
        let mut spec = Self {
            input,
            common: Common::read(&mut arguments, diagnostics),
            case: Case::Exact,
            regexes: Vec::new(),
            machines: Vec::new(),
            ands: Vec::new(),
            excepts: Vec::new(),
            fields: None,
        };
        for argument in &arguments {
            spec.read_option(argument, diagnostics);
        }
        if diagnostics.errors() == 0 && spec.term_count() == 0 {
            diagnostics
                .error(attribute, "a recognizer needs a pattern")
                .help("write `#[automaton(regex = \"…\")]`");
        }
        spec.read_fields(diagnostics);
        spec
    }

    /// The number of patterns and machines.
    pub fn term_count(&self) -> usize {
        self.regexes.len() + self.machines.len() + self.ands.len() + self.excepts.len()
    }

    fn read_fields(&mut self, diagnostics: &mut Diagnostics) {
        let name = &self.input.ident;
        let Data::Struct(data) = &self.input.data else {
            diagnostics
                .error(name.span(), "a recognizer is a struct")
                .help(format!("write `struct {name};`"));
            return;
        };
        if matches!(data.fields, Fields::Unit) {
            return;
        }
        self.fields = Some(GroupField::all(&data.fields));
        if diagnostics.errors() == 0 && (self.regexes.is_empty() || !self.machines.is_empty()) {
            let message = "fields come from groups, which only the option `regex` has";
            diagnostics.error(name.span(), message).help(format!(
                "describe the text with `regex`, or write `struct {name};`"
            ));
        }
    }

    fn read_option(&mut self, argument: &Argument, diagnostics: &mut Diagnostics) {
        match argument.key().as_deref() {
            Some("regex") => read_pattern(argument, &mut self.regexes, diagnostics),
            Some("and") => read_pattern(argument, &mut self.ands, diagnostics),
            Some("except") => read_pattern(argument, &mut self.excepts, diagnostics),
            Some("textbook") => self.read_machine(Notation::Textbook, argument, diagnostics),
            Some("grammar") => self.read_machine(Notation::Grammar, argument, diagnostics),
            Some("file") => self.read_machine(Notation::File, argument, diagnostics),
            _ if is_case_option(argument) => read_case(argument, &mut self.case, diagnostics),
            _ => {
                let known = [&KEYS[..], &Common::KEYS].concat();
                argument.unknown("a recognizer", &known, diagnostics);
            }
        }
    }

    fn read_machine(
        &mut self,
        notation: Notation,
        argument: &Argument,
        diagnostics: &mut Diagnostics,
    ) {
        if let Some(text) = argument.text_value(diagnostics) {
            self.machines.push(MachineSource { notation, text });
        }
        if !cfg!(feature = "machines") {
            let key = argument.key().unwrap_or_default();
            let message = format!("`{key}` needs the cargo feature `machines`");
            diagnostics.error(argument.span(), message).help(
                "in Cargo.toml, add `features = [\"machines\"]` to `automata`, \
                 or to `automata-codegen` for a build script",
            );
        }
    }
}

fn read_pattern(argument: &Argument, patterns: &mut Vec<Text>, diagnostics: &mut Diagnostics) {
    if let Some(pattern) = argument.text_value(diagnostics) {
        patterns.push(pattern);
    }
}
