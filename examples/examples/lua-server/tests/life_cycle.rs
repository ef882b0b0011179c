//! Messages that come too early, too late, or in a wrong form.

use std::process::ExitCode;

use lsp_server::ErrorCode;
use serde_json::{Value, json};

use super::client::{Client, URI, position};

const SYMBOLS: &str = "textDocument/documentSymbol";

fn the_document() -> Value {
    json!({ "textDocument": { "uri": URI } })
}

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let client = Client::connect();
    assert_eq!(
        client.request(SYMBOLS, the_document()),
        Err(ErrorCode::ServerNotInitialized as i32)
    );
    client.notify("textDocument/didClose", the_document());
    assert!(client.request("initialize", json!({})).is_ok());
    assert_eq!(
        client.request("initialize", json!({})),
        Err(ErrorCode::InvalidRequest as i32)
    );

    assert_eq!(client.request("shutdown", Value::Null), Ok(Value::Null));
    client.notify("textDocument/didClose", the_document());
    assert_eq!(
        client.request(SYMBOLS, the_document()),
        Err(ErrorCode::InvalidRequest as i32)
    );
    assert_eq!(client.exit(), ExitCode::SUCCESS);
}

#[test]
fn an_end_without_shutdown_is_a_failure() {
    assert_eq!(Client::connect().exit(), ExitCode::FAILURE);
    assert_eq!(Client::start().exit(), ExitCode::FAILURE);
    assert_eq!(Client::start().vanish(), ExitCode::FAILURE);
}

#[test]
fn the_server_goes_on_after_wrong_requests() {
    let (client, _) = Client::with("x = 1");
    let unknown = client.request("textDocument/hover", the_document());
    assert_eq!(unknown, Err(ErrorCode::MethodNotFound as i32));
    client.notify("$/cancelRequest", json!({ "id": 7 }));

    let mut negative = the_document();
    negative["position"] = json!({ "line": -1, "character": 0 });
    let unopened =
        json!({ "textDocument": { "uri": "file:///b.lua" }, "position": position(0, 0) });
    for parameters in [Value::Null, json!([1]), the_document(), negative, unopened] {
        let result = client.request("textDocument/completion", parameters);
        assert_eq!(result, Err(ErrorCode::InvalidParams as i32));
    }
    assert_eq!(client.ask("documentSymbol", json!({}))[0]["name"], "x");
}

#[test]
fn a_wrong_notification_is_logged() {
    let client = Client::start();
    client.notify("textDocument/didOpen", the_document());
    let message = "textDocument/didOpen: missing field `version`";
    assert_eq!(client.receive("window/logMessage")["message"], message);

    let change = json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": [] });
    client.notify("textDocument/didChange", change);
    let message = "textDocument/didChange: the document file:///test.lua is not open";
    assert_eq!(client.receive("window/logMessage")["message"], message);
}

#[test]
fn closing_a_document_clears_its_diagnostics() {
    let (client, diagnostics) = Client::with("x =");
    assert_ne!(diagnostics, json!([]));
    client.notify("textDocument/didClose", the_document());
    assert_eq!(client.diagnostics(), json!([]));
    assert_eq!(
        client.request(SYMBOLS, the_document()),
        Err(ErrorCode::InvalidParams as i32)
    );
}
