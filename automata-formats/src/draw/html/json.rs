//! JSON that is safe inside a `<script>` element.
//!
//! A library would not escape `<`, and every user of the macro would have to build it.

use std::fmt::{self, Display};

/// A JSON string in plain ASCII, in which nothing can end a script.
pub(super) fn string(text: &str) -> String {
    let mut out = String::from('"');
    for unit in text.encode_utf16() {
        match char::from_u32(unit.into()) {
            Some(letter @ ' '..='~') if !"\"\\<>&".contains(letter) => out.push(letter),
            _ => out += &format!("\\u{unit:04x}"),
        }
    }
    out + "\""
}

/// An array of values that are JSON already, as numbers are.
pub(super) fn array(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(","))
}

pub(super) fn or_null(value: Option<String>) -> String {
    value.unwrap_or_else(|| "null".to_owned())
}

/// An object that is built a field at a time.
#[derive(Default)]
pub(super) struct Object {
    fields: Vec<String>,
}

impl Object {
    /// Adds a field whose value is JSON already.
    pub(super) fn with(mut self, key: &str, value: impl Display) -> Self {
        self.fields.push(format!("\"{key}\":{value}"));
        self
    }
}

impl Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}", self.fields.join(","))
    }
}
