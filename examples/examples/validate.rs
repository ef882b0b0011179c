//! Checks fields: `cargo run --example validate -- date=2100-02-29 user=ada ip=10.0.0.1`
//!
//! It exits with 0 if all are valid, with 1 if some are not, and with 2 for an unknown field.

use std::env;
use std::process::ExitCode;

use automata_examples::fields::validate;

/// These are checked if there are no arguments.
const SAMPLE_FIELDS: [&str; 4] = [
    "date=2000-02-29",
    "ip=10.0.0.1",
    "mail=me@example.org",
    "user=ada",
];

/// Whether `name=value` is valid, or `None` if that is no known field.
fn check(field: &str) -> Option<bool> {
    let (name, value) = field.split_once('=')?;
    validate(name, value)
}

fn main() -> ExitCode {
    let mut fields: Vec<_> = env::args().skip(1).collect();
    if fields.is_empty() {
        fields.extend(SAMPLE_FIELDS.map(String::from));
    }
    let mut status = ExitCode::SUCCESS;
    for field in &fields {
        match check(field) {
            Some(true) => println!("{field}: valid"),
            Some(false) => {
                println!("{field}: invalid");
                status = ExitCode::FAILURE;
            }
            None => {
                eprintln!("{field}: expected date=…, ip=…, mail=…, user=… or password=…");
                return ExitCode::from(2);
            }
        }
    }
    status
}
