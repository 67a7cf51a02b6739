//! What the views share.

pub(super) mod analysis;
pub(super) mod loaded;
pub(super) mod outline;
