//! Decides what each lifetime in the types of values and of the context stands for.
//!
//! The user writes them under any names, or leaves them out, but generated code must spell each as
//! one of its own parameters. Most are `'s`, the lifetime of the source. One that `generics(…)`
//! declares keeps its name. One of the context's is a parameter of its own, unless the signatures
//! of the actions tie it to the source:
//!
//! ```text
//! fn name<'a>(text: &'a str, #[context] names: &mut Vec<&'a str>)     // tied: it is 's
//! fn name<'a>(text: &str, #[context] arena: &'a Arena) -> Expr<'a>    // its own, and Expr's too
//! ```
//!
//! Each lifetime in a declared type is a *variable*, and each call of an action puts the variables
//! that its signature connects into one class (union-find). Where spellings do not show which
//! lifetime goes with which, all that might are joined. Joining too many only asks more of the
//! caller, whereas joining too few would not compile.

use automata_codegen_common::spec::mentions;
use automata_codegen_syntax::{
    GenericParam, Generics, Lifetime, LifetimeParam, ToTokens, TokenStream, Type, TypeKind,
    parse_own, quote,
};
use automata_core_grammars::ordered::{Map, Set};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::arguments::Argument;
use super::classes::{Classes, SOURCE, Variable};
use super::context::{InferredContext, lends_to_value};
use super::declared::Declared;
use super::generics::token_lifetimes;
use super::nonterminals::value_type;
use super::spelling::{SOURCE_NAME, are_alike, lifetime, lifetimes_in, map_lifetimes};
use super::types::{ContextType, Passing};
use super::values::ValueType;
use crate::grammar::{NonterminalId, RuleId, Symbol};
use crate::spec::{self, Aspect, ContextParameter, Function, FunctionAction, Parameter};

/// The variables of a module, and their classes.
pub(super) struct Lifetimes<'a> {
    spec: &'a spec::Parser,
    declared: &'a Declared<'a>,
    context: Option<&'a InferredContext<'a>>,
    classes: Classes,
    /// The variables in the type of each of the user's nonterminals, in order.
    of_nonterminals: Vec<Vec<Variable>>,
    /// The variables in the type behind the context's reference, in order.
    of_referent: Vec<Variable>,
    /// The variable of that reference, if it is a part of the context's type.
    of_reference: Option<Variable>,
    /// The declared lifetimes that values borrow the source for.
    outlived_by_source: Set<Variable>,
}

/// The variables of one call's generic parameters, by their names.
struct Scope<'a> {
    function: &'a Function,
    lifetimes: Map<String, Variable>,
    /// A type parameter stands for all lifetimes of the type that it is given.
    types: Vec<(String, Variable)>,
}

impl<'a> Lifetimes<'a> {
    pub(super) fn new(
        spec: &'a spec::Parser,
        declared: &'a Declared<'a>,
        context: Option<&'a InferredContext>,
    ) -> Self {
        let mut classes = Classes::new(&declared.generics.lifetimes);
        let mut of_referent = Vec::new();
        let mut of_reference = None;
        if let Some(context) = context {
            of_referent = classes.variables_for(context.referent);
            if context.passing != Passing::Borrowed {
                of_reference = Some(classes.fresh());
            }
        }
        let mut lifetimes = Self {
            spec,
            declared,
            context,
            classes,
            of_nonterminals: vec![Vec::new(); declared.nonterminals.len()],
            of_referent,
            of_reference,
            outlived_by_source: Set::new(),
        };
        if lifetimes.may_differ() {
            for (index, ty) in declared.nonterminals.iter().enumerate() {
                if let Some(ty) = ty {
                    lifetimes.of_nonterminals[index] = lifetimes.classes.variables_of_value(ty);
                }
            }
        }
        lifetimes
    }

    /// Whether any lifetime can be other than the source's. If not, there is nothing to work out.
    fn may_differ(&self) -> bool {
        self.classes.has_declared() || self.of_reference.is_some() || !self.of_referent.is_empty()
    }

    /// Joins the variables that one alternative of a rule connects.
    pub(super) fn add_rule(&mut self, head: NonterminalId, rule: RuleId, arguments: &[Argument]) {
        if !self.may_differ() {
            return;
        }
        match self.spec.function_action(rule) {
            Some(action) => self.add_call(head, action, arguments),
            None => self.add_block_rule(head, arguments),
        }
    }

    /// A rule in a block has no signature. Its lifetimes are the source's, unless declared.
    fn add_block_rule(&mut self, head: NonterminalId, arguments: &[Argument]) {
        let own = self.of_nonterminals[head.index()].clone();
        // Only a context that is inferred from functions has lifetimes that a block cannot name.
        if self.context.is_some() {
            let mut variables = own.clone();
            for argument in arguments {
                variables.push_all(self.variables_in(&argument.ty));
            }
            variables.retain(|&it| self.classes.name(it).is_none());
            self.classes.join_all(&variables);
        }
        // `&'a Expr<'s>` is a type only if the source outlives `'a`. So must it if the tokens too
        // call their lifetime `'a`.
        let of_tokens = token_lifetimes(self.spec);
        let is_source = |&it: &Variable| it == SOURCE || self.classes.name(it).is_none();
        let has_source = own.iter().any(is_source) && self.context.is_none();
        for variable in own.iter().copied().filter(|it| !is_source(it)) {
            let name = self.classes.name(variable);
            if has_source || of_tokens.iter().any(|it| Some(it.as_str()) == name) {
                self.outlived_by_source.insert(variable);
            }
        }
    }

    /// Joins the variables that one call of a function connects.
    fn add_call(&mut self, head: NonterminalId, action: FunctionAction, arguments: &[Argument]) {
        let mut scope = self.scope(action.function);
        self.link_bounds(&mut scope);
        // If the output leaves a lifetime out, Rust takes it from the inputs, so their variables
        // are collected here.
        let mut inputs = Vec::new();
        for argument in arguments {
            argument.pair_with_parameter(&mut |part, written| {
                let variables = self.variables_in(part);
                let ty = match part {
                    ValueType::Of(symbol) => self.declared.type_of(*symbol),
                    _ => None,
                };
                self.link(&variables, ty, written, &mut scope);
                inputs.push_all(variables);
            });
        }
        self.link_texts(&mut scope, &mut inputs);
        self.link_context(action, &mut scope, &mut inputs);
        self.link_output(head, action, &inputs, &mut scope);
    }

    fn scope<'f>(&mut self, function: &'f Function) -> Scope<'f> {
        let own = self.declared.generics.own_parameters(function);
        Scope {
            function,
            lifetimes: Map::new(),
            types: own.map(|name| (name, self.classes.fresh())).collect_vec(),
        }
    }

    /// Joins all that one bound mentions, as `'a: 'b` and `T: Into<Expr<'a>>` do.
    fn link_bounds(&mut self, scope: &mut Scope) {
        let generics = &scope.function.generics;
        let parameters = generics.params.iter().map(ToTokens::to_token_stream);
        let predicates = generics.predicates.iter();
        for bound in parameters.chain(predicates.map(ToTokens::to_token_stream)) {
            let mut variables = self.written_variables(&bound, scope);
            variables.push_all(scope.type_variables(&bound));
            self.classes.join_all(&variables);
        }
    }

    /// What a `#[text]` parameter takes is borrowed from the source.
    fn link_texts(&mut self, scope: &mut Scope, inputs: &mut Vec<Variable>) {
        for parameter in &scope.function.parameters {
            if let Parameter::Excerpt(excerpt, ty) = parameter
                && excerpt.aspect == Aspect::Text
            {
                self.link(&[SOURCE], Some(ty), ty, scope);
                inputs.push(SOURCE);
            }
        }
    }

    /// Joins the lifetimes of a `#[context]` parameter with those that `context(…)` has for it.
    fn link_declared_context(
        &mut self,
        action: FunctionAction,
        parameter: &ContextParameter,
        scope: &mut Scope,
        inputs: &mut Vec<Variable>,
    ) {
        let Some(position) = self.spec.context_position(parameter) else {
            return;
        };
        let mut ty = &self.declared.generics.context[position];
        if let TypeKind::Reference(reference) = &ty.unwrapped().kind {
            ty = &reference.referent;
            if lends_to_value(action, parameter) {
                let lent = self.declared_variables(&reference.lifetime);
                let written = self.written_variables(&parameter.lifetime, scope);
                self.classes.join_groups(&lent, &written);
                inputs.push_all(lent);
            }
        }
        let variables = self.declared_variables(ty);
        self.link(&variables, Some(ty), &parameter.referent, scope);
    }

    /// The variables in a part of `context(…)`, where each lifetime is declared or the source's.
    fn declared_variables(&self, written: &dyn ToTokens) -> Vec<Variable> {
        let names = lifetimes_in(written).into_iter().flatten();
        let variables = names.map(|name| self.classes.declared(&name).unwrap_or(SOURCE));
        variables.collect_vec()
    }

    fn link_context(
        &mut self,
        action: FunctionAction,
        scope: &mut Scope,
        inputs: &mut Vec<Variable>,
    ) {
        let Some(context) = self.context else {
            for parameter in scope.function.context_parameters() {
                self.link_declared_context(action, parameter, scope, inputs);
            }
            return;
        };
        for parameter in scope.function.context_parameters() {
            let variables = self.of_referent.clone();
            self.link(
                &variables,
                Some(context.referent),
                &parameter.referent,
                scope,
            );
            if let Some(reference) = self.of_reference
                && lends_to_value(action, parameter)
            {
                let written = self.written_variables(&parameter.lifetime, scope);
                self.classes.join_groups(&[reference], &written);
                inputs.push(reference);
            }
        }
    }

    fn link_output(
        &mut self,
        head: NonterminalId,
        action: FunctionAction,
        inputs: &[Variable],
        scope: &mut Scope,
    ) {
        let value = value_type(action);
        let in_value = lifetimes_in(&value);
        if let Some(written) = value {
            let variables = self.of_nonterminals[head.index()].clone();
            let ty = self.declared.nonterminals[head.index()].as_ref();
            self.link(&variables, ty, written, scope);
            if in_value.contains(&None) && !inputs.is_empty() {
                self.classes.join_groups(&variables, inputs);
            }
        }
        // The other lifetimes of the output are the error's, and those are the source's.
        let mut in_error = lifetimes_in(&action.function.output);
        for name in in_value {
            if let Some(position) = in_error.iter().position(|other| *other == name) {
                in_error.remove(position);
            }
        }
        for name in in_error {
            let variables = match name {
                Some(name) => vec![self.named(name, scope)],
                None => inputs.to_vec(),
            };
            self.classes.join_groups(&[SOURCE], &variables);
        }
    }

    /// Joins the `variables` of a value, whose type is `ty` if that is one declared type, with
    /// those of the type that a signature has `written` for it.
    fn link(
        &mut self,
        variables: &[Variable],
        ty: Option<&Type>,
        written: &Type,
        scope: &mut Scope,
    ) {
        let mut own = self.written_variables(written, scope);
        if ty.is_some_and(|ty| are_alike(ty, written)) {
            for (&given, &taken) in variables.iter().zip(&own) {
                self.classes.join(given, taken);
                // Two named classes stay apart, and then the source must live as long as the other.
                let taken = self.classes.find(taken);
                if self.classes.find(given) == SOURCE && taken != SOURCE {
                    self.outlived_by_source.insert(taken);
                }
            }
            return;
        }
        own.push_all(scope.type_variables(written));
        if !own.is_empty() {
            self.classes.join_groups(variables, &own);
        }
    }

    /// The variables for the lifetimes in a part of a signature, in order.
    fn written_variables(&mut self, written: &dyn ToTokens, scope: &mut Scope) -> Vec<Variable> {
        let names = lifetimes_in(written).into_iter();
        let variables = names.map(|name| match name {
            Some(name) => self.named(name, scope),
            None => self.classes.fresh(),
        });
        variables.collect_vec()
    }

    fn named(&mut self, name: String, scope: &mut Scope) -> Variable {
        match self.classes.declared(&name) {
            Some(declared) => declared,
            None => *scope.lifetimes.get_or(name, self.classes.fresh()),
        }
    }

    fn variables_in(&self, ty: &ValueType) -> Vec<Variable> {
        let mut variables = Vec::new();
        for symbol in ty.symbols() {
            match symbol {
                Symbol::Nonterminal(it) => variables.extend(&self.of_nonterminals[it.index()]),
                Symbol::Terminal(_) => {
                    let count = lifetimes_in(&self.declared.type_of(symbol)).len();
                    variables.push_all(vec![SOURCE; count]);
                }
            }
        }
        variables
    }
}

/// The lifetimes as generated code spells them, once every call has been added.
impl Lifetimes<'_> {
    /// The type of a terminal or of one of the user's nonterminals, if it has a value.
    pub(super) fn spell_symbol(&self, symbol: Symbol) -> Option<TokenStream> {
        let variables = match symbol {
            Symbol::Nonterminal(it) => self.of_nonterminals[it.index()].as_slice(),
            Symbol::Terminal(_) => &[],
        };
        Some(self.spell(self.declared.type_of(symbol)?, variables))
    }

    pub(super) fn spell_failure(&self) -> Option<TokenStream> {
        Some(map_lifetimes(self.declared.failure?, &mut |name| {
            let declared = name.and_then(|name| self.classes.declared(&name));
            self.name(declared.unwrap_or(SOURCE))
        }))
    }

    pub(super) fn spell_context(&self) -> Option<ContextType> {
        let InferredContext { referent, passing } = *self.context?;
        let referent = self.spell(referent, &self.of_referent);
        let reference = self.of_reference.map(|variable| self.name(variable));
        let ty = match passing {
            Passing::Borrowed | Passing::Parts => referent,
            Passing::Exclusive => quote!(&#reference mut #referent),
            Passing::Shared => quote!(&#reference #referent),
        };
        Some(ContextType {
            ty,
            passing,
            parts: Vec::new(),
            source: None,
        })
    }

    /// `'s`, the parameters that the module declares, and the context's own lifetimes.
    pub(super) fn generics(&self) -> Generics {
        let mut source = LifetimeParam::new(lifetime(SOURCE_NAME));
        let mut lifetimes = Vec::new();
        let mut others = Vec::new();
        for parameter in &self.declared.generics.declaration.params {
            match parameter {
                GenericParam::Lifetime(it) if it.lifetime.ident == SOURCE_NAME => {
                    source = it.clone();
                }
                GenericParam::Lifetime(_) => lifetimes.push(parameter),
                _ => others.push(parameter),
            }
        }
        for &variable in self.outlived_by_source.iter() {
            source.bounds.push(self.name(variable).into());
        }
        let source = GenericParam::Lifetime(source);
        let own = self.context_classes().into_iter().map(|it| self.name(it));
        parse_own(quote!(<#source, #(#lifetimes,)* #(#own,)* #(#others),*>))
    }

    /// `ty` with these variables for its lifetimes, and with `'s` for any further ones.
    fn spell(&self, ty: &Type, variables: &[Variable]) -> TokenStream {
        let mut variables = variables.iter().copied();
        map_lifetimes(ty, &mut |_| self.name(variables.next().unwrap_or(SOURCE)))
    }

    fn name(&self, variable: Variable) -> Lifetime {
        let class = self.classes.find(variable);
        if let Some(name) = self.classes.name(class) {
            return lifetime(name);
        }
        match self.context_classes().iter().position(|&it| it == class) {
            Some(index) => lifetime(&format!("__context{index}")),
            // Nothing constrains it, so any lifetime will do.
            None => lifetime(SOURCE_NAME),
        }
    }

    /// The classes of the context's variables that have no name yet.
    fn context_classes(&self) -> Vec<Variable> {
        let variables = self.of_reference.iter().chain(&self.of_referent);
        let classes = variables.map(|&variable| self.classes.find(variable));
        let unnamed: Set<_> = classes
            .filter(|&it| self.classes.name(it).is_none())
            .collect();
        unnamed.to_vec()
    }
}

impl Scope<'_> {
    /// The variables of the type parameters that `written` mentions.
    fn type_variables(&self, written: &dyn ToTokens) -> Vec<Variable> {
        let types = self.types.iter();
        let mentioned = types.filter(|(name, _)| mentions(written.to_token_stream(), name));
        mentioned.map(|&(_, variable)| variable).collect_vec()
    }
}
