//! Whether two sets of facts are the same up to renaming, by colour refinement.
//!
//! Idea: give each variable a colour that sums up the facts that it is in, with the colours of the
//! other variables there, until no colour splits any more. If some variables still share a colour,
//! guess a partner for one of them and go on. A renaming is believed only after it has been applied
//! and the facts are equal, so a collision of hashes cannot prove anything.
//! Cost: exponential at worst, hence the limit. Machines have so little symmetry that the first
//! guess is nearly always right.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::workbench::words::Symbol;
use crate::workbench::work::{Fuel, Refusal};

/// A part of a fact.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Token {
    Keyword(&'static str),
    /// A symbol that must keep its name. Both sets of facts number it by one alphabet.
    Fixed(Symbol),
    /// A variable that stands for a state or a nonterminal.
    State(u32),
    /// A variable that stands for a symbol of a stack or a tape.
    Mark(Symbol),
}

impl Token {
    fn is_variable(self) -> bool {
        matches!(self, Self::State(_) | Self::Mark(_))
    }
}

/// Statements, such as the rules of a machine.
pub(super) type Facts = BTreeSet<Vec<Token>>;

/// The colour of each variable.
type Colours = BTreeMap<Token, u64>;

/// Whether some renaming of the variables of `first` turns it into `second`.
pub(super) fn are_isomorphic(
    first: &Facts,
    second: &Facts,
    fuel: &mut Fuel,
) -> Result<bool, Refusal> {
    let facts = [first, second];
    Ok(first.len() == second.len() && search(facts, facts.map(first_colours), fuel)?)
}

fn first_colours(facts: &Facts) -> Colours {
    let variables = facts.iter().flatten().filter(|token| token.is_variable());
    let colour = |token: Token| u64::from(matches!(token, Token::State(_)));
    variables.map(|&token| (token, colour(token))).collect()
}

/// Each level of the recursion pays for all the facts, so the limit of steps bounds its depth.
fn search(facts: [&Facts; 2], mut colours: [Colours; 2], fuel: &mut Fuel) -> Result<bool, Refusal> {
    let mut class_count = 0;
    let [first_classes, second_classes] = loop {
        for (facts, colours) in facts.iter().zip(&mut colours) {
            *colours = refined(facts, colours, fuel)?;
        }
        let [first, second] = colours.each_ref().map(classes);
        let size = |(&colour, members): (&u64, &Vec<Token>)| (colour, members.len());
        if !first.iter().map(size).eq(second.iter().map(size)) {
            return Ok(false);
        }
        if first.len() == class_count {
            break [first, second];
        }
        class_count = first.len();
    };

    let Some((colour, members)) = first_classes.iter().find(|(_, members)| members.len() > 1)
    else {
        let renamed = |token: &Token| match colours[0].get(token) {
            Some(colour) => second_classes[colour][0],
            None => *token,
        };
        let mut renamed_facts = facts[0]
            .iter()
            .map(|fact| Vec::from_iter(fact.iter().map(renamed)));
        return Ok(renamed_facts.all(|fact| facts[1].contains(&fact)));
    };
    for &partner in &second_classes[colour] {
        let mut guess = colours.clone();
        guess[0].insert(members[0], hash(colour));
        guess[1].insert(partner, hash(colour));
        if search(facts, guess, fuel)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn refined(facts: &Facts, colours: &Colours, fuel: &mut Fuel) -> Result<Colours, Refusal> {
    let mut new_colours = colours.clone();
    for fact in facts {
        fuel.spend(Fuel::ENTRY * fact.len())?;
        let colour = |token| colours.get(token).copied().unwrap_or_else(|| hash(token));
        let colour_of_fact = hash(&Vec::from_iter(fact.iter().map(colour)));
        for (position, token) in fact.iter().enumerate() {
            if let Some(colour) = new_colours.get_mut(token) {
                // A sum does not depend on the order of the facts.
                *colour = colour.wrapping_add(hash(&(colour_of_fact, position)));
            }
        }
    }
    Ok(new_colours)
}

fn classes(colours: &Colours) -> BTreeMap<u64, Vec<Token>> {
    let mut classes: BTreeMap<u64, Vec<Token>> = BTreeMap::new();
    for (&token, &colour) in colours {
        classes.entry(colour).or_default().push(token);
    }
    classes
}

fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
