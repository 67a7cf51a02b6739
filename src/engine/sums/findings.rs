//! What a sum remembers of its tests.

use std::sync::OnceLock;

use super::verdict::extent::Extent;
use crate::engine::linear::convergence::Convergence;

/// What has been found out about a sum, and holds for all its orders.
#[derive(Clone, Debug, Default)]
pub(super) struct Findings {
    pub convergence: OnceLock<Convergence>,
    pub converges_without_loops: OnceLock<Option<bool>>,
    pub extent: OnceLock<Extent>,
}

/// Two sums are the same, whatever has been found out about each.
impl PartialEq for Findings {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Findings {}
