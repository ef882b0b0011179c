//! What each feature answers, for right code and for code that is being typed.

use serde_json::{Value, json};

use super::client::{Client, items, position, range};

const PROGRAM: &str = "\
-- Shapes,
-- and their areas.
local shapes = {
  count = 0,
  new = function() end,
}

function shapes.box:area(scale)
  local w, h <const> = self.w, 2
  if w > 0 then
    return math.abs(w * h)
  else
    local function twice(x) return x:times(2) end
    -- more to come
  end
end
title = [[😀
two]]
";

/// The names and kinds of `symbols`, with the children of each in brackets.
fn outline(symbols: &Value) -> String {
    let each = items(symbols).iter().map(|symbol| {
        let head = format!("{}/{}", symbol["name"].as_str().unwrap(), symbol["kind"]);
        match outline(&symbol["children"]).as_str() {
            "" => head,
            children => format!("{head}[{children}]"),
        }
    });
    each.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_diagnostic_says_what_is_wrong_and_what_would_mend_it() {
    assert_eq!(Client::with(PROGRAM).1, json!([]));
    let (_, diagnostics) = Client::with("if ready\n  print(1)\nend\n");
    let message = r#"expected "then" or more of the expression, found a name; insert "then""#;
    let right = json!([{
        "range": range((1, 2), (1, 7)), "severity": 1, "source": "lua-server", "message": message,
    }]);
    assert_eq!(diagnostics, right);
}

#[test]
fn a_broken_string_is_called_one() {
    for text in ["x = 'a\ny = 1", r#"print("a\q")"#] {
        let message = &Client::with(text).1[0]["message"];
        assert_eq!(message, "this string is not closed, or has a wrong escape");
    }
}

#[test]
fn symbols_nest() {
    let symbols = Client::with(PROGRAM).0.ask("documentSymbol", json!({}));
    let right = "shapes/19[count/8 new/12] shapes.box:area/6[w/13 h/13 twice/12] title/13";
    assert_eq!(outline(&symbols), right);
    assert_eq!(symbols[1]["range"], range((7, 0), (15, 3)));
    assert_eq!(symbols[1]["selectionRange"], range((7, 9), (7, 24)));
}

#[test]
fn broken_code_keeps_its_outline() {
    let cases = [
        (
            "function a()\n  local x = 1\n\nfunction b()\nend\n",
            "a/12[x/13] b/12",
        ),
        (
            "function a()\n  local x = (1\nend\nfunction b()\n  local y = z.",
            "a/12[x/13] b/12[y/13]",
        ),
        ("local function", ""),
    ];
    for (text, right) in cases {
        let symbols = Client::with(text).0.ask("documentSymbol", json!({}));
        assert_eq!(outline(&symbols), right);
    }
}

#[test]
fn folds_leave_their_closers_in_sight() {
    let fold = |first: u32, last: u32| json!({ "startLine": first, "endLine": last });
    let comment = json!({ "startLine": 0, "endLine": 1, "kind": "comment" });
    let right = json!([
        comment,
        fold(2, 4),
        fold(7, 14),
        fold(9, 10),
        fold(11, 13),
        fold(16, 17)
    ]);
    assert_eq!(
        Client::with(PROGRAM).0.ask("foldingRange", json!({})),
        right
    );

    let unfinished = Client::with("do\n  a()\n  b()\n").0;
    assert_eq!(
        unfinished.ask("foldingRange", json!({})),
        json!([fold(0, 2)])
    );
}

/// The ranges of a selection, from the smallest to the largest.
fn growth(selection: &Value) -> Vec<Value> {
    let selections = std::iter::successors(Some(selection), |it| it.get("parent"));
    selections.map(|it| it["range"].clone()).collect()
}

#[test]
fn a_selection_grows_node_by_node() {
    let (client, _) = Client::with("x = f(a + bc )\n\n");
    let cursors = [position(0, 10), position(0, 12), position(1, 0)];
    let selections = client.ask("selectionRange", json!({ "positions": cursors }));
    let columns = [(10, 12), (6, 12), (5, 14), (4, 14), (0, 14)];
    let mut right = columns
        .map(|(start, end)| range((0, start), (0, end)))
        .to_vec();
    right.push(range((0, 0), (2, 0)));
    assert_eq!(growth(&selections[0]), right);
    assert_eq!(growth(&selections[1]), right);
    assert_eq!(growth(&selections[2]), right[5..]);

    let empty = Client::with("")
        .0
        .ask("selectionRange", json!({ "positions": [position(0, 0)] }));
    assert_eq!(empty, json!([{ "range": range((0, 0), (0, 0)) }]));
}

/// Each semantic token of `text` as `word:type`, with `!` after a declaration.
fn highlights(text: &str) -> String {
    let (client, _) = Client::with(text);
    let legend = &client.introduction["capabilities"]["semanticTokensProvider"]["legend"];
    let data = client.ask("semanticTokens/full", json!({}))["data"].take();
    let data: Vec<usize> = serde_json::from_value(data).unwrap();
    let mut line = 0;
    let mut column = 0;
    let mut words = Vec::new();
    for token in data.chunks(5) {
        line += token[0];
        column = token[1] + if token[0] == 0 { column } else { 0 };
        let units: Vec<_> = text.lines().nth(line).unwrap().encode_utf16().collect();
        let word = String::from_utf16(&units[column..column + token[2]]).unwrap();
        let ty = legend["tokenTypes"][token[3]].as_str().unwrap();
        words.push(format!("{word}:{ty}{}", "!".repeat(token[4])));
    }
    words.join(" ")
}

#[test]
fn a_name_is_highlighted_by_its_place() {
    let cases = [
        (
            "function a.b:c(d) end",
            "function:keyword a:variable b:property c:method! d:parameter! end:keyword",
        ),
        (
            "local a <const> = {b = -c.d}",
            "local:keyword a:variable! const:modifier b:property! -:operator c:variable d:property",
        ),
        (
            "a(b.c(), d:e())",
            "a:function b:variable c:function d:variable e:method",
        ),
        (
            "for a in b do goto c end ::c::",
            "for:keyword a:variable! in:keyword b:variable do:keyword goto:keyword c:label \
             end:keyword c:label!",
        ),
        (
            "a = [[😀\r\n\r\né]] .. 1 --b",
            "a:variable [[😀:string é]]:string ..:operator 1:number --b:comment",
        ),
        ("function f(", "function:keyword f:function!"),
    ];
    for (text, right) in cases {
        assert_eq!(highlights(text), right);
    }
}

/// The sorted completions at the `|` in a line of ASCII.
fn completions(line: &str) -> String {
    let (client, _) = Client::with(&line.replace('|', ""));
    let cursor = position(0, line.find('|').unwrap());
    let list = client.ask("completion", json!({ "position": cursor }));
    let mut words: Vec<_> = items(&list)
        .iter()
        .map(|it| it["label"].as_str().unwrap())
        .collect();
    words.sort_unstable();
    words.join(" ")
}

#[test]
fn only_the_keywords_that_fit_are_offered() {
    let statements = "break do for function goto if local repeat return while";
    assert_eq!(completions("|"), statements);
    assert_eq!(completions("--[[ a ]]|"), statements);
    assert_eq!(completions("if x |"), "and or then");
    assert_eq!(completions("if x th| print(1) end"), "and or then");
    assert_eq!(completions("if x o|r y then end"), "and or then");
    assert_eq!(completions("for k, v |"), "in");
    assert_eq!(completions("a = = 1; x = |"), "false function nil not true");
    assert_eq!(completions("if x then return; e|"), "else elseif end");
    for line in ["x.|", "x = 'a |b'", "-- a |", "--[[ a | ]]", "x = 1|"] {
        assert_eq!(completions(line), "", "{line}");
    }
}

#[test]
fn no_keyword_is_offered_in_a_string_or_a_comment_that_is_not_closed() {
    for line in ["x = '|", "x = \"a b|", "x = [[a|", "--[[ a |", "#!/bin/l|"] {
        assert_eq!(completions(line), "", "{line}");
    }
}

#[test]
fn answers_about_deep_code_stay_shallow_enough_to_be_read() {
    let depth = 2000;
    let text = format!("a = {}1{}", "{ a =\n".repeat(depth), "}".repeat(depth));
    let (client, diagnostics) = Client::with(&text);
    assert_eq!(diagnostics, json!([]));
    let symbols = client.ask("documentSymbol", json!({}));
    let selections = client.ask(
        "selectionRange",
        json!({ "positions": [position(depth, 0)] }),
    );
    for answer in [symbols, selections] {
        assert_eq!(
            serde_json::from_str::<Value>(&answer.to_string()).unwrap(),
            answer
        );
    }
    assert_eq!(
        items(&client.ask("foldingRange", json!({}))).len(),
        depth - 1
    );
}
