//! What can be written to a file, in the format that the file's name asks for.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use super::document::{Contents, Document};
use super::jobs::{Answer, Pace};
use crate::engine::Job;
use crate::formats::{Error, Result, save};
use crate::layout::Render;
use crate::render;
use crate::render::Output;
use crate::study::{Budget, Question};

/// The extensions that promise a format.
const EXTENSIONS: [&str; 10] = ["ron", "json", "dot", "csv", "mtx", "tex", "svg", "py", "wl", "txt"];
/// How much of the graph's name starts a file's.
const STEM_LENGTH: usize = 40;

/// Writes a file's content, and says what the format could not hold.
pub(super) type Writer = Arc<dyn Fn(&Job, &mut dyn Write) -> io::Result<Vec<String>> + Send + Sync>;

#[derive(Clone)]
pub(super) enum Subject {
    Document(Contents),
    /// A result, with a writer for each extension. The chosen one is first.
    Result(Vec<(String, Writer)>),
}

#[derive(Clone)]
pub(super) struct Export {
    pub label: &'static str,
    /// The file's name, as it is typed.
    pub name: String,
    pub subject: Subject,
}

impl Export {
    pub fn save(document: &Document) -> Self {
        let contents = document.contents();
        let name = contents.name(&stem(document));
        Self { label: "the graph, walks and signature", name, subject: Subject::Document(contents) }
    }

    /// Saving is linear, and must not be lost to a small budget.
    pub fn pace(&self) -> Pace {
        match self.subject {
            Subject::Document(_) => Pace::Steady,
            Subject::Result(_) => Pace::Budgeted,
        }
    }

    /// The endings that its name can have, the usual one first.
    pub fn endings(&self) -> String {
        match &self.subject {
            Subject::Document(_) => ".ron .json .csv .dot .mtx".into(),
            Subject::Result(writers) => {
                writers.iter().map(|(ending, _)| format!(".{ending}")).collect::<Vec<_>>().join(" ")
            }
        }
    }

    pub fn writer_for(&self, path: &Path) -> Result<Writer> {
        let writers = match &self.subject {
            Subject::Document(contents) => {
                let (contents, format) = (contents.clone(), save::format_for(path)?);
                return Ok(Arc::new(move |job, file| contents.write(format, job, file)));
            }
            Subject::Result(writers) => writers,
        };
        let asked = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match writers.iter().find(|(extension, _)| *extension == asked) {
            Some((_, writer)) => Ok(writer.clone()),
            None if EXTENSIONS.contains(&&*asked) => {
                let offered: Vec<_> = writers.iter().map(|(extension, _)| format!(".{extension}")).collect();
                Err(Error::new(format!("this is not written as .{asked}; use {}", offered.join(" or "))))
            }
            None => Ok(writers[0].1.clone()),
        }
    }
}

/// The graph's name, in letters that are safe anywhere.
pub(super) fn stem(document: &Document) -> String {
    let safe = |c: char| if c.is_alphanumeric() || c == '_' { c } else { '-' };
    let stem: String = document.loaded().file().name.chars().take(STEM_LENGTH).map(safe).collect();
    match stem.trim_matches('-') {
        "" => "graph".into(),
        stem => stem.into(),
    }
}

/// Gathers what a view can export.
pub(super) struct Menu<'a> {
    pub document: &'a Document,
    budget: Budget,
    exports: Vec<Export>,
}

impl<'a> Menu<'a> {
    pub fn new(document: &'a Document, budget: Budget) -> Self {
        Self { document, budget, exports: Vec::new() }
    }

    /// Offers the answer to a question, in any of its command's formats. It is asked when it is written,
    /// so the file is just what the command prints.
    pub fn offer(&mut self, label: &'static str, question: Question, usual: Output) {
        let writer = |format: Output| -> (String, Writer) {
            let (question, budget) = (question.clone(), self.budget);
            let write = move |job: &Job, file: &mut dyn Write| {
                let report = question
                    .ask_watched(budget, job, &mut |_| {})
                    .map_err(|failure| failure.error.into_io())?;
                render::write(&report, format, file)
            };
            (format.extension(), Arc::new(write))
        };
        let others = render::outputs(question.command).iter().copied().filter(|&format| format != usual);
        let writers = [usual].into_iter().chain(others).map(writer).collect();
        let topic = label.trim_start_matches("the ").replace(' ', "-");
        let name = format!("{}-{topic}.{}", stem(self.document), usual.extension());
        self.exports.push(Export { label, name, subject: Subject::Result(writers) });
    }

    /// The same, for the question that a pane has asked.
    pub fn offer_asked<T: Render>(&mut self, label: &'static str, answer: &Answer<T>, usual: Output) {
        answer.question().into_iter().for_each(|question| self.offer(label, question, usual));
    }

    /// What was offered, and then the graph.
    pub fn finish(mut self) -> Vec<Export> {
        self.exports
            .push(Export { label: "the graph, saved under another name", ..Export::save(self.document) });
        self.exports
    }
}
