//! The languages, each with its two parsers and its real files.

use automata_bench_harness::corpus;
use automata_example_languages::{javascript, python};
use automata_examples::{json, lua};

use crate::ours::Ours;
use crate::peer::Peer;
use crate::side::Side;

pub const NAMES: [&str; 4] = ["JSON", "Lua", "JavaScript", "Python"];

/// Each case of damage is parsed several times, so those tables leave out files of this size.
const LARGE: usize = 50_000;

pub struct Language {
    pub name: &'static str,
    pub ours: &'static dyn Side,
    pub peer: &'static dyn Side,
    /// Real files in which neither side finds an error.
    pub texts: &'static [String],
    /// Files to damage.
    pub small_texts: &'static [String],
    /// The depth of the top-level items. Those of JSON are the members of the outermost value.
    pub item_depth: usize,
    /// The keyword that begins a function.
    pub function_keyword: Option<&'static str>,
    /// Makes one valid file of several.
    join: fn(&[&str]) -> String,
}

fn leak(side: impl Side + 'static) -> &'static dyn Side {
    Box::leak(Box::new(side))
}

impl Language {
    /// The language with one of [`NAMES`], if there are any files in it.
    pub fn load(name: &str) -> Option<Self> {
        let mut language = match name {
            "JSON" => Self::json()?,
            "Lua" => Self::lua()?,
            "JavaScript" => Self::javascript()?,
            _ => Self::python()?,
        };
        language.texts = language.valid_among(language.texts, usize::MAX);
        language.small_texts = language.valid_among(language.small_texts, LARGE);
        Some(language)
    }

    fn json() -> Option<Self> {
        Some(Self {
            name: "JSON",
            ours: leak(Ours(json::tree)),
            peer: leak(Peer::new(tree_sitter_json::LANGUAGE)),
            texts: corpus::texts("json")?.leak(),
            small_texts: corpus::texts_of_npm("json")?.leak(),
            item_depth: 1,
            function_keyword: None,
            join: |texts| format!("[{}]", texts.join(",\n")),
        })
    }

    fn lua() -> Option<Self> {
        let texts = corpus::texts("lua")?.leak();
        Some(Self {
            name: "Lua",
            ours: leak(Ours(lua::tree)),
            peer: leak(Peer::new(tree_sitter_lua::LANGUAGE)),
            texts,
            small_texts: texts,
            item_depth: 0,
            function_keyword: Some("function"),
            // Most files end with `return`, which must be the last statement of its block.
            join: |texts| format!("do\n{}\nend", texts.join("\nend\ndo\n")),
        })
    }

    fn javascript() -> Option<Self> {
        let texts = corpus::texts("js")?.leak();
        Some(Self {
            name: "JavaScript",
            ours: leak(Ours(javascript::tree)),
            peer: leak(Peer::new(tree_sitter_javascript::LANGUAGE)),
            texts,
            small_texts: texts,
            item_depth: 0,
            function_keyword: Some("function"),
            join: |texts| texts.join("\n;\n"),
        })
    }

    fn python() -> Option<Self> {
        let texts = corpus::texts("py")?.leak();
        Some(Self {
            name: "Python",
            ours: leak(Ours(python::tree)),
            peer: leak(Peer::new(tree_sitter_python::LANGUAGE)),
            texts,
            small_texts: texts,
            item_depth: 0,
            function_keyword: Some("def"),
            join: |texts| texts.join("\n"),
        })
    }

    /// The texts below `size` that both sides accept.
    fn valid_among(&self, texts: &[String], size: usize) -> &'static [String] {
        let is_valid =
            |text: &str| !self.ours.parse(text).has_errors() && !self.peer.parse(text).has_errors();
        let mut valid = texts.to_vec();
        valid.retain(|text| text.len() < size && is_valid(text));
        valid.leak()
    }

    /// One file of about `size` bytes. It is a real one if any is large enough.
    pub fn long_file(&self, size: usize) -> String {
        let large = self.texts.iter().filter(|text| text.len() >= size);
        if let Some(text) = large.min_by_key(|text| text.len()) {
            return text.clone();
        }
        // A hashbang or a byte order mark cannot stand in the middle of a file.
        let can_join = |text: &&String| !text.starts_with("#!") && !text.starts_with('\u{FEFF}');
        let mut parts = Vec::new();
        let mut length = 0;
        for text in self.texts.iter().filter(can_join).cycle() {
            if length >= size {
                break;
            }
            length += text.len();
            parts.push(text.as_str());
        }
        (self.join)(&parts)
    }
}
