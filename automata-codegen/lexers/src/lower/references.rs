//! Finds the references to subpatterns, `(?&name)`, in the text of a pattern.
//!
//! regex-syntax does not know them, so they are replaced before it parses the pattern. This file
//! follows just enough of its syntax to do that: escapes, classes, and the comments that the flag
//! `x` allows. A malformed pattern is left for regex-syntax to report.

use std::ops::Range;

/// One `(?&name)`.
pub(super) struct Reference<'a> {
    pub(super) name: &'a str,
    /// The bytes of the whole reference.
    pub(super) span: Range<usize>,
    /// Whether it stands inside `[…]`, where regex-syntax would take it as single characters.
    pub(super) in_class: bool,
}

/// The references in `pattern`, in order.
pub(super) fn references(pattern: &str) -> Vec<Reference<'_>> {
    let mut scanner = Scanner {
        pattern,
        at: 0,
        open_classes: 0,
        verbose: false,
        verbose_outside_groups: Vec::new(),
        found: Vec::new(),
    };
    if pattern.contains("(?&") {
        while !scanner.rest().is_empty() {
            scanner.step();
        }
    }
    scanner.found
}

struct Scanner<'a> {
    pattern: &'a str,
    at: usize,
    /// Classes can nest, as in `[a-z&&[^x]]`.
    open_classes: usize,
    /// Whether the flag `x` is set.
    verbose: bool,
    /// For each open group, the value of that flag after the group ends.
    verbose_outside_groups: Vec<bool>,
    found: Vec<Reference<'a>>,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a [u8] {
        self.pattern.as_bytes().get(self.at..).unwrap_or_default()
    }

    fn step(&mut self) {
        let in_class = self.open_classes > 0;
        match self.rest() {
            [b'\\', ..] => self.at += 2,
            [b'#', ..] if self.verbose => self.skip_while(|byte| byte != b'\n'),
            [b'[', ..] => self.open_class(),
            [b']', ..] if in_class => {
                self.open_classes -= 1;
                self.at += 1;
            }
            [b'(', b'?', b'&', ..] => self.reference(),
            [b'(', ..] if !in_class => self.open_group(),
            [b')', ..] if !in_class => {
                self.verbose = self.verbose_outside_groups.pop().unwrap_or(self.verbose);
                self.at += 1;
            }
            _ => self.at += 1,
        }
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        while matches!(self.rest(), [byte, ..] if wanted(*byte)) {
            self.at += 1;
        }
    }

    /// Passes `byte` if it comes next, and says whether it did.
    fn skip(&mut self, byte: u8) -> bool {
        let is_next = self.rest().first() == Some(&byte);
        if is_next {
            self.at += 1;
        }
        is_next
    }

    fn skip_ignored_spaces(&mut self) {
        if self.verbose {
            self.skip_while(|byte| byte.is_ascii_whitespace());
        }
    }

    fn open_class(&mut self) {
        self.open_classes += 1;
        self.skip(b'[');
        self.skip_ignored_spaces();
        self.skip(b'^');
        self.skip_ignored_spaces();
        // A `]` that comes first in a class is a member of it.
        self.skip(b']');
    }

    /// Reads `(`, `(?flags:` or `(?flags)`. The last opens no group.
    fn open_group(&mut self) {
        let outside = self.verbose;
        self.skip(b'(');
        if self.skip(b'?') {
            let start = self.at;
            self.skip_while(|byte| byte.is_ascii_alphabetic() || byte == b'-');
            let flags = &self.pattern[start..self.at];
            if let Some((before, _)) = flags.split_once('x') {
                self.verbose = !before.contains('-');
            }
            if self.skip(b')') {
                return;
            }
        }
        self.verbose_outside_groups.push(outside);
    }

    fn reference(&mut self) {
        let start = self.at;
        let in_class = self.open_classes > 0;
        self.at += "(?&".len();
        let name_start = self.at;
        if in_class {
            // Here these signs may be plain members, so only something like a name counts.
            self.skip_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte > 0x7F);
        } else {
            self.skip_while(|byte| byte != b')');
        }
        let name = &self.pattern[name_start..self.at];
        if self.skip(b')') && !(in_class && name.is_empty()) {
            self.found.push(Reference {
                name,
                span: start..self.at,
                in_class,
            });
        }
    }
}
