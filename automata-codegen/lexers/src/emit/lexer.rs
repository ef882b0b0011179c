//! A lexer's code, and the part of it that knows nothing of the user's types.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{Literal, TokenStream, quote};
use automata_core_regular::regular::Label;

use super::action;
use super::assertions;
use super::automaton::{self, automaton};
use super::direct::{self, Scan};
use super::lexer_api;
use super::mode_type;
use super::outcomes::Outcomes;
use super::questions;
use super::scope::{automaton_block, scope};
use crate::lower::{Adjustment, Role, SkipKind};
use crate::own_functions::OwnFunctions;
use crate::plan::Outcome;
use crate::spec::Transition;
use crate::{lower, plan, spec};

/// All the code that goes beside the user's enum.
pub(crate) fn lexer(
    spec: &spec::Lexer,
    lexer: &lower::Lexer,
    plan: &plan::Lexer,
    own_functions: OwnFunctions,
) -> TokenStream {
    let outcomes = Outcomes::of(spec, lexer);
    let mut variables = automaton::VARIABLES.to_vec();
    let mut scan = Scan::default();
    if !plan.fast_paths.is_empty() {
        variables.extend(direct::VARIABLES);
        scan = Scan::of(&lexer.modes, &plan.fast_paths, &outcomes);
    }
    let Scan {
        imports,
        trait_items,
        functions,
    } = scan;

    let outcome_enum = outcomes.declare();
    let dfa = dfa(lexer, plan, &outcomes);
    let modes = modes(spec, lexer, plan);
    let layout = layout(spec, lexer, &outcomes).unwrap_or_else(|| {
        quote! {
            type Layout = NoLayout;
        }
    });
    let questions = questions::items(lexer, plan, &outcomes);
    let skip_kinds = skip_kinds(lexer);
    let only_skips = only_skips(lexer, &outcomes);
    let effects = effects(lexer);
    let plain_actions = lexer.actions.iter().filter(|action| action.is_plain());
    let plain_count = number(plain_actions.count());
    let automaton = automaton_block(
        &variables,
        quote! {
            #imports
            #outcome_enum
            #dfa

            impl Machine for __Automaton {
                #modes
                #layout
                const PLAIN: u32 = #plain_count;
                #questions
                #skip_kinds
                #only_skips
                #effects
                #trait_items
            }

            #(#functions)*
        },
    );
    let api = lexer_api::items(spec, lexer, plan, own_functions);
    let modal = mode_type::implementation(spec, lexer);
    let finders = action::finders(spec, lexer);
    let mut items = scope(&spec.common, quote!(#automaton #finders #api #modal));
    items.extend(mode_type::declaration(spec, lexer));
    items
}

fn dfa(lexer: &lower::Lexer, plan: &plan::Lexer, outcomes: &Outcomes) -> TokenStream {
    let outcome_count = number(lexer.outcome_count);
    let mut items = quote!(const OUTCOMES: u32 = #outcome_count;);
    items.extend(assertions::lexer_words(lexer));
    let decision_starts = &plan.machine.decision_starts;
    if !decision_starts.is_empty() {
        let starts = decision_starts.iter().map(|start| number(start.0));
        items.extend(quote!(const DECISIONS: &'static [u32] = &[#(#starts),*];));
    }
    // The labels past the outcomes stand for decisions.
    let describe = |Label(label)| match outcomes.name(Outcome(label)) {
        Some(name) => format!("Accepts as `{name}`."),
        None => String::from("What follows decides."),
    };
    automaton(&plan.machine, &describe, items)
}

/// The items of the trait `Machine` that concern modes.
fn modes(spec: &spec::Lexer, lexer: &lower::Lexer, plan: &plan::Lexer) -> TokenStream {
    let changes_mode = |action: &lower::Action| action.transition.is_some();
    let stack = if spec.mode_type.is_some() || lexer.actions.iter().any(changes_mode) {
        quote!(Modes)
    } else {
        quote!(OneMode)
    };
    let starts = plan.starts.iter().map(questions::starts);
    let versions = assertions::versions(lexer);
    quote! {
        type Modes = #stack;
        const STARTS: &'static [[u32; 2]] = &[#(#starts),*];
        #versions
    }
}

/// The items of the trait `Machine` for a lexer with `layout`.
///
/// The empty lexer that stands in after an error has no outcomes, and so it has no layout either.
fn layout(spec: &spec::Lexer, lexer: &lower::Lexer, outcomes: &Outcomes) -> Option<TokenStream> {
    let layout = spec.layout.as_ref()?;
    let outcome_of = |variant| Some(outcomes.number(Outcome(lexer.plain_outcome(variant)?)));
    let indent = outcome_of(layout.indent)?;
    let dedent = outcome_of(layout.dedent)?;
    let newline = optional(layout.newline.and_then(outcome_of));
    let blank = optional(layout.blank.and_then(outcome_of));
    let continuation = Literal::byte_string(layout.continuation_mark());
    let roles = lexer.actions.iter().map(|action| role(action.role));
    Some(quote! {
        type Layout = Layout;
        const LAYOUT: LayoutTokens = LayoutTokens {
            indent: #indent,
            dedent: #dedent,
            newline: #newline,
            blank: #blank,
            continuation: #continuation,
        };
        const ROLES: &'static [Role] = &[#(#roles),*];
    })
}

/// The method `skip_kind` of the trait `Machine`, unless every skip has the default kind.
fn skip_kinds(lexer: &lower::Lexer) -> Option<TokenStream> {
    let mut arms = TokenStream::new();
    for (outcome, action) in lexer.actions.iter().enumerate() {
        let kind = match action.skip_kind {
            SkipKind::DEFAULT => continue,
            SkipKind::Declared(kind) => {
                let kind = number(kind);
                quote!(Declared(#kind))
            }
            SkipKind::Variant(variant) => {
                let variant = number(variant.index());
                quote!(Variant(#variant))
            }
        };
        let outcome = number(outcome);
        arms.extend(quote!(#outcome => SkipKind::#kind,));
    }
    if arms.is_empty() {
        return None;
    }
    Some(quote! {
        #[inline]
        fn skip_kind(__outcome: u32) -> SkipKind {
            match __outcome { #arms _ => SkipKind::Declared(0) }
        }
    })
}

/// The method `Machine::only_skips`, unless it holds for no outcome.
fn only_skips(lexer: &lower::Lexer, outcomes: &Outcomes) -> Option<TokenStream> {
    let mut skips = Vec::new();
    for (outcome, action) in (0..).zip(&lexer.actions) {
        if action.only_skips() {
            skips.push(outcomes.number(Outcome(outcome)));
        }
    }
    if skips.is_empty() {
        return None;
    }
    Some(quote! {
        #[inline]
        fn only_skips(__outcome: u32) -> bool {
            #(__outcome == #skips)||*
        }
    })
}

/// The method `Machine::effects`, unless no token has any.
fn effects(lexer: &lower::Lexer) -> Option<TokenStream> {
    if lexer.effects.is_empty() {
        return None;
    }
    let effects = lexer.effects.iter().map(|effect| {
        let kind = number(effect.variant.index());
        let mode = number(effect.mode.index());
        let adjustment = adjustment(effect.adjustment);
        quote!(Effect { kind: #kind, mode: #mode, adjustment: Adjustment::#adjustment })
    });
    Some(quote! {
        #[inline]
        fn effects() -> &'static [Effect] {
            &[#(#effects),*]
        }
    })
}

fn adjustment(adjustment: Adjustment) -> TokenStream {
    match adjustment {
        Adjustment::Transition(Transition::Push(mode)) => {
            let mode = number(mode.index());
            quote!(Push(#mode))
        }
        Adjustment::Transition(Transition::Switch(mode)) => {
            let mode = number(mode.index());
            quote!(Switch(#mode))
        }
        Adjustment::Transition(Transition::Pop) => quote!(Pop),
        Adjustment::OpenBracket => quote!(OpenBracket),
        Adjustment::CloseBracket => quote!(CloseBracket),
    }
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

fn role(role: Role) -> TokenStream {
    match role {
        Role::Content => quote!(Role::Content),
        Role::Open => quote!(Role::Open),
        Role::Close => quote!(Role::Close),
        Role::Gap => quote!(Role::Gap),
    }
}
