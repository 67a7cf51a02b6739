//! Notation and files, through the library's interface.

mod containers;
mod errors;
mod languages;
mod matrices;
mod networks;
mod notation;
mod round_trip;
mod saved_tables;
mod tables;
mod typed;

use walkscope::formats::{self, Document, Setting};
use walkscope::study::{Command, Question};
use walkscope::{Graph, Job};

fn read(bytes: impl AsRef<[u8]>) -> Document {
    formats::read(bytes.as_ref(), None, &Job::new()).unwrap_or_else(|error| panic!("{error}"))
}

/// The arcs as `a>b:weight`, and the vertices with none by name, sorted.
fn summary(graph: &Graph) -> String {
    let mut parts: Vec<String> = graph
        .arcs()
        .map(|(from, to, weight)| format!("{}>{}:{weight}", graph.name(from), graph.name(to)))
        .collect();
    let is_alone = |&vertex: &u32| graph.arcs().all(|(from, to, _)| from != vertex && to != vertex);
    parts.extend((0..graph.vertex_count() as u32).filter(is_alone).map(|vertex| graph.name(vertex).into()));
    parts.sort();
    parts.join(" ")
}

#[track_caller]
fn assert_reads(bytes: impl AsRef<[u8]>, expected: &str) {
    assert_eq!(summary(&read(bytes).graph), expected);
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, words: &[&str]) {
    let error = formats::read(bytes.as_ref(), None, &Job::new()).unwrap_err().to_string();
    assert!(words.iter().all(|word| error.contains(word)), "{error}");
}

/// What the reader tells of a file.
fn notes(bytes: impl AsRef<[u8]>) -> Vec<String> {
    let question = Question::new(Command::Info).holding(formats::Data::of_bytes("file", bytes.as_ref()));
    let (_, notices) = question.with(Setting::Graph, "file").unwrap().load(&Job::new()).unwrap();
    notices.iter().map(|notice| notice.words.to_string()).collect()
}

#[track_caller]
fn assert_noted(bytes: impl AsRef<[u8]>, words: &str) {
    let notes = notes(bytes);
    assert!(notes.iter().any(|note| note.contains(words)), "{notes:?}");
}
