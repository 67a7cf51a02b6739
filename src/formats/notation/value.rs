//! Prints the results of sums, with no digit that their errors leave in doubt.

use std::fmt;

use super::float;
use super::number::rounded_within;
use crate::engine::{Direct, Real, Value};

/// Stands for a value none of whose digits is known.
const WITHHELD: &str = "unknown";
/// No float has more significant digits than this.
const FLOAT_DIGITS: usize = 17;

/// `p/q`, or a whole number.
fn fraction(real: &Real) -> String {
    real.exact().to_string()
}

/// A complex number from the texts of its parts.
pub(crate) fn complex([re, im]: [String; 2]) -> String {
    match (&*re, &*im) {
        (_, "0") => re,
        ("0", _) => im + "i",
        _ => format!("{re}{}{im}i", if im.starts_with('-') { "" } else { "+" }),
    }
}

/// How many leading digits of a number stand at places where its error is at most half a unit.
fn right_digits(number: f64, error: f64) -> usize {
    let last_place = (2.0 * error).log10().ceil();
    // The cast takes what is negative, or no number, to 0.
    ((number.abs().log10().floor() - last_place + 1.0) as usize).min(FLOAT_DIGITS)
}

/// A number to at most so many digits, all of them right; 0 if it is lost in its error.
pub(crate) fn within_error(number: f64, error: f64, most: usize) -> String {
    match right_digits(number, error) {
        0 => "0".into(),
        right => rounded_within(number, most, right),
    }
}

/// An upper bound, rounded up to one digit.
pub(crate) fn bound_text(bound: f64) -> String {
    let nearest = format!("{bound:.0e}");
    let parts = nearest.split_once('e').filter(|_| nearest.parse().is_ok_and(|read: f64| read < bound));
    match parts.map(|(digit, power)| (digit.parse::<u8>(), power.parse::<i32>())) {
        Some((Ok(9), Ok(power))) => format!("1e{}", power + 1),
        Some((Ok(digit), Ok(power))) => format!("{}e{power}", digit + 1),
        _ => nearest,
    }
}

impl Value {
    /// Whether its error leaves anything to print.
    pub(crate) fn has_digits(&self) -> bool {
        let has_digit = |part: f64| part.is_finite() && right_digits(part, self.error()) > 0;
        self.is_right() || self.floats().iter().any(|entry| has_digit(entry.re) || has_digit(entry.im))
    }

    /// The real and imaginary part of each entry, row by row, with floats to at most so many digits.
    /// With no limit, a value that is right to ten digits comes whole. `None` if no digit is right.
    pub(crate) fn parts(&self, digits: Option<usize>) -> Option<Vec<[String; 2]>> {
        if let Some(exact) = self.exact() {
            return Some(exact.iter().map(|entry| [&entry.re, &entry.im].map(fraction)).collect());
        }
        let part = |part| match digits {
            None if self.is_right() => float(part),
            _ => within_error(part, self.error(), digits.unwrap_or(FLOAT_DIGITS)),
        };
        self.has_digits().then(|| self.floats().iter().map(|entry| [entry.re, entry.im].map(part)).collect())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(parts) = self.parts(f.precision()) else { return f.write_str(WITHHELD) };
        let entries: Vec<String> = parts.into_iter().map(complex).collect();
        f.write_str(&super::number::in_rows(&entries, self.is_matrix().then(|| self.size().1)))
    }
}

/// What follows the weight of a cell whose walks may not add up to it.
pub(crate) fn formal_label(converges_absolutely: Option<bool>) -> &'static str {
    match converges_absolutely {
        Some(true) => "",
        Some(false) => " (formal)",
        None => " (perhaps formal)",
    }
}

/// Whether the sum over single walks converges absolutely, as a sentence.
pub(crate) fn verdict(converges_absolutely: Option<bool>) -> &'static str {
    match converges_absolutely {
        Some(true) => "The sum converges absolutely.",
        Some(false) => "Walk by walk, the sum does not converge absolutely.",
        None => "Walk by walk, it is unknown whether the sum converges absolutely.",
    }
}

/// A direct value to at most so many digits, or why there is none.
pub(crate) fn direct_text(direct: Option<&Direct>, digits: usize) -> String {
    match direct {
        Some(Direct::Value(value)) => format!("{value:.digits$}"),
        Some(Direct::Singular) => "none: the matrix is singular".into(),
        Some(Direct::TooLarge) => "none: the matrix is too large to solve in a few seconds".into(),
        Some(Direct::Overflow) => "none: it overflows floating point".into(),
        None => "none: the budget is spent".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::{bound_text, within_error};

    #[test]
    fn digits_stop_where_the_error_begins() {
        assert_eq!(within_error(1.234_567, 4e-4, 15), "1.235");
        assert_eq!(within_error(1.234_567, 6e-4, 15), "1.23");
        assert_eq!(within_error(-1.234_567, 0.0, 3), "-1.23");
        assert_eq!(within_error(5_350_398.54, 1e-6, 6), "5350399");
        assert_eq!(within_error(5_350_398.54, 3.0, 15), "5.3504e6");
        assert_eq!(within_error(1.234_567e14, 1e-2, 3), "1.23e14");
        assert_eq!(within_error(3e-14, 1e-13, 15), "0");
        assert_eq!(within_error(3.0, f64::INFINITY, 15), "0");
    }

    #[test]
    fn bounds_are_rounded_up() {
        assert_eq!([1.2e-16, 9.1e-5, 2e-3, 2.7e8].map(bound_text), ["2e-16", "1e-4", "2e-3", "3e8"]);
    }
}
