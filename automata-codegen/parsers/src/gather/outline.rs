//! A first look at a module, to see which of its parts lie outside it.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::{Text, mentions};
use automata_codegen_syntax::{Path, TokenStream, quote};

use super::file::IncludedFile;
use super::{lookup, shell};
use crate::spec::{Module, Options};

/// A module with `include`, or with an enum of tokens that is not its own.
pub struct Outline {
    written_options: TokenStream,
    options: Options,
    module: Module,
}

impl Outline {
    /// Returns `None` if nothing is outside the module, or if its parts have been gathered already.
    ///
    /// This reports nothing, since [`crate::read`] finds the same mistakes afterwards.
    pub fn read(options: &TokenStream, item: &TokenStream) -> Option<Self> {
        if !mentions(options.clone(), "include") && !mentions(options.clone(), "tokens") {
            return None;
        }
        let ignored = &mut Diagnostics::default();
        let outline = Self {
            written_options: options.clone(),
            options: Options::read(options.clone(), ignored),
            module: Module::read(item.clone(), ignored)?,
        };
        let is_whole = outline.includes().is_empty() && outline.shared_enum().is_none();
        (!is_whole && !outline.module.is_opened).then_some(outline)
    }

    /// The values of the option `include`.
    pub fn includes(&self) -> &[Text] {
        &self.options.includes
    }

    /// The path of the enum of tokens, if that is not the module's own.
    pub fn shared_enum(&self) -> Option<&Path> {
        let path = self.options.tokens.as_ref()?;
        let name = path.get_ident().map(ToString::to_string);
        let is_own = name.is_some_and(|name| self.module.declares(&["enum"], &name));
        (!is_own).then_some(path)
    }

    /// The value of the option `tokens_file`.
    pub fn tokens_file(&self) -> Option<&Text> {
        self.options.tokens_file.as_ref()
    }

    /// The module with `parts` after its own items: the items of its files, and the marker that
    /// describes its enum.
    pub fn with(&self, parts: &TokenStream) -> TokenStream {
        let path = self.shared_enum();
        let lookup = path.map(|path| lookup::module(path, &self.module, TokenStream::new()));
        let import = path.and_then(|path| lookup::use_of_import(path, &self.module));
        self.module.with(quote!(#lookup #import #parts))
    }

    /// Code that makes rustc expand the module's attribute again, with all its parts in it.
    ///
    /// `problems` has a marker for each of the module's files that is not among `files`.
    pub fn gather_by_macros(self, files: &[IncludedFile], problems: &TokenStream) -> TokenStream {
        let request = shell::Request {
            options: &self.written_options,
            runtime: &self.options.common.runtime,
            shared_enum: self.shared_enum(),
            files,
            problems,
        };
        request.shell(&self.module)
    }
}
