//! Tables as CSV.

use std::borrow::Cow;
use std::io::{self, Write};

use super::SumReport;
use crate::engine::{Grouping, Names, WalkSet};
use crate::formats::notation::{WalkText, float, formal_label};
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

pub(crate) fn groups(
    grouping: &Grouping,
    limit: usize,
    names: &Names,
    output: &mut dyn Write,
) -> io::Result<()> {
    writeln!(output, "core,count,share")?;
    let walks = grouping.walk_count() as f64;
    grouping.cells().into_iter().take(limit).try_for_each(|(core, count)| {
        writeln!(
            output,
            "{},{count},{}",
            name_cell(&WalkText::new(names, core).to_string()),
            float(count as f64 / walks)
        )
    })
}

pub(crate) fn sums(report: &SumReport<'_>, output: &mut dyn Write) -> io::Result<()> {
    let label = formal_label(report.converges_absolutely);
    write!(output, "order")?;
    for (signature, _) in &report.series {
        for column in
            [format!("term {signature}"), format!("partial {signature}{label}"), format!("error {signature}")]
        {
            write!(output, ",{}", cell(&column))?;
        }
    }
    writeln!(output, ",{}", cell(&format!("direct{label}")))?;
    let direct = report.direct.map(|direct| cell(&direct.to_string()).into_owned());
    for order in 0..=report.order() {
        write!(output, "{order}")?;
        for (_, series) in &report.series {
            let error = report.direct.map(|_| float(report.error(series, order))).unwrap_or_default();
            write!(
                output,
                ",{},{},{error}",
                cell(&series.terms[order].to_string()),
                cell(&series.partial_sums[order].to_string())
            )?;
        }
        writeln!(output, ",{}", direct.as_deref().unwrap_or_default())?;
    }
    Ok(())
}
