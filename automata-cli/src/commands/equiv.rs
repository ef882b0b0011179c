//! `automata equiv` and `automata subset`

use automata_core::machine::{Comparison, Machine};
use automata_core::work::{Limits, Refusal};
use serde_json::json;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status, shown};

/// Prints `equivalent`, or a shortest word that only one of two machines accepts
///
/// With two expressions, this proves or refutes an identity: their letters serve as variables. Exits with 0 if they
/// are the same, 1 if they differ, and 3 if no difference is found beyond the regular languages.
#[derive(clap::Args)]
#[command(override_usage = "automata equiv [OPTIONS] <MACHINE> <MACHINE>")]
pub(crate) struct Equiv {
    #[command(flatten)]
    inputs: Inputs,
}

/// Prints `subset`, or a shortest word that the first machine accepts and the second does not
#[derive(clap::Args)]
#[command(override_usage = "automata subset [OPTIONS] <MACHINE> <MACHINE>")]
pub(crate) struct Subset {
    #[command(flatten)]
    inputs: Inputs,
}

impl Equiv {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        compare(self.inputs, Machine::compare, "equivalent", context)
    }
}

impl Subset {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        compare(self.inputs, Machine::is_subset, "subset", context)
    }
}

type Question = fn(&Machine, &Machine, Limits) -> Result<Comparison, Refusal>;

fn compare(
    inputs: Inputs,
    question: Question,
    yes: &str,
    context: &mut Context,
) -> Result<Report, Failure> {
    let [first, second] = inputs.two(context)?;
    let comparison =
        question(&first.machine, &second.machine, context.limits).map_err(|refusal| {
            format!(
                "{} and {}: {}",
                first.name,
                second.name,
                Failure::from(refusal).0
            )
        })?;
    let (text, json, status) = match comparison {
        Comparison::Different(witness) => {
            context.notes.push(match witness.in_first {
                Some(true) => format!(
                    "{} accepts this word, and {} does not",
                    first.name, second.name
                ),
                Some(false) => format!(
                    "{} accepts this word, and {} does not",
                    second.name, first.name
                ),
                None => "they write different outputs for this word".into(),
            });
            let by = witness
                .in_first
                .map(|in_first| if in_first { "first" } else { "second" });
            (
                shown(&witness.word),
                json!({ "result": "different", "word": witness.word, "accepted_by": by }),
                Status::No,
            )
        }
        Comparison::HoldsBelow(length) => (
            format!("undecided: no difference among words of fewer than {length} symbols"),
            json!({ "result": "undecided", "checked_below": length }),
            Status::Undecided,
        ),
        _ => (yes.into(), json!({ "result": yes }), Status::Yes),
    };
    Ok(Report::new(
        context.painted(&text, status) + "\n",
        json,
        status,
    ))
}
