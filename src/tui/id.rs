//! Identities for things that are too large to compare.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Tells a graph or a walk from all others, so that work on it need not compare it whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Id(u64);

impl Id {
    /// Never the default one.
    pub fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        Self(NEXT.fetch_add(1, Relaxed))
    }
}
