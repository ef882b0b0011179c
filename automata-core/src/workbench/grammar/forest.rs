//! Parse trees from Earley's items, each of which keeps the first two ways in which it was made.
//!
//! Invariant: a first way uses only older items, so following first ways gives a finite tree. A word has a
//! second tree exactly if something in that one has a second way.

use std::collections::HashMap;

use super::{ContextFree, Item, START, Tree};
use crate::kernel::BitSet;
use crate::kernel::context_free::{self, First, follow};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Fuel, Limits, Refusal};

impl ContextFree {
    /// No parse tree of `word`, its only one, or two of them.
    ///
    /// # Errors
    /// If the work outgrows the limit of steps, or a tree that of size.
    pub fn parse(&self, word: &[Symbol], limits: Limits) -> Result<Vec<Tree>, Refusal> {
        let forest = Parser::new(self).forest(word, &mut limits.fuel())?;
        forest.map_or(Ok(Vec::new()), |forest| forest.trees(self, limits))
    }
}

/// A dotted rule over a stretch of the word, or a nonterminal over one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Goal {
    Dotted {
        rule: usize,
        dot: usize,
        origin: usize,
    },
    Whole {
        head: u32,
        origin: usize,
    },
}

/// For a dotted rule, the same with its dot one back and the nonterminal that it moved over, if it was one. For
/// a nonterminal, a complete rule.
type Way = (usize, Option<usize>);

pub(super) struct Forest {
    nodes: Vec<(Goal, [Option<Way>; 2])>,
    root: usize,
}

pub(super) struct Parser {
    grammar: context_free::Grammar,
    symbols: Word,
    by_head: Vec<Vec<usize>>,
    follow: Vec<BitSet>,
}

impl Parser {
    pub(super) fn new(grammar: &ContextFree) -> Self {
        let (grammar, symbols) = grammar.numbered();
        Self {
            by_head: grammar.by_head(),
            follow: follow(&grammar, &First::of(&grammar)),
            grammar,
            symbols,
        }
    }

    pub(super) fn forest(
        &self,
        word: &[Symbol],
        fuel: &mut Fuel,
    ) -> Result<Option<Forest>, Refusal> {
        let (mut nodes, mut waiting) = (
            Vec::<(Goal, [Option<Way>; 2])>::new(),
            HashMap::<_, Vec<usize>>::new(),
        );
        let predict = |head: u32, origin| {
            self.by_head[head as usize].iter().map(move |&rule| {
                (
                    Goal::Dotted {
                        rule,
                        dot: 0,
                        origin,
                    },
                    None,
                )
            })
        };
        let moved = |goal, way| match goal {
            Goal::Dotted { rule, dot, origin } => (
                Goal::Dotted {
                    rule,
                    dot: dot + 1,
                    origin,
                },
                Some(way),
            ),
            Goal::Whole { .. } => unreachable!("only dotted rules wait"),
        };
        let (mut pending, mut known): (Vec<_>, _) =
            (predict(START, 0).collect(), HashMap::<Goal, usize>::new());
        waiting.insert((START, 0), Vec::new());
        for at in 0..=word.len() {
            let ahead = word.get(at).map_or(Ok(self.symbols.len()), |symbol| {
                self.symbols.binary_search(symbol)
            });
            let (Ok(ahead), mut scanned) = (ahead, Vec::new()) else {
                return Ok(None);
            };
            known.clear();
            while let Some((goal, way)) = pending.pop() {
                fuel.spend(3)?;
                let id = *known.entry(goal).or_insert(nodes.len());
                if let Some((_, ways)) = nodes.get_mut(id) {
                    ways[1] = ways[1].or(way);
                    continue;
                }
                fuel.spend(Fuel::ENTRY)?;
                nodes.push((goal, [way, None]));
                let (rule, dot, origin) = match goal {
                    Goal::Dotted { rule, dot, origin } => {
                        (&self.grammar.productions[rule], dot, origin)
                    }
                    Goal::Whole { head, origin } => {
                        pending.extend(
                            waiting[&(head, origin)]
                                .iter()
                                .map(|&user| moved(nodes[user].0, (user, Some(id)))),
                        );
                        continue;
                    }
                };
                match rule.body.get(dot) {
                    None if self.follow[rule.head as usize].contains(ahead) => pending.push((
                        Goal::Whole {
                            head: rule.head,
                            origin,
                        },
                        Some((id, None)),
                    )),
                    Some(&Item::Terminal(terminal)) if terminal as usize == ahead => {
                        scanned.push(moved(goal, (id, None)))
                    }
                    Some(&Item::Nonterminal(head)) => {
                        let users = waiting.entry((head, at)).or_insert_with(|| {
                            pending.extend(predict(head, at));
                            Vec::new()
                        });
                        users.push(id);
                        pending.extend(
                            known
                                .get(&Goal::Whole { head, origin: at })
                                .map(|&empty| moved(goal, (id, Some(empty)))),
                        );
                    }
                    _ => {}
                }
            }
            pending = scanned;
        }
        Ok(known
            .get(&Goal::Whole {
                head: START,
                origin: 0,
            })
            .map(|&root| Forest { nodes, root }))
    }
}

impl Forest {
    /// A node of the first tree that has a second way.
    pub(super) fn fork(&self) -> Option<usize> {
        let (mut pending, mut seen) = (vec![self.root], vec![false; self.nodes.len()]);
        while let Some(node) = pending.pop() {
            match self.nodes[node].1 {
                [_, Some(_)] => return Some(node),
                [Some((before, over)), _] if !std::mem::replace(&mut seen[node], true) => {
                    pending.extend(over.into_iter().chain([before]))
                }
                _ => {}
            }
        }
        None
    }

    pub(super) fn trees(
        &self,
        grammar: &ContextFree,
        limits: Limits,
    ) -> Result<Vec<Tree>, Refusal> {
        [None]
            .into_iter()
            .chain(self.fork().map(Some))
            .map(|fork| self.tree(grammar, fork, limits))
            .collect()
    }

    /// The tree of first ways, but for the first visit to `fork`.
    fn tree(
        &self,
        grammar: &ContextFree,
        mut fork: Option<usize>,
        limits: Limits,
    ) -> Result<Tree, Refusal> {
        let mut way = |node: usize| {
            self.nodes[node].1[usize::from(fork.take_if(|fork| *fork == node).is_some())]
        };
        let (mut tree, mut pending) = (Tree::new(grammar), vec![(self.root, Tree::ROOT)]);
        while let Some((node, place)) = pending.pop() {
            let (mut item, _) = way(node).expect("a nonterminal has a way");
            let Goal::Dotted { rule, .. } = self.nodes[item].0 else {
                unreachable!("its way is a rule")
            };
            let mut children = tree.expand(place, &grammar.rules[rule].body);
            limits.check_size("the parse tree", children.end)?;
            while let Some((before, over)) = way(item) {
                pending.extend(over.zip(children.next_back()));
                item = before;
            }
        }
        Ok(tree)
    }
}
