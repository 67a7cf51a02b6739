//! Asks a command's question, and prints what comes of it.

use std::io::Write;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use clap::ArgMatches;
use color_eyre::eyre::{Result, bail};

use super::arguments::{TWO_GRAPHS, options, program};
use super::stderr::tell;
use super::watch::watched;
use super::{convert, walk};
use crate::engine::Job;
use crate::formats::notation::wrapped;
use crate::formats::{Notice, Options, Setting};
use crate::render::{self, Output};
use crate::study::clock::Clock;
use crate::study::{Budget, Command, Failure, Question, Report, Subject};

/// The columns that a remark is wrapped to.
const REMARK_WIDTH: usize = 100;
/// A step that cannot be interrupted may outlast the budget by this much, and by a tenth of the budget.
const GRACE: Duration = Duration::from_millis(300);

fn tell_all(notices: &[Notice]) {
    for Notice { is_warning, words, .. } in notices {
        tell(if *is_warning { "warning" } else { "note" }, words);
    }
}

pub(crate) fn run(name: &str, matches: &ArgMatches, output: &mut dyn Write) -> Result<()> {
    let Some(command) = Command::all().find(|command| command.name() == name) else {
        // The generator panics if its output is closed.
        let mut script = Vec::new();
        let shell = *matches.get_one::<clap_complete::Shell>("shell").expect("it is required");
        clap_complete::generate(shell, &mut program(), "walkscope", &mut script);
        return Ok(output.write_all(&script).and_then(|()| output.flush())?);
    };
    let (mut options, spare) = options(matches, command.settings())?;
    let named = matches.get_one::<String>("format");
    let format = render::outputs(command).iter().copied().find(|format| Some(&format.name()) == named);
    if command == Command::Convert {
        let target = convert::Target::of(matches, spare, format)?;
        let is_strict = options.strict;
        return target.write(&ask(Question::of(command, options), false)??, is_strict, output);
    } else if spare.is_some() {
        bail!(TWO_GRAPHS);
    }
    if command.definition().subject == Subject::Walk {
        let words: Vec<String> = matches
            .get_raw(Setting::Walk.name())
            .into_iter()
            .flatten()
            .map(|word| word.to_string_lossy().into())
            .collect();
        walk::join(&words, &mut options)?.inspect(|note| tell("note", note));
    }
    let format = format.unwrap_or(Output::Text);
    if command == Command::Cell && format == Output::Latex {
        // It has no counts and no weight.
        options =
            Options { max_length: Some(0), limit: Some(usize::MAX), sample: None, weight: false, ..options };
    }
    match ask(Question::of(command, options), (command, format) == (Command::Info, Output::Text))? {
        Ok(report) => print(&report, format, output),
        Err(Failure { error, partial, .. }) => {
            // In any other format, a program could take a part for the whole.
            if let Some(part) = partial.filter(|_| format == Output::Text) {
                print(&part, format, output)?;
            }
            Err(error.into())
        }
    }
}

/// Tells the notices, unless the report `has_notices` in its own text.
/// The budget holds even if the work does not heed it in time.
fn ask(question: Question, has_notices: bool) -> Result<std::result::Result<Report, Failure>> {
    let budget = Budget::default().or_as_in(&question.options);
    let latest = Arc::new(Mutex::new(None));
    let published = latest.clone();
    let keep = move |part| *published.lock().unwrap_or_else(PoisonError::into_inner) = Some(Box::new(part));
    let mut stopped_at = None;
    let is_overdue = |job: &Job, elapsed: Duration| {
        let time = budget.limited_time();
        stopped_at = (elapsed > time && job.check().is_err()).then(|| stopped_at.unwrap_or(elapsed));
        stopped_at.is_some_and(|since| elapsed - since > GRACE + time / 10)
    };
    let outcome = watched(move |job| question.ask_watched(budget, job, &mut keep.clone()), is_overdue)?;
    let outcome = outcome.unwrap_or_else(|| {
        let error =
            Clock::new(budget, &Job::new()).stopped(&crate::Error::BudgetSpent, "the size of the input");
        Err(Failure {
            error,
            notices: Vec::new(),
            partial: latest.lock().unwrap_or_else(PoisonError::into_inner).take(),
        })
    });
    if !has_notices || outcome.is_err() {
        tell_all(outcome.as_ref().map_or_else(|failure| &failure.notices[..], Report::notices));
    }
    Ok(outcome)
}

fn print(report: &Report, format: Output, output: &mut dyn Write) -> Result<()> {
    render::write(report, format, &mut *output)?;
    for remark in report.remarks() {
        match format {
            Output::Text => writeln!(output, "{}", wrapped(&remark.to_string(), REMARK_WIDTH).join("\n"))?,
            _ => tell("note", remark),
        }
    }
    Ok(output.flush()?)
}
