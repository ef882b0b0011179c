//! What the passes have found out about a grammar, for those that write the module.

use super::instances::{Instances, NodeKind};
use super::places::Locations;
use super::positions::Positions;
use super::spelling::Spelling;
use super::syntax::Grammar;
use super::types::Types;
use super::values::Values;

#[derive(Clone, Copy)]
pub(super) struct Analysis<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) instances: &'a Instances<'a>,
    pub(super) types: &'a Types<'a>,
    pub(super) values: &'a Values<'a>,
    pub(super) positions: &'a Positions,
    pub(super) spelling: &'a Spelling<'a>,
    pub(super) locations: &'a Locations,
}

impl Analysis<'_> {
    /// The line of the first `!`, if the grammar has one.
    pub(super) fn first_recovery(&self) -> Option<usize> {
        let mut nodes = self.instances.real().iter();
        let node = nodes.find(|node| matches!(node.kind, NodeKind::Error))?;
        Some(node.line)
    }
}
