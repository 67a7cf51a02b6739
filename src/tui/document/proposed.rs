//! The options that the explorer has proposed, and the scenario that they give.

use std::sync::Arc;

use crate::formats::Remedy;
use crate::study::Scenario;

/// A scenario with the proposals that it was made with.
#[derive(Clone)]
pub(super) struct Proposed {
    pub from: Arc<Scenario>,
    pub proposals: Remedy,
    pub scenario: Arc<Scenario>,
}

impl Proposed {
    pub fn nothing(from: &Arc<Scenario>) -> Self {
        Self { from: from.clone(), proposals: Remedy::default(), scenario: from.clone() }
    }
}
