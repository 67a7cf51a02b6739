//! Writes a [`Report`] as text, JSON, CSV, a picture or a formula, or gives it as typed data.

use std::io::{self, Write};
use std::path::Path;

use crate::engine::Job;
pub use crate::formats::datum::{Datum, NamedWalk};
use crate::formats::{Error, save, words};
pub use crate::layout::Output;
use crate::study::questions::formula::too_large;
use crate::study::{Command, Report};

/// The formats that the reports of a command can be written in. The first is the usual one.
pub fn outputs(command: Command) -> &'static [Output] {
    command.definition().outputs
}

/// All that a report says, typed, under the keys of its JSON.
pub fn data(report: &Report) -> Datum<'_> {
    report.findings.data()
}

/// The key of the list in [`data`] that is the report's main table, if it has one.
pub fn main_list(report: &Report) -> Option<&'static str> {
    report.findings.main_list()
}

/// Writes a report in one of its command's [`outputs`], and gives a sentence for each thing that the
/// format could not hold. Long lists are streamed. LaTeX and formulas take what is left of the budget.
pub fn write(report: &Report, format: Output, mut output: impl Write) -> io::Result<Vec<String>> {
    match (format, &report.preface, &report.cut_short) {
        (Output::Text, Some(preface), _) => writeln!(output, "{preface}")?,
        (Output::Csv | Output::Svg, _, Some(cause)) => {
            let name = format.name().to_uppercase();
            return Err(Error::new(words!(
                "the result is cut short, which {name} cannot show: ",
                cause.clone()
            ))
            .into_io());
        }
        _ => {}
    }
    if !report.findings.takes_work(format) {
        return report.findings.write(format, &Job::new(), &mut output);
    }
    let written = report.clock.share(1.0, |job| report.findings.write(format, job, &mut output));
    written.map_err(|error| match error.downcast::<crate::Error>() {
        Ok(error) => too_large(report.clock.stopped(&error, "the signature")).into_io(),
        Err(error) => error,
    })
}

/// As [`write()`], to a file that is then there whole or not at all. A file that it replaces keeps its
/// permissions, and one that is read-only is refused.
pub fn save(report: &Report, format: Output, path: &Path) -> Result<Vec<String>, Error> {
    save::atomically(path, |output| write(report, format, output))
}
