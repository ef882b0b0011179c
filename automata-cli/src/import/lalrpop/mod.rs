//! Translates a `.lalrpop` file, as lalrpop 0.23 reads it.
//!
//! `read.rs` makes the tree of `syntax.rs`, and `tiers.rs` takes `#[precedence]` out of it.
//! `instances.rs` writes its macros out, so that `types.rs`, `values.rs` and `positions.rs` can
//! find out what lalrpop leaves unsaid. With that, `tokens.rs`, `rules.rs` and `heading.rs` write
//! the parts of the module, which keeps the macros, the order and the comments of the original.

mod analysis;
mod callers;
mod conditions;
mod cursor;
mod heading;
mod helpers;
mod imports;
mod instances;
mod labels;
mod lexer_rules;
mod places;
mod positions;
mod priorities;
mod read;
mod read_rules;
mod rewrite;
mod rules;
mod spelling;
mod syntax;
mod tiers;
mod tokens;
mod types;
mod values;
mod when;

use super::module::{Module, Remark, Translation};
use analysis::Analysis;
use instances::Instances;
use lexer_rules::LexerRule;
use places::Locations;
use positions::Positions;
use rewrite::Rewriter;
use rules::Rules;
use spelling::Spelling;
use types::Types;
use values::Values;

/// Translates `text` into the module called `name`, which will be saved as `file`.
pub(super) fn translate(text: &str, name: &str, file: &str) -> Result<Translation, Remark> {
    let mut grammar = read::read(text)?;
    if grammar.alternatives().next().is_none() {
        return Err(Remark::new(grammar.line, "this grammar has no rules"));
    }
    let mut warnings = Vec::new();
    tiers::expand(&mut grammar)?;
    imports::rename_macros(&mut grammar);
    tokens::drop_replaced(&mut grammar.external.conversions, &mut warnings);

    let instances = Instances::of(&grammar)?;
    let lexer = lexer_rules::of(&grammar, &instances, &mut warnings)?;
    let types = Types::infer(&grammar, &instances);
    types.warn_of_varying(&mut warnings);
    let analysis = Analysis {
        grammar: &grammar,
        instances: &instances,
        types: &types,
        values: &Values::of(&grammar, &instances, &types),
        positions: &Positions::of(&instances, &mut warnings),
        spelling: &Spelling::of(&grammar, &lexer, &mut warnings),
        locations: &Locations::of(&grammar),
    };
    heading::warn_of_differences(analysis, &mut warnings);
    let module = write(analysis, &lexer, name, &mut warnings)?;
    let usage = callers::advice(analysis, &heading::starts(&grammar), name, file);
    Ok(Translation {
        module,
        warnings,
        usage,
    })
}

fn write(
    analysis: Analysis<'_>,
    lexer: &[LexerRule],
    name: &str,
    warnings: &mut Vec<Remark>,
) -> Result<Module, Remark> {
    let Analysis {
        grammar,
        instances,
        values,
        spelling,
        ..
    } = analysis;
    let starts = heading::starts(grammar);
    if starts.is_empty() {
        let message = "no nonterminal is `pub`, so the first is the start symbol";
        warnings.push(Remark::new(grammar.line, message));
    }
    let Rules {
        mut rules,
        has_spans,
    } = rules::write(analysis, warnings)?;

    let tokens = match &grammar.external.token_type {
        Some(token_type) => tokens::external(grammar, token_type, spelling, values),
        None => tokens::own(grammar, instances, lexer, spelling, values),
    };
    rules[0].comments.before.splice(0..0, tokens.comments);
    let rewriter = Rewriter::new(grammar, tokens.borrows);
    let mut options = heading::options(analysis, &starts, has_spans, &rewriter);
    options.extend(tokens.options);
    let attributes = grammar.module_attributes.iter();
    let mut module = Module {
        comments: grammar.comments.clone(),
        options,
        attributes: attributes.map(|text| format!("#[{text}]")).collect(),
        heading: heading::declaration(&starts, name),
        imports: imports::write(analysis, warnings),
        tokens: tokens.block,
        rules,
        last_comments: grammar.last_comments.clone(),
    };
    rewriter.module(&mut module);
    Ok(module)
}
