//! A recognizer as written.

use automata_core::pattern::Case;
use proc_macro2::{Span, TokenStream};
use syn::{Data, DeriveInput, Fields};

use super::common::read_case;
use super::{Common, Text, arguments};
use automata_codegen_common::diagnostic::Diagnostics;

pub struct Recognizer<'a> {
    pub input: &'a DeriveInput,
    pub common: Common,
    pub case: Case,
    /// The language is their union, or everything if there are none.
    pub regexes: Vec<Text>,
    /// More members of that union.
    pub machines: Vec<(Notation, Text)>,
    pub ands: Vec<Text>,
    pub excepts: Vec<Text>,
}

#[derive(Clone, Copy)]
pub enum Notation {
    Textbook,
    Grammar,
    File,
}

impl<'a> Recognizer<'a> {
    pub fn read(
        options: TokenStream,
        input: &'a DeriveInput,
        attribute: Span,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut arguments = arguments::split(options);
        let common = Common::read(&mut arguments, diagnostics);
        let mut spec = Self {
            input,
            common,
            case: Case::Exact,
            regexes: Vec::new(),
            machines: Vec::new(),
            ands: Vec::new(),
            excepts: Vec::new(),
        };
        for argument in &arguments {
            match argument.key().as_deref() {
                Some("regex") => spec.regexes.extend(argument.text_value(diagnostics)),
                Some("and") => spec.ands.extend(argument.text_value(diagnostics)),
                Some("except") => spec.excepts.extend(argument.text_value(diagnostics)),
                Some(key @ ("textbook" | "grammar" | "file")) => {
                    let notation = match key {
                        "textbook" => Notation::Textbook,
                        "grammar" => Notation::Grammar,
                        _ => Notation::File,
                    };
                    spec.machines.extend(
                        argument
                            .text_value(diagnostics)
                            .map(|text| (notation, text)),
                    );
                    if !cfg!(feature = "machines") {
                        diagnostics
                            .error(argument.span(), format!("`{key}` needs the cargo feature `machines`"))
                            .help("in Cargo.toml, add `features = [\"machines\"]` to `automata`, or to `automata-codegen` for a build script");
                    }
                }
                _ if read_case(argument, &mut spec.case, diagnostics) => {}
                _ => {
                    let own = [
                        "regex",
                        "and",
                        "except",
                        "textbook",
                        "grammar",
                        "file",
                        "ignore_case",
                        "ignore_ascii_case",
                    ];
                    argument.unknown(
                        "a recognizer",
                        &[&own[..], &Common::KEYS].concat(),
                        diagnostics,
                    );
                }
            }
        }
        if diagnostics.errors() == 0
            && spec.regexes.is_empty()
            && spec.machines.is_empty()
            && spec.ands.is_empty()
            && spec.excepts.is_empty()
        {
            diagnostics
                .error(attribute, "a recognizer needs a pattern")
                .help("write `#[automaton(regex = \"…\")]`");
        }
        if !matches!(&input.data, Data::Struct(data) if matches!(data.fields, Fields::Unit)) {
            let name = &input.ident;
            diagnostics
                .error(name.span(), "a recognizer has no fields")
                .help(format!("write `struct {name};`"));
        }
        spec
    }
}
