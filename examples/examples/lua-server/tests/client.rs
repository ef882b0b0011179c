//! A client that talks to a server in another thread.

use std::process::ExitCode;
use std::thread::{self, JoinHandle};

use lsp_server::{Connection, Message, Notification, Request};
use serde_json::{Value, json};

use crate::server;

pub(super) const URI: &str = "file:///test.lua";

pub(super) struct Client {
    connection: Connection,
    server: JoinHandle<ExitCode>,
    /// The server's response to `initialize`.
    pub(super) introduction: Value,
}

impl Client {
    /// A client that has yet to send `initialize`.
    pub(super) fn connect() -> Self {
        let (connection, other_end) = Connection::memory();
        Self {
            connection,
            server: thread::spawn(|| server::run(other_end)),
            introduction: Value::Null,
        }
    }

    pub(super) fn start() -> Self {
        let mut client = Self::connect();
        let introduction = client.request("initialize", json!({ "capabilities": {} }));
        client.introduction = introduction.unwrap();
        client.notify("initialized", json!({}));
        client
    }

    /// A client that has one document open, and the diagnostics of that.
    pub(super) fn with(text: &str) -> (Self, Value) {
        let client = Self::start();
        let document = json!({ "uri": URI, "languageId": "lua", "version": 1, "text": text });
        client.notify("textDocument/didOpen", json!({ "textDocument": document }));
        let diagnostics = client.diagnostics();
        (client, diagnostics)
    }

    /// Returns the result, or the code of the error.
    pub(super) fn request(&self, method: &str, parameters: Value) -> Result<Value, i32> {
        self.send(Request::new(7.into(), method.to_owned(), parameters));
        let Ok(Message::Response(response)) = self.connection.receiver.recv() else {
            panic!("no response to {method}");
        };
        assert_eq!(response.id, 7.into());
        response.response_result.map_err(|error| error.code)
    }

    /// Asks about the open document.
    pub(super) fn ask(&self, feature: &str, mut parameters: Value) -> Value {
        parameters["textDocument"] = json!({ "uri": URI });
        self.request(&format!("textDocument/{feature}"), parameters)
            .unwrap()
    }

    /// Changes the open document, and returns its new diagnostics.
    pub(super) fn change(&self, changes: Value) -> Value {
        let document = json!({ "uri": URI, "version": 2 });
        let parameters = json!({ "textDocument": document, "contentChanges": changes });
        self.notify("textDocument/didChange", parameters);
        self.diagnostics()
    }

    pub(super) fn notify(&self, method: &str, parameters: Value) {
        self.send(Notification::new(method.to_owned(), parameters));
    }

    /// The parameters of the next message, which must be a notification of this `method`.
    pub(super) fn receive(&self, method: &str) -> Value {
        match self.connection.receiver.recv() {
            Ok(Message::Notification(it)) if it.method == method => it.params,
            other => panic!("expected {method}, found {other:?}"),
        }
    }

    pub(super) fn diagnostics(&self) -> Value {
        self.receive("textDocument/publishDiagnostics")["diagnostics"].take()
    }

    pub(super) fn exit(self) -> ExitCode {
        self.notify("exit", Value::Null);
        self.server.join().unwrap()
    }

    /// Goes away without a word.
    pub(super) fn vanish(self) -> ExitCode {
        drop(self.connection);
        self.server.join().unwrap()
    }

    fn send(&self, message: impl Into<Message>) {
        self.connection.sender.send(message.into()).unwrap();
    }
}

pub(super) fn position(line: usize, character: usize) -> Value {
    json!({ "line": line, "character": character })
}

pub(super) fn range(start: (usize, usize), end: (usize, usize)) -> Value {
    json!({ "start": position(start.0, start.1), "end": position(end.0, end.1) })
}

pub(super) fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}
