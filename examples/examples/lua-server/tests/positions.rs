//! Changes and ranges, judged by a copy of the text in UTF-16, as an editor keeps it.

use fastrand::Rng;
use serde_json::{Value, json};

use super::client::{Client, position, range};

const PIECES: [&str; 16] = [
    "\n",
    "\r\n",
    "\r",
    " ",
    "'😀é'",
    "--😀",
    "--[[",
    "]]",
    "😀",
    "function f(a)",
    " end ",
    "local x",
    "= {",
    "}",
    "y = 1",
    "\u{FEFF}",
];

/// Each place in `text` that is not inside a character or a line break, with its position.
fn places(text: &[u16]) -> Vec<(usize, Value)> {
    let mut places = vec![(0, position(0, 0))];
    let mut line = 0;
    let mut line_start = 0;
    for (index, &unit) in text.iter().enumerate() {
        let is_high_surrogate = (0xD800..0xDC00).contains(&unit);
        if is_high_surrogate || text[index..].starts_with(&[13, 10]) {
            continue;
        }
        if unit == 10 || unit == 13 {
            line += 1;
            line_start = index + 1;
        }
        places.push((index + 1, position(line, index + 1 - line_start)));
    }
    places
}

/// Makes a random change in `text`, and returns its message.
fn change(rng: &mut Rng, text: &mut Vec<u16>) -> Value {
    let places = places(text);
    let first = rng.usize(..places.len());
    let last = (first + rng.usize(..4)).min(places.len() - 1);
    let piece = rng.choice(PIECES).unwrap();
    text.splice(places[first].0..places[last].0, piece.encode_utf16());
    json!({ "range": { "start": places[first].1, "end": places[last].1 }, "text": piece })
}

fn all_features(client: &Client) -> [Value; 3] {
    let features = ["documentSymbol", "foldingRange", "semanticTokens/full"];
    features.map(|feature| client.ask(feature, json!({})))
}

#[test]
fn after_random_changes_all_is_as_in_a_document_that_was_just_opened() {
    for seed in 0..4 {
        let mut rng = Rng::with_seed(seed);
        let mut text = Vec::new();
        let (client, _) = Client::with("");
        for _ in 0..10 {
            let changes = (0..3).map(|_| change(&mut rng, &mut text)).collect();
            let diagnostics = client.change(changes);
            let (fresh, fresh_diagnostics) = Client::with(&String::from_utf16(&text).unwrap());
            assert_eq!(diagnostics, fresh_diagnostics);
            assert_eq!(all_features(&client), all_features(&fresh));
        }
    }
}

#[test]
fn columns_count_utf_16_and_lines_end_in_three_ways() {
    let (_, diagnostics) = Client::with("a = 1\r\nb = 2\rc = 3\nd = '😀é' ) e = 5");
    assert_eq!(diagnostics[0]["range"], range((3, 10), (3, 11)));

    let (_, diagnostics) = Client::with("\u{FEFF}x = 1 😀 y = 2");
    assert_eq!(diagnostics[0]["range"], range((0, 7), (0, 9)));
}

#[test]
fn a_position_that_is_not_in_the_text_means_the_nearest_before_it() {
    let (client, _) = Client::with("a = '😀'\r\nb = 2");
    let insert = |at, text| json!({ "range": range(at, at), "text": text });
    let in_a_pair = insert((0, 6), "' c = '");
    let past_the_line = insert((0, 99), " d = 4");
    let past_the_text = insert((9, 0), " e = 5");
    let reversed = json!({ "range": range((1, 1), (1, 0)), "text": "f" });
    let changes = json!([in_a_pair, past_the_line, past_the_text, reversed]);
    assert_eq!(client.change(changes), json!([]));

    let (right, _) = Client::with("a = '' c = '😀' d = 4\r\nf = 2 e = 5");
    assert_eq!(all_features(&client), all_features(&right));
}

#[test]
fn a_change_without_a_range_replaces_the_text() {
    let (client, _) = Client::with("a = = 1");
    assert_eq!(client.change(json!([{ "text": "b = 2" }])), json!([]));
    assert_eq!(client.ask("documentSymbol", json!({}))[0]["name"], "b");
}
