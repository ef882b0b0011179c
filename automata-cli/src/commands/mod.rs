//! One file for each command. Each returns a report, or the message for a bad file.

mod check;
mod generate;

pub(crate) use check::Check;
pub(crate) use generate::Generate;
