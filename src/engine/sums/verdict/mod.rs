//! Whether the series of one signature converges, and how fast.

mod choice;
pub(super) mod extent;
mod judge;
mod loops;
mod rate;

pub use judge::Judgement;
pub use rate::Verdict;
