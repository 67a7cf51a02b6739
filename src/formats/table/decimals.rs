//! Numbers in tables, whose decimal mark may be a comma and whose digits may be grouped.

use crate::engine::{Parameters, Weight};
use crate::formats::error::{Error, ErrorKind, Result};
use crate::formats::notation::{cited, parse_number};
use crate::formats::{Notice, Setting, note, words};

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
    /// Whether some number can only have a decimal point, and whether some can only have a comma.
    has_point: bool,
    has_comma: bool,
    /// The first number such as `1.250`, and the mark that it was read with.
    doubtful: Option<(String, DecimalMark)>,
    used_comma: bool,
}

/// Whether a cell is a number under either decimal mark. A bare `i` is a word.
pub(crate) fn looks_numeric(cell: &str) -> bool {
    let parses =
        |text: &str| parse_number(text).map_or_else(|error| error.kind() == ErrorKind::Limit, |_| true);
    // A float is far quicker to parse than an exact number, and a wide table has millions of cells.
    cell.bytes().any(|byte| byte.is_ascii_digit())
        && (cell.parse::<f64>().is_ok()
            || parses(cell)
            || parses(&cell.replace('.', "").replace(',', "."))
            || is_grouped(cell, ',')
            || ungrouped(cell).is_some_and(|plain| looks_numeric(&plain)))
}

/// The number without the spaces that group its digits, if it has any.
fn ungrouped(cell: &str) -> Option<String> {
    is_grouped(&cell.replace(',', ".").replace(' ', ","), ',')
        .then(|| cell.replace(' ', ""))
        .filter(|plain| plain != cell)
}

/// The weight that a cell stands for, if it says true or false.
pub(crate) fn truth(cell: &str) -> Option<&'static str> {
    [("true", "1"), ("false", "0")]
        .into_iter()
        .find_map(|(word, weight)| word.eq_ignore_ascii_case(cell).then_some(weight))
}

/// Whether a cell is what programs write for a number that they could not give. It heads no column.
pub(crate) fn is_failed_number(cell: &str) -> bool {
    let markers = ["nan", "inf", "infinity", "n/a", "#n/a", "#div/0!", "#value!", "#num!", "#ref!"];
    markers.iter().any(|marker| marker.eq_ignore_ascii_case(cell.trim_start_matches('-')))
}

/// Whether a cell is what people write in a matrix where there is no entry.
pub(crate) fn is_gap(cell: &str) -> bool {
    matches!(cell, "NA" | "<NA>" | "NaN" | "nan" | "NAN" | "n/a" | "N/A" | "-" | "–" | "—" | "." | "⋅")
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
    pub fn new(
        given: Option<DecimalMark>,
        cells: impl Iterator<Item = impl AsRef<str>> + Clone,
        has_semicolons: bool,
    ) -> Self {
        let numbers = cells.filter(|cell| looks_numeric(cell.as_ref()));
        let by_separator = (has_semicolons && numbers.clone().any(|cell| cell.as_ref().contains(',')))
            .then_some(DecimalMark::Comma);
        let shown = numbers.filter_map(|cell| evident_mark(cell.as_ref())).next().or(by_separator);
        Self { given, shown, has_point: false, has_comma: false, doubtful: None, used_comma: false }
    }

    pub fn note(&self) -> Option<Notice> {
        let note = match (self.used_comma, self.has_point) {
            (false, _) => return None,
            (true, false) => "took the comma as the decimal mark",
            (true, true) => "took both the comma and the point as decimal marks, since no number is in doubt",
        };
        Some(note!(note))
    }

    #[inline]
    pub fn weight(&mut self, cell: &str, parameters: &Parameters) -> Result<Weight> {
        self.number(cell, parameters).or_else(|error| {
            match truth(cell).map(String::from).or_else(|| ungrouped(cell)) {
                Some(plain) => self.number(&plain, parameters),
                None => Err(error),
            }
        })
    }

    #[inline]
    fn number(&mut self, cell: &str, parameters: &Parameters) -> Result<Weight> {
        let has_comma = cell.contains(',');
        let expects_comma = self.given.or(self.shown) == Some(DecimalMark::Comma);
        // In most files the first numbers settle it, and the rest go this way.
        let is_settled = self.has_point && (self.doubtful.is_some() || !is_grouped(cell, '.'));
        if (!has_comma && ((is_settled && !expects_comma) || !cell.contains('.')))
            || cell.starts_with('[')
            || !looks_numeric(cell)
        {
            return parameters.foreign_weight(cell);
        }
        let mark = self.mark(cell)?;
        self.used_comma |= mark == DecimalMark::Comma && has_comma;
        match mark {
            DecimalMark::Comma => cell.replace('.', "").replace(',', ".").parse(),
            DecimalMark::Point => cell.replace(',', "").parse(),
        }
    }

    /// The mark of a number that has a point or a comma. Fails once the file has shown both marks and
    /// has a number that depends on which it is.
    fn mark(&mut self, cell: &str) -> Result<DecimalMark> {
        let ask = |cell: &str, doubt: &str| {
            let mend =
                words!("say which with ", Setting::Decimal.to("comma"), " or ", Setting::Decimal.to("point"));
            Error::ambiguous(
                Setting::Decimal,
                words!("{doubt} in ", cited(cell), " may be a decimal mark or may group digits; ", mend),
            )
        };
        let mark = match (evident_mark(cell), self.given.or(self.shown)) {
            (Some(mark), _) => {
                self.shown.get_or_insert(mark);
                self.has_point |= mark == DecimalMark::Point;
                self.has_comma |= mark == DecimalMark::Comma;
                mark
            }
            (None, None) if cell.contains(',') => return Err(ask(cell, "the comma")),
            (None, expected) => {
                let mark = expected.unwrap_or(DecimalMark::Point);
                self.doubtful.get_or_insert_with(|| (cell.into(), mark));
                mark
            }
        };
        let is_belied = |taken| if taken == DecimalMark::Point { self.has_comma } else { self.has_point };
        match &self.doubtful {
            Some((doubtful, taken)) if self.given.is_none() && is_belied(*taken) => {
                Err(ask(doubtful, "the numbers here differ in their marks, so the one"))
            }
            _ => Ok(mark),
        }
    }
}
