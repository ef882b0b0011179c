//! Reads quantities: `cargo run -p automata-example-build-script -- "3 kg, 2.5 metres"`

// These declare the enums `Token` and `Unit`, with their lexers.
include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
include!(concat!(env!("OUT_DIR"), "/units.rs"));

/// The unit that the whole of `word` stands for.
fn unit(word: &str) -> Option<Unit> {
    let mut lexer = Unit::lexer(word);
    let unit = lexer.next()?.ok()?;
    lexer.remainder().is_empty().then_some(unit)
}

/// The amounts and their units, or `None` if `text` holds anything else.
fn quantities(text: &str) -> Option<Vec<(f64, Unit)>> {
    let tokens: Vec<_> = Token::lexer(text).collect::<Result<_, _>>().ok()?;
    let mut quantities = Vec::new();
    for pair in tokens.chunks(2) {
        let [Token::Number(amount), Token::Word(word)] = *pair else {
            return None;
        };
        quantities.push((amount, unit(word)?));
    }
    Some(quantities)
}

fn main() {
    let argument = std::env::args().nth(1);
    let text = argument.as_deref().unwrap_or("3 kg, 2.5 metres");
    match quantities(text) {
        Some(quantities) => println!("{quantities:?}"),
        None => eprintln!("expected numbers, each with a unit"),
    }
}

#[test]
fn reads_symbols_and_names() {
    let expected = vec![
        (3.0, Unit::Kilogram),
        (2.5, Unit::Metre),
        (1.0, Unit::Micrometre),
    ];
    assert_eq!(quantities("3kg, 2.5 METRES 1 µm"), Some(expected));
    assert_eq!(quantities("3 kgs"), None);
}
