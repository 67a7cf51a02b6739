//! Numbers and weights: `2`, `0.25`, `1e-3`, `1/3`, `0.2-0.1i`, `[[1, 2], [3, 4]]`.

use std::fmt;
use std::str::FromStr;

use dashu_base::{Abs, BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::cited;
use crate::engine::{Number, Real, Weight, limits};
use crate::formats::error::{Error, Result, refuse};

/// `Ok(None)` if the text is no decimal; an error only past a limit.
fn parse_decimal(text: &str) -> Result<Option<Real>> {
    let (negative, unsigned) = match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    };
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let (whole, rest) = unsigned.split_at(digits(unsigned));
    let (fraction, rest) = rest.strip_prefix('.').map_or(("", rest), |rest| rest.split_at(digits(rest)));
    let written = match rest.strip_prefix(['e', 'E']) {
        Some(exponent) => exponent.strip_prefix(['+', '-']).unwrap_or(exponent),
        None if rest.is_empty() => "0",
        None => return Ok(None),
    };
    if whole.len() + fraction.len() == 0 || written.is_empty() || digits(written) < written.len() {
        return Ok(None);
    }
    let size = written.parse().unwrap_or(u64::MAX);
    limits::EXPONENT.check(size.max(whole.len().saturating_sub(1).max(fraction.len()) as u64))?;
    let exponent = if rest.contains('-') { -(size as i32) } else { size as i32 } - fraction.len() as i32;
    let sign = if negative { -1 } else { 1 };
    if whole.len() + fraction.len() <= 18 {
        let value =
            whole.bytes().chain(fraction.bytes()).fold(0, |sum, digit| sum * 10 + i64::from(digit - b'0'));
        return Ok(Some(Real::Small { numerator: sign * value, denominator: 1, exponent: exponent as i16 }));
    }
    Ok([whole, fraction].concat().parse().ok().map(|value: IBig| Real::decimal(value * sign, exponent)))
}

/// A decimal, a fraction or a percentage.
pub(crate) fn parse_real(text: &str) -> Result<Option<Real>> {
    if let Some(real) = parse_decimal(text)? {
        return Ok(Some(real));
    }
    let percentage = || Some((text.strip_suffix('%')?, "100"));
    let Some((above, below)) = text.split_once('/').or_else(percentage) else { return Ok(None) };
    match (parse_decimal(above.trim_end())?, parse_decimal(below.trim_start())?.map(|below| below.inverse()))
    {
        (Some(above), Some(Some(inverse))) => Ok(Some(above.times(&inverse))),
        (Some(_), Some(None)) => refuse!("{} divides by zero; give it another denominator", cited(text)),
        _ => Ok(None),
    }
}

/// The text before the imaginary unit at its end, if it has one.
fn without_unit(text: &str) -> Option<&str> {
    let Some(before) = ["im", "I"].into_iter().find_map(|unit| text.strip_suffix(unit)) else {
        return text.strip_suffix(['i', 'j']).map(|before| before.strip_suffix('*').unwrap_or(before));
    };
    // Julia's and Mathematica's units are words too, so they count only beside a number.
    before.contains(|c: char| c.is_ascii_digit()).then(|| before.trim_end_matches([' ', '*']))
}

fn parse_complex(text: &str) -> Result<Option<Number>> {
    let text = text.replace('−', "-");
    let text = text.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(&text);
    let Some(text) = without_unit(text) else { return Ok(parse_real(text)?.map(Number::from)) };
    let parts_the_sum = |&(at, _): &(usize, &str)| at > 0 && !text[..at].ends_with(['e', 'E', '/']);
    let (re, im) = match text.rmatch_indices(['+', '-']).find(parts_the_sum) {
        Some((at, sign)) => (text[..at].trim_end(), format!("{sign}{}", text[at + 1..].trim_start())),
        None => ("0", text.into()),
    };
    let im = if matches!(&*im, "" | "+" | "-") { im + "1" } else { im };
    Ok(parse_real(re)?.zip(parse_real(&im)?).map(|(re, im)| Number { re, im }))
}

pub(crate) fn parse_number(text: &str) -> Result<Number> {
    let text = text.trim();
    if let Some(real) = parse_decimal(text)? {
        return Ok(real.into());
    }
    match parse_complex(text)? {
        Some(number) => Ok(number),
        None => refuse!("{} is not a number; write one such as 2, 0.25, 1/3 or 0.2-0.1i", cited(text)),
    }
}

/// The text of each entry, row by row; `None` if the text is no matrix.
pub(super) fn matrix_cells(text: &str) -> Result<Option<Vec<Vec<&str>>>> {
    let Some(inner) = text.trim().strip_prefix('[') else { return Ok(None) };
    let malformed =
        || Error::new(format!("{} is no matrix; write rows, as in [[1, 2], [3, 4]]", cited(text)));
    let mut rest = inner.strip_suffix(']').ok_or_else(malformed)?.trim();
    let mut rows = Vec::new();
    while !rest.is_empty() {
        let (row, after) =
            rest.strip_prefix('[').and_then(|row| row.split_once(']')).ok_or_else(malformed)?;
        rows.push(row.split(',').collect());
        rest = after.trim_start().strip_prefix(',').unwrap_or(after).trim_start();
    }
    Ok(Some(rows))
}

impl FromStr for Weight {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let Some(rows) = matrix_cells(text)? else { return Ok(parse_number(text)?.into()) };
        let rows = rows.into_iter().map(|row| row.into_iter().map(parse_number).collect());
        Ok(Self::from_rows(rows.collect::<Result<_>>()?)?)
    }
}

/// `digits × 10^exponent`, in the shorter of the plain and the scientific form.
fn positioned(negative: bool, digits: &str, exponent: i64) -> String {
    let significant = digits.trim_end_matches('0');
    let point = digits.len() as i64 + exponent;
    let sign = if negative { "-" } else { "" };
    match point {
        _ if significant.is_empty() => "0".into(),
        -4..=0 => format!("{sign}0.{}{significant}", "0".repeat(-point as usize)),
        1..=21 => match significant.split_at_checked(point as usize) {
            Some((whole, fraction)) if !fraction.is_empty() => format!("{sign}{whole}.{fraction}"),
            _ => format!("{sign}{significant:0<width$}", width = point as usize),
        },
        _ if significant.len() == 1 => format!("{sign}{significant}e{}", point - 1),
        _ => format!("{sign}{}.{}e{}", &significant[..1], &significant[1..], point - 1),
    }
}

/// The same number as [`positioned`], within the limits of [`parse_decimal`]; `None` if no spelling is.
///
/// The exponent and the digits on each side of the point have one limit each, so moving the point
/// brings more numbers within them: 5 × 10^−10001 is written `0.5e-10000`.
fn readable(negative: bool, digits: &str, exponent: i64) -> Option<String> {
    let most = limits::EXPONENT.most as i64;
    let significant = digits.trim_end_matches('0');
    let length = significant.len() as i64;
    let point = digits.len() as i64 + exponent;
    if length == 0 || (length <= most && (point - 1).abs() <= most) {
        return Some(positioned(negative, digits, exponent));
    }
    // How many digits stand before the point. Below 0, so many zeros follow it.
    let whole = 1.max(length - most).max(point - most).min(point + most);
    if whole > most + 1 || length - whole > most {
        return None;
    }
    let mantissa = match whole {
        ..=0 => format!("0.{}{significant}", "0".repeat(-whole as usize)),
        _ if whole >= length => format!("{significant}{}", "0".repeat((whole - length) as usize)),
        _ => format!("{}.{}", &significant[..whole as usize], &significant[whole as usize..]),
    };
    Some(format!("{}{mantissa}e{}", if negative { "-" } else { "" }, point - whole))
}

/// The number as a decimal, if one that can be read back is exactly equal to it.
pub(crate) fn decimal(real: &Real) -> Option<String> {
    if let Real::Small { numerator, denominator: 1, exponent } = real.in_digits() {
        return readable(numerator < 0, &numerator.unsigned_abs().to_string(), exponent.into());
    }
    let (numerator, denominator) = real.exact().into_parts();
    let twos = denominator.trailing_zeros().unwrap_or(0);
    let mut rest = &denominator >> twos;
    let places = twos.max(rest.remove(&UBig::from(5_u8)).unwrap_or(0));
    if !rest.is_one() {
        return None;
    }
    let digits = numerator.unsigned_abs() * UBig::from(10_u8).pow(places) / denominator;
    readable(real.is_negative(), &digits.to_string(), -(places as i64))
}

/// The number as `p/q`, if that can be read back. A part with too many digits gets an exponent.
fn fraction(real: &Real) -> Option<String> {
    let (numerator, denominator) = real.exact().into_parts();
    let above = numerator.unsigned_abs().to_string();
    let below = denominator.to_string();
    let longest = above.len().max(below.len()) as i64;
    let most = limits::EXPONENT.most as i64;
    if longest <= most + 1 {
        return Some(format!("{}{above}/{below}", if real.is_negative() { "-" } else { "" }));
    }
    // Dividing both parts by one power of ten brings the longer into range.
    let shift = (2 * most + 1 - longest).min(0);
    Some(format!("{}/{}", readable(real.is_negative(), &above, shift)?, readable(false, &below, shift)?))
}

/// Whether its text is within the limits of reading. It takes constant time for everyday numbers.
pub(crate) fn reads_back(real: &Real) -> bool {
    // Even as a decimal, a fraction has fewer digits than its parts have bits together.
    let is_short = match real {
        Real::Small { exponent, .. } => u64::from(exponent.unsigned_abs()) < limits::EXPONENT.most / 2,
        Real::Float(_) => true,
        Real::Product(_) => false,
        Real::Big(big) => {
            ((big.numerator().bit_len() + big.denominator().bit_len()) as u64) < limits::EXPONENT.most
        }
    };
    is_short || decimal(real).is_some() || fraction(real).is_some()
}

/// A decimal as near to the number as a float would be, even outside the range of floats.
pub(crate) fn approximate(real: &Real) -> Option<String> {
    const FLOAT_DIGITS: i64 = 17;
    if real.is_zero() || real.float().is_normal() {
        return Some(float(real.float()));
    }
    let exact = real.exact().abs();
    let size = exact.numerator().to_string().len() as i64 - exact.denominator().to_string().len() as i64;
    let exponent = size - FLOAT_DIGITS;
    let digits = (exact / Real::decimal(IBig::ONE, exponent as i32).exact()).round();
    readable(real.is_negative(), &digits.to_string(), exponent)
}

fn from_scientific(text: &str) -> String {
    let Some((mantissa, exponent)) = text.split_once('e') else { return text.into() };
    let digits = mantissa.replace(['-', '.'], "");
    let exponent = exponent.parse::<i64>().unwrap_or(0);
    if exponent > 15 {
        return format!("{}e{exponent}", positioned(text.starts_with('-'), &digits, 1 - digits.len() as i64));
    }
    positioned(text.starts_with('-'), &digits, exponent + 1 - digits.len() as i64)
}

/// The shortest text that reads back as this float.
pub(crate) fn float(value: f64) -> String {
    from_scientific(&format!("{value:e}"))
}

/// A float to so many significant digits. No zero stands in for a digit that is left out: a whole part
/// that is only a little longer is given in full, and any other has an exponent.
pub(crate) fn rounded(value: f64, digits: usize) -> String {
    rounded_within(value, digits, usize::MAX)
}

/// The same, of a float of which only so many digits are `known`.
pub(super) fn rounded_within(value: f64, digits: usize, known: usize) -> String {
    /// An exponent takes as much room as so many digits.
    const EXPONENT_WIDTH: usize = 3;
    let scientific = format!("{value:.*e}", digits.min(known).saturating_sub(1));
    let whole = format!("{value:.0}");
    let whole_digits = whole.trim_start_matches('-').len();
    let is_plain =
        whole_digits <= digits.min(known) || (whole_digits <= known && scientific.parse() == Ok(value));
    match scientific.split_once('e') {
        Some(_) if is_plain => from_scientific(&scientific),
        Some(_) if whole_digits <= known.min(digits + EXPONENT_WIDTH).min(f64::DIGITS as usize) => whole,
        Some((mantissa, exponent)) if mantissa.contains('.') => {
            format!("{}e{exponent}", mantissa.trim_end_matches('0').trim_end_matches('.'))
        }
        _ => scientific,
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = decimal(self).or_else(|| fraction(self));
        f.write_str(&text.unwrap_or_else(|| self.exact().to_string()))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.re.is_zero(), self.im.is_zero()) {
            (_, true) => self.re.fmt(f),
            (true, _) => write!(f, "{}i", self.im),
            _ => write!(f, "{}{}{}i", self.re, if self.im.is_negative() { "" } else { "+" }, self.im),
        }
    }
}

impl Weight {
    /// The weight with each entry written by `entry`, in rows if it is a matrix.
    pub(crate) fn written(&self, entry: impl Fn(&Number) -> String) -> String {
        let entries: Vec<String> = self.entries().map(|number| entry(&number)).collect();
        in_rows(&entries, self.is_matrix().then(|| self.size().1))
    }
}

/// The one entry of a scalar, or the rows of a matrix with so many columns.
pub(super) fn in_rows(entries: &[String], columns: Option<usize>) -> String {
    let Some(columns) = columns else { return entries.concat() };
    let rows: Vec<String> = entries.chunks(columns).map(|row| format!("[{}]", row.join(", "))).collect();
    format!("[{}]", rows.join(", "))
}

/// Its value exactly, in the form that it is parsed from.
impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.written(Number::to_string))
    }
}
