//! Users may give their own things any name that generated code uses.
//!
//! The names are read from real generated code, so a name that the generator gains is tried too.
//! Only names that begin with two underscores are reserved, and even those may name a lexer's
//! variants and modes.

use std::collections::BTreeSet;
use std::fs;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{FnArg, Item};

use crate::rustc::{assert_compiles, generate};
use crate::samples::{self, LIFETIME, Sample};

/// Each kind of item that can bring a name into scope.
const ITEM_TEMPLATES: [&str; 6] = [
    // A constant would turn a variable into a pattern, and its type makes that an error.
    "const NAME: &[()] = &[];",
    "static NAME: &[()] = &[];",
    "struct NAME;",
    "fn NAME() {} mod NAME {}",
    "trait NAME {}",
    "macro_rules! NAME { () => {}; }",
];

/// A method that every type has. It takes `self`, so it is found before one that takes `&self`.
const METHOD_TEMPLATE: &str =
    "trait NAME: ::core::marker::Sized { fn NAME(self) {} } impl<__T> NAME for __T {}";

/// The identifiers and the lifetimes in some code. The samples' own are left out.
#[derive(Default)]
struct Names {
    identifiers: BTreeSet<String>,
    lifetimes: BTreeSet<String>,
}

impl Names {
    fn in_code_of(samples: &[Sample]) -> Self {
        let mut names = Self::default();
        for sample in samples {
            names.collect(generate(&sample.source()).parse().unwrap());
        }
        names
    }

    fn collect(&mut self, tokens: TokenStream) {
        let mut follows_apostrophe = false;
        for token in tokens {
            match &token {
                TokenTree::Group(group) => self.collect(group.stream()),
                TokenTree::Ident(ident) => self.add(ident.to_string(), follows_apostrophe),
                TokenTree::Punct(_) | TokenTree::Literal(_) => {}
            }
            follows_apostrophe = matches!(token, TokenTree::Punct(sign) if sign.as_char() == '\'');
        }
    }

    fn add(&mut self, name: String, is_lifetime: bool) {
        let is_keyword = syn::parse_str::<syn::Ident>(&name).is_err();
        if is_keyword || name.to_lowercase().contains("sample") {
            return;
        }
        if is_lifetime {
            self.lifetimes.insert(name);
        } else {
            self.identifiers.insert(name);
        }
    }
}

fn unreserved(names: &BTreeSet<String>) -> impl Iterator<Item = &String> {
    names.iter().filter(|name| !name.starts_with("__"))
}

/// `template` once for each name, which takes the place of `NAME`. `INDEX` is its position.
fn for_each_name<'a>(template: &str, names: impl IntoIterator<Item = &'a String>) -> String {
    let mut text = String::new();
    for (index, name) in names.into_iter().enumerate() {
        let numbered = template.replace("INDEX", &index.to_string());
        text.push_str(&numbered.replace("NAME", name));
        text.push('\n');
    }
    text
}

/// A library with a module for each piece of generated code.
#[derive(Default)]
struct Library {
    modules: Vec<String>,
}

impl Library {
    /// Adds the code of `sample`, beside `other_items`.
    fn add(&mut self, sample: &Sample, other_items: &str) {
        self.add_source(&sample.source(), other_items);
    }

    fn add_source(&mut self, source: &str, other_items: &str) {
        let index = self.modules.len();
        let code = generate(source);
        let module = format!("mod case_{index} {{\n{other_items}\n{code}}}\n");
        self.modules.push(module);
    }

    fn assert_compiles(&self, name: &str) {
        assert!(!self.modules.is_empty());
        let code = format!("#![allow(warnings)]\n{}", self.modules.concat());
        assert_compiles(name, "2024", &code);
    }
}

fn with_variants(mut sample: Sample, variants: &str) -> Sample {
    sample.variants.as_mut().unwrap().push_str(variants);
    sample
}

#[test]
fn the_samples_reach_every_kind_of_code() {
    let names = Names::in_code_of(&samples::all());
    let expected = "ARMS_0 BLOCKERS DECISIONS Exact Fallback Inside KEYWORDS LAYOUT Pairs \
        Positions Ranges SURE Shift Shuffle Token at_end bounds close_fenced from_name mode \
        output shortcut";
    for name in expected.split(' ') {
        assert!(names.identifiers.contains(name), "{name}");
    }
    assert!(names.lifetimes.contains("token"));
}

#[test]
fn as_items_in_scope() {
    let mut library = Library::default();
    for sample in samples::all() {
        let names = Names::in_code_of(std::slice::from_ref(&sample));
        for template in ITEM_TEMPLATES.into_iter().chain([METHOD_TEMPLATE]) {
            // These would change the meaning of the samples' own callbacks.
            let is_called = |name: &&String| ["slice", "span", "parse"].contains(&name.as_str());
            let names = unreserved(&names.identifiers).filter(|name| !is_called(name));
            library.add(&sample, &for_each_name(template, names));
        }
    }
    library.assert_compiles("names_in_scope");
}

#[test]
fn as_variants() {
    let names = Names::in_code_of(&samples::lexers()).identifiers;
    let templates = [
        r#"#[token("@INDEX;")] NAME,"#,
        r#"#[token("@INDEX;", |_| ())] NAME(()),"#,
    ];
    let mut library = Library::default();
    for sample in samples::lexers() {
        for template in templates {
            let variants = for_each_name(template, &names);
            library.add(&with_variants(sample.clone(), &variants), "");
        }
    }
    library.assert_compiles("names_of_variants");
}

#[test]
fn as_modes() {
    let names = Names::in_code_of(&samples::lexers()).identifiers;
    let rules = r#"#[token("@INDEX;", push = NAME)] #[regex("[a-z]+", mode = NAME, pop)]"#;
    let variant = format!("{} SampleAny,", for_each_name(rules, &names));
    let mut library = Library::default();
    library.add(&Sample::lexer("", &variant), "");
    library.assert_compiles("names_of_modes");
}

#[test]
fn as_callbacks() {
    let names = Names::in_code_of(&samples::lexers()).identifiers;
    let variants = r#"#[token("@INDEX;", callback = NAME)] SampleCallINDEX(crate::Made),"#;
    let variants = for_each_name(variants, unreserved(&names));
    // Only the user's own function returns this type.
    let function = "fn NAME<T>(_: &mut T) -> crate::Made { crate::Made }";
    let functions = for_each_name(function, unreserved(&names));
    let mut library = Library::default();
    for sample in samples::lexers() {
        library.add(&with_variants(sample, &variants), &functions);
    }
    library.modules.push(String::from("pub struct Made;"));
    library.assert_compiles("names_of_callbacks");
}

#[test]
#[ignore = "compiles hundreds of items"]
fn as_the_name_of_the_item() {
    let mut library = Library::default();
    for samples in [samples::lexers(), samples::structs()] {
        // Each name is tried once, on the first sample whose code has it.
        let mut tried = BTreeSet::new();
        for mut sample in samples {
            let names = Names::in_code_of(std::slice::from_ref(&sample));
            for name in unreserved(&names.identifiers) {
                if tried.insert(name.clone()) {
                    sample.name.clone_from(name);
                    library.add(&sample, "");
                }
            }
        }
    }
    library.assert_compiles("names_of_items");
}

#[test]
fn as_generic_parameters() {
    let names = Names::in_code_of(&samples::lexers());
    let mut library = Library::default();
    for sample in samples::lexers() {
        let marker = "::core::marker::PhantomData";
        let types = for_each_name("NAME,", unreserved(&names.identifiers));
        let variant = format!(r#"#[token("@", |_| {marker})] SampleTypes({marker}<({types})>),"#);
        let mut generic = with_variants(sample, &variant);
        let parameters = unreserved(&names.identifiers).cloned();
        generic.generics.extend(parameters);
        library.add(&generic, "");
    }

    let borrowing = samples::lexers().remove(0);
    for name in unreserved(&names.lifetimes) {
        let lifetime = format!("'{name}");
        let variants = borrowing.variants.as_ref().unwrap();
        let mut sample = Sample::lexer(&borrowing.options, &variants.replace(LIFETIME, &lifetime));
        sample.generics = vec![lifetime];
        library.add(&sample, "");
    }
    library.assert_compiles("names_of_parameters");
}

#[test]
fn as_the_states_and_symbols_of_a_transducer() {
    let names = Names::in_code_of(&samples::structs()).identifiers;
    let outputs = for_each_name("NAME=NAME", &names).replace('\n', " ");
    let moves = for_each_name("sample, NAME -> NAME", &names);
    let machine = format!("moore\nstart: sample\noutput: sample=sample {outputs}\n{moves}");

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("names.aut");
    fs::write(&path, machine).unwrap();
    let mut library = Library::default();
    library.add(&Sample::unit_struct(&format!("file = {path:?}")), "");
    library.assert_compiles("names_in_a_machine");
}

fn parser(backend: &str, variants: &str, items: &str) -> String {
    let source = samples::PARSER.replace("BACKEND", backend);
    source.replace("VARIANTS", variants).replace("ITEMS", items)
}

/// The names that a parser's interface takes up in its module: its functions, their parameters, and
/// its types.
fn interface_names(code: &str) -> BTreeSet<String> {
    let file = syn::parse_file(code).unwrap();
    let Some(Item::Mod(module)) = file.items.first() else {
        panic!("a parser is a module");
    };
    let mut names = BTreeSet::new();
    for item in &module.content.as_ref().unwrap().1 {
        if let Item::Type(alias) = item {
            names.insert(alias.ident.to_string());
        }
        if let Item::Fn(function) = item {
            names.insert(function.sig.ident.to_string());
            for input in &function.sig.inputs {
                if let FnArg::Typed(parameter) = input {
                    names.insert(parameter.pat.to_token_stream().to_string());
                }
            }
        }
    }
    names
}

#[test]
fn in_the_module_of_a_parser() {
    let mut library = Library::default();
    for backend in ["table", "match"] {
        let code = generate(&parser(backend, "", ""));
        let mut names = Names::default();
        names.collect(code.parse().unwrap());
        let variant = r#"#[token("@INDEX;")] NAME,"#;
        let variants = for_each_name(variant, unreserved(&names.identifiers));
        library.add_source(&parser(backend, &variants, ""), "");

        let free = &names.identifiers - &interface_names(&code);
        let action = r#"#[rule(SampleProgram -> "@INDEX;")] fn NAME() {}"#;
        for template in ITEM_TEMPLATES.into_iter().chain([action]) {
            let items = for_each_name(template, unreserved(&free));
            library.add_source(&parser(backend, "", &items), "");
        }
    }
    library.assert_compiles("names_in_a_parser");
}
