//! What the fuzz targets for our readers check.
//!
//! Each function takes any bytes, and panics if it finds a fault. It returns whether the input was
//! valid, so that a test can see how often the check went past the reader. The checks for the lexer
//! and parser runtime are in `automata-tests`, beside their oracles, and that for syntax trees
//! is in the interpreter's tests.

use automata_core::Budget;
use automata_core::lr::{Method, Tables};
use automata_core::machine::{Comparison, Machine};
use automata_core::pattern::{Options, Pattern};
use automata_core::work::Limits;
use automata_formats::{aut, jflap, yacc};

/// Low limits keep each input quick, and make the code behind a refusal run often.
const MOST_STATES: usize = 300;

fn low_limits() -> Limits {
    let mut limits = Limits::default();
    limits.states = MOST_STATES;
    limits.size = 2000;
    limits.steps = 20_000;
    limits.length = 3;
    limits
}

/// Checks that a machine which can be read keeps its language when it is written and read again.
pub fn check_machine_file(data: &[u8]) -> bool {
    let mut is_valid = false;
    // The name decides whether the text is taken for a spreadsheet.
    for name in ["machine.aut", "machine.csv"] {
        let Ok(loaded) = automata_formats::read(data, name) else {
            continue;
        };
        is_valid = true;
        let written = aut::write(&loaded.machine);
        assert_no_difference(&loaded.machine, &read_back(&written));

        // JFLAP's form may spell symbols differently, so it only has to be readable.
        if let Ok(written) = jflap::write(&loaded.machine, low_limits()) {
            read_back(&written);
        }
    }
    is_valid
}

fn read_back(written: &str) -> Machine {
    match automata_formats::read(written.as_bytes(), "written") {
        Ok(loaded) => loaded.machine,
        Err(error) => panic!("our own output cannot be read: {error}\n{written}"),
    }
}

fn assert_no_difference(machine: &Machine, copy: &Machine) {
    if let Ok(Comparison::Different(witness)) = machine.compare(copy, low_limits()) {
        panic!("the copy differs on {witness:?}:\n{}", aut::write(copy));
    }
}

/// Checks that a yacc grammar has conflicts under IELR exactly if it has under canonical LR(1).
pub fn check_yacc(data: &[u8]) -> bool {
    let Ok(file) = yacc::read(&String::from_utf8_lossy(data)) else {
        return false;
    };
    let budget = Budget::states(MOST_STATES);
    let build = |method| Tables::new(&file.grammar, &file.precedences, method, budget);
    if let (Ok(canonical), Ok(ielr)) = (build(Method::Canonical), build(Method::Ielr)) {
        let is_free = |tables: &Tables| tables.conflict_counts() == (0, 0);
        assert_eq!(is_free(&ielr), is_free(&canonical));
    }
    true
}

/// Checks a pattern against the regex crate. It is the first line, and each other line is a text.
pub fn check_pattern(data: &[u8]) -> bool {
    let data = String::from_utf8_lossy(data);
    let mut lines = data.split('\n');
    let text = lines.next().unwrap_or_default();
    let Ok(pattern) = Pattern::parse(text, Options::default()) else {
        return false;
    };
    let Ok(dfa) = pattern.language(Budget::states(MOST_STATES)) else {
        return false;
    };
    // If the pattern ends in a comment, the line break closes that.
    let anchored = format!("\\A(?:{text}(?x)\n)\\z");
    let regex = match regex::RegexBuilder::new(&anchored).nest_limit(300).build() {
        Ok(regex) => regex,
        Err(regex::Error::CompiledTooBig(_)) => return false,
        Err(error) => panic!("{text:?} is no pattern for the regex crate: {error}"),
    };
    for line in lines.chain([""]) {
        let accepts = dfa.run(line.bytes()).is_some();
        assert_eq!(accepts, regex.is_match(line), "{text:?} on {line:?}");
    }
    true
}

/// Checks that any text gives code or an error. Formatting the code parses it, so it is Rust.
pub fn check_item(data: &[u8]) -> bool {
    let source = String::from_utf8_lossy(data);
    // With `file = "…"`, the input would choose a file of this computer to be read.
    !source.contains("file") && automata_codegen::generate(&source, "fuzzed.rs").is_ok()
}
