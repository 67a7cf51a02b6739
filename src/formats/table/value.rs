//! A cell that is a number or a time. It is given a text only for a reader that asks for one.

use jiff::SignedDuration;
use jiff::civil::DateTime;

use crate::engine::Weight;
use crate::formats::notation::float;

use super::time_texts::zoned_text;

const EPOCH: DateTime = DateTime::constant(1970, 1, 1, 0, 0, 0, 0);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value {
    Integer(i64),
    /// It is finite.
    Float(f64),
    /// The time since 1970.
    Instant(SignedDuration),
    /// The same, of a date that has no time of day.
    Day(SignedDuration),
    /// An instant on a clock that is so many seconds ahead of UTC.
    Zoned {
        since: SignedDuration,
        ahead: i32,
    },
    Duration(SignedDuration),
}

impl Value {
    pub(super) fn of_calendar(time: DateTime) -> Self {
        let since = time.duration_since(EPOCH);
        if time == time.start_of_day() { Self::Day(since) } else { Self::Instant(since) }
    }

    /// The weight that a number's text would give.
    #[inline]
    pub fn weight(self) -> Option<Weight> {
        /// A float holds any whole number below this.
        const EXACT: u64 = 1 << f64::MANTISSA_DIGITS;
        match self {
            Self::Float(number) => number.try_into().ok(),
            Self::Integer(number) if number.unsigned_abs() < EXACT => (number as f64).try_into().ok(),
            _ => None,
        }
    }

    /// Times are written as in ISO 8601.
    pub(super) fn text(self) -> String {
        match self {
            Self::Integer(number) => number.to_string(),
            Self::Float(number) => float(number),
            Self::Instant(since) => EPOCH.saturating_add(since).to_string(),
            Self::Day(since) => EPOCH.saturating_add(since).date().to_string(),
            Self::Zoned { since, ahead } => zoned_text(since.as_nanos(), ahead),
            Self::Duration(length) => {
                let (sign, size) = (if length.is_negative() { "-" } else { "" }, length.unsigned_abs());
                let (seconds, fraction) = (size.as_secs(), format!(".{:09}", size.subsec_nanos()));
                let fraction = fraction.trim_end_matches(['0', '.']);
                format!("{sign}{:02}:{:02}:{:02}{fraction}", seconds / 3_600, seconds / 60 % 60, seconds % 60)
            }
        }
    }
}
