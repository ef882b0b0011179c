//! What holds of every syntax tree, whatever its grammar and its text.
//!
//! The tests of the example languages and the fuzzer use this file too.

use std::collections::HashSet;
use std::ops::Range;

use automata::tree::{Event, Kind};
use automata::{Node, Tree};
use fastrand::Rng;

/// A property that holds, or what is wrong.
pub(crate) type Checked = Result<(), String>;

/// Returns an error with this message unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err(format!($($message)+));
        }
    };
}

/// `str` or `[u8]`.
pub(crate) trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> Option<&Self>;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        std::str::from_utf8(bytes).ok()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        Some(bytes)
    }
}

/// Checks that `tree` is a lossless and well-formed tree of `text`.
pub(crate) fn check_tree<K: Kind>(tree: &Tree<K>, text: &[u8]) -> Checked {
    ensure!(tree.text().as_ref() == text, "the tree has another text");
    ensure!(
        tree.root().span() == (0..text.len()),
        "the root does not span all"
    );
    ensure!(tree.root().parent().is_none(), "the root has a parent");
    check_tokens(tree, text)?;
    check_order(tree)?;
    for node in tree.root().descendants() {
        check_children(node)?;
    }
    check_errors(tree)
}

fn check_tokens<K: Kind>(tree: &Tree<K>, text: &[u8]) -> Checked {
    let mut spelled = Vec::new();
    for token in tree.root().descendants().filter(|node| node.is_token()) {
        let span = token.span();
        ensure!(span.start == spelled.len(), "{token:?} is out of place");
        ensure!(
            !token.is_missing() || span.is_empty(),
            "{token:?} is missing, but has text"
        );
        ensure!(
            !token.is_trivia() || !span.is_empty(),
            "{token:?} is empty trivia"
        );
        if !span.is_empty() {
            for offset in [span.start, span.end - 1] {
                let found = tree.node_at(offset);
                ensure!(
                    found == Some(token),
                    "{found:?} is at {offset}, and not {token:?}"
                );
            }
        }
        spelled.extend_from_slice(token.text().as_ref());
    }
    ensure!(spelled == text, "the tokens do not spell the text");
    Ok(())
}

/// The walk, the list of descendants and the links to parents all show the same tree.
fn check_order<K: Kind>(tree: &Tree<K>) -> Checked {
    let mut descendants = tree.root().descendants();
    let mut open = Vec::new();
    for event in tree.root().walk() {
        match event {
            Event::Enter(node) => {
                ensure!(
                    descendants.next() == Some(node),
                    "the walk strays at {node:?}"
                );
                ensure!(
                    node.parent() == open.last().copied(),
                    "{node:?} has a wrong parent"
                );
                open.push(node);
            }
            Event::Leave(node) => ensure!(open.pop() == Some(node), "{node:?} is left too soon"),
        }
    }
    ensure!(
        open.is_empty() && descendants.next().is_none(),
        "the walk ends too soon"
    );
    Ok(())
}

/// The children of a node lie side by side and fill it, with no trivia at its ends.
fn check_children<K: Kind>(node: Node<K>) -> Checked {
    let mut end = node.span().start;
    let mut previous = None;
    for child in node.children() {
        ensure!(child.parent() == Some(node), "{child:?} disowns {node:?}");
        ensure!(
            child.span().start == end,
            "{child:?} does not follow {previous:?}"
        );
        ensure!(
            child.prev_sibling() == previous,
            "{child:?} has a wrong sibling"
        );
        end = child.span().end;
        previous = Some(child);
    }
    if node.is_token() {
        ensure!(previous.is_none(), "the token {node:?} has children");
        return Ok(());
    }
    ensure!(end == node.span().end, "the children do not fill {node:?}");
    ensure!(
        node.last_child() == previous,
        "{node:?} has a wrong last child"
    );
    if node.parent().is_some() {
        for child in [node.first_child(), previous] {
            let is_solid = child.is_some_and(|child| !child.is_trivia());
            ensure!(is_solid, "{node:?} begins or ends with {child:?}");
        }
    }
    Ok(())
}

fn check_errors<K: Kind>(tree: &Tree<K>) -> Checked {
    for error in tree.errors() {
        let span = error.span();
        let is_in_text = span.start <= span.end && span.end <= tree.root().span().end;
        ensure!(is_in_text, "the error `{error}` is at {span:?}");
    }
    let mut nodes = tree.root().descendants();
    if let Some(wrong) = nodes.find(|node| node.is_missing() || node.is_error()) {
        ensure!(!tree.errors().is_empty(), "no error explains {wrong:?}");
    }
    Ok(())
}

/// Checks that two trees have the same nodes and errors. Their kinds are compared by name.
pub(crate) fn check_same<A: Kind, B: Kind>(first: &Tree<A>, second: &Tree<B>) -> Checked {
    let mut second_lines = lines(second);
    for line in lines(first) {
        let other = second_lines.next();
        ensure!(
            other.as_ref() == Some(&line),
            "{line:?} is {other:?} in the other tree"
        );
    }
    let extra = second_lines.next();
    ensure!(extra.is_none(), "only the other tree has {extra:?}");
    Ok(())
}

/// All that can be seen of a tree.
fn lines<K: Kind>(tree: &Tree<K>) -> impl Iterator<Item = String> {
    let events = tree.root().walk().map(|event| match event {
        Event::Enter(node) => {
            let flags = [
                node.is_token(),
                node.is_trivia(),
                node.is_missing(),
                node.is_error(),
            ];
            format!(
                "{:?} {:?} {flags:?} {}",
                node.kind(),
                node.span(),
                node.__marks()
            )
        }
        Event::Leave(_) => String::from("end"),
    });
    let errors = tree.errors().iter().map(|error| {
        let repairs = error.repairs();
        format!(
            "{:?} {error} {:?} {repairs:?}",
            error.span(),
            error.expected()
        )
    });
    events.chain(errors)
}

/// A change to a text.
#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub(crate) range: Range<usize>,
    pub(crate) replacement: Vec<u8>,
}

impl Edit {
    /// Deletes a few bytes, or puts one of `pieces` or a copy of other bytes in their place. In
    /// UTF-8, no character is cut.
    pub(crate) fn random(text: &[u8], pieces: &[&str], random: &mut Rng) -> Self {
        let replacement = match random.u8(..8) {
            0..2 => &[],
            2 => &text[random_range(text, random)],
            _ => pieces[random.usize(..pieces.len())].as_bytes(),
        };
        let mut range = random_range(text, random);
        if !replacement.is_empty() && random.bool() {
            range.end = range.start;
        }
        Self {
            range,
            replacement: replacement.to_vec(),
        }
    }

    /// Changes `text`, and returns the edit that undoes this.
    pub(crate) fn apply(&self, text: &mut Vec<u8>) -> Self {
        let start = self.range.start;
        let removed = text.splice(self.range.clone(), self.replacement.clone());
        Self {
            range: start..start + self.replacement.len(),
            replacement: removed.collect(),
        }
    }
}

fn random_range(text: &[u8], random: &mut Rng) -> Range<usize> {
    let boundary = |mut offset: usize| {
        while text.get(offset).is_some_and(|byte| byte & 0xC0 == 0x80) {
            offset += 1;
        }
        offset.min(text.len())
    };
    let longest = if random.u8(..8) == 0 { 200 } else { 4 };
    let start = boundary(random.usize(..=text.len()));
    start..boundary(start + random.usize(1..=longest))
}

/// Makes `edit` in `tree`, and checks that it then equals what `parse` makes of its new text.
pub(crate) fn check_edit<K: Kind<Source: FromBytes>>(
    tree: &mut Tree<K>,
    edit: &Edit,
    parse: impl Fn(&K::Source) -> Tree<K>,
) -> Checked {
    let mut text = tree.text().as_ref().to_vec();
    edit.apply(&mut text);
    let old = tree.clone();
    let source = |bytes| K::Source::from_bytes(bytes).ok_or("the edit cuts a character");
    let changed = tree
        .edit(edit.range.clone(), source(&edit.replacement)?)
        .into_result();
    let changed = changed.map_err(|error| format!("the edit is refused: {error}"))?;
    check_tree(tree, &text)?;
    check_changed(&old, tree, edit, changed)?;
    let fresh = parse(source(&text)?);
    check_same(tree, &fresh).map_err(|problem| format!("beside a fresh parse, {problem}"))
}

/// The range `changed` holds the new text, and each node that stays clear of it is an old one.
fn check_changed<K: Kind>(
    old: &Tree<K>,
    new: &Tree<K>,
    edit: &Edit,
    changed: Range<usize>,
) -> Checked {
    let inserted = edit.range.start..edit.range.start + edit.replacement.len();
    let holds_it = changed.start <= inserted.start && inserted.end <= changed.end;
    ensure!(
        holds_it && changed.end <= new.root().span().end,
        "{changed:?} is said to have changed"
    );

    let outline = |node: Node<K>, start: usize| {
        let children = node.children().map(|it| (it.kind(), it.span().len()));
        (
            node.kind(),
            start,
            node.span().len(),
            Vec::from_iter(children),
        )
    };
    let old_nodes = old.root().descendants();
    let old_nodes: HashSet<_> = old_nodes.map(|it| outline(it, it.span().start)).collect();
    for node in new.root().descendants() {
        let span = node.span();
        let old_start = if span.end < changed.start {
            span.start
        } else if span.start > changed.end {
            span.start - inserted.end + edit.range.end
        } else {
            continue;
        };
        let is_old = old_nodes.contains(&outline(node, old_start));
        ensure!(
            is_old,
            "{node:?} is new, but only {changed:?} is said to have changed"
        );
    }
    Ok(())
}

/// How many times the usual number of cases to try.
pub(crate) fn more() -> u64 {
    std::env::var("MORE").map_or(1, |factor| factor.parse().unwrap())
}
