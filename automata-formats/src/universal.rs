//! The universal Turing machines, one for each binary code.

use automata_core::turing::Code;

/// The universal Turing machine, as the text of a `.aut` file.
///
/// It runs the codes that `TuringMachine::encode` makes.
pub const UNIVERSAL_MACHINE: &str = include_str!("universal.aut");

/// The rules that take in the code with `111` and `11` as separators.
///
/// They are only the beginning of a machine, so their file is not called `.aut`.
const SEPARATORS_BEGINNING: &str = include_str!("universal_separators.txt");

/// Where the rules begin that both machines have.
const SIMULATION_HEADING: &str = "# A step begins";

/// The one of those rules that depends on the code, since it writes the number of the blank.
const BLANK_RULE: &str = "blanked,";

/// The universal Turing machine that runs machines in `code`, as the text of a `.aut` file.
///
/// ```
/// use automata_core::turing::Code;
///
/// let text = automata_formats::universal_machine(Code::Separators);
/// assert_eq!(automata_formats::aut::read(&text)?.machine.kind(), "tm");
/// # Ok::<(), automata_formats::Error>(())
/// ```
pub fn universal_machine(code: Code) -> String {
    if code == Code::Terminators {
        return UNIVERSAL_MACHINE.to_owned();
    }
    let mut text = SEPARATORS_BEGINNING.to_owned();
    let lines = UNIVERSAL_MACHINE.lines();
    let simulation = lines.skip_while(|line| !line.starts_with(SIMULATION_HEADING));
    for line in simulation.filter(|line| !line.starts_with(BLANK_RULE)) {
        text += line;
        text.push('\n');
    }
    text
}
