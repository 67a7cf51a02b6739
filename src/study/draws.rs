//! What all estimates from drawn walks have in common.

use std::io::{self, Write};

use super::session::within;
use crate::engine::{Value, grouped, limits};
use crate::formats::{Options, Result, Setting, refuse, words};
pub(crate) const USUAL_DRAWS: usize = 200_000;

pub(crate) fn draws(options: &Options) -> Result<usize> {
    match options.draws.unwrap_or(USUAL_DRAWS) {
        0 => refuse!(words!(Setting::Draws, ": an estimate needs some walks; draw a few thousand at least")),
        draws => within(limits::DRAWS, Setting::Draws, draws),
    }
}

/// Smaller estimates are written with an exponent.
pub(crate) const LEAST_PLAIN_EXPONENT: i32 = -3;

pub(crate) const UNKNOWN: &str = "?";

/// The cells of a value and of its error, both to the error's second digit, and with one exponent if any.
pub(crate) fn with_error(value: Option<&Value>, error: Option<f64>) -> [String; 2] {
    let Some((value, error)) = value.zip(error) else { return [UNKNOWN.into(), String::new()] };
    if error == 0.0 {
        return [value.to_string(), String::new()];
    }
    let first_digit = value.norm().max(error).log10().floor() as i32;
    let last_digit = error.log10().floor() as i32 - 1;
    let exponent = if first_digit < LEAST_PLAIN_EXPONENT || last_digit > 0 { first_digit } else { 0 };
    let suffix = if exponent == 0 { String::new() } else { format!("e{exponent}") };
    let decimals = (exponent - last_digit) as usize;
    let text = |part: f64| format!("{:.decimals$}{suffix}", part / 10_f64.powi(exponent));
    let number = value.floats()[0];
    let mut shown = text(number.re);
    if value.is_complex() {
        shown += &format!("{}{}i", if number.im < 0.0 { '-' } else { '+' }, text(number.im.abs()));
    }
    [shown, format!("± {}", text(error))]
}

pub(crate) fn provenance(draws: usize, seed: u64) -> String {
    format!("Estimated from {} drawn walks, with seed {seed}.", grouped(draws))
}

/// What the marks in a table mean.
pub(crate) fn explain_marks(has_unknown: bool, output: &mut dyn Write) -> io::Result<()> {
    let unknown = format!(" {UNKNOWN} is unknown: too few drawn walks had such a core; more draws may tell.");
    writeln!(output, "\n± is one standard error.{}", if has_unknown { &unknown } else { "" })
}

/// Refuses the options that only an estimate has a use for.
pub(crate) fn check_no_draws(options: &Options, also: Option<Setting>) -> Result<()> {
    if options.among(also.into_iter().chain([Setting::Draws])).next().is_some() {
        refuse!(words!("walks are drawn only for an estimate; add ", Setting::Estimate.on()));
    }
    Ok(())
}
