//! Reading on to an error, and planning its repair.

use super::plan::{Outcome, Start};
use super::reader::Reader;
use super::terminals::Terminals;
use crate::lr::Tables;

pub(crate) fn plan<T: Tables, R: Reader>(_start: Start<'_, R>, _terminals: &Terminals) -> Outcome {
    Outcome::NoError
}
