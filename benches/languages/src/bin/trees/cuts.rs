//! How often a file that is cut off inside a function still has that function in its tree.

use fastrand::Rng;

use crate::languages::Language;
use crate::side::{Element, Side, subtree};

const CASES: usize = 1000;

/// A text that ends inside a function.
struct Cut {
    text: &'static str,
    /// Where the keyword of the innermost unfinished function begins.
    keyword: usize,
}

/// The index of the node that the element at `index` is a child of.
fn parent(elements: &[Element], index: usize) -> Option<usize> {
    let depth = elements[index].depth;
    elements[..index].iter().rposition(|it| it.depth < depth)
}

/// Cuts a random file after a random token, if that lies in a function.
fn random_cut(language: &Language, keyword: &str, rng: &mut Rng) -> Option<Cut> {
    let text = &language.small_texts[rng.usize(..language.small_texts.len())];
    let elements = language.ours.parse(text).elements();
    let last = rng.choice(0..elements.len())?;
    if !elements[last].is_visible_token(text) {
        return None;
    }
    let is_around_last = |index: usize| {
        let function = parent(&elements, index);
        function.is_some_and(|it| last < it + subtree(&elements, it).len())
    };
    let is_keyword = |token: &Element| token.is_token && text[token.span.clone()] == *keyword;
    let innermost = (0..=last).rfind(|&it| is_keyword(&elements[it]) && is_around_last(it))?;
    // The same word may be the name of a property.
    if !is_in_function(language.ours, &elements, innermost) {
        return None;
    }
    Some(Cut {
        text: &text[..elements[last].span.end],
        keyword: elements[innermost].span.start,
    })
}

fn is_in_function(side: &dyn Side, elements: &[Element], keyword: usize) -> bool {
    let name = parent(elements, keyword).map(|node| side.name_of(elements[node].kind));
    name.is_some_and(|name| name.to_lowercase().contains("function"))
}

impl Cut {
    fn keeps_function(&self, side: &dyn Side) -> bool {
        let elements = side.parse(self.text).elements();
        let is_keyword =
            |it: &Element| it.is_visible_token(self.text) && it.span.start == self.keyword;
        let Some(keyword) = elements.iter().position(is_keyword) else {
            return false;
        };
        // An error node adds no depth, so it would not be found as the parent.
        let is_dropped = keyword > 0 && elements[keyword - 1].is_error;
        !is_dropped && is_in_function(side, &elements, keyword)
    }
}

pub fn print(languages: &[Language]) {
    println!();
    println!("| cut off in a function, % kept | tree-sitter | ours |");
    println!("|---|--:|--:|");
    for language in languages {
        let Some(keyword) = language.function_keyword else {
            continue;
        };
        let mut rng = Rng::with_seed(0);
        let cuts = std::iter::repeat_with(|| random_cut(language, keyword, &mut rng));
        let cuts: Vec<_> = cuts.flatten().take(CASES).collect();
        let percent = |side: &dyn Side| {
            let kept = cuts.iter().filter(|cut| cut.keeps_function(side)).count();
            100.0 * kept as f64 / CASES as f64
        };
        let peer = percent(language.peer);
        let ours = percent(language.ours);
        println!("| {} | {peer:.1} | {ours:.1} |", language.name);
    }
}
