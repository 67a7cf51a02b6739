//! The small parts of a time: digits, words and the face of a clock.

pub(super) const BILLION: i128 = 1_000_000_000;
pub(super) const DAY: i128 = 86_400 * BILLION;

/// The text of a cell that is yet to be read.
#[derive(Clone, Copy)]
pub(super) struct Rest<'a>(pub &'a str);

/// Up to 9 digits, and their number.
#[derive(Clone, Copy, Default)]
pub(super) struct Digits {
    pub value: i32,
    pub length: usize,
}

impl<'a> Rest<'a> {
    pub fn take(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.find(|c| !is_wanted(c)).unwrap_or(self.0.len()));
        taken
    }

    pub fn word(&mut self) -> &'a str {
        self.take(|c| c.is_ascii_alphabetic())
    }

    pub fn digits(&mut self, most: usize) -> Option<Digits> {
        let length = self.0.bytes().take(most).take_while(u8::is_ascii_digit).count();
        let value = self.0.bytes().take(length).fold(0, |sum, digit| sum * 10 + i32::from(digit - b'0'));
        self.0 = &self.0[length..];
        (length > 0).then_some(Digits { value, length })
    }

    pub fn two_digits(&mut self, below: i32) -> Option<i32> {
        self.digits(2).filter(|digits| digits.length == 2 && digits.value < below).map(|digits| digits.value)
    }

    /// Passes over one of some ASCII marks.
    pub fn skip(&mut self, marks: &[u8]) -> Option<u8> {
        let mark = self.0.bytes().next().filter(|first| marks.iter().any(|mark| mark == first))?;
        self.0 = &self.0[1..];
        Some(mark)
    }

    pub fn sign(&mut self) -> i128 {
        if self.skip(b"+-") == Some(b'-') { -1 } else { 1 }
    }

    pub fn is_at_digit(&self) -> bool {
        self.0.starts_with(|c: char| c.is_ascii_digit())
    }

    /// The billionths in any `.25` or `,25` that comes next. `None` if it is finer than those.
    pub fn fraction(&mut self) -> Option<i128> {
        let mut after = *self;
        let Some(digits) = after.skip(b".,").and_then(|_| after.digits(9)) else { return Some(0) };
        after.take(|c| c == '0');
        *self = after;
        (!self.is_at_digit()).then(|| i128::from(digits.value * 10i32.pow(9 - digits.length as u32)))
    }

    /// The nanoseconds in some hours, and in the `:05:30.5` or `0530.5` after them or any start of that.
    pub fn clock(&mut self, hours: i32) -> Option<i128> {
        let (mut seconds, mut unit) = (i128::from(hours) * 3600, 3600);
        while unit > 1 && (self.skip(b":").is_some() || self.is_at_digit()) {
            unit /= 60;
            // A minute may end in a leap second.
            seconds += unit * i128::from(self.two_digits(if unit == 1 { 61 } else { 60 })?);
        }
        Some(seconds * BILLION + unit * self.fraction()?)
    }

    /// The nanoseconds since midnight in `14:05`, `140530` or `2:05:30.5 PM`.
    pub fn time_of_day(&mut self) -> Option<i128> {
        let start = self.0;
        let hours = self.digits(2)?;
        // A mark after the hours may start their fraction, or the minutes.
        if self.0.starts_with(['.', ',']) {
            return None;
        }
        let time = self.clock(hours.value)?;
        let written = &start[..start.len() - self.0.len()];
        // Some programs put a colon before thousandths, and `103` may be 1:03.
        if self.is_at_digit() || self.0.starts_with(':') {
            return None;
        }
        let mut after = Rest(self.0.trim_start());
        let half = after.take(|c| c.is_ascii_alphabetic() || c == '.');
        let is = |names: [&str; 2]| names.iter().any(|name| half.eq_ignore_ascii_case(name));
        let is_afternoon = is(["pm", "p.m."]);
        if !is_afternoon && !is(["am", "a.m."]) {
            return (written.len() > 1 && time <= DAY).then_some(time);
        }
        *self = after;
        (1..=12).contains(&hours.value).then(|| time % (DAY / 2) + i128::from(is_afternoon) * DAY / 2)
    }
}
