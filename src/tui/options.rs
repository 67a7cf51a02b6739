//! What the command line tells the explorer.

use super::opening::Opening;
use crate::engine::Signature;
use crate::study::Budget;

pub(crate) struct Launch {
    /// A file that needs an option. The walk and the signature are then meant for it.
    pub refused: Option<Opening>,
    pub walk: Option<String>,
    pub signature: Option<Signature>,
    pub budget: Budget,
    pub is_ascii: bool,
    pub has_mouse: bool,
}
