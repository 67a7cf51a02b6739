//! The graphs and walk files that are built in, and the families.

use super::error::{Result, refuse};
use super::notation::cited;
use super::source::Source;
use super::{Options, graph};
use crate::engine::{Graph, Job};

macro_rules! built_in {
    ($extension:literal: $($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../graphs/", $name, $extension)))),*]
    };
}

/// Each example's name and its RON text.
pub(crate) const GRAPHS: &[(&str, &str)] = built_in!(".ron": "figure", "triangle", "petersen", "karate", "chorded-square", "weather", "drunkard", "gambler", "quantum", "blocks", "economy", "folding");

/// Each example's name and its text. The first line is a comment that describes it.
pub(crate) const WALK_FILES: &[(&str, &str)] = built_in!(".walks": "shop", "tickets");

/// Each family's pattern and what it is.
const FAMILIES: [(&str, &str); 5] = [
    ("complete:N", "every pair of N vertices joined"),
    ("cycle:N", "N vertices in a ring"),
    ("path:N", "N vertices in a row"),
    ("grid:RxC", "R rows and C columns, numbered row by row"),
    ("hypercube:D", "2^D vertices, numbered by binary code + 1"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ExampleKind {
    Graph,
    Walks,
    Family,
}

#[derive(Clone, Debug)]
pub(crate) struct Example {
    pub name: &'static str,
    pub kind: ExampleKind,
    pub description: String,
}

/// Everything that is built in.
pub(crate) fn catalogue() -> Vec<Example> {
    let graphs = GRAPHS.iter().map(|&(name, text)| {
        let document =
            graph::read(&Source::of_bytes(name, text.as_bytes()), &Options::default(), &Job::new());
        Example {
            name,
            kind: ExampleKind::Graph,
            description: document.map(|document| document.description).unwrap_or_default(),
        }
    });
    let walks = WALK_FILES.iter().map(|&(name, text)| {
        let description = text.lines().next().unwrap_or_default().trim_start_matches("# ").into();
        Example { name, kind: ExampleKind::Walks, description }
    });
    let families = FAMILIES.map(|(name, description)| Example {
        name,
        kind: ExampleKind::Family,
        description: description.into(),
    });
    graphs.chain(walks).chain(families).collect()
}

/// Those of the example graphs and walk files.
pub(crate) fn names() -> impl Iterator<Item = String> {
    GRAPHS.iter().chain(WALK_FILES).map(|&(name, _)| name.into())
}

pub(crate) fn find(examples: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    examples.iter().find(|(example, _)| *example == name).map(|&(_, text)| text)
}

/// Whether it is the name of an example, or starts as that of a family does.
pub(crate) fn is_built_in(name: &str) -> bool {
    names().any(|example| example == name) || family_pattern(name).is_some()
}

/// Such as `grid:RxC`, for text that starts as one of that family does.
pub(crate) fn family_pattern(text: &str) -> Option<&'static str> {
    let kind = text.split(':').next();
    FAMILIES.iter().map(|&(pattern, _)| pattern).find(|pattern| pattern.split(':').next() == kind)
}

/// The graph that text such as `grid:3x4` names; `None` if it names no family.
pub(crate) fn family(text: &str, job: &Job) -> Result<Option<Graph>> {
    let (kind, sizes) = text.split_once(':').unwrap_or((text, ""));
    let Some(pattern) = family_pattern(text) else { return Ok(None) };
    let size = |word: &str| {
        let is_number = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then(|| word.parse().unwrap_or(u64::MAX))
    };
    let sizes: Vec<Option<u64>> = sizes.split(['x', 'X', '×']).map(size).collect();
    Ok(Some(match (kind, &sizes[..]) {
        ("complete", &[Some(size @ 1..)]) => Graph::complete(size, job),
        ("cycle", &[Some(size @ 1..)]) => Graph::cycle(size, job),
        ("path", &[Some(size @ 1..)]) => Graph::grid(1, size, job),
        ("grid", &[Some(rows @ 1..), Some(columns @ 1..)]) => Graph::grid(rows, columns, job),
        ("hypercube", &[Some(dimension)]) => Graph::hypercube(dimension, job),
        _ => refuse!("{} is no graph; write {pattern} with whole numbers from 1 up", cited(text)),
    }?))
}
