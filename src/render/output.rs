//! Which report is written how.

use std::io::{self, Write};

use super::graphs::graph_format;
use super::layout::{Output, Render};
use crate::engine::Job;
use crate::formats;
use crate::formats::datum::Datum;
use crate::study::formula::too_large;
use crate::study::{Command, Findings, Report};

/// The formats that the reports of a command can be written in. The first is the usual one.
pub fn outputs(command: Command) -> &'static [Output] {
    use Output::*;
    match command {
        Command::Tree => &[Text, Json, Dot, Latex],
        Command::Cell => &[Text, Json, Csv, Latex],
        Command::Irreducible | Command::Signatures => &[Text, Json, Csv],
        Command::Sum | Command::Group | Command::Routes | Command::Breakdown | Command::Cycles => {
            &[Text, Json, Csv, Svg]
        }
        Command::Draw => &[Text, Json, Csv, Svg, Latex],
        Command::Formula => &[Text, Latex, Sympy, Mathematica],
        Command::Convert => &[Ron, Json, Dot, Csv, Mtx, Text],
        Command::Reduce | Command::Divisors | Command::Random | Command::Info | Command::Examples => {
            &[Text, Json]
        }
    }
}

fn layout(report: &Report) -> &dyn Render {
    match &report.findings {
        Findings::Tree(found) => found,
        Findings::Core(found) => found,
        Findings::Cell(found) => found,
        Findings::Irreducible(found) => found,
        Findings::Shares(found) => found,
        Findings::Groups(found) => found,
        Findings::Cycles(found) => found,
        Findings::Sum(found) => found,
        Findings::Estimates(found) => found,
        Findings::Sweep(found) => found,
        Findings::Trials(found) => found,
        Findings::Routes(found) => found,
        Findings::Breakdown(found) => found,
        Findings::Turns(found) => found,
        Findings::Formula(found) => found,
        Findings::Divisors(found) => found,
        Findings::Divides(found) => found,
        Findings::Drawing(found) => found,
        Findings::Random(found) => found,
        Findings::Info(found) => found,
        Findings::Document(found) => found,
        Findings::Examples(found) => found,
    }
}

/// All that a report says, typed, under the keys of its JSON.
pub fn data(report: &Report) -> Datum<'_> {
    layout(report).data()
}

/// Writes a report in one of its command's [`outputs`], and gives a sentence for each thing that the
/// format could not hold. Long lists are streamed. LaTeX and formulas take what is left of the budget.
pub fn write(report: &Report, format: Output, mut output: impl Write) -> io::Result<Vec<String>> {
    let has_work = format == Output::Latex || matches!(report.findings, Findings::Formula(_));
    match &report.findings {
        Findings::Document(document) => return formats::write(document, graph_format(format)?, output),
        Findings::Tree(_) => layout(report).write(format, &Job::new(), &mut output)?,
        _ if has_work => {
            let written = report.clock.share(1.0, |job| layout(report).write(format, job, &mut output));
            written.map_err(|error| match error.downcast::<crate::Error>() {
                Ok(error) => too_large(report.clock.stopped(&error, "the signature")).into_io(),
                Err(error) => error,
            })?;
        }
        _ => layout(report).write(format, &Job::new(), &mut output)?,
    }
    Ok(Vec::new())
}
