//! The server, tested over the protocol and through a real editor.

mod client;
mod features;
mod life_cycle;
mod neovim;
mod positions;
