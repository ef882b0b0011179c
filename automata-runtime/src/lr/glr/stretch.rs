//! Feeding a terminal to readings that all have the same top.
//!
//! A fork may last long while the readings differ only far down, as those of `(a = f(…))` do in
//! JavaScript until `=>` follows or not. Up here there is no choice, so nothing can be derived
//! twice and nothing has to be looked up (McPeak and Necula, 2004). This is the plain LR loop, but
//! on the graph and with trees in place of actions.
//!
//! Most reductions of a real grammar only rename a symbol, as `Sum -> Product` does. Playing one
//! back would do nothing but find the next state, so only the last of a chain gets a tree, and only
//! if the symbol stays on the stack.

use super::forest::{Forest, Label, Tree, TreeId};
use super::graph::{Graph, NodeId, Symbol};
use crate::lr::tables::{Action, Production, Tables, Target, Terminal};

/// How a stretch without choices ends.
pub(super) enum End {
    /// The terminal has been shifted, as this symbol.
    Shifted(Symbol),
    /// After this symbol, the general algorithm has to go on.
    Stopped(Symbol),
}

/// Feeds `terminal` to the readings that end in `symbol`, for as long as there is no choice.
#[inline(always)]
pub(super) fn feed<T: Tables>(
    graph: &mut Graph<T>,
    forest: &mut Forest<T>,
    trunk: &[u32],
    mut symbol: Symbol,
    terminal: Terminal,
) -> End {
    let mut state_below = graph.node(trunk, symbol.below).state;
    // The latest production that has renamed `symbol`, unless that has a tree.
    let mut renaming = None;
    loop {
        let production = match symbol.target {
            Target::Reduce(production) => production,
            Target::Enter(state) => match T::action(state, terminal) {
                Action::Reduce(production) => production,
                action => {
                    symbol.tree = renamed(forest, symbol.tree, renaming);
                    let Some(target) = action.shift_target() else {
                        return End::Stopped(symbol);
                    };
                    return End::Shifted(Symbol {
                        below: graph.add(trunk, state, symbol),
                        target,
                        tree: TreeId::TOKEN,
                    });
                }
            },
        };
        let shape = T::shape(production);
        if T::only_renames(production) {
            renaming = Some(production);
            symbol.target = T::goto(state_below, shape.head);
            continue;
        }
        let mut tree = Tree {
            label: Label::whole(production),
            first: TreeId::NOTHING,
            rest: symbol.tree,
        };
        if shape.length > 1 {
            let Some(below) = pop(graph, forest, trunk, symbol.below, production, &mut tree) else {
                symbol.tree = renamed(forest, symbol.tree, renaming);
                return End::Stopped(symbol);
            };
            symbol.below = below;
            state_below = graph.node(trunk, below).state;
        } else if shape.length == 0
            && let Target::Enter(state) = symbol.target
        {
            symbol.tree = renamed(forest, symbol.tree, renaming);
            symbol.below = graph.add(trunk, state, symbol);
            state_below = state;
            tree.rest = TreeId::NOTHING;
        }
        renaming = None;
        symbol.tree = forest.add(tree);
        symbol.target = T::goto(state_below, shape.head);
    }
}

/// The tree for the symbol of `tree` under its latest name.
#[inline(always)]
fn renamed<T: Tables>(forest: &mut Forest<T>, tree: TreeId, by: Option<Production>) -> TreeId {
    let Some(production) = by else {
        return tree;
    };
    forest.add(Tree {
        label: Label::whole(production),
        first: TreeId::NOTHING,
        rest: tree,
    })
}

/// Pops all but the last symbol of `production` into `tree`, from `node` down, and returns the node
/// below them. Returns `None` if there is more than one way.
#[inline(always)]
fn pop<T: Tables>(
    graph: &Graph<T>,
    forest: &mut Forest<T>,
    trunk: &[u32],
    mut node: NodeId,
    production: Production,
    tree: &mut Tree,
) -> Option<NodeId> {
    let mut remaining = T::shape(production).length - 1;
    loop {
        let edge = graph.node(trunk, node).edge;
        if edge.next.is_some() {
            return None;
        }
        tree.first = edge.tree;
        node = edge.below;
        remaining -= 1;
        if remaining == 0 {
            return Some(node);
        }
        tree.rest = forest.add(Tree {
            label: Label::part(production),
            ..*tree
        });
    }
}
