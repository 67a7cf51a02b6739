//! Tables as CSV.

use std::borrow::Cow;
use std::io::{self, Write};

use super::{JudgedSeries, SumReport};
use crate::engine::{Value, WalkSet};
use crate::formats::notation::{float, series_label};
use crate::formats::text::Record;

pub(super) fn cell(text: &str) -> Cow<'_, str> {
    let is_plain = !text.is_empty()
        && text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.' | '-' | '+' | '/' | ':'));
    if is_plain { text.into() } else { format!("\"{}\"", text.replace('"', "\"\"")).into() }
}

/// Text from a file, kept from becoming a spreadsheet's formula by an apostrophe.
pub(crate) fn name_cell(name: &str) -> Cow<'_, str> {
    if Record::needs_guard(name) { cell(&format!("'{name}")).into_owned().into() } else { cell(name) }
}

/// A row for each length, and a column for each set of walks.
pub(crate) fn counts(sets: &[(&str, &WalkSet)], output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, "length,{}", sets.iter().map(|set| set.0).collect::<Vec<_>>().join(","))?;
    for length in 0..=sets.iter().map(|(_, set)| set.max_length()).min().unwrap_or(0) {
        writeln!(
            output,
            "{length},{}",
            sets.iter().map(|(_, set)| set.count(length).to_string()).collect::<Vec<_>>().join(",")
        )?;
    }
    Ok(())
}

/// Empty if no digit is right.
pub(super) fn value_cell(value: &Value) -> String {
    if value.has_digits() { cell(&value.to_string()).into_owned() } else { String::new() }
}

pub(crate) fn sums(report: &SumReport<'_>, output: &mut dyn Write) -> io::Result<()> {
    let mut headings = vec!["order".to_string()];
    for JudgedSeries { signature, judgement, .. } in &report.series {
        let partial = format!("partial {signature}{}", series_label(judgement.verdict));
        headings.extend([format!("term {signature}"), partial, format!("error {signature}")]);
    }
    headings.push("direct".into());
    headings.extend(report.series.iter().map(|line| format!("numerical_error {}", line.signature)));
    writeln!(output, "{}", headings.iter().map(|heading| cell(heading)).collect::<Vec<_>>().join(","))?;

    let direct = report.direct.map(value_cell).unwrap_or_default();
    for order in 0..=report.order() {
        let mut row = vec![order.to_string()];
        let mut numerical_errors = Vec::new();
        for JudgedSeries { series, .. } in &report.series {
            let term = &series.terms[order];
            let sum = &series.partial_sums[order];
            let error = report.direct.and_then(|_| report.error_number(series, order));
            row.extend([value_cell(term), value_cell(sum), error.unwrap_or_default()]);
            let numerical = term.error().max(sum.error());
            numerical_errors.push(if numerical.is_finite() { float(numerical) } else { String::new() });
        }
        writeln!(output, "{},{direct},{}", row.join(","), numerical_errors.join(","))?;
    }
    Ok(())
}
