//! Asks a question on a thread of its own, while Python goes on.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use walkscope::formats::{self, Error, Notice, Setting};
use walkscope::render::Output;
use walkscope::study::{self, Budget, Command, Failure, Question};
use walkscope::{Job, render};

use crate::data::Data;
use crate::objects::{Makers, worded};

/// How often Python hears of the progress, and may stop the work.
const TICK: Duration = Duration::from_millis(50);
/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// A graph that has been read.
#[pyclass(frozen)]
pub struct Document(Arc<formats::Document>);

#[pyclass(frozen)]
pub struct Report {
    report: Arc<study::Report>,
    command: Command,
}

/// What came of a question. After an error, a report is a part of the answer.
#[pyclass(frozen, get_all)]
#[derive(Default)]
pub struct Outcome {
    report: Option<Py<Report>>,
    document: Option<Py<Document>>,
    /// Its kind, and its message.
    error: Option<(String, String)>,
    /// Whether each is a warning, and its message.
    notices: Vec<(bool, String)>,
}

/// A command with its options, what stands for files among those, and a graph that has been read.
type Asked<'py> = (String, Vec<(String, OsString)>, Vec<Data>, Option<Bound<'py, Document>>);

impl Outcome {
    fn new(error: Option<&Error>, notices: &[Notice]) -> Self {
        Self {
            error: error.map(|error| (format!("{:?}", error.kind()), worded(&error.words()))),
            notices: notices.iter().map(|notice| (notice.is_warning, worded(&notice.words))).collect(),
            ..Self::default()
        }
    }
}

fn question((name, options, held, document): Asked<'_>) -> PyResult<(Command, Result<Question, Error>)> {
    let unknown = |name: &str| PyValueError::new_err(format!("the engine has no {name}"));
    let command = Command::all().find(|command| command.name() == name).ok_or_else(|| unknown(&name))?;
    let mut question =
        held.into_iter().fold(Question::new(command), |question, data| question.holding(data.0));
    if let Some(document) = document {
        question = question.on(document.get().0.clone());
    }
    let mut question = Ok(question);
    for (name, value) in options {
        let setting = Setting::all().find(|setting| setting.name() == name).ok_or_else(|| unknown(&name))?;
        question = question.and_then(|question| question.with(setting, value));
    }
    Ok((command, question))
}

/// Lets go of the GIL until the work ends. An exception, such as that of Ctrl-C, cancels it and does not wait.
fn watched<T: Send + 'static>(
    progress: &Bound<'_, PyAny>,
    work: impl FnOnce(&Job) -> T + Send + 'static,
) -> PyResult<T> {
    let (py, job, (sender, receiver)) = (progress.py(), Job::new(), mpsc::channel());
    let (its_job, receiver) = (job.clone(), Mutex::new(receiver));
    thread::Builder::new().stack_size(STACK_BYTES).spawn(move || _ = sender.send(work(&its_job)))?;
    loop {
        match py.detach(|| receiver.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(TICK)) {
            Ok(outcome) => return Ok(outcome),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("the engine failed, which is a fault of walkscope"));
            }
            Err(RecvTimeoutError::Timeout) => {
                let now = job.progress();
                py.check_signals()
                    .and_then(|()| progress.call1((now.stage, now.done, now.total)))
                    .inspect_err(|_| job.cancel())?;
            }
        }
    }
}

#[pyfunction]
pub fn ask(asked: Asked<'_>, progress: Bound<'_, PyAny>) -> PyResult<Outcome> {
    let (command, question) = match question(asked)? {
        (command, Ok(question)) => (command, question),
        (_, Err(error)) => return Ok(Outcome::new(Some(&error), &[])),
    };
    let (outcome, report) =
        match watched(&progress, move |job| question.ask_watched(Budget::default(), job, &mut |_| {}))? {
            Ok(report) => (Outcome::new(None, report.notices()), Some(report)),
            Err(Failure { error, notices, partial, .. }) => {
                (Outcome::new(Some(&error), &notices), partial.map(|part| *part))
            }
        };
    let report =
        report.map(|report| Py::new(progress.py(), Report { report: report.into(), command })).transpose()?;
    Ok(Outcome { report, ..outcome })
}

#[pyfunction]
pub fn load(asked: Asked<'_>, progress: Bound<'_, PyAny>) -> PyResult<Outcome> {
    let question = question(asked)?.1;
    Ok(match watched(&progress, move |job| question?.load(job))? {
        Ok((document, notices)) => Outcome {
            document: Some(Py::new(progress.py(), Document(document.into()))?),
            ..Outcome::new(None, &notices)
        },
        Err(error) => Outcome::new(Some(&error), &[]),
    })
}

#[pymethods]
impl Document {
    fn names(&self) -> Vec<&str> {
        self.0.graph.vertices().map(|vertex| self.0.graph.name(vertex)).collect()
    }
}

#[pymethods]
impl Report {
    fn data<'py>(
        &self,
        vertices: Bound<'py, PyAny>,
        number: Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        Makers { vertices, number }.object(render::data(&self.report))
    }

    fn remarks(&self) -> Vec<String> {
        self.report.remarks().iter().map(worded).collect()
    }

    fn formats(&self) -> Vec<String> {
        render::outputs(self.command).iter().map(|output| output.name()).collect()
    }

    /// The name of the format that each name or file ending stands for.
    fn format_names(&self) -> HashMap<String, String> {
        let outputs = render::outputs(self.command).iter().rev();
        outputs.flat_map(|it| [(it.extension().to_string(), it.name()), (it.name(), it.name())]).collect()
    }

    fn main_list(&self) -> Option<&'static str> {
        render::main_list(&self.report)
    }

    /// Writes the format that the path's ending names, and says what that format could not hold.
    fn save(&self, path: PathBuf, progress: Bound<'_, PyAny>) -> PyResult<Vec<String>> {
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let output = self.output(if ending == "gv" { "dot" } else { &ending })?;
        let report = self.report.clone();
        let saved = watched(&progress, move |_| render::save(&report, output, &path))?;
        saved.map_err(|error| PyValueError::new_err(worded(&error.words())))
    }

    /// Its text, and what the format could not hold.
    fn write(&self, format: &str, progress: Bound<'_, PyAny>) -> PyResult<(String, Vec<String>)> {
        let output = self.output(format)?;
        let report = self.report.clone();
        let written = watched(&progress, move |_| {
            let mut text = Vec::new();
            render::write(&report, output, &mut text)
                .map(|losses| (String::from_utf8_lossy(&text).into_owned(), losses))
        })?;
        written.map_err(|error| {
            PyValueError::new_err(
                error
                    .downcast::<Error>()
                    .map_or_else(|error| error.to_string(), |error| worded(&error.words())),
            )
        })
    }
}

impl Report {
    /// The format with this name or this file ending.
    fn output(&self, format: &str) -> PyResult<Output> {
        let is_meant = |output: &Output| output.name() == format || output.extension() == format;
        render::outputs(self.command).iter().copied().find(is_meant).ok_or_else(|| {
            let formats = self.formats().join(", ");
            PyValueError::new_err(format!("this is not written as {format}; use one of {formats}"))
        })
    }
}
