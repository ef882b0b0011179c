//! A rule set as a user would write it.

use super::rules::{Callback, Case, Layout, LexerRule, Matcher, Mode, RuleSet, Transition};

impl RuleSet {
    /// The enum `Token`, with a variant for each rule and four for layout.
    pub fn source(&self, backend: &str) -> String {
        let mut options = vec![format!("backend = {backend:?}")];
        if let Some(layout) = &self.layout {
            options.push(layout_option(layout));
        }
        let mut variants = String::new();
        for (index, rule) in self.rules.iter().enumerate() {
            if rule.skip {
                options.push(format!("skip({})", attribute(rule)));
                variants += &format!("    V{index},\n");
            } else {
                variants += &format!("    #[{}] V{index},\n", attribute(rule));
            }
        }
        variants += "    Indent, Dedent, Newline, Blank,\n";
        let options = options.join(",\n    ");
        format!("#[automaton({options})]\n#[allow(dead_code)]\nenum Token {{\n{variants}}}")
    }
}

fn layout_option(layout: &Layout) -> String {
    let mut options = String::from("indent = Indent, dedent = Dedent");
    if layout.has_newline {
        options += ", newline = Newline";
    }
    if layout.has_blank {
        options += ", blank = Blank";
    }
    if layout.has_continuation {
        options += r#", continuation = "\\""#;
    }
    if let Some([open, close]) = layout.brackets {
        options += &format!(", brackets(V{open}, V{close})");
    }
    if let Some(comment) = layout.comment {
        options += &format!(", comments(V{comment})");
    }
    format!("layout({options})")
}

fn attribute(rule: &LexerRule) -> String {
    let mut text = match &rule.matcher {
        Matcher::Token(text, Case::Exact) => format!("token({text:?}"),
        Matcher::Token(text, Case::Ignore) => format!("token({text:?}, ignore_case"),
        Matcher::Token(text, Case::IgnoreAscii) => format!("token({text:?}, ignore_ascii_case"),
        Matcher::Regex(pattern) => format!("regex({pattern:?}"),
        Matcher::Nested(open, close) => format!("nested({open:?}, {close:?}"),
        Matcher::Fenced(open, close) => format!("fenced({open:?}, close = {close:?}"),
    };
    text += &format!(", priority = {}", rule.priority);
    if rule.modes != [Mode::Main] {
        let names: Vec<String> = rule.modes.iter().map(|mode| format!("{mode:?}")).collect();
        text += &format!(", mode({})", names.join(", "));
    }
    match rule.transition {
        Some(Transition::Push(mode)) => text += &format!(", push = {mode:?}"),
        Some(Transition::Pop) => text += ", pop",
        Some(Transition::Switch(mode)) => text += &format!(", switch = {mode:?}"),
        None => {}
    }
    if let Some(pattern) = &rule.followed_by {
        text += &format!(", followed_by = {pattern:?}");
    }
    if let Some(pattern) = &rule.not_followed_by {
        text += &format!(", not_followed_by = {pattern:?}");
    }
    if rule.at_line_start {
        text += ", at_line_start";
    }
    if let Some(callback) = rule.callback {
        text += &format!(", callback = {}", function(callback));
    }
    text + ")"
}

/// The name of the callback, which is defined beside the compiled lexers.
fn function(callback: Callback) -> &'static str {
    match callback {
        Callback::BumpCharacter => "bump_character",
        Callback::BumpToHash => "bump_to_hash",
        Callback::RejectEven => "reject_even",
        Callback::SkipEven => "skip_even",
    }
}
