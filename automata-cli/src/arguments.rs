//! The command line as a whole.

use crate::commands::Command;
use crate::options::Options;

const EXAMPLES: &str = "\
A machine is a .aut, .jff, .csv or .tsv file, - for standard input, -t and a textbook expression, \
-e and a Rust regex, or a set such as '{a^n b^n | n >= 0}'.

Examples:
  automata run -t '(a+b)*abb' aabb ab
  automata convert machine.jff --to min-dfa --steps
  automata convert machine.aut --to regex --method arden-incoming --steps
  automata equiv '{a^n b^n | n >= 1}' grammar.aut
  automata grade answer.aut submissions/ --csv
  automata draw machine.aut -o machine.html
  automata parse grammar.rs program.txt

`automata convert --help` and `automata combine --help` list the textbook methods.

Exit status: 0 yes, 1 no, 2 bad usage or a bad file, 3 undecided within the limits.";

/// Runs, converts, compares and draws automata and grammars, and compiles them to Rust.
#[derive(clap::Parser)]
#[command(name = "automata", version, after_help = EXAMPLES, max_term_width = 110)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) options: Options,
}
