//! Times that are plain numbers, with either decimal mark and perhaps with grouped digits.

use super::instants::Instant;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::{cited, parse_real};
use crate::formats::table::DecimalMark;
use crate::formats::{Setting, words};

/// So many digits fit an `i128`, with room to add a count of ticks.
const SHORT_DIGITS: usize = 36;
/// A time has no more digits than this, and no greater exponent, so that durations fit a float.
const MOST_DIGITS: usize = 150;
/// What groups digits whatever the decimal mark is.
const GROUPERS: [char; 5] = [' ', '\'', '’', '\u{a0}', '\u{202f}'];

fn are_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_grouped(whole: &str, grouper: char) -> bool {
    let mut groups = whole.split(|c| c == grouper || GROUPERS.contains(&c));
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && are_digits(first)
        && groups.all(|group| group.len() == 3 && are_digits(group))
}

fn read_with(cell: &str, mark: char, grouper: char) -> Option<Instant> {
    let unsigned = cell.strip_prefix(['-', '+', '−']).unwrap_or(cell);
    let sign = if cell.starts_with(['-', '−']) { -1 } else { 1 };
    let (number, power) = match unsigned.split_once(['e', 'E']) {
        Some((number, power)) => (number, power.parse::<i32>().ok()?),
        None => (unsigned, 0),
    };
    let (whole, fraction) = number.split_once(mark).unwrap_or((number, ""));
    let length = whole.len() + fraction.len();
    let is_number = are_digits(fraction) && (are_digits(whole) || is_grouped(whole, grouper));
    if !is_number || length == 0 || length.max(power.unsigned_abs() as usize) > MOST_DIGITS {
        return None;
    }
    let exponent = power - fraction.len() as i32;
    let digits = number.bytes().filter(u8::is_ascii_digit);
    if length <= SHORT_DIGITS {
        let digits = digits.fold(0, |sum, digit| sum * 10 + i128::from(digit - b'0'));
        return Some(Instant::Decimal { digits: sign * digits, exponent });
    }
    let digits: String = digits.map(char::from).collect();
    let size = parse_real(&format!("{digits}e{exponent}")).ok()??.exact();
    Some(Instant::Long(Box::new(if sign < 0 { -size } else { size })))
}

/// The number with a decimal point, and with a decimal comma.
pub(super) fn read(cell: &str) -> [Option<Instant>; 2] {
    let with_point = read_with(cell, '.', ',');
    let has_mark = cell.bytes().any(|byte| matches!(byte, b'.' | b','));
    let with_comma = if has_mark { read_with(cell, ',', '.') } else { with_point.clone() };
    [with_point, with_comma]
}

/// How many walks a cell says that a case stands for. Its digits may be grouped, as in `1,200`.
pub(in crate::formats::walks) fn read_count(cell: &str, mark: Option<DecimalMark>) -> Result<u64> {
    let whole = |number| {
        let Some(Instant::Decimal { digits, exponent }) = number else { return None };
        let power = 10i128.checked_pow(exponent.unsigned_abs())?;
        let count = if exponent < 0 {
            (digits % power == 0).then(|| digits / power)
        } else {
            digits.checked_mul(power)
        };
        u64::try_from(count?).ok()
    };
    match (read(cell).map(whole), mark) {
        ([Some(count), _], Some(DecimalMark::Point))
        | ([_, Some(count)], Some(DecimalMark::Comma))
        | ([Some(count), None], None) => Ok(count),
        // Without being told, `1.500` is one and a half.
        ([None, Some(count)], None) if cell.contains(',') => Ok(count),
        ([Some(count), Some(other)], None) if count == other => Ok(count),
        ([Some(count), Some(other)], None) => {
            let fault = words!(
                "the count ",
                cited(cell),
                " may be {count} or {other}; say which with ",
                Setting::Decimal.to("point"),
                " or ",
                Setting::Decimal.to("comma")
            );
            Err(Error::ambiguous(Setting::Decimal, fault))
        }
        _ => refuse!("{} is no count; write a whole number of walks", cited(cell)),
    }
}
