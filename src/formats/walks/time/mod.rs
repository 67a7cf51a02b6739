//! The times of events: numbers, durations or dates. Each is read whole, or refused.

mod clock;
mod cursor;
mod dates;
mod durations;
mod fault;
mod instants;
mod mark;
mod numbers;
mod spelling;
#[cfg(test)]
mod tests;
mod times;
mod zones;

pub(super) use clock::Clock;
pub(super) use mark::Mark;
pub(super) use numbers::read_count;
pub(super) use spelling::{looks_like_date, looks_like_offset, looks_like_time};
pub(super) use times::Times;

pub(super) use instants::fetch;
