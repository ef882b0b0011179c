//! `automata classes`

use serde_json::json;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, tabulated};

/// Lists a regular language's Myhill-Nerode classes
///
/// Each has its first word, and a shortest suffix that takes its words into the language. For a word that separates
/// each pair, convert to min-dfa with --method table-filling --steps.
#[derive(clap::Args)]
#[command(override_usage = "automata classes [OPTIONS] <MACHINE>")]
pub(crate) struct Classes {
    #[command(flatten)]
    inputs: Inputs,
}

impl Classes {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let input = self.inputs.one(context)?;
        let language = input.named(input.machine.language(context.limits))?;
        let (alphabet, mut rows, mut objects) = (language.alphabet(), Vec::new(), Vec::new());
        for class in input.named(language.classes(context.limits))? {
            let (first, completion) = (&class.representative, class.completion.as_ref());
            let accepted = completion.is_some_and(Vec::is_empty);
            rows.push(vec![
                format!("[{}]", alphabet.show(first)),
                if accepted { "yes" } else { "no" }.into(),
                completion.map_or("none".into(), |word| alphabet.show(word)),
            ]);
            objects.push(json!({ "representative": alphabet.spell(first), "accepted": accepted, "completion": completion.map(|word| alphabet.spell(word)) }));
        }
        Ok(Report::new(
            tabulated(&["class", "accepted", "shortest completion"], rows),
            json!({ "classes": objects }),
            true,
        ))
    }
}
