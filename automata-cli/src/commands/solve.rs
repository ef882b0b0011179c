//! `automata solve`

use automata_core::machine::Machine;
use automata_core::post::{Checked, Pcp, Solution};
use serde_json::json;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status, one_line, shown};

/// Prints a shortest solution of Post's correspondence problem (PCP), or checks a claimed one
///
/// Exits with 0 if it is solved, 1 if it is proved to have no solution, and 3 if none is found.
/// A claimed solution exits with 0 if it is a match, and else with 1.
#[derive(clap::Args)]
#[command(override_usage = "automata solve [OPTIONS] <FILE> [PAIR]...")]
pub(crate) struct Solve {
    #[command(flatten)]
    inputs: Inputs,
    /// Check (verify) this sequence of pairs, such as 2,1,1,3. The numbers may also follow the file
    #[arg(long, value_name = "PAIRS", visible_alias = "verify")]
    check: Option<String>,
}

impl Solve {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let (input, mut claim) = self.inputs.with_words(context)?;
        let Machine::Pcp(pcp) = &input.machine else {
            return input.named(Err("only a file of the kind `pcp` is solved"));
        };
        let mut steps = context.steps();
        claim.splice(..0, self.check);
        if !claim.is_empty() {
            let sequence = read_sequence(&claim.join(" "), pcp.pairs.len())?;
            let checked = input.named(pcp.check(&sequence, context.limits, &mut steps))?;
            return Ok(report_check(pcp, &checked).with_working(&steps, ""));
        }
        let report = match pcp.solve(context.limits, &mut steps) {
            Solution::Found(pairs) => report_solution(&pairs),
            Solution::Impossible(reason) => Report::new(
                format!("no solution: {}\n", one_line(&reason)),
                json!({ "result": "impossible", "reason": reason }),
                Status::No,
            ),
            Solution::NoneBelow(length) => Report::new(
                format!("undecided: no solution has fewer than {length} pairs\n"),
                json!({ "result": "undecided", "checked_below": length }),
                Status::Undecided,
            ),
            _ => unreachable!("the crates are of one version"),
        };
        Ok(report.with_working(&steps, ""))
    }
}

/// Reads numbers from 1 as numbers from 0. If each pair has one digit, `2113` is four of them.
fn read_sequence(text: &str, pair_count: usize) -> Result<Vec<usize>, Failure> {
    let is_separator = |letter: char| letter.is_whitespace() || ",;()[]".contains(letter);
    let mut items: Vec<&str> = text
        .split(is_separator)
        .filter(|it| !it.is_empty())
        .collect();
    if let [digits] = items[..]
        && pair_count < 10
        && digits.bytes().all(|byte| byte.is_ascii_digit())
    {
        items = digits.split_inclusive(|_| true).collect();
    }
    let mut sequence = Vec::new();
    for item in items {
        let Ok(number @ 1..) = item.parse::<usize>() else {
            let item = one_line(item);
            return Err(format!("`{item}` is not the number of a pair; they count from 1").into());
        };
        sequence.push(number - 1);
    }
    Ok(sequence)
}

fn report_check(pcp: &Pcp, checked: &Checked) -> Report {
    let top = pcp.alphabet.spell(&checked.top);
    let bottom = pcp.alphabet.spell(&checked.bottom);
    let (result, text) = match &checked.mistake {
        None => (
            "match",
            format!("a solution: both sides spell {}", shown(&top)),
        ),
        Some(mistake) => ("mismatch", format!("not a solution: {}", one_line(mistake))),
    };
    let json = json!({ "result": result, "top": top, "bottom": bottom, "reason": checked.mistake });
    Report::new(text + "\n", json, checked.mistake.is_none())
}

fn report_solution(pairs: &[usize]) -> Report {
    // The library counts pairs from 0, and textbooks from 1.
    let numbers: Vec<usize> = pairs.iter().map(|index| index + 1).collect();
    let written: Vec<String> = numbers.iter().map(usize::to_string).collect();
    let json = json!({ "result": "solved", "solution": numbers });
    Report::new(written.join(" ") + "\n", json, Status::Yes)
}
