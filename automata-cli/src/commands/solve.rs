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
        let (input, mut steps) = (self.inputs.one(context)?, context.steps());
        let Machine::Pcp(pcp) = &input.machine else {
            return input.named(Err("only a file of the kind `pcp` is solved"));
        };
        let report = match pcp.solve(context.limits, &mut steps) {
            Solution::Found(pairs) => {
                let numbers: Vec<_> = pairs.iter().map(|index| index + 1).collect();
                Report::new(
                    numbers
                        .iter()
                        .map(ToString::to_string)
                        .collect::<Vec<_>>()
                        .join(" ")
                        + "\n",
                    json!({ "result": "solved", "solution": numbers }),
                    true,
                )
            }
            Solution::Impossible(reason) => Report::new(
                format!("no solution: {}\n", one_line(&reason)),
                json!({ "result": "impossible", "reason": reason }),
                false,
            ),
            Solution::NoneBelow(length) => Report::new(
                format!("undecided: no solution has fewer than {length} pairs\n"),
                json!({ "result": "undecided", "checked_below": length }),
                Status::Undecided,
            ),
            _ => unreachable!("the crates are of one version"),
        };
        Ok(report.after(&steps, ""))
    }
}
