//! What the planner chooses, read from the plans. Other tests run the code that they become.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_syntax::{
    Data, DeriveInput, Span, TokenStream, format_ident, parse_own, quote,
};

use super::lexer::{MOST_SIZE_ALL_INLINED, MOST_SIZE_PARTLY_INLINED};
use super::{
    Direct, Flow, Kernel, Lexer, Node, NodeId, Placement, Prefilter, ProbeTest, Recognizer,
    Technique,
};
use crate::{lower, spec};

fn plan_lexer(options: TokenStream, input: &DeriveInput) -> Lexer {
    let Data::Enum(data) = &input.data else {
        panic!("a lexer is an enum");
    };
    let mut diagnostics = Diagnostics::default();
    let spec = spec::Lexer::read(options, input, data, &mut diagnostics);
    let lexer = lower::Lexer::of(&spec, &mut diagnostics);
    assert_eq!(diagnostics.errors(), 0);
    Lexer::of(&lexer, spec.common.backend)
}

fn plan_recognizer(pattern: &str) -> Recognizer {
    let input = parse_own(quote! {
        struct Language;
    });
    let options = quote!(regex = #pattern);
    let mut diagnostics = Diagnostics::default();
    let spec = spec::Recognizer::read(options, &input, Span::call_site(), &mut diagnostics);
    let recognizer = lower::Recognizer::of(&spec, Vec::new(), &mut diagnostics);
    assert_eq!(diagnostics.errors(), 0);
    Recognizer::of(&recognizer, spec.common.backend)
}

fn first_mode(plan: &Lexer) -> &Direct {
    &plan.fast_paths[0].direct
}

/// The variants of a small programming language.
fn language_variants() -> TokenStream {
    quote! {
        #[token("if")]
        If,
        #[token("continue", ignore_case)]
        Continue,
        #[token("a_keyword_of_over_16_bytes")]
        Long,
        #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
        Name,
        #[regex(r#""[^"]*""#)]
        Text,
        #[token("(")]
        #[token(")")]
        #[token("=")]
        #[token(";")]
        Sign,
        #[token("==")]
        Equal,
    }
}

fn plan_language() -> Lexer {
    let variants = language_variants();
    plan_lexer(
        quote!(skip = r"\s+"),
        &parse_own(quote!(enum Token { #variants })),
    )
}

#[test]
fn short_keywords_are_hashed() {
    let plan = plan_language();
    let hash = first_mode(&plan).keywords.as_ref().unwrap();
    let keywords = hash.slots.iter().flatten();
    let mut hashed: Vec<_> = keywords.map(|keyword| keyword.text.as_slice()).collect();
    hashed.sort();
    assert_eq!(hashed, [&b"continue"[..], b"if"]);
}

#[test]
fn loops_become_vector_scans() {
    let plan = plan_language();
    let mut runs = Vec::new();
    for node in &first_mode(&plan).nodes {
        if let Node::State(state) = node
            && let Some(run) = &state.run
        {
            runs.push((state.example.to_string(), run.tests.len(), run.inverted));
        }
    }
    runs.sort();
    let string = (r#""\"""#.to_owned(), 1, true);
    let white_space = (r#""\t""#.to_owned(), 2, false);
    let name = (r#""A""#.to_owned(), 3, false);
    assert_eq!(runs, [name, string, white_space]);
}

#[test]
fn unicode_classes_are_left_to_the_table() {
    let plan = plan_language();
    assert!(plan.machine.states.len() > 500);
    assert!(first_mode(&plan).nodes.len() < 40);
}

#[test]
fn a_programming_language_gets_both_shortcuts() {
    let plan = plan_language();
    assert!(first_mode(&plan).steps_over_space);
    assert!(first_mode(&plan).singles.is_some());
}

#[test]
fn a_space_is_not_stepped_over_if_a_longer_rule_begins_with_it() {
    let input = parse_own(quote! {
        enum Token {
            #[regex(" +!")]
            Shout,
        }
    });
    let plan = plan_lexer(quote!(skip = " +"), &input);
    assert!(!first_mode(&plan).steps_over_space);
}

#[test]
fn table_and_match_have_no_fast_path() {
    let input = parse_own(quote! {
        enum Token {
            #[regex("[a-z]+")]
            Name,
        }
    });
    let by_table = plan_lexer(quote!(backend = "table"), &input);
    assert!(by_table.fast_paths.is_empty());
    assert_eq!(by_table.machine.coded_states, 0);

    let by_match = plan_lexer(quote!(backend = "match"), &input);
    assert!(by_match.fast_paths.is_empty());
    assert!(by_match.machine.table.is_none());
}

/// The language above, with `count` more modes that each have all of its tokens.
fn plan_modes(count: usize) -> Lexer {
    let variants = language_variants();
    let modes: Vec<_> = (0..count).map(|n| format_ident!("Mode{n}")).collect();
    let openers = (0..count).map(|n| format!("<{n}>"));
    let input = parse_own(quote! {
        enum Token {
            #variants
            #(#[token(#openers, push = #modes)])*
            Open,
        }
    });
    plan_lexer(quote!(#(mode(#modes, extends = Main)),*), &input)
}

fn inlined_size(plan: &Lexer) -> usize {
    let all = plan.fast_paths.iter();
    let inlined = all.filter(|path| path.placement == Placement::Inline);
    inlined.map(|path| path.direct.size()).sum()
}

#[test]
fn a_few_modes_are_all_inlined() {
    let plan = plan_modes(2);
    let placements: Vec<_> = plan.fast_paths.iter().map(|path| path.placement).collect();
    assert_eq!(placements, [Placement::Inline; 3]);
}

#[test]
fn the_inlined_code_does_not_grow_with_the_number_of_modes() {
    let plan = plan_modes(16);
    let total_size: usize = plan.fast_paths.iter().map(|path| path.direct.size()).sum();
    assert_eq!(plan.fast_paths.len(), 17, "every mode keeps its fast path");
    assert_eq!(plan.fast_paths[0].placement, Placement::Inline);
    assert!(total_size > MOST_SIZE_ALL_INLINED);
    assert!(inlined_size(&plan) <= MOST_SIZE_PARTLY_INLINED);
}

#[test]
fn a_kernel_suits_the_number_of_states() {
    let technique = |pattern| {
        let plan = plan_recognizer(pattern);
        let Kernel { states, technique } = plan.kernel.unwrap();
        assert_eq!(states, plan.machine.states.len());
        technique
    };
    assert!(matches!(technique("a{8}"), Technique::Shift { .. }));
    assert!(matches!(technique("a{9}"), Technique::Shuffle { .. }));
    assert!(matches!(technique("a{14}"), Technique::Shuffle { .. }));
    assert!(matches!(technique("a{15}"), Technique::Pairs(_)));
    assert!(plan_recognizer("a{300}").kernel.is_none());
}

#[test]
fn a_kernel_for_a_unicode_class_covers_only_ascii() {
    let plan = plan_recognizer(r"\w+");
    let kernel = plan.kernel.unwrap();
    assert!(matches!(kernel.technique, Technique::Shift { .. }));
    assert_eq!(kernel.states, 3, "dead, start, and inside the word");
}

#[test]
fn large_automata_keep_their_ascii_states_dense() {
    let machine = plan_recognizer(r"\w{1,20}").machine;
    let table = machine.table.unwrap();
    assert_eq!(machine.ascii_states, 22);
    assert!(table.dense_states >= machine.ascii_states);
    assert!(table.sparse.is_some());
}

#[test]
fn a_cycle_with_two_entries_chooses_on_a_variable() {
    let [start, one, two] = [0, 1, 2].map(NodeId);
    let enter = |entry| Flow::Break {
        label: one,
        entry: Some(entry),
    };
    let go_round = |from, to| Flow::Node {
        node: from,
        successors: vec![Flow::Continue {
            label: one,
            entry: Some(to),
        }],
    };
    let cases = vec![(one, go_round(one, two)), (two, go_round(two, one))];
    let expected = Flow::Block {
        label: one,
        inside: Box::new(Flow::Node {
            node: start,
            successors: vec![enter(one), enter(two)],
        }),
        after: Box::new(Flow::Loop {
            label: one,
            body: Box::new(Flow::Switch(cases)),
        }),
    };
    assert_eq!(Flow::of(&[vec![one, two], vec![two], vec![one]]), expected);
}

#[test]
fn a_search_looks_for_what_is_rarest() {
    let prefilter = |pattern| plan_recognizer(pattern).search.prefilter;
    assert!(matches!(prefilter("[a-z]ab"), Some(Prefilter::Exact(_, 3))));
    assert!(matches!(
        prefilter("(?i)quiz|jump"),
        Some(Prefilter::Start(_))
    ));
    assert!(matches!(prefilter("[a-z]+$"), Some(Prefilter::End(_))));
    assert!(prefilter("a*").is_none());

    let Some(Prefilter::Inside(sieve, _)) = prefilter("[a-z]+(=>|-=>)[a-z]") else {
        panic!("every match contains `=>`");
    };
    let tests: Vec<_> = sieve.probes.iter().map(|probe| &probe.test).collect();
    assert!(matches!(
        tests[..2],
        [
            ProbeTest::Byte { value: b'>', .. },
            ProbeTest::Byte { value: b'=', .. }
        ]
    ));
}

#[test]
fn many_words_are_hashed() {
    let mut words = Vec::new();
    for number in 0..300_u32 {
        let digits = number.wrapping_mul(0x9E37_79B9).to_le_bytes();
        words.push(String::from_iter(
            digits.map(|digit| char::from(b'a' + digit % 26)),
        ));
    }
    let search = plan_recognizer(&words.join("|")).search;
    assert!(matches!(search.prefilter, Some(Prefilter::Words(_))));
}

#[test]
fn only_a_sieve_for_classes_has_a_fallback() {
    let has_fallback = |pattern| plan_recognizer(pattern).search.fallback.is_some();
    assert!(has_fallback("[0-9a-f]{32}"));
    assert!(!has_fallback("TODO|FIXME"));
}
