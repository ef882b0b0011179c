//! The life cycle of the server, and which function answers which message.

use std::collections::HashMap;
use std::error::Error;
use std::process::ExitCode;

use automata::Tree;
use automata_examples::lua::Kind;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response, ResponseError};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::document::Document;
use crate::features::{completion, diagnostics, folding, selection, semantic_tokens, symbols};
use crate::protocol::{
    About, AtPosition, AtPositions, ChangedDocument, Changes, DocumentName, Nothing, OpenedDocument,
};

/// The protocol's number for sending changes as ranges, and not as whole documents.
const INCREMENTAL_CHANGES: u32 = 2;

/// The protocol's number for an error in the client's log.
const ERROR_MESSAGE: u32 = 1;

/// Serves until the client says `exit` or goes away. That is a failure unless `shutdown` came first.
pub(crate) fn run(connection: Connection) -> ExitCode {
    let mut server = Server {
        connection,
        phase: Phase::Starting,
        documents: HashMap::new(),
    };
    while let Ok(message) = server.connection.receiver.recv() {
        match message {
            Message::Request(request) => server.answer(request),
            Message::Notification(notification) if notification.method == "exit" => break,
            Message::Notification(notification) => server.take_note(notification),
            // The server asks nothing, so it awaits no response.
            Message::Response(_) => {}
        }
    }
    match server.phase {
        Phase::ShutDown => ExitCode::SUCCESS,
        Phase::Starting | Phase::Running => ExitCode::FAILURE,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server {
    connection: Connection,
    phase: Phase,
    /// The open documents, by their URIs.
    documents: HashMap<String, Document>,
}

type Answer = Result<Value, ResponseError>;

impl Server {
    fn answer(&mut self, request: Request) {
        let result = match (self.phase, request.method.as_str()) {
            (Phase::Starting, "initialize") => {
                self.phase = Phase::Running;
                Ok(introduction())
            }
            (Phase::Starting, _) => refuse(ErrorCode::ServerNotInitialized, "not initialized yet"),
            (Phase::Running, "initialize") => {
                refuse(ErrorCode::InvalidRequest, "initialized twice")
            }
            (Phase::Running, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, method) => self.run_feature(method, request.params),
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server has shut down"),
        };
        self.send(Response {
            id: request.id,
            response_result: result,
        });
    }

    fn run_feature(&self, method: &str, parameters: Value) -> Answer {
        match method {
            "textDocument/documentSymbol" => {
                self.with_tree(parameters, |tree, _: Nothing| symbols::of(tree))
            }
            "textDocument/foldingRange" => {
                self.with_tree(parameters, |tree, _: Nothing| folding::of(tree))
            }
            "textDocument/semanticTokens/full" => {
                self.with_tree(parameters, |tree, _: Nothing| semantic_tokens::of(tree))
            }
            "textDocument/selectionRange" => self.with_tree(parameters, |tree, at: AtPositions| {
                selection::at(tree, &at.positions)
            }),
            "textDocument/completion" => self.with_tree(parameters, |tree, at: AtPosition| {
                completion::at(tree, at.position)
            }),
            _ => refuse(ErrorCode::MethodNotFound, format!("no method `{method}`")),
        }
    }

    /// Calls `feature` with the tree of the document that `parameters` name, and the rest of them.
    fn with_tree<P: DeserializeOwned>(
        &self,
        parameters: Value,
        feature: impl FnOnce(&Tree<Kind>, P) -> Value,
    ) -> Answer {
        let about: About<DocumentName, P> = match serde_json::from_value(parameters) {
            Ok(about) => about,
            Err(error) => return refuse(ErrorCode::InvalidParams, error.to_string()),
        };
        let uri = &about.text_document.uri;
        match self.documents.get(uri) {
            Some(document) => Ok(feature(&document.tree, about.rest)),
            None => refuse(ErrorCode::InvalidParams, not_open(uri)),
        }
    }

    fn take_note(&mut self, notification: Notification) {
        if self.phase != Phase::Running {
            return;
        }
        let Notification { method, params } = notification;
        let result = match method.as_str() {
            "textDocument/didOpen" => self.open(params),
            "textDocument/didChange" => self.change(params),
            "textDocument/didClose" => self.close(params),
            _ => Ok(()),
        };
        // A notification has no response, so its mistakes go to the client's log.
        if let Err(error) = result {
            let message = format!("{method}: {error}");
            let entry = json!({ "type": ERROR_MESSAGE, "message": message });
            self.notify("window/logMessage", entry);
        }
    }

    fn open(&mut self, parameters: Value) -> Result<(), Box<dyn Error>> {
        let about: About<OpenedDocument> = serde_json::from_value(parameters)?;
        let OpenedDocument { uri, version, text } = about.text_document;
        self.keep(uri, Document::new(&text, version));
        Ok(())
    }

    fn change(&mut self, parameters: Value) -> Result<(), Box<dyn Error>> {
        let about: About<ChangedDocument, Changes> = serde_json::from_value(parameters)?;
        let ChangedDocument { uri, version } = about.text_document;
        // If the tree refuses a change, it no longer has the client's text, and so it stays out.
        let mut document = self.documents.remove(&uri).ok_or_else(|| not_open(&uri))?;
        for change in &about.rest.content_changes {
            document.apply(change)?;
        }
        document.version = version;
        self.keep(uri, document);
        Ok(())
    }

    fn close(&mut self, parameters: Value) -> Result<(), Box<dyn Error>> {
        let about: About<DocumentName> = serde_json::from_value(parameters)?;
        let uri = about.text_document.uri;
        self.documents.remove(&uri).ok_or_else(|| not_open(&uri))?;
        let nothing = json!({ "uri": uri, "diagnostics": [] });
        self.notify("textDocument/publishDiagnostics", nothing);
        Ok(())
    }

    /// Stores a new state of a document, and tells the client of its errors.
    fn keep(&mut self, uri: String, document: Document) {
        let report = json!({
            "uri": uri,
            "version": document.version,
            "diagnostics": diagnostics::of(&document.tree),
        });
        self.notify("textDocument/publishDiagnostics", report);
        self.documents.insert(uri, document);
    }

    fn notify(&self, method: &str, parameters: Value) {
        self.send(Notification::new(method.to_owned(), parameters));
    }

    fn send(&self, message: impl Into<Message>) {
        // This fails only if the client has gone, and then the main loop ends too.
        let _ = self.connection.sender.send(message.into());
    }
}

/// The response to `initialize`.
fn introduction() -> Value {
    json!({
        "serverInfo": { "name": "lua-server", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": INCREMENTAL_CHANGES },
            "documentSymbolProvider": true,
            "foldingRangeProvider": true,
            "selectionRangeProvider": true,
            "semanticTokensProvider": { "legend": semantic_tokens::legend(), "full": true },
            "completionProvider": {},
        },
    })
}

fn refuse(code: ErrorCode, message: impl Into<String>) -> Answer {
    Err(ResponseError {
        code: code as i32,
        message: message.into(),
        data: None,
    })
}

fn not_open(uri: &str) -> String {
    format!("the document {uri} is not open")
}
