//! Every option, defined once: its name and help, its value, and how a message speaks of it.

mod fields;
mod given;
mod kind;
mod message;
mod rows;
mod setting;
mod table;

pub(crate) use fields::{Bytes, Word};
pub(crate) use given::{AUTOMATIC_SCALE, Options};
pub(crate) use kind::{Amounts, FirstNumber, ModelKind};
pub use message::{Advice, Notice, Remedy, Words};
pub(crate) use message::{doubt, note, warning, words};
pub(crate) use rows::{RowKind, SortKey};
pub use setting::Setting;
pub(crate) use setting::Topic;
