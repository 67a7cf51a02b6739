//! Rows of events, on their way to being walks. Tables and XES share this.

mod hunches;
mod line_numbers;
mod order;
mod rows;
mod time_headers;
mod timeline;
mod visit;
mod walk_batch;

pub(super) use hunches::{CountHunch, PreviousHunch, Sequence};
pub(super) use rows::Events;
pub(super) use time_headers::time_columns;
pub(super) use timeline::{Standing, TimeColumn, TimeColumns};
pub(super) use visit::{ID_END, STANDARD_TIME};
