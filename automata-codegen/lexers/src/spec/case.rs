//! The options that make a pattern ignore case.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::arguments::Argument;
use automata_core_regular::pattern::Case;

/// Whether the argument is `ignore_case`, `ignore_ascii_case` or `ignore(…)`.
pub(super) fn is_case_option(argument: &Argument) -> bool {
    match argument.key().as_deref() {
        Some("ignore_case" | "ignore_ascii_case") => true,
        // Without a list, `ignore` may be the name of a callback.
        Some("ignore") => argument.list().is_some(),
        _ => false,
    }
}

/// Reads an argument for which [`is_case_option`] holds into `case`.
pub(super) fn read_case(argument: &Argument, case: &mut Case, diagnostics: &mut Diagnostics) {
    let Some(requested) = requested_case(argument, diagnostics) else {
        return;
    };
    if *case != Case::Exact && *case != requested {
        diagnostics
            .error(argument.span(), "case is ignored in two ways")
            .help("keep one of them");
    }
    *case = requested;
}

fn requested_case(argument: &Argument, diagnostics: &mut Diagnostics) -> Option<Case> {
    if argument.has_key("ignore") {
        let choices = [("case", Case::Ignore), ("ascii_case", Case::IgnoreAscii)];
        let values = argument.values("case", diagnostics);
        return values.first()?.choice(&choices, diagnostics);
    }
    argument.flag(diagnostics);
    if argument.has_key("ignore_case") {
        Some(Case::Ignore)
    } else {
        Some(Case::IgnoreAscii)
    }
}
