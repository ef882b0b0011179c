//! The option `shared`, which lets parsers in other modules and crates use an enum of tokens.
//!
//! A parser's macro must see the enum's variants. So the enum gets a [link](chain) of its own name,
//! in the namespace of macros. Any path or import that leads to the enum leads to that link too.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::emit::chain;
use automata_codegen_common::placeholder::Placeholder;
use automata_codegen_common::spec::arguments::{self, Argument};
use automata_codegen_common::spec::{is_label, is_placeholder, is_rule, runtime_path};
use automata_codegen_common::tokens::{field_key, is_primitive, variant_key};
use automata_codegen_lexers::{Files, implement};
use automata_codegen_syntax::{
    Attribute, Data, DeriveInput, Span, TokenStream, Variant, format_ident, quote,
};

/// The items that go beside a struct or an enum: its code, and whatever shares it.
pub fn items_beside(
    options: TokenStream,
    input: &DeriveInput,
    attribute: Span,
    files: &Files,
    diagnostics: &mut Diagnostics,
) -> Vec<TokenStream> {
    check_placeholders(&options, input, diagnostics);
    let mut items = exports(&options, input);
    if let Some(options) = lexer_options(options, input, diagnostics) {
        items.push(implement(options, input, attribute, files, diagnostics));
    }
    items
}

fn check_placeholders(options: &TokenStream, input: &DeriveInput, diagnostics: &mut Diagnostics) {
    let Data::Enum(data) = &input.data else {
        return;
    };
    for variant in &data.variants {
        if let Some(placeholder) = Placeholder::read(variant, diagnostics)
            && !is_shared(options)
        {
            diagnostics
                .error(placeholder.span, "no parser can see this placeholder")
                .help("give the enum the option `shared`, or put this on an entry of `tokens!`");
        }
    }
}

/// Whether these options of an enum have `shared` among them.
pub fn is_shared(options: &TokenStream) -> bool {
    let arguments = arguments::split(options.clone());
    arguments.iter().any(|argument| argument.has_key("shared"))
}

/// The options for the generator of lexers, or `None` for a shared enum that is to get no lexer.
fn lexer_options(
    options: TokenStream,
    input: &DeriveInput,
    diagnostics: &mut Diagnostics,
) -> Option<TokenStream> {
    let Data::Enum(data) = &input.data else {
        return Some(options);
    };
    if !is_shared(&options) {
        return Some(options);
    }
    let mut arguments = arguments::split(options);
    let mut has_lexer = None;
    for argument in arguments.extract_if(.., |argument| argument.has_key("lexer")) {
        let value = argument.value("false", diagnostics);
        let choices = [("true", true), ("false", false)];
        let value = value.and_then(|value| value.choice(&choices, diagnostics));
        argument.once(&mut has_lexer, value, diagnostics);
    }
    let mut attributes = data.variants.iter().flat_map(|variant| &variant.attrs);
    let has_rules = attributes.any(|attribute| is_rule(&attribute.meta));
    let mut for_lexer = arguments.iter().filter(|it| is_only_for_lexers(it));
    if has_lexer.unwrap_or(has_rules || for_lexer.clone().next().is_some()) {
        let arguments = arguments.iter().map(Argument::tokens);
        return Some(quote!(#(#arguments),*));
    }
    if let Some(argument) = for_lexer.next() {
        let message = "this option has no effect, since the enum has `lexer = false`";
        diagnostics.error(argument.span(), message);
    }
    None
}

fn is_only_for_lexers(argument: &Argument) -> bool {
    !argument.has_key("shared") && !argument.has_key("crate")
}

/// The items that show an enum to parsers. There are none unless it is shared.
pub(crate) fn exports(options: &TokenStream, input: &DeriveInput) -> Vec<TokenStream> {
    let Data::Enum(data) = &input.data else {
        return Vec::new();
    };
    if !is_shared(options) {
        return Vec::new();
    }
    let description = description(options, input, is_for_parsers);
    // An exported macro lies in the root of its crate, so its name must be the only one there.
    let place = format!("{:?}", input.ident.span());
    let fingerprint = chain::fingerprint_of_tokens(quote!(#place #description));
    let name = format_ident!("__automaton_tokens_{fingerprint:016x}");
    let link = chain::wrapped_link(&name, &description);

    let visibility = &input.vis;
    let export = visibility.is_public.then(|| quote!(#[macro_export]));
    let enum_name = &input.ident;
    let header = ImplHeader {
        runtime: runtime_path(options.clone()),
        input,
    };
    let field_types = data.variants.iter().map(|it| field_types(it, &header));
    let placeholders = data.variants.iter().map(|it| placeholder(it, &header));
    vec![
        quote! {
            #[doc(hidden)]
            #[allow(clippy::all, non_local_definitions, unused_macros)]
            #export
            #link
        },
        quote! {
            #[doc(hidden)]
            #[allow(clippy::all, unreachable_pub, unused_imports)]
            #visibility use #name as #enum_name;
        },
        quote! {
            #[allow(
                clippy::all, clippy::pedantic, clippy::restriction, deprecated,
                single_use_lifetimes, unused_qualifications
            )]
            const _: () = { #(#field_types)* #(#placeholders)* };
        },
    ]
}

/// What a parser is told of a shared enum whose conditions have not been applied.
pub fn unconfigured_description(options: &TokenStream, input: &DeriveInput) -> TokenStream {
    let is_kept = |it: &Attribute| is_for_parsers(it) || it.path().is_ident("cfg");
    description(options, input, is_kept)
}

fn is_for_parsers(attribute: &Attribute) -> bool {
    is_rule(&attribute.meta)
        || is_label(&attribute.meta)
        || is_placeholder(&attribute.meta)
        || attribute.path().is_ident("non_exhaustive")
}

/// The enum with the attributes of its variants that `is_kept` accepts, after its lexer's options.
fn description(
    options: &TokenStream,
    input: &DeriveInput,
    is_kept: fn(&Attribute) -> bool,
) -> TokenStream {
    let options = lexer_options(options.clone(), input, &mut Diagnostics::default());
    let attribute = options.map(|options| quote!(#[automaton(#options)]));
    let mut input = input.clone();
    input.attrs.clear();
    if let Data::Enum(data) = &mut input.data {
        for variant in &mut data.variants {
            variant.attrs.retain(is_kept);
        }
    }
    chain::marker("shared", quote!(#attribute #input))
}

/// An `impl` of `TokenField` for each field whose type a parser's module may have no name for.
fn field_types(variant: &Variant, header: &ImplHeader) -> TokenStream {
    let mut implementations = TokenStream::new();
    for (position, field) in variant.fields.iter().enumerate() {
        let ty = &field.ty;
        if is_primitive(ty) {
            continue;
        }
        let key = field_key(&variant.ident, position);
        let header = header.of(quote!(TokenField<#key>));
        implementations.extend(quote!(#header { type Type = #ty; }));
    }
    implementations
}

/// An `impl` of `TokenPlaceholder`, if the variant has a placeholder.
fn placeholder(variant: &Variant, header: &ImplHeader) -> Option<TokenStream> {
    let values = Placeholder::read(variant, &mut Diagnostics::default())?.values;
    let name = &variant.ident;
    let members = variant.fields.members();
    let key = variant_key(name);
    let header = header.of(quote!(TokenPlaceholder<#key>));
    Some(quote! {
        #header {
            fn placeholder() -> Self {
                Self::#name { #(#members: #values),* }
            }
        }
    })
}

/// What comes before the braces of each `impl` for a shared enum.
struct ImplHeader<'a> {
    runtime: TokenStream,
    input: &'a DeriveInput,
}

impl ImplHeader<'_> {
    /// The header for one of the runtime's hidden traits.
    fn of(&self, hidden_trait: TokenStream) -> TokenStream {
        let runtime = &self.runtime;
        let name = &self.input.ident;
        let (parameters, arguments, bounds) = self.input.generics.split_for_impl();
        quote!(impl #parameters #runtime::__private::v2::#hidden_trait for #name #arguments #bounds)
    }
}
