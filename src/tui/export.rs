//! What can be written to a file, in the format that the file's name asks for.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use super::document::{Contents, Document};
use super::jobs::Pace;
use crate::engine::Job;
use crate::formats::{Error, Result, save};
use crate::render::{Output, Render};

/// The extensions that promise a format.
const EXTENSIONS: [&str; 9] = ["ron", "json", "dot", "csv", "mtx", "tex", "svg", "py", "wl"];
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
    let stem: String = document.loaded().file.name.chars().take(STEM_LENGTH).map(safe).collect();
    match stem.trim_matches('-') {
        "" => "graph".into(),
        stem => stem.into(),
    }
}

/// Gathers what a view can export.
pub(super) struct Menu<'a> {
    pub document: &'a Document,
    exports: Vec<Export>,
}

impl<'a> Menu<'a> {
    pub fn new(document: &'a Document) -> Self {
        Self { document, exports: Vec::new() }
    }

    /// Offers a report in several formats, each with its label, in files whose names end in `topic`.
    pub fn offer(&mut self, topic: &str, report: Arc<dyn Render>, forms: &[(&'static str, Output)]) {
        self.offer_writing(topic, forms, move |format, job, file| report.write(format, job, file));
    }

    /// The same, for what is worked out only when it is chosen.
    pub fn offer_writing(
        &mut self,
        topic: &str,
        forms: &[(&'static str, Output)],
        write: impl Fn(Output, &Job, &mut dyn Write) -> io::Result<()> + Clone + Send + Sync + 'static,
    ) {
        let writer = |&(_, format): &(_, Output)| -> (String, Writer) {
            let write = write.clone();
            (format.extension(), Arc::new(move |job, file| write(format, job, file).map(|()| Vec::new())))
        };
        let writers: Vec<_> = forms.iter().map(writer).collect();
        for (place, &(label, format)) in forms.iter().enumerate() {
            let mut writers = writers.clone();
            writers.swap(0, place);
            let name = format!("{}-{topic}.{}", stem(self.document), format.extension());
            self.exports.push(Export { label, name, subject: Subject::Result(writers) });
        }
    }

    /// What was offered, and then the graph.
    pub fn finish(mut self) -> Vec<Export> {
        let subject = Subject::Document(self.document.contents());
        for (label, extension) in [
            ("the graph, as DOT", "dot"),
            ("the graph, as JSON", "json"),
            ("the graph, as an edge list", "csv"),
            ("the graph, as Matrix Market", "mtx"),
        ] {
            let name = format!("{}-graph.{extension}", stem(self.document));
            self.exports.push(Export { label, name, subject: subject.clone() });
        }
        self.exports
            .push(Export { label: "everything, saved under another name", ..Export::save(self.document) });
        self.exports
    }
}
