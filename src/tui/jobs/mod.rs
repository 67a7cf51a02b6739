//! Background work.

pub(super) mod slot;
