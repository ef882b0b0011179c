//! A machine as a graph with labelled edges, which is simplified without a look into the labels.
//!
//! Idea: states that no edges lead to from the start do nothing. And two states act alike if their
//! edges have the same labels and lead to states that act alike, which is called bisimulation.
//! Cost: a pass over the edges for each round of splitting, hence the limit.

use std::collections::{BTreeMap, BTreeSet};

use super::isomorphism::{Facts, Token};
use crate::workbench::work::{Fuel, Refusal};

pub(super) struct Edge {
    pub(super) from: u32,
    pub(super) label: Vec<Token>,
    pub(super) to: u32,
}

/// State 0 is the start.
pub(super) struct StateGraph {
    /// What is special about each state, such as that it accepts.
    pub(super) roles: Vec<Option<&'static str>>,
    pub(super) edges: Vec<Edge>,
}

impl StateGraph {
    /// Drops the edges into states from which no state with a role can be reached.
    pub(super) fn drop_dead_ends(&mut self) {
        let with_role =
            (0..self.roles.len() as u32).filter(|&it| self.roles[it as usize].is_some());
        let backwards = self.edges.iter().map(|edge| (edge.to, edge.from));
        let is_alive = reached(self.roles.len(), with_role.collect(), backwards);
        self.edges.retain(|edge| is_alive[edge.to as usize]);
    }

    /// The facts of the graph, with one state for each class of states that act alike.
    pub(super) fn into_facts(mut self, fuel: &mut Fuel) -> Result<Facts, Refusal> {
        let forwards = self.edges.iter().map(|edge| (edge.from, edge.to));
        let is_reached = reached(self.roles.len(), vec![0], forwards);
        self.edges.retain(|edge| is_reached[edge.from as usize]);
        let classes = self.classes(fuel)?;
        let token = |state: u32| Token::State(classes[state as usize]);

        let mut facts = Facts::from([vec![Token::Keyword("start"), token(0)]]);
        for (state, role) in (0..).zip(&self.roles) {
            if let Some(role) = role
                && is_reached[state as usize]
            {
                facts.insert(vec![Token::Keyword(role), token(state)]);
            }
        }
        for edge in &self.edges {
            let ends = [token(edge.from), token(edge.to)];
            facts.insert([ends.as_slice(), &edge.label].concat());
        }
        Ok(facts)
    }

    /// The number of each state's class. Classes are split until that changes nothing.
    fn classes(&self, fuel: &mut Fuel) -> Result<Vec<u32>, Refusal> {
        let mut classes = vec![0; self.roles.len()];
        let mut class_count = 0;
        loop {
            fuel.spend(Fuel::ENTRY * classes.len())?;
            let mut moves = vec![BTreeSet::new(); classes.len()];
            for edge in &self.edges {
                fuel.spend(Fuel::ENTRY + edge.label.len())?;
                moves[edge.from as usize].insert((&edge.label, classes[edge.to as usize]));
            }
            let mut numbers = BTreeMap::new();
            for (state, moves) in moves.into_iter().enumerate() {
                let next_number = numbers.len() as u32;
                let signature = (classes[state], self.roles[state], moves);
                classes[state] = *numbers.entry(signature).or_insert(next_number);
            }
            if numbers.len() == class_count {
                return Ok(classes);
            }
            class_count = numbers.len();
        }
    }
}

/// For each of `count` states, whether `steps` lead to it from one of `pending`.
fn reached(
    count: usize,
    mut pending: Vec<u32>,
    steps: impl Iterator<Item = (u32, u32)>,
) -> Vec<bool> {
    let mut targets = vec![Vec::new(); count];
    for (from, to) in steps {
        targets[from as usize].push(to);
    }
    let mut is_reached = vec![false; count];
    while let Some(state) = pending.pop() {
        if !is_reached[state as usize] {
            is_reached[state as usize] = true;
            pending.extend(&targets[state as usize]);
        }
    }
    is_reached
}
