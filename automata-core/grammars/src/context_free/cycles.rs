//! Nonterminals that derive themselves, and so give some input endlessly many parse trees.
//!
//! Idea: `A` derives just `B` in one step if it has a production with `B` in it whose other symbols
//! are all nullable. A depth-first search looks for a cycle of such steps.
//!
//! Cost: linear in the grammar.

use super::first_follow::First;
use super::grammar::{Grammar, Symbol};
use crate::vectors::{CollectVec, PushAll};

/// By `production`, its head derives just `target`.
#[derive(Clone, Copy)]
struct UnitStep {
    production: usize,
    target: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unvisited,
    OnPath,
    Finished,
}

/// A nonterminal on the path of the search.
struct Visit {
    nonterminal: usize,
    /// How many of its steps have been taken. The last of them leads to the next visit.
    taken: usize,
}

/// The productions of a cycle by which a nonterminal derives just itself, if there is one.
pub fn cyclic(grammar: &Grammar, first: &First) -> Option<Vec<usize>> {
    let steps = unit_steps(grammar, first);
    let mut marks = vec![Mark::Unvisited; steps.len()];
    for root in 0..steps.len() {
        if marks[root] != Mark::Unvisited {
            continue;
        }
        let mut path = vec![Visit {
            nonterminal: root,
            taken: 0,
        }];
        while let Some(visit) = path.last_mut() {
            marks[visit.nonterminal] = Mark::OnPath;
            let Some(step) = steps[visit.nonterminal].get(visit.taken) else {
                marks[visit.nonterminal] = Mark::Finished;
                path.pop();
                continue;
            };
            visit.taken += 1;
            match marks[step.target] {
                Mark::Finished => {}
                Mark::Unvisited => path.push(Visit {
                    nonterminal: step.target,
                    taken: 0,
                }),
                Mark::OnPath => {
                    let cycle = path
                        .iter()
                        .skip_while(|visit| visit.nonterminal != step.target)
                        .map(|visit| steps[visit.nonterminal][visit.taken - 1].production);
                    return Some(cycle.collect_vec());
                }
            }
        }
    }
    None
}

/// The unit steps of each nonterminal.
fn unit_steps(grammar: &Grammar, first: &First) -> Vec<Vec<UnitStep>> {
    let mut steps = vec![Vec::new(); grammar.nonterminals];
    for (index, production) in grammar.productions.iter().enumerate() {
        let step_to = |target| UnitStep {
            production: index,
            target,
        };
        let own = &mut steps[production.head as usize];
        let mut not_nullable = production
            .body
            .iter()
            .filter(|&&symbol| !first.is_nullable(&[symbol]));
        match (not_nullable.next(), not_nullable.next()) {
            (None, _) => own.push_all(production.nonterminals().map(step_to)),
            (Some(&Symbol::Nonterminal(only)), None) => own.push(step_to(only as usize)),
            _ => {}
        }
    }
    steps
}
