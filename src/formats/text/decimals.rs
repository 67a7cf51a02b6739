//! Numbers in tables, whose decimal mark may be a comma and whose digits may be grouped.

use crate::engine::Weight;
use crate::formats::error::{Error, ErrorKind, Result, Setting};
use crate::formats::notation::{cited, parse_number};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DecimalMark {
    Point,
    Comma,
}

/// How one table writes its numbers.
pub(crate) struct Decimals {
    /// As the user said.
    given: Option<DecimalMark>,
    /// As some number in the table shows.
    shown: Option<DecimalMark>,
    used_comma: bool,
}

/// Whether a cell is a number under either decimal mark. A bare `i` is a word.
pub(crate) fn looks_numeric(cell: &str) -> bool {
    let parses =
        |text: &str| parse_number(text).map_or_else(|error| error.kind() == ErrorKind::Limit, |_| true);
    cell.bytes().any(|byte| byte.is_ascii_digit())
        && (parses(cell) || parses(&cell.replace('.', "").replace(',', ".")) || is_grouped(cell, ','))
}

/// Whether a cell is what programs write for a number that they could not give. It heads no column.
pub(crate) fn is_failed_number(cell: &str) -> bool {
    let markers = ["nan", "inf", "infinity", "n/a", "#n/a", "#div/0!", "#value!", "#num!", "#ref!"];
    markers.iter().any(|marker| marker.eq_ignore_ascii_case(cell.trim_start_matches('-')))
}

/// Whether it is digits in threes, such as `1,234,567`, perhaps with a fraction after them.
fn is_grouped(cell: &str, mark: char) -> bool {
    let other = if mark == ',' { '.' } else { ',' };
    let (whole, fraction) = cell
        .trim_start_matches(['-', '+'])
        .split_once(other)
        .unwrap_or((cell.trim_start_matches(['-', '+']), ""));
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    whole.split_once(mark).is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && is_digits(first)
            && is_digits(fraction)
            && rest.split(mark).all(|group| group.len() == 3 && is_digits(group))
    })
}

/// The decimal mark that a number must have; `None` if it has no mark, or could have either.
fn evident_mark(cell: &str) -> Option<DecimalMark> {
    let last = cell.chars().rfind(|c| matches!(c, '.' | ','))?;
    let (mark, other) = if last == ',' {
        (DecimalMark::Comma, DecimalMark::Point)
    } else {
        (DecimalMark::Point, DecimalMark::Comma)
    };
    match (is_grouped(cell, last), cell.matches(['.', ',']).count()) {
        (false, _) => Some(mark),
        (true, 1) => None,
        (true, _) => Some(other),
    }
}

impl Decimals {
    /// `cells` are the first cells that should hold numbers.
    pub fn new<'a>(
        given: Option<DecimalMark>,
        cells: impl Iterator<Item = &'a str> + Clone,
        has_semicolons: bool,
    ) -> Self {
        let numbers = cells.filter(|cell| looks_numeric(cell));
        let by_separator =
            (has_semicolons && numbers.clone().any(|cell| cell.contains(','))).then_some(DecimalMark::Comma);
        Self { given, shown: numbers.filter_map(evident_mark).next().or(by_separator), used_comma: false }
    }

    pub fn note(&self) -> Option<String> {
        self.used_comma.then(|| "took the comma as the decimal mark".into())
    }

    #[inline]
    pub fn weight(&mut self, cell: &str) -> Result<Weight> {
        let expected = self.given.or(self.shown);
        if cell.starts_with('[')
            || (expected != Some(DecimalMark::Comma) && !cell.contains(','))
            || !looks_numeric(cell)
        {
            return cell.parse();
        }
        let Some(mark) = evident_mark(cell).or(expected) else {
            let fault = format!(
                "the comma in {} may be a decimal mark or may group digits; say which with --decimal comma or --decimal point",
                cited(cell)
            );
            return Err(Error::ambiguous(Setting::DecimalMark, fault));
        };
        self.shown = self.shown.or(Some(mark));
        self.used_comma |= mark == DecimalMark::Comma && cell.contains(',');
        match mark {
            DecimalMark::Comma => cell.replace('.', "").replace(',', ".").parse(),
            DecimalMark::Point => cell.replace(',', "").parse(),
        }
    }
}
