//! The pass *expand*: writes each alternative out as productions of plain symbols.
//!
//! `A -> "x" B?` becomes `A -> "x"` and `A -> "x" B`. An empty rule for the missing `B` would be
//! shorter, but a parser would have to decide on it before it has seen what follows, and that
//! causes conflicts. Groups, lists that may be empty and inlined rules are written out likewise.
//!
//! A sequence of n optional terms has 2ⁿ ways to be written. So past [`MOST_WAYS`], each further
//! term is *enclosed*: a helper takes its place, and has a production for each of its ways. A term
//! with an inlined rule in it is never enclosed, since that would bring back the conflicts that
//! `inline` is meant to remove. It has limits instead, which are errors.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::PushAll;

use super::ways::{Explosion, InlineUse, Ways};
use crate::grammar::{
    Alternative, AlternativeId, Body, Choice, Grammar, Nonterminal, NonterminalId, NonterminalKind,
    Production, Repeated, Symbol, Term, TermKind,
};

/// Past this many ways to write a sequence out, its further terms are enclosed.
const MOST_WAYS: usize = 64;
/// The most productions that inlining may make in a whole grammar.
const TOTAL_LIMIT: usize = 50_000;

/// Fills in the productions. An alternative with an unknown name in it gets none for that term.
pub(crate) fn expand(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let mut expander = Expander::new(grammar);
    if let Err(explosion) = expander.all() {
        report(grammar, expander.current, &explosion, diagnostics);
        return;
    }
    let Additions {
        nonterminals,
        alternatives,
        productions,
    } = expander.additions;
    grammar.nonterminals.push_all(nonterminals);
    grammar.alternatives.push_all(alternatives);
    grammar.productions = productions;
}

fn report(
    grammar: &Grammar,
    alternative: AlternativeId,
    explosion: &Explosion,
    diagnostics: &mut Diagnostics,
) {
    let Explosion {
        culprit,
        limit,
        unit,
    } = explosion;
    let host = &grammar[grammar[alternative].rule].head;
    let name = &grammar[culprit.nonterminal].name;
    let message = format!(
        "with the inline rule `{name}` written out, `{host}` outgrows the limit of {limit} {unit}"
    );
    diagnostics
        .error(culprit.span, message)
        .note("each use of an inline rule repeats the rule around it for each of its alternatives")
        .help(format!("remove `inline` from the rules of `{name}`"));
}

/// What the pass adds to the grammar once it has finished reading it.
#[derive(Default)]
struct Additions {
    nonterminals: Vec<Nonterminal>,
    alternatives: Vec<Alternative>,
    productions: Vec<Production>,
}

struct Expander<'a> {
    grammar: &'a Grammar,
    by_head: Vec<Vec<AlternativeId>>,
    additions: Additions,
    /// The alternative that is being written out. After an explosion, it is the one at fault.
    current: AlternativeId,
    /// The ways of each inline nonterminal that has been used so far.
    inline_ways: Vec<Option<Ways>>,
    /// How many ways all alternatives with inlined rules have had so far.
    inline_total: usize,
    /// The positions of the enclosing helpers among the additions, by their names.
    enclosures: Map<String, usize>,
}

impl<'a> Expander<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            by_head: grammar.alternatives_by_head(),
            additions: Additions::default(),
            current: AlternativeId::new(0),
            inline_ways: vec![None; grammar.nonterminals.len()],
            inline_total: 0,
            enclosures: Map::new(),
        }
    }

    fn all(&mut self) -> Result<(), Explosion> {
        for alternative in self.grammar.alternative_ids() {
            let head = self.grammar[alternative].head;
            if self.grammar.has_productions(head) {
                let ways = self.alternative(alternative)?;
                self.add_productions(head, alternative, ways);
            }
        }
        Ok(())
    }

    fn add_productions(&mut self, head: NonterminalId, alternative: AlternativeId, ways: Ways) {
        for way in ways.list {
            self.additions.productions.push(Production {
                head,
                symbols: way.symbols,
                alternative,
                choices: way.choices,
                inlined: way.inlined,
            });
        }
    }

    fn alternative(&mut self, id: AlternativeId) -> Result<Ways, Explosion> {
        let outer = std::mem::replace(&mut self.current, id);
        let alternative = &self.grammar[id];
        let ways = match &alternative.body {
            Body::Sequence(terms) => self.sequence(terms)?,
            Body::Enclosure(term) => self.term(term)?,
            Body::Repetition { item, separator } => {
                self.repetition(alternative.head, item, separator.as_ref())?
            }
        };
        if ways.inline_use.is_some() {
            self.inline_total += ways.list.len();
            ways.check(self.inline_total, TOTAL_LIMIT, "productions in a grammar")?;
        }
        self.current = outer;
        Ok(ways)
    }

    fn sequence(&mut self, terms: &[Term]) -> Result<Ways, Explosion> {
        let mut ways = Ways::empty();
        // Inlined rules are not counted, so that the other terms are enclosed just as they would
        // be if the user had written each combination out.
        let mut plain_ways = 1;
        for term in terms {
            let mut next = self.term(term)?;
            if next.inline_use.is_none() {
                if plain_ways * next.list.len() > MOST_WAYS {
                    next = self.enclose(term, next);
                }
                plain_ways *= next.list.len();
            }
            ways = ways.then(&next)?;
        }
        Ok(ways)
    }

    fn term(&mut self, term: &Term) -> Result<Ways, Explosion> {
        match &term.kind {
            TermKind::Name(_) => Ok(Ways::default()),
            TermKind::Symbol(symbol, _) => Ok(Ways::single(vec![*symbol])),
            TermKind::Optional(item) => {
                let present = self.term(item)?.after(Choice::Present);
                Ways::empty().after(Choice::Absent).or(present)
            }
            TermKind::Group(branches) => {
                let mut ways = Ways::default();
                for (index, branch) in branches.iter().enumerate() {
                    ways = ways.or(self.sequence(branch)?.after(Choice::Branch(index)))?;
                }
                Ok(ways)
            }
            TermKind::Repeated(repeated) => self.repeated(repeated),
            TermKind::Inlined(nonterminal, _) => self.inlined(InlineUse {
                nonterminal: *nonterminal,
                span: term.span,
            }),
            TermKind::List(_) | TermKind::Application(_) => {
                unreachable!("each list and each instance has become a nonterminal")
            }
        }
    }

    /// The use of a list: its helper, the helper with a trailing separator, or nothing.
    fn repeated(&mut self, repeated: &Repeated) -> Result<Ways, Explosion> {
        let helper = Ways::single(vec![Symbol::Nonterminal(repeated.helper)]);
        let mut ways = helper.clone().after(Choice::Present);
        if let Some(separator) = &repeated.trailing {
            let mut separators = self.term(separator)?;
            // An empty separator would only repeat the way without one.
            separators.list.retain(|way| !way.symbols.is_empty());
            ways = ways.or(helper.then(&separators)?.after(Choice::Trailing))?;
        }
        if repeated.may_be_empty {
            ways = ways.or(Ways::empty().after(Choice::Absent))?;
        }
        Ok(ways)
    }

    /// The helper of a list. It recurses on the left, so that a long list takes no stack.
    fn repetition(
        &mut self,
        helper: NonterminalId,
        item: &Term,
        separator: Option<&Term>,
    ) -> Result<Ways, Explosion> {
        let items = self.term(item)?;
        let mut before = Ways::single(vec![Symbol::Nonterminal(helper)]).after(Choice::NextItem);
        if let Some(separator) = separator {
            before = before.then(&self.term(separator)?)?;
        }
        let mut ways = Ways::default();
        for way in items.list {
            let item = Ways {
                list: vec![way],
                inline_use: items.inline_use,
            };
            let next = before.clone().then(&item)?;
            ways = ways.or(item.after(Choice::FirstItem))?.or(next)?;
        }
        Ok(ways)
    }

    fn inlined(&mut self, place: InlineUse) -> Result<Ways, Explosion> {
        let index = place.nonterminal.index();
        let mut ways = match &self.inline_ways[index] {
            Some(known) => known.clone(),
            None => {
                let mut ways = Ways::default();
                for alternative in self.by_head[index].clone() {
                    let mut more = self.alternative(alternative)?;
                    more.inline_use = Some(place);
                    ways = ways.or(more.after(Choice::Inlined(alternative)))?;
                }
                self.inline_ways[index] = Some(ways.clone());
                ways
            }
        };
        ways.inline_use = Some(place);
        Ok(ways)
    }

    /// Puts the ways of `term` behind a helper, and returns the one way that is left.
    fn enclose(&mut self, term: &Term, ways: Ways) -> Ways {
        let current = &self.grammar[self.current];
        let name = format!("({})", term.spelling());
        let next = self.additions.nonterminals.len();
        let position = *self.enclosures.get_or(name.clone(), next);
        let helper = NonterminalId::new(self.grammar.nonterminals.len() + position);
        if position == next {
            let nonterminal = Nonterminal::new(name, term.span, NonterminalKind::Enclosure);
            self.additions.nonterminals.push(nonterminal);
            self.additions.alternatives.push(Alternative {
                head: helper,
                body: Body::Enclosure(term.clone()),
                rule: current.rule,
            });
            let alternative = AlternativeId::new(self.grammar.alternatives.len() + position);
            self.add_productions(helper, alternative, ways);
        }
        Ways::single(vec![Symbol::Nonterminal(helper)]).after(Choice::Enclosed)
    }
}
