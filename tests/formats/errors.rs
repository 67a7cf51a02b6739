//! Errors are data, and what could not be read again is not written.

use std::error::Error as _;
use std::io;

use walkscope::formats::{self, ErrorKind, Format};
use walkscope::{Job, Weight};

use crate::{read, summary};

fn refusal(text: &str, job: &Job) -> formats::Error {
    formats::read(text.as_bytes(), None, job).unwrap_err()
}

#[test]
fn each_refusal_has_its_kind() {
    let cases = [
        ("digraph { a -> }", ErrorKind::Invalid),
        ("1,2,3\n2,3,1\n3,1,2\n", ErrorKind::Ambiguous),
        ("from\tto\tweight\na\tb\t1,250\n", ErrorKind::Ambiguous),
        ("Graph(version: 99, edges: [])", ErrorKind::Unsupported),
        ("Graph(edges: [(1, 2, 1e10001)])", ErrorKind::Limit),
    ];
    for (text, kind) in cases {
        assert_eq!(refusal(text, &Job::new()).kind(), kind, "{text}");
    }
    let job = Job::new();
    job.cancel();
    assert_eq!(refusal("a,b", &job).kind(), ErrorKind::Cancelled);
}

#[test]
fn the_source_is_the_engine_or_the_system() {
    let no_arc = refusal("Graph(edges: [(1, 2)], walks: [\"2 1\"])", &Job::new());
    assert!(matches!(no_arc.source().unwrap().downcast_ref(), Some(walkscope::Error::NoArc { step: 1, .. })));
    let missing = formats::open_path("figure".as_ref(), &Job::new()).unwrap_err();
    assert_eq!(missing.kind(), ErrorKind::NotFound);
    assert_eq!(
        missing.source().unwrap().downcast_ref::<io::Error>().unwrap().kind(),
        io::ErrorKind::NotFound
    );
}

#[test]
fn a_path_opens_under_the_name_of_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("roads.csv");
    std::fs::write(&path, "a,b,2\n").unwrap();
    let document = formats::open_path(&path, &Job::new()).unwrap();
    assert_eq!((&*document.name, &*summary(&document.graph)), ("roads", "a>b:2"));
}

#[test]
fn extreme_weights_open_again_or_are_not_written() {
    let long = "7".repeat(10_000);
    let weights =
        ["0.05", "-123", "1/30", "1e-10000", "1e10000", "1e-10000/7", "0.5-1/3i", &format!("{long}.{long}")];
    let mut refused = 0;
    for (weight, scale) in
        weights.iter().flat_map(|weight| ["1e-10000", "1e10000", "1e-400"].map(|scale| (weight, scale)))
    {
        let mut document = read(format!("Graph(edges: [(1, 2, \"{weight}\")])"));
        document.graph = document.graph.scaled(&scale.parse::<Weight>().unwrap()).unwrap();
        for format in [Format::Ron, Format::Json, Format::Dot, Format::Edges, Format::Mtx] {
            let mut saved = Vec::new();
            match formats::write(&document, format, &mut saved) {
                Ok(losses) if losses.is_empty() => {
                    assert!(summary(&read(saved).graph) == summary(&document.graph))
                }
                Ok(_) => assert_eq!(read(saved).graph.arc_count(), 1),
                Err(error) => {
                    assert_eq!(formats::Error::from(error).kind(), ErrorKind::Limit);
                    refused += 1;
                }
            }
        }
    }
    assert_eq!(refused, 1, "only Matrix Market has no spelling, and only for 1e-20000/7");

    let mut document = read("a,b,1e-10000");
    for _ in 0..4 {
        document.graph = document.graph.scaled(&"1e-10000".parse().unwrap()).unwrap();
    }
    let mut saved = Vec::new();
    assert!(formats::write(&document, Format::Ron, &mut saved).is_err() && saved.is_empty());
}
