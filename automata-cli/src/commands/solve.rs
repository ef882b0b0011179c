//! `automata solve`

use automata_core::machine::Machine;
use automata_core::post::Solution;
use serde_json::json;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status, one_line};

/// Prints a shortest solution of Post's correspondence problem
///
/// Exits with 0 if it is solved, 1 if it is proved to have no solution, and 3 if none is found.
#[derive(clap::Args)]
#[command(override_usage = "automata solve [OPTIONS] <FILE>")]
pub(crate) struct Solve {
    #[command(flatten)]
    inputs: Inputs,
}

impl Solve {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let input = self.inputs.one(context)?;
        let Machine::Pcp(pcp) = &input.machine else {
            return input.named(Err("only a file of the kind `pcp` is solved"));
        };
        let mut steps = context.steps();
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

fn report_solution(pairs: &[usize]) -> Report {
    // The library counts pairs from 0, and textbooks from 1.
    let numbers: Vec<usize> = pairs.iter().map(|index| index + 1).collect();
    let written: Vec<String> = numbers.iter().map(usize::to_string).collect();
    let json = json!({ "result": "solved", "solution": numbers });
    Report::new(written.join(" ") + "\n", json, Status::Yes)
}
