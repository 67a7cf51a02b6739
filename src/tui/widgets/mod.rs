//! Pieces of a screen. They know no view, and nothing of the document.

pub(super) mod bar;
pub(super) mod border;
pub(super) mod braille;
pub(super) mod chart;
pub(super) mod columns;
pub(super) mod completion;
pub(super) mod cursor;
pub(super) mod field;
pub(super) mod layered;
pub(super) mod list;
pub(super) mod menu;
pub(super) mod pen;
pub(super) mod ribbon;
pub(super) mod table;
pub(super) mod text;
pub(super) mod waiting;
pub(super) mod walks;
