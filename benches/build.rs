//! Generates the peer's parsers.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src/parsers");
    lalrpop::process_src()
}
