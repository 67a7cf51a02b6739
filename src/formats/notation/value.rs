//! Prints the results of sums.

use std::fmt;

use super::{float, rounded};
use crate::engine::{Real, Value};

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

impl Value {
    /// The real and imaginary part of each entry, row by row, with floats to so many digits.
    pub(crate) fn parts(&self, digits: Option<usize>) -> Vec<[String; 2]> {
        let part = |part| digits.map_or_else(|| float(part), |digits| rounded(part, digits));
        match self.exact() {
            Some(exact) => exact.iter().map(|entry| [&entry.re, &entry.im].map(fraction)).collect(),
            None => self.floats().iter().map(|entry| [entry.re, entry.im].map(part)).collect(),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries: Vec<String> = self.parts(f.precision()).into_iter().map(complex).collect();
        f.write_str(&super::number::in_rows(&entries, self.is_matrix().then(|| self.size().1)))
    }
}

/// What follows a value whose sum may not converge.
pub(crate) fn formal_label(converges_absolutely: Option<bool>) -> &'static str {
    match converges_absolutely {
        Some(true) => "",
        Some(false) => " (formal)",
        None => " (perhaps formal)",
    }
}

/// The verdict on convergence, as a sentence.
pub(crate) fn verdict(converges_absolutely: Option<bool>) -> &'static str {
    match converges_absolutely {
        Some(true) => "The sum converges absolutely.",
        Some(false) => "The sum does not converge absolutely, so its values are formal.",
        None => "It is unknown whether the sum converges absolutely, so its values may be formal.",
    }
}
