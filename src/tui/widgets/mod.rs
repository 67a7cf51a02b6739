//! Pieces of a screen that know no view.

pub(super) mod braille;
pub(super) mod cursor;
pub(super) mod field;
pub(super) mod pen;
