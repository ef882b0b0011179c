//! The properties of syntax trees on real grammars, and the interpreter beside the compiled code.
//!
//! `MORE=10` takes ten times as many files and edits.

#[path = "../../../../automata-codegen/interpreter/tests/trees/properties.rs"]
mod properties;

use automata::tree::Kind;
use automata::{RepairKind, Tree};
use automata_bench_harness::corpus;
use automata_codegen_interpreter::{Interpreter, Options};
use automata_example_languages::{javascript, python};
use automata_examples::{json, lua};
use fastrand::Rng;
use properties::{Checked, Edit, FromBytes, check_edit, check_same, check_tree, more};

/// How many bytes of real files each language gets, and the most that one file may have.
const SAMPLE_SIZE: usize = 12_000;
const LARGEST_FILE: usize = 4_000;
const EDITS: usize = 6;

/// What edits insert. Most of these open or close something in one of the languages.
const PIECES: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "\"",
    "'",
    "`",
    "${",
    "f\"{",
    "\"\"\"",
    "--[[",
    "]]",
    "/*",
    "*/",
    "/",
    "#",
    "\\",
    "\n",
    "\n    ",
    "\r\n",
    " ",
    ",",
    ";",
    ":",
    ".",
    "=",
    "=>",
    " x ",
    "1",
    "é",
    " if ",
    " else ",
    " end ",
    " function ",
    "def ",
    "\0",
];

const JSON: &str =
    r#"{"name": "é\n", "sizes": [1, -2.5e3, [], {}], "flags": {"on": true, "off": null}}"#;

const LUA: &str = r#"
local function sum(values, ...) -- a comment
    local total <const> = 0
    for i, value in ipairs(values) do
        if value > 0 then total = total + value ^ 2 elseif not i then break end
    end
    return total, { [1] = 'a', b = [==[ long ]] ]==], #values }
end
--[[ a long
comment ]] print(sum { 1, 0x2 } .. "\n")
"#;

/// A compiled grammar, and the same grammar interpreted.
struct Language<'a, K: Kind, I: Kind<Source = K::Source>> {
    compiled: fn(&K::Source) -> Tree<K>,
    interpreted: &'a dyn Fn(&K::Source) -> Tree<I>,
    /// Whether the grammar's own `parse` accepts a text.
    is_valid: fn(&K::Source) -> bool,
    /// Whether any tokens can be written out with spaces between them.
    can_be_respelled: bool,
}

impl<K: Kind<Source: FromBytes>, I: Kind<Source = K::Source>> Language<'_, K, I> {
    fn check_all(&self, texts: &[String]) {
        let mut with_errors = 0;
        for (seed, text) in (0..).zip(texts) {
            let mut random = Rng::with_seed(seed);
            let mut text = text.as_bytes().to_vec();
            let mut tree = (self.compiled)(K::Source::from_bytes(&text).unwrap());
            check_tree(&tree, &text).and(self.check(&tree)).unwrap();
            let mut undo = None;
            for _ in 0..EDITS {
                let edit = undo.take().filter(|_| random.bool());
                let edit = edit.unwrap_or_else(|| Edit::random(&text, PIECES, &mut random));
                let checked = check_edit(&mut tree, &edit, self.compiled);
                if let Err(problem) = checked.and_then(|()| self.check(&tree)) {
                    panic!(
                        "{problem}\nafter {edit:?} in\n{}",
                        String::from_utf8_lossy(&text)
                    );
                }
                undo = Some(edit.apply(&mut text));
                with_errors += usize::from(!tree.errors().is_empty());
            }
        }
        assert!(with_errors > texts.len());
    }

    fn check(&self, tree: &Tree<K>) -> Checked {
        check_same(tree, &(self.interpreted)(tree.text()))
            .map_err(|problem| format!("beside the interpreter, {problem}"))?;
        if tree.errors().is_empty() != (self.is_valid)(tree.text()) {
            return Err(format!("`parse` disagrees with {:?}", tree.errors()));
        }
        if self.can_be_respelled
            && !(self.is_valid)(K::Source::from_bytes(&repaired_text(tree)).unwrap())
        {
            return Err(format!("the text is not valid after {:?}", tree.errors()));
        }
        Ok(())
    }
}

/// The tokens that the parser has taken, with spaces between them.
fn repaired_text<K: Kind>(tree: &Tree<K>) -> Vec<u8> {
    let repairs = tree.errors().iter().flat_map(|error| error.repairs());
    let mut insertions = repairs.filter(|repair| repair.kind() == RepairKind::Insert);
    let mut text = Vec::new();
    for token in tree.root().tokens() {
        if token.is_missing() {
            let name = insertions
                .next()
                .expect("an error lists each insertion")
                .name();
            text.extend(match format!("{:?}", token.kind()).as_str() {
                "Name" => b"x",
                "Number" => b"1",
                "Text" => &b"\"\""[..],
                _ => name.trim_matches('"').as_bytes(),
            });
        } else if !token.is_trivia() && !token.ancestors().any(|it| it.is_error()) {
            text.extend(token.text().as_ref());
        }
        text.push(b' ');
    }
    text
}

fn interpreter(source: &str, start: &str) -> Interpreter {
    let options = Options {
        start: Some(start.to_owned()),
        ..Options::default()
    };
    Interpreter::new(source, "grammar.rs", &options).unwrap()
}

/// Some small files of the machine's.
fn real_files(extension: &str) -> Vec<String> {
    let mut files = corpus::texts(extension).unwrap();
    let mut size = 0;
    files.retain(|file| {
        let is_kept =
            (1..=LARGEST_FILE).contains(&file.len()) && size < SAMPLE_SIZE * more() as usize;
        if is_kept {
            size += file.len();
        }
        is_kept
    });
    files
}

fn copies(text: &str) -> Vec<String> {
    vec![text.to_owned(); 4 * more() as usize]
}

fn check_json(texts: &[String]) {
    let interpreter = interpreter(include_str!("../../../src/json.rs"), "Json");
    let language = Language {
        compiled: json::tree,
        interpreted: &|text| interpreter.tree(text),
        is_valid: |text| json::parse(text).is_ok(),
        can_be_respelled: true,
    };
    language.check_all(texts);
}

fn check_lua(texts: &[String]) {
    let interpreter = interpreter(include_str!("../../../src/lua/syntax.rs"), "File");
    let language = Language {
        compiled: lua::tree,
        interpreted: &|text| interpreter.tree_of_bytes(text),
        is_valid: |text| lua::parse(text).is_ok(),
        can_be_respelled: true,
    };
    language.check_all(texts);
}

#[test]
fn json_and_lua_have_every_property() {
    check_json(&copies(JSON));
    check_lua(&copies(LUA));
}

#[test]
#[ignore = "needs the corpus beside the checkout"]
fn real_json_has_every_property() {
    // The files are large, so each text is one of their objects or arrays.
    let mut texts = Vec::new();
    for file in corpus::texts("json").unwrap() {
        let tree = json::tree(&file);
        assert!(tree.errors().is_empty());
        let values = tree.root().descendants().filter(|it| {
            matches!(it.kind(), json::Kind::Object | json::Kind::Array)
                && (500..LARGEST_FILE).contains(&it.span().len())
        });
        let values = values.step_by(7).take(4 * more() as usize);
        texts.extend(values.map(|it| it.text().to_owned()));
    }
    check_json(&texts);
}

#[test]
#[ignore = "needs Lua's libraries in /usr/share/lua"]
fn real_lua_has_every_property() {
    let mut files = real_files("lua");
    // `lua::parse` passes over such a first line, but the grammar does not.
    files.retain(|file| !file.starts_with('#'));
    check_lua(&files);
}

#[test]
#[ignore = "needs npm, whose sources it reads"]
fn real_javascript_has_every_property() {
    let interpreter = interpreter(include_str!("../../src/javascript.rs"), "Script");
    let language = Language {
        compiled: javascript::tree,
        interpreted: &|text| interpreter.tree(text),
        is_valid: |text| javascript::check_script(text).is_ok(),
        can_be_respelled: false,
    };
    language.check_all(&real_files("js"));
}

#[test]
#[ignore = "needs Python, whose library it reads"]
fn real_python_has_every_property() {
    let interpreter = interpreter(include_str!("../../src/python/mod.rs"), "File");
    let language = Language {
        compiled: python::tree,
        interpreted: &|text| interpreter.tree(text),
        is_valid: |text| python::check(text).is_ok(),
        can_be_respelled: false,
    };
    language.check_all(&real_files("py"));
}
