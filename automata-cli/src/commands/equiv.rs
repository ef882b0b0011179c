//! `automata equiv` and `automata subset`

use automata_core::machine::{Comparison, Machine, Witness};
use automata_core::work::{Limits, Refusal, Steps};
use serde_json::json;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status, shown};

const SUBSET: &str = "subset";

/// Prints `equivalent`, or a shortest word that only one of two machines accepts
///
/// With two expressions, this proves or refutes an identity: their letters serve as variables.
/// For regular languages, --steps shows the table of state pairs (the comparison method).
/// Exits with 0 if they are the same, 1 if they differ, and 3 if neither a proof nor a difference
/// is found, which can happen only beyond the regular languages.
#[derive(clap::Args)]
#[command(override_usage = "automata equiv [OPTIONS] <MACHINE> <MACHINE>")]
pub(crate) struct Equiv {
    #[command(flatten)]
    inputs: Inputs,
    /// Compare what Turing machines leave on the tape, as well as their verdicts
    #[arg(long)]
    tape: bool,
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
        let question: Question = if self.tape {
            compare_tapes
        } else {
            Machine::compare
        };
        compare(self.inputs, question, "equivalent", context)
    }
}

impl Subset {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        compare(self.inputs, Machine::is_subset, SUBSET, context)
    }
}

/// Neither machine is the reference here, so each must have all the outputs of the other.
fn compare_tapes(first: &Machine, second: &Machine, limits: Limits) -> Result<Comparison, Refusal> {
    let one_way = first.compare_tapes(second, limits)?;
    if one_way == Comparison::Holds {
        return Ok(one_way);
    }
    Ok(match (one_way, second.compare_tapes(first, limits)?) {
        (Comparison::Different(one), Comparison::Different(other)) => {
            Comparison::Different(std::cmp::min_by_key(one, other, |it| {
                it.word.chars().count()
            }))
        }
        (Comparison::HoldsBelow(one), Comparison::HoldsBelow(other)) => {
            Comparison::HoldsBelow(one.min(other))
        }
        (Comparison::Different(witness), _) => Comparison::Different(witness),
        (_, other_way) => other_way,
    })
}

/// A function such as `Machine::compare`.
type Question = fn(&Machine, &Machine, Limits) -> Result<Comparison, Refusal>;

/// Asks `question` of two machines. `if_it_holds` is the answer to print in that case.
fn compare(
    inputs: Inputs,
    question: Question,
    if_it_holds: &str,
    context: &mut Context,
) -> Result<Report, Failure> {
    let [first, second] = inputs.two(context)?;
    let both_names = format!("{} and {}", first.name, second.name);
    let comparison = question(&first.machine, &second.machine, context.limits)
        .map_err(|refusal| Failure::from(refusal).about(&both_names))?;

    let mut report = match comparison {
        Comparison::Different(witness) => {
            let note = explain(&witness, &first.name, &second.name);
            context.notes.push(note);
            report_difference(&witness)
        }
        Comparison::HoldsBelow(length) => Report::new(
            format!("undecided: no difference among words of fewer than {length} symbols"),
            json!({ "result": "undecided", "checked_below": length }),
            Status::Undecided,
        ),
        _ => Report::new(
            if_it_holds.to_owned(),
            json!({ "result": if_it_holds }),
            Status::Yes,
        ),
    };
    report.text = context.painted(&report.text, report.status) + "\n";
    let is_one_way = if_it_holds == SUBSET;
    let steps = working(&first.machine, &second.machine, is_one_way, context);
    Ok(report.with_working(&steps, ""))
}

/// The table of state pairs, if the working is asked for and the machines have one.
fn working(first: &Machine, second: &Machine, is_one_way: bool, context: &mut Context) -> Steps {
    let mut steps = context.steps();
    if !context.options.steps {
        return steps;
    }
    let reason = if !first.is_regular() || !second.is_regular() {
        "only regular languages have one".to_owned()
    } else if !first.alphabet().cuts_like(second.alphabet()) {
        "the machines cut words into different symbols".to_owned()
    } else {
        match first.write_pair_table(second, is_one_way, context.limits, &mut steps) {
            Ok(()) => return steps,
            Err(refusal) => Failure::from(refusal).0,
        }
    };
    let note = format!("note: no table of state pairs is shown: {reason}");
    context.notes.push(note);
    Steps::off()
}

fn report_difference(witness: &Witness) -> Report {
    let accepted_by = match witness.in_first {
        Some(true) => Some("first"),
        Some(false) => Some("second"),
        None => None,
    };
    let json = json!({ "result": "different", "word": witness.word, "accepted_by": accepted_by });
    Report::new(shown(&witness.word), json, Status::No)
}

fn explain(witness: &Witness, first: &str, second: &str) -> String {
    match witness.in_first {
        Some(true) => format!("{first} accepts this word, and {second} does not"),
        Some(false) => format!("{second} accepts this word, and {first} does not"),
        None => "they write different outputs for this word".to_owned(),
    }
}
