//! What the planner chooses, read from the plans.

use quote::quote;
use syn::{Data, DeriveInput, parse_quote};

use super::*;
use crate::{lower, spec};
use automata_codegen_common::diagnostic::Diagnostics;

fn lexer(options: proc_macro2::TokenStream, input: &DeriveInput) -> Lexer {
    let (Data::Enum(data), diagnostics) = (&input.data, &mut Diagnostics::default()) else {
        unreachable!()
    };
    let spec = spec::Lexer::read(options, input, data, diagnostics);
    let plan = Lexer::of(&lower::Lexer::of(&spec, diagnostics), spec.common.backend);
    assert_eq!(diagnostics.errors(), 0);
    plan
}

fn recognizer(pattern: &str) -> Recognizer {
    let (input, diagnostics) = (
        parse_quote!(
            struct R;
        ),
        &mut Diagnostics::default(),
    );
    let spec = spec::Recognizer::read(
        quote!(regex = #pattern),
        &input,
        proc_macro2::Span::call_site(),
        diagnostics,
    );
    Recognizer::of(
        &lower::Recognizer::of(&spec, Vec::new(), diagnostics),
        spec.common.backend,
    )
}

fn language() -> DeriveInput {
    parse_quote! {
        enum Token {
            #[token("if")] If,
            #[token("continue", ignore_case)] Continue,
            #[token("a_keyword_of_over_16_bytes")] Long,
            #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,
            #[regex(r#""[^"]*""#)] Text,
            #[token("(")] #[token(")")] #[token("=")] #[token(";")] Sign,
            #[token("==")] Equal,
        }
    }
}

#[test]
fn auto_hashes_keywords_scans_loops_and_leaves_unicode_to_the_table() {
    let plan = lexer(quote!(skip = r"\s+"), &language());
    let direct = &plan.direct[0];
    let mut hashed: Vec<_> = direct
        .keywords
        .as_ref()
        .unwrap()
        .slots
        .iter()
        .flatten()
        .map(|k| &k.text[..])
        .collect();
    hashed.sort();
    assert_eq!(hashed, [&b"continue"[..], b"if"]);

    let runs = direct.nodes.iter().filter_map(|node| {
        if let Node::State { run, .. } = node {
            run.as_ref()
        } else {
            None
        }
    });
    let mut runs: Vec<_> = runs
        .map(|class| (class.tests.len(), class.inverted))
        .collect();
    runs.sort();
    assert_eq!(
        runs,
        [(1, true), (2, false), (3, false)],
        "a string, white space and a name"
    );

    assert!(direct.steps_over_space && direct.singles.is_some());
    assert!(direct.nodes.len() < 40 && plan.machine.states.len() > 500);
}

#[test]
fn a_space_is_not_stepped_over_if_a_longer_rule_begins_with_it() {
    let input = parse_quote!(
        enum Token {
            #[regex(" +!")]
            Shout,
        }
    );
    assert!(!lexer(quote!(skip = " +"), &input).direct[0].steps_over_space);
}

#[test]
fn table_and_match_have_no_fast_path() {
    let input = parse_quote!(
        enum Token {
            #[regex("[a-z]+")]
            Name,
        }
    );
    let [table, coded] =
        ["table", "match"].map(|backend| lexer(quote!(backend = #backend), &input));
    assert!(table.direct.is_empty() && table.machine.coded_states == 0);
    assert!(coded.direct.is_empty() && coded.machine.table.is_none());
}

#[test]
fn a_kernel_suits_the_number_of_states() {
    let kernel = |pattern| {
        let plan = recognizer(pattern);
        let kernel = plan.kernel?;
        let name = format!("{:?}", kernel.technique);
        Some((
            name.split(' ').next()?.to_owned(),
            kernel.states == plan.machine.states.len(),
        ))
    };
    assert_eq!(kernel("a{8}"), Some(("Shift".into(), true)));
    assert_eq!(kernel("a{14}"), Some(("Shuffle".into(), true)));
    assert_eq!(kernel("a{15}"), Some(("Pairs".into(), true)));
    assert_eq!(kernel(r"\w+"), Some(("Shift".into(), false)));
    assert_eq!(kernel("a{300}"), None);
}

#[test]
fn large_automata_keep_their_ascii_states_dense() {
    let machine = recognizer(r"\w{1,20}").machine;
    let table = machine.table.unwrap();
    assert!(machine.ascii_states == 22 && (22..machine.states.len()).contains(&table.dense_states));
}

#[test]
fn a_cycle_with_two_entries_chooses_on_a_variable() {
    let jump = |entry| Flow::Continue {
        label: 1,
        entry: Some(entry),
    };
    let cases = vec![
        (
            1,
            Flow::Node {
                node: 1,
                successors: vec![jump(2)],
            },
        ),
        (
            2,
            Flow::Node {
                node: 2,
                successors: vec![jump(1)],
            },
        ),
    ];
    let start = Flow::Node {
        node: 0,
        successors: [1, 2]
            .map(|entry| Flow::Break {
                label: 1,
                entry: Some(entry),
            })
            .into(),
    };
    let cycle = Flow::Loop {
        label: 1,
        body: Box::new(Flow::Switch(cases)),
    };
    assert_eq!(
        Flow::of(&[vec![1, 2], vec![2], vec![1]]),
        Flow::Block {
            label: 1,
            inside: Box::new(start),
            after: Box::new(cycle)
        }
    );
}

#[test]
fn a_search_looks_for_what_is_rarest() {
    let search = |pattern| recognizer(pattern).search;
    assert!(matches!(search("(?i)quiz|jump"), Some(Search::Prefix(_))));
    assert!(matches!(
        search("[a-z]+(=>|-=>)[a-z]"),
        Some(Search::Inside(
            Sieve {
                offsets: [0, _, 1],
                ..
            },
            _
        ))
    ));
    assert!(matches!(search("[a-z]+[=>]"), Some(Search::Skip(_))));
    assert!(search("a*").is_none());
}
