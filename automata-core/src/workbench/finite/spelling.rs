//! From words of named symbols to the bytes that spell them, for recognizers that are compiled.
//!
//! Text is split as `Alphabet::split` does it, by longest match. So a state also remembers the texts that must
//! not come next, because they would have made an earlier symbol longer.

use std::collections::{BTreeSet, HashMap};

use regex_syntax::utf8::Utf8Sequences;

use super::{Builder, Language};
use crate::kernel::regular::{Dfa, StateId, Symbol};
use crate::workbench::work::{Limits, Refusal};

/// A state, the texts that must not follow, and whether a symbol has just ended, if anything was read.
type Place = (StateId, BTreeSet<String>, Option<bool>);

impl Language {
    /// The minimal DFA of its words in UTF-8. If some name is long, spaces may stand between symbols.
    ///
    /// # Errors
    /// If it outgrows the limit of states.
    pub fn spelled(&self, limits: Limits) -> Result<Dfa, Refusal> {
        let (long, mut builder) = (self.alphabet.long_names(), Builder::default());
        let has_spaces = !long.is_empty() && !self.alphabet.contains(' '.into());
        let in_names = long
            .iter()
            .flat_map(|name| name.chars())
            .map(|letter| (letter.into(), letter.into()));
        let edges = self
            .dfa
            .states()
            .flat_map(|state| self.dfa.edges(state))
            .map(|edge| (edge.first, edge.last));
        let columns = self.alphabet.columns(edges.chain(in_names));

        let (first, start): (Place, _) = ((Dfa::START, BTreeSet::new(), None), builder.fresh("p"));
        let (mut numbers, mut pending) = (
            HashMap::from([(first.clone(), start)]),
            vec![(first, start)],
        );
        builder.start(start);
        while let Some(((state, banned, after_symbol), from)) = pending.pop() {
            if self.dfa.label(state).is_some() && after_symbol != Some(false) {
                builder.accept(from);
            }
            let symbols = columns
                .iter()
                .filter_map(|&column| Some((column, self.dfa.step(state, column.0)?, true)));
            let space = (has_spaces && after_symbol.is_some()).then_some((
                (' '.into(), ' '.into()),
                state,
                false,
            ));
            for ((first, last), next, is_symbol) in symbols.chain(space) {
                let text = self.alphabet.name(first);
                if banned.iter().any(|banned| text.starts_with(banned)) {
                    continue;
                }
                let rests = banned
                    .iter()
                    .chain(long)
                    .filter_map(|longer| longer.strip_prefix(&*text))
                    .filter(|rest| !rest.is_empty());
                let to = *numbers
                    .entry((next, rests.map(String::from).collect(), Some(is_symbol)))
                    .or_insert_with_key(|place| {
                        pending.push((place.clone(), builder.fresh("p")));
                        pending[pending.len() - 1].1
                    });
                let Some((first, last)) = char::from_u32(first.0).zip(char::from_u32(last.0))
                else {
                    builder.path(
                        from,
                        &text.bytes().map(Symbol::from).collect::<Vec<_>>(),
                        to,
                    );
                    continue;
                };
                for sequence in Utf8Sequences::new(first, last) {
                    sequence
                        .as_slice()
                        .iter()
                        .enumerate()
                        .fold(from, |from, (index, bytes)| {
                            let next = if index + 1 == sequence.len() {
                                to
                            } else {
                                builder.fresh("p")
                            };
                            builder.edge(from, (bytes.start.into(), bytes.end.into()), next);
                            next
                        });
                }
            }
            limits.budget().check(numbers.len(), builder.states.len())?;
        }
        Ok(builder.build().language(limits)?.dfa)
    }
}
