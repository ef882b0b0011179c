//! From a struct or an enum to its code: the passes in order.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::{Source, TokenKind, TokenSet};
use automata_codegen_syntax::{Data, DataEnum, DeriveInput, Span, TokenStream};
use automata_core_regular::vectors::CollectVec;

use crate::files::Files;
use crate::own_functions::OwnFunctions;
use crate::{emit, lower, plan, spec};

/// Compiles an enum into a lexer, or a struct into a recognizer.
///
/// The result is one item, which goes beside `input`. After an error it still has every method but
/// matches nothing, so that the code that uses it draws no errors of its own. `attribute` is the
/// place of `#[automaton]`.
///
/// ```
/// use automata_codegen_common::diagnostic::Diagnostics;
/// use automata_codegen_lexers::{Files, implement};
/// use automata_codegen_syntax::{Span, parse_own, quote};
///
/// let options = quote!(regex = "[0-9");
/// let input = parse_own(quote!(struct Digits;));
/// let attribute = Span::call_site();
/// let mut diagnostics = Diagnostics::default();
/// let code = implement(options, &input, attribute, &Files::default(), &mut diagnostics);
/// assert_eq!(diagnostics.0[0].message, "unclosed character class");
/// assert!(code.to_string().contains("fn accepts"));
/// ```
pub fn implement(
    options: TokenStream,
    input: &DeriveInput,
    attribute: Span,
    files: &Files,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    if let Data::Enum(data) = &input.data {
        return CompiledLexer::new(options, input, data, diagnostics).code(files);
    }
    let spec = spec::Recognizer::read(options, input, attribute, diagnostics);
    recognizer(&spec, files, diagnostics)
}

/// A lexer whose automata are built, and whose code is yet to be written.
///
/// A parser's module stops here to build its own tables over the lexer's tokens.
pub struct CompiledLexer<'a> {
    /// What was written.
    pub spec: spec::Lexer<'a>,
    /// Its automata and actions.
    pub lowered: lower::Lexer,
}

impl<'a> CompiledLexer<'a> {
    /// Reads and lowers the enum `input`, whose variants are `data`.
    pub fn new(
        options: TokenStream,
        input: &'a DeriveInput,
        data: &'a DataEnum,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let spec = spec::Lexer::read(options, input, data, diagnostics);
        let lowered = lower::Lexer::of(&spec, diagnostics);
        Self { spec, lowered }
    }

    /// Describes its tokens to a parser.
    ///
    /// A rule with a mistake is described all the same, so that the parser does not miss it.
    pub fn tokens(&self) -> TokenSet {
        let variants = self.spec.variants.iter().copied();
        TokenSet {
            kinds: variants.map(TokenKind::declared).collect_vec(),
            source: Some(Source::of(&self.spec.common)),
            skip_kinds: self.spec.skip_kinds.clone(),
        }
    }

    /// Plans and emits its code, which is one item. Under `modes = Name` that enum follows it, and
    /// repeats the lexer's `#[cfg]`s.
    pub fn code(&self, files: &Files) -> TokenStream {
        let plan = plan::Lexer::of(&self.lowered, self.spec.common.backend);
        let own_functions = OwnFunctions::of(&self.spec.input.ident, files);
        emit::lexer(&self.spec, &self.lowered, &plan, own_functions)
    }
}

#[cfg(feature = "machines")]
fn recognizer(
    spec: &spec::Recognizer,
    files: &Files,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    match lower::Machines::of(spec, files, diagnostics) {
        lower::Machines::Regular(languages) => regular_recognizer(spec, languages, diagnostics),
        lower::Machines::ContextFree { written, normal } => {
            emit::context_free(spec, &plan::ContextFree::of(&written, &normal))
        }
        lower::Machines::Transducer {
            mealy,
            state_outputs,
        } => emit::transducer(spec, &mealy, state_outputs.as_deref()),
    }
}

/// Without the feature, reading the spec has already refused the options that name machines.
#[cfg(not(feature = "machines"))]
fn recognizer(
    spec: &spec::Recognizer,
    _files: &Files,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    regular_recognizer(spec, Vec::new(), diagnostics)
}

fn regular_recognizer(
    spec: &spec::Recognizer,
    machines: Vec<lower::MachineLanguage>,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    let lowered = lower::Recognizer::of(spec, machines, diagnostics);
    let plan = plan::Recognizer::of(&lowered, spec.common.backend);
    let record = lower::Record::of(spec, diagnostics);
    emit::recognizer(spec, &plan, &record)
}
