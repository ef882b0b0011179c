//! Checks fields: `cargo run --example validate -- date=2100-02-29 user=ada ip=10.0.0.1`

use std::process::ExitCode;

use automata_examples::fields::validate;

fn main() -> ExitCode {
    let mut fields: Vec<_> = std::env::args().skip(1).collect();
    if fields.is_empty() {
        fields = [
            "date=2000-02-29",
            "ip=10.0.0.1",
            "mail=me@example.org",
            "user=ada",
        ]
        .map(String::from)
        .into();
    }
    let mut all_valid = true;
    for field in &fields {
        let Some(valid) = field
            .split_once('=')
            .and_then(|(name, value)| validate(name, value))
        else {
            eprintln!("{field}: expected date=…, ip=…, mail=…, user=… or password=…");
            return ExitCode::from(2);
        };
        println!("{field}: {}", if valid { "valid" } else { "invalid" });
        all_valid &= valid;
    }
    ExitCode::from(u8::from(!all_valid))
}
