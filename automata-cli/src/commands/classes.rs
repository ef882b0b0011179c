//! `automata classes`

use serde_json::json;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status, tabulated};

/// Lists a regular language's Myhill-Nerode classes
///
/// Each has its first word, and a shortest suffix that takes its words into the language. For a
/// word that separates each pair, convert to min-dfa with --method table-filling --steps.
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
        let classes = input.named(language.classes(context.limits))?;

        let alphabet = language.alphabet();
        let mut rows = Vec::new();
        let mut objects = Vec::new();
        for class in &classes {
            let completion = class.completion.as_ref();
            // The words of a class are in the language if nothing has to be added to them.
            let is_accepted = completion.is_some_and(Vec::is_empty);
            rows.push(vec![
                format!("[{}]", alphabet.show(&class.representative)),
                if is_accepted { "yes" } else { "no" }.to_owned(),
                completion.map_or("none".to_owned(), |word| alphabet.show(word)),
            ]);
            objects.push(json!({
                "representative": alphabet.spell(&class.representative),
                "accepted": is_accepted,
                "completion": completion.map(|word| alphabet.spell(word)),
            }));
        }
        let text = tabulated(&["class", "accepted", "shortest completion"], rows);
        Ok(Report::new(
            text,
            json!({ "classes": objects }),
            Status::Yes,
        ))
    }
}
