//! A language server for Lua: `cargo run --example lua-server`
//!
//! It speaks the Language Server Protocol on standard input and output. Each open file is a syntax
//! tree, which follows the user's edits and has a sensible shape even while the code is broken.
//! Every feature is a function of that tree.
//!
//! | file | job |
//! |---|---|
//! | `server.rs` | the life cycle, and which function answers which request |
//! | `protocol.rs` | the messages that the server reads |
//! | `positions.rs` | converting between byte offsets and the protocol's lines and columns |
//! | `document.rs` | an open file, and its changes |
//! | `features/` | a file for each feature |

mod document;
mod features;
mod positions;
mod protocol;
mod server;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use lsp_server::Connection;

fn main() -> ExitCode {
    let (connection, threads) = Connection::stdio();
    let status = server::run(connection);
    match threads.join() {
        Ok(()) => status,
        Err(error) => {
            eprintln!("lua-server: {error}");
            ExitCode::FAILURE
        }
    }
}
