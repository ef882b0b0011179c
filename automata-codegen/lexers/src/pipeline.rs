//! From a struct or an enum to its code: the passes in order.

use automata_codegen_common::diagnostic::Diagnostics;
use proc_macro2::{Span, TokenStream};
use syn::{Data, DeriveInput};

use crate::files::Files;
use crate::{emit, lower, plan, spec};

/// The code that goes beside the item. After an error it has every method, and matches nothing.
pub fn implement(
    options: TokenStream,
    input: &DeriveInput,
    attribute: Span,
    #[cfg_attr(not(feature = "machines"), allow(unused_variables))] files: &Files,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    if let Data::Enum(data) = &input.data {
        let spec = spec::Lexer::read(options, input, data, diagnostics);
        let lexer = lower::Lexer::of(&spec, diagnostics);
        emit::lexer(&spec, &lexer, &plan::Lexer::of(&lexer, spec.common.backend))
    } else {
        let spec = spec::Recognizer::read(options, input, attribute, diagnostics);
        #[cfg(not(feature = "machines"))]
        let languages = Vec::new();
        #[cfg(feature = "machines")]
        let languages = match lower::Machines::of(&spec, files, diagnostics) {
            lower::Machines::Regular(languages) => languages,
            lower::Machines::ContextFree(written, normal) => {
                return emit::context_free(&spec, &plan::ContextFree::of(&written, &normal));
            }
            lower::Machines::Transducer(mealy, writes) => {
                return emit::transducer(&spec, &mealy, writes.as_deref());
            }
        };
        let recognizer = lower::Recognizer::of(&spec, languages, diagnostics);
        emit::recognizer(
            &spec,
            &plan::Recognizer::of(&recognizer, spec.common.backend),
        )
    }
}
