//! Names for the states of automata that a construction has made.

use crate::kernel::regular::{Dfa, StateId};

/// The first `count` of the names `A` to `Z`, `AA`, `AB` and so on, as a spreadsheet's columns.
pub(super) fn letters(count: usize) -> Vec<String> {
    (0..count).map(column_name).collect()
}

fn column_name(mut index: usize) -> String {
    let mut name = String::new();
    loop {
        name.insert(0, char::from(b'A' + (index % 26) as u8));
        if index < 26 {
            return name;
        }
        index = index / 26 - 1;
    }
}

/// For each state of `dfa`, the state of the equivalent `minimal` that the same words lead to.
///
/// A state that is unreachable or dead has no image.
pub(super) fn images(dfa: &Dfa, minimal: &Dfa) -> Vec<Option<StateId>> {
    let mut images = vec![None; dfa.state_count()];
    let mut pending = vec![(Dfa::START, Dfa::START)];
    while let Some((state, image)) = pending.pop() {
        if images[state.index()].is_some() {
            continue;
        }
        images[state.index()] = Some(image);
        for edge in dfa.edges(state) {
            if let Some(next_image) = minimal.step(image, edge.first) {
                pending.push((edge.to, next_image));
            }
        }
    }
    images
}

/// Names each state of `minimal` after the first state of `dfa` that it stands for.
pub(super) fn inherited_names(dfa: &Dfa, names: &[String], minimal: &Dfa) -> Vec<String> {
    let mut inherited: Vec<Option<&String>> = vec![None; minimal.state_count()];
    for (name, image) in names.iter().zip(images(dfa, minimal)) {
        if let Some(image) = image {
            inherited[image.index()].get_or_insert(name);
        }
    }
    inherited
        .into_iter()
        .map(|name| name.expect("every minimal state is an image").clone())
        .collect()
}
