//! The lines that an editor can fold away: blocks, tables, arguments, long strings and comments.
//!
//! A fold leaves its first line in sight. It ends before the line of the closing `end` or bracket,
//! so that stays in sight too.

use std::iter::successors;

use automata::Tree;
use automata_examples::lua::Kind;
use serde_json::{Value, json};

use super::Node;
use crate::positions::lines;

struct Fold {
    first_line: usize,
    last_line: usize,
    is_comment: bool,
}

pub(crate) fn of(tree: &Tree<Kind>) -> Value {
    let mut finder = Finder {
        text: tree.text(),
        line_starts: lines(tree.text()).map(|line| line.start).collect(),
        folds: Vec::new(),
    };
    for node in tree.root().descendants() {
        finder.visit(node);
    }
    let mut folds = finder.folds;
    folds.retain(|fold| fold.first_line < fold.last_line);
    // An editor has one fold for each line. The sort is stable, so the outermost is kept.
    folds.sort_by_key(|fold| fold.first_line);
    folds.dedup_by_key(|fold| fold.first_line);
    folds.iter().map(Fold::to_json).collect()
}

struct Finder<'t> {
    text: &'t [u8],
    line_starts: Vec<usize>,
    folds: Vec<Fold>,
}

impl Finder<'_> {
    fn visit(&mut self, node: Node<'_>) {
        match node.kind() {
            // The keywords around a block belong to its parent.
            Kind::Block => {
                let mut before = successors(node.prev_token(), |it| it.prev_token());
                let mut after = successors(node.next_token(), |it| it.next_token());
                let is_code = |token: &Node<'_>| !token.is_trivia();
                self.add_between(before.find(is_code), after.find(is_code));
            }
            Kind::Table | Kind::Arguments => {
                self.add_between(node.first_token(), node.last_token())
            }
            Kind::Text => self.folds.push(self.lines_of(node)),
            Kind::Comment => self.add_comment(node),
            _ => {}
        }
    }

    fn add_between(&mut self, opener: Option<Node<'_>>, closer: Option<Node<'_>>) {
        let (Some(opener), Some(closer)) = (opener, closer) else {
            return;
        };
        // A closer that a repair has inserted has no line of its own.
        let shown_lines = usize::from(!closer.is_missing());
        self.folds.push(Fold {
            first_line: self.line_of(opener.span().start),
            last_line: self
                .line_of(closer.span().start)
                .saturating_sub(shown_lines),
            is_comment: false,
        });
    }

    /// Comments on successive lines fold together, unless they follow code.
    fn add_comment(&mut self, comment: Node<'_>) {
        let fold = self.lines_of(comment);
        let before = &self.text[self.line_starts[fold.first_line]..comment.span().start];
        let follows_code = !before.trim_ascii_start().is_empty();
        match self.folds.last_mut() {
            _ if follows_code && fold.first_line == fold.last_line => {}
            Some(last)
                if !follows_code && last.is_comment && last.last_line + 1 == fold.first_line =>
            {
                last.last_line = fold.last_line;
            }
            _ => self.folds.push(fold),
        }
    }

    fn lines_of(&self, token: Node<'_>) -> Fold {
        Fold {
            first_line: self.line_of(token.span().start),
            last_line: self.line_of(token.span().end),
            is_comment: token.kind() == Kind::Comment,
        }
    }

    fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }
}

impl Fold {
    fn to_json(&self) -> Value {
        let mut fold = json!({ "startLine": self.first_line, "endLine": self.last_line });
        if self.is_comment {
            fold["kind"] = "comment".into();
        }
        fold
    }
}
