//! Fixes for conflicts, each of which has been tried before it is offered.
//!
//! Idea: the shape of a conflict suggests a few candidate fixes. Each is applied to a copy of the
//! grammar, and the tables are built again. A candidate is offered if
//!
//! - the conflict is gone, and no new one has appeared;
//! - it overturns nothing that the grammar's declarations had already decided;
//! - it respects the levels of operators (`levels.rs`);
//! - the parser still accepts the inputs that it could accept before.
//!
//! The last point is undecidable, so it is tested. `probes.rs` makes an input for each action of
//! each settled clash in each of its contexts, and goes through all short inputs. Where conflicts
//! remain, `recognizer.rs` tries every action.
//!
//! Cost: all checks share one allowance of steps, so a grammar with many conflicts costs a few
//! builds of its tables. Conflicts for which nothing is left are reported without a fix.

mod adviser;
mod candidates;
mod levels;
mod lookahead;
mod notation;
mod operators;
mod probes;
mod recognizer;
mod report;
mod variant;

pub use adviser::advise;
pub use notation::{Dialect, Notation, PrecedenceSource};
pub use report::{Declaration, Fix, NamedOperator, Report, Verdict};
