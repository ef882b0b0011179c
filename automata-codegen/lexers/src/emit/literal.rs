//! Numbers, bytes and tables as tokens.

#[cfg(feature = "machines")]
pub(super) use automata_codegen_common::emit::literal::look_up;
pub(super) use automata_codegen_common::emit::literal::number;
