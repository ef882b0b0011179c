//! Reads quantities: `cargo run -p automata-example-build-script -- "3 kg, 2.5 metres"`

include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
include!(concat!(env!("OUT_DIR"), "/units.rs"));

fn quantities(text: &str) -> Option<Vec<(f64, Unit)>> {
    let tokens: Vec<_> = Token::lexer(text).collect::<Result<_, _>>().ok()?;
    let quantity = |pair: &[Token]| {
        let [Token::Number(amount), Token::Word(word)] = *pair else {
            return None;
        };
        let mut units = Unit::lexer(word);
        Some((
            amount,
            units
                .next()?
                .ok()
                .filter(|_| units.remainder().is_empty())?,
        ))
    };
    tokens.chunks(2).map(quantity).collect()
}

fn main() {
    let text = std::env::args()
        .nth(1)
        .unwrap_or_else(|| "3 kg, 2.5 metres".into());
    match quantities(&text) {
        Some(quantities) => println!("{quantities:?}"),
        None => eprintln!("expected numbers, each with a unit"),
    }
}

#[test]
fn reads_symbols_and_names() {
    assert_eq!(
        quantities("3kg, 2.5 METRES 1 µm"),
        Some(vec![
            (3.0, Unit::Kilogram),
            (2.5, Unit::Metre),
            (1.0, Unit::Micrometre)
        ])
    );
    assert_eq!(quantities("3 kgs"), None);
}
