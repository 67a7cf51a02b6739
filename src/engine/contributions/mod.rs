//! Where a sum comes from, what would change it, and why it differs from another.
//!
//! With `G = (I − A)⁻¹`, the vectors `start·G` and `G·end` give nearly everything. `flows` solves for them,
//! `weights` says what each row weighs, `losses` what the sum loses without it, `ranking` chooses the rows,
//! and `causes` splits the difference between two sums.

mod causes;
mod flows;
mod listing;
mod losses;
mod ranking;
mod weights;

pub(crate) use causes::{Cause, CauseRow, Causes};
pub(crate) use flows::Summed;
pub(crate) use listing::{Contribution, Contributions, RankedBy};
pub(crate) use weights::{Key, Per};
