//! Reads a whole module: its options, its rules with their actions, and its enum.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::mentions;
use automata_codegen_common::tokens::{TokenEnum, TokenSet};
use automata_codegen_syntax::{ToTokens, TokenStream, Type};
use automata_core_grammars::vectors::CollectVec;

use super::action_block::Block;
use super::configuration::Configuration;
use super::definitions::Definitions;
use super::entry_points::{EntryPoints, Namer};
use super::function::{ContextParameter, Function};
use super::guards::{self, Guard};
use super::module::Module;
use super::options::Options;
use super::place::{Aspect, Excerpt};
use super::refine::Refinement;
use super::rule::{WrittenAction, WrittenRule};
use super::{templates, tokens, tree};
use crate::grammar::{GrammarRule, RuleId};

/// A parser as it is written.
pub(crate) struct Parser {
    /// The module without its enum of tokens, its `rules!` blocks and our attributes on its items.
    pub(crate) module: Module,
    pub(crate) options: Options,
    /// The enum, with a variant for each quoted text after those that the user wrote.
    pub(crate) tokens: TokenEnum,
    /// How many of the variants the user wrote.
    pub(crate) declared_variants: usize,
    /// The rules, with those that have parameters written out for each instance.
    pub(crate) rules: Vec<GrammarRule>,
    /// The guards that the rules use.
    pub(crate) guards: Vec<Guard>,
    pub(crate) refinements: Vec<Refinement>,
    /// The functions that have rules or `#[refine]`.
    pub(crate) functions: Vec<Function>,
    pub(crate) entry_points: Vec<EntryPoints>,
    /// Whether the module has the option `tree`, but a mistake leaves only stubs of its code.
    pub(crate) is_tree_refused: bool,
    /// What [`GrammarRule::origin`] refers to.
    written: Vec<WrittenRule>,
}

/// What a rule does when it is reduced.
#[derive(Clone, Copy)]
pub(crate) enum Action<'a> {
    Function(FunctionAction<'a>),
    Block(&'a Block),
    /// It passes its values on, or drops them if its nonterminal has no type.
    None,
}

/// The call of a function by one of its rules.
#[derive(Clone, Copy)]
pub(crate) struct FunctionAction<'a> {
    pub(crate) function: &'a Function,
    /// Whether the function returns a `Result`, whose error fails the parse.
    pub(crate) is_fallible: bool,
}

impl Parser {
    pub(crate) fn read(
        options: TokenStream,
        mut module: Module,
        configuration: &mut Configuration,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut options = Options::read(options, diagnostics);
        for declaration in options.context.iter().flatten() {
            module.note_code(declaration.ty.to_token_stream());
        }
        // The rules go first. Once they are out of the module, a nonterminal that is called
        // `Token` cannot be taken for a type of that name.
        let mut definitions = Definitions::take(&mut module, configuration, diagnostics);
        let has_several_starts = options.starts.len() > 1;
        definitions.drop_disabled(&mut options.starts);
        definitions.drop_templates(&mut options.starts, diagnostics);
        tree::prepare(&mut definitions.rules, options.tree.is_some());
        let mut rules = templates::write_out(&definitions.rules, diagnostics);
        // A rule that is wrong, or that a `#[cfg]` leaves out, may be the one with the argument.
        if diagnostics.errors() == 0 && configuration.has_all_held() {
            templates::warn_of_idle_comparisons(&definitions.rules, &rules, diagnostics);
        }
        let mut tokens = tokens::take_enum(&mut module, &options, diagnostics);
        let mut declared_variants = tokens::variant_count(&tokens);
        tokens::add_quoted(&mut tokens, &rules, diagnostics);
        let contextual = &options.contextual;
        contextual.apply(&mut tokens, &mut declared_variants, diagnostics);
        for refinement in &definitions.refinements {
            refinement.declare(&mut tokens, &mut declared_variants);
        }
        let written = &mut definitions.rules;
        let preferred = &contextual.preferred_guards;
        let guards = guards::add_rules(&mut rules, written, &tokens, preferred, diagnostics);

        if rules.is_empty() && diagnostics.errors() == 0 {
            report_no_rules(&module, &definitions, diagnostics);
        }
        let is_tree_refused = options.tree.is_some_and(|option| {
            !tree::check(option, &module, &tokens, &definitions, diagnostics)
        });
        let has_lexer = tokens.lexer_options.is_some();
        let namer = Namer::new(&mut module, &mut definitions.functions, has_lexer);
        let entry_points = namer.all(&options.starts, has_several_starts, options.tree.is_some());
        Self {
            module,
            options,
            tokens,
            declared_variants,
            rules,
            guards,
            refinements: definitions.refinements,
            functions: definitions.functions,
            entry_points,
            is_tree_refused,
            written: definitions.rules,
        }
    }

    /// Whether the user has a type of this name in the module, which may be the enum of tokens.
    pub(crate) fn defines_type(&self, name: &str) -> bool {
        self.tokens.input.ident == name || self.module.defines_type(name)
    }

    /// Whether the module declares or imports a type of this name, other than through a glob.
    pub(crate) fn declares_type(&self, name: &str) -> bool {
        self.tokens.input.ident == name || self.module.declares_type(name)
    }

    /// As [`Parser::defines_type`], but the fields of tokens may use a glob import too.
    pub(crate) fn may_mean_other_type(&self, name: &str) -> bool {
        let kinds = TokenSet::declared(&self.tokens).kinds;
        let mut fields = kinds.iter().flat_map(|kind| kind.fields.iter());
        self.defines_type(name) || fields.any(|it| mentions(it.ty.to_token_stream(), name))
    }

    pub(crate) fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    fn written(&self, rule: RuleId) -> &WrittenRule {
        &self.written[self.rules[rule.index()].origin]
    }

    /// The action of a rule.
    pub(crate) fn action(&self, rule: RuleId) -> Action<'_> {
        let written = self.written(rule);
        match &written.action {
            WrittenAction::Function(position) => Action::Function(FunctionAction {
                function: &self.functions[*position],
                is_fallible: written.is_fallible,
            }),
            WrittenAction::Block(block) => Action::Block(block),
            WrittenAction::None => Action::None,
        }
    }

    /// The action of a rule, if that is a function.
    pub(crate) fn function_action(&self, rule: RuleId) -> Option<FunctionAction<'_>> {
        match self.action(rule) {
            Action::Function(action) => Some(action),
            Action::Block(_) | Action::None => None,
        }
    }

    /// The actions that are functions, in the order of their rules.
    pub(crate) fn function_actions(&self) -> impl Iterator<Item = FunctionAction<'_>> {
        self.rule_ids().filter_map(|it| self.function_action(it))
    }

    /// Whether a rule's action gives a `Result`, whose error fails the parse.
    pub(crate) fn is_fallible(&self, rule: RuleId) -> bool {
        self.written(rule).is_fallible
    }

    /// Whether an action takes the text of some part of its rule, so that it needs the source.
    pub(crate) fn takes_text(&self) -> bool {
        let of_rules = self.rule_ids().flat_map(|it| self.action(it).excerpts());
        let refining = self
            .refinements
            .iter()
            .map(|it| &self.functions[it.function]);
        let mut excerpts = of_rules.chain(refining.flat_map(Function::excerpts));
        excerpts.any(|excerpt| excerpt.aspect == Aspect::Text)
    }

    /// Which of the parameters in `context(…)` a function's `#[context]` argument takes: the one
    /// with its name, or else the only one.
    pub(crate) fn context_position(&self, parameter: &ContextParameter) -> Option<usize> {
        let declared = self.options.context.as_ref()?;
        if declared.len() == 1 {
            return Some(0);
        }
        let name = parameter.name.as_ref()?.to_string();
        let is_named = |name: &str| declared.iter().position(|it| it.name == name);
        is_named(&name).or_else(|| is_named(name.strip_prefix('_')?))
    }

    /// The type that stands after a rule's head in a `rules!` block.
    pub(crate) fn declared_type(&self, rule: RuleId) -> Option<&Type> {
        self.written(rule).ty.as_deref()
    }
}

impl<'a> Action<'a> {
    /// The spans and texts that it takes, in order.
    pub(crate) fn excerpts(self) -> Vec<&'a Excerpt> {
        match self {
            Self::Function(action) => action.function.excerpts().collect_vec(),
            Self::Block(block) => block.excerpts.iter().collect_vec(),
            Self::None => Vec::new(),
        }
    }
}

fn report_no_rules(module: &Module, definitions: &Definitions, diagnostics: &mut Diagnostics) {
    let name = &module.name;
    if definitions.rules.is_empty() {
        diagnostics
            .error(name.span(), format!("`{name}` has no rules"))
            .help("add `rules! { Expr -> …; }`, or put `#[rule(Expr -> …)]` on its functions");
    } else {
        let message = format!("`{name}` has no start symbol, since all its rules have parameters");
        diagnostics
            .error(name.span(), message)
            .help("add a rule without parameters that uses one of them");
    }
}
