//! A column of times that loses no digit, in 8 bytes a time wherever that will do.

use std::cmp::Ordering;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// A time in seconds, or in whatever a plain number counts.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Instant {
    /// `digits` times ten to the `exponent`.
    Decimal {
        digits: i128,
        exponent: i32,
    },
    Long(Box<RBig>),
}

impl Instant {
    pub(super) fn of_nanoseconds(digits: i128) -> Self {
        Self::Decimal { digits, exponent: -9 }
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let whole = |instant: &Self| match instant {
            Self::Decimal { digits, exponent } => exact(*digits, *exponent),
            Self::Long(time) => (**time).clone(),
        };
        match (self, other) {
            (Self::Decimal { digits, exponent }, Self::Decimal { digits: others, exponent: theirs })
                if exponent == theirs =>
            {
                digits.cmp(others)
            }
            _ => whole(self).cmp(&whole(other)),
        }
    }
}

fn exact(digits: i128, exponent: i32) -> RBig {
    let power = UBig::from(10u8).pow(exponent.unsigned_abs() as usize);
    if exponent < 0 { RBig::from_parts(digits.into(), power) } else { RBig::from(IBig::from(digits) * power) }
}

/// Times as whole numbers of one power of ten, counted from the first.
#[derive(Clone, Default)]
pub(in crate::formats::walks) struct Ticks {
    first: i128,
    exponent: i32,
    since_first: Vec<i64>,
}

impl Ticks {
    /// `None` if the time does not fit. The others are then as they were.
    #[inline]
    fn push(&mut self, mut digits: i128, exponent: i32) -> Option<()> {
        if self.since_first.is_empty() {
            self.first = digits;
            self.exponent = exponent;
        }
        match exponent.cmp(&self.exponent) {
            Ordering::Less => self.refine(exponent)?,
            Ordering::Equal => {}
            Ordering::Greater => {
                digits = digits.checked_mul(10i128.checked_pow(exponent.abs_diff(self.exponent))?)?;
            }
        }
        self.since_first.push(digits.checked_sub(self.first)?.try_into().ok()?);
        Some(())
    }

    fn refine(&mut self, exponent: i32) -> Option<()> {
        let factor = 10i64.checked_pow(exponent.abs_diff(self.exponent))?;
        let first = self.first.checked_mul(factor.into())?;
        let since_first =
            self.since_first.iter().map(|ticks| ticks.checked_mul(factor)).collect::<Option<_>>()?;
        *self = Self { first, exponent, since_first };
        Some(())
    }

    fn to_exact(&self) -> Vec<RBig> {
        self.since_first.iter().map(|&ticks| exact(self.first + i128::from(ticks), self.exponent)).collect()
    }
}

#[derive(Clone)]
pub(in crate::formats::walks) enum Instants {
    Ticks(Ticks),
    Exact(Vec<RBig>),
}

impl Default for Instants {
    fn default() -> Self {
        Self::Ticks(Ticks::default())
    }
}

impl Instants {
    #[inline]
    pub(super) fn push(&mut self, instant: &Instant) {
        if let Self::Ticks(ticks) = self {
            if let Instant::Decimal { digits, exponent } = *instant
                && ticks.push(digits, exponent).is_some()
            {
                return;
            }
            *self = Self::Exact(ticks.to_exact());
        }
        if let Self::Exact(times) = self {
            times.push(match instant {
                Instant::Decimal { digits, exponent } => exact(*digits, *exponent),
                Instant::Long(time) => (**time).clone(),
            });
        }
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Ticks(ticks) => ticks.since_first.len(),
            Self::Exact(times) => times.len(),
        }
    }

    /// An event's time, rounded down.
    pub(super) fn floor(&self, event: u32) -> Option<i128> {
        match self {
            Self::Ticks(Ticks { first, exponent, since_first }) => {
                let digits = first + i128::from(*since_first.get(event as usize)?);
                let power = 10i128.checked_pow(exponent.unsigned_abs())?;
                if *exponent < 0 { Some(digits.div_euclid(power)) } else { digits.checked_mul(power) }
            }
            Self::Exact(times) => times.get(event as usize)?.floor().try_into().ok(),
        }
    }

    /// Each time's whole part, and whether that is all of it. `None` if the times are too long for that.
    pub(super) fn whole_parts(&self) -> Option<impl Iterator<Item = (i128, bool)> + Clone> {
        let Self::Ticks(Ticks { first, exponent, since_first }) = self else { return None };
        let power = i128::from(10i64.checked_pow(exponent.unsigned_abs())?);
        Some(since_first.iter().map(move |&ticks| match first + i128::from(ticks) {
            digits if *exponent < 0 => (digits / power, digits % power == 0),
            digits => (digits.saturating_mul(power), true),
        }))
    }

    #[inline]
    pub fn compare(&self, event: u32, other: u32) -> Ordering {
        match self {
            Self::Ticks(ticks) => ticks.since_first[event as usize].cmp(&ticks.since_first[other as usize]),
            Self::Exact(times) => times[event as usize].cmp(&times[other as usize]),
        }
    }

    /// Brings the times of some events into the cache.
    pub fn fetch(&self, events: impl Iterator<Item = u32>) {
        if let Self::Ticks(ticks) = self {
            fetch(&ticks.since_first, events);
        }
    }

    /// Sorts rising event numbers by time. Equal times keep their order, or with `is_upside_down` reverse it.
    pub fn sort(&self, events: &mut [u32], is_upside_down: bool, scratch: &mut Vec<(i64, u32)>) {
        // To flip the bits of some numbers reverses their order.
        let flip = if is_upside_down { u32::MAX } else { 0 };
        let Self::Ticks(ticks) = self else {
            return events.sort_by(|&event, &other| {
                self.compare(event, other).then((event ^ flip).cmp(&(other ^ flip)))
            });
        };

        scratch.clear();
        scratch.extend(events.iter().map(|&event| (ticks.since_first[event as usize], event ^ flip)));
        scratch.sort_unstable();
        for (event, sorted) in events.iter_mut().zip(scratch) {
            *event = sorted.1 ^ flip;
        }
    }

    /// Appends each event's time since the first of them.
    pub fn elapsed(&self, events: &[u32], elapsed: &mut Vec<f64>) {
        let first = events[0] as usize;
        match self {
            Self::Ticks(Ticks { since_first, exponent, .. }) => {
                // Negative powers of ten are inexact, so small units divide.
                let power = 10f64.powi(exponent.abs());
                for &event in events {
                    let ticks = since_first[event as usize].abs_diff(since_first[first]) as f64;
                    elapsed.push(if *exponent < 0 { ticks / power } else { ticks * power });
                }
            }
            Self::Exact(times) => {
                for &event in events {
                    elapsed.push((&times[event as usize] - &times[first]).to_f64().value());
                }
            }
        }
    }
}

/// Brings some items into the cache, unless there are none. In a loop this tight, the waits for memory overlap.
pub(in crate::formats::walks) fn fetch<T: Copy + Into<i64>>(items: &[T], places: impl Iterator<Item = u32>) {
    if !items.is_empty() {
        std::hint::black_box(places.fold(0, |all, place| all ^ items[place as usize].into()));
    }
}
