//! What only the explorer and the commands see of the readers.

use std::path::Path;

use super::notation::Vocabulary;
use super::source::Source;
use super::walks::{Kept, WalkFile};
use super::{ErrorKind, Format, Options, Setting, open, parse_walk, read, save};
use crate::engine::{Graph, Job, nesting_power};

#[test]
fn a_refusal_names_the_setting_that_would_settle_it() {
    let job = &Job::new();
    let of_graph = |text: &str| read(text.as_bytes(), None, job).unwrap_err().setting();
    assert_eq!(of_graph("1,2,3\n2,3,1\n3,1,2\n"), Some(Setting::InputFormat));
    assert_eq!(of_graph("from\tto\tweight\na\tb\t1,250\n"), Some(Setting::Decimal));
    assert_eq!(of_graph("a b c d\nb c\n"), Some(Setting::Walks));
    assert_eq!(of_graph("digraph { \"--walks\" -> }"), None);
    assert_eq!(open("shop", job).unwrap_err().setting(), Some(Setting::Walks));

    let of_events = |time: &str| {
        let source = Source::of_bytes("log.csv", b"case,activity,day\n1,a,01/02/2024\n1,b,02/01/2024\n");
        let columns = Options { time: vec![time.into()], ..Options::default() };
        WalkFile::of(source, columns).graph_keeping(Kept::First, job).unwrap_err().setting()
    };
    assert_eq!(of_events("day"), Some(Setting::Dates));
    assert_eq!(of_events("hour"), Some(Setting::Time));
}

#[test]
fn a_name_asks_for_a_format() {
    let format = |name: &str| save::format_for(Path::new(name)).map_err(|error| error.kind());
    assert_eq!(["a", "a.CSV", "a.gv"].map(format), [Format::Ron, Format::Edges, Format::Dot].map(Ok));
    assert_eq!(["a.gml", "a.ron.gz"].map(format), [Err(ErrorKind::Unsupported); 2]);
}

#[test]
fn a_long_power_is_right_and_stops_with_its_job() {
    let graph = Graph::cycle(3, &Job::new()).unwrap();
    assert!(parse_walk("1231^50000", &graph).unwrap() == nesting_power(&[0, 1, 2, 0], 50_000).unwrap());
    assert_eq!(parse_walk("1^99999999999999999999", &graph).unwrap(), [0]);
    let job = Job::new();
    job.cancel();
    let stopped = Vocabulary::Graph(&graph).parse_within("1231^4000000", &job);
    assert_eq!(stopped.err().map(|error| error.kind()), Some(ErrorKind::Cancelled));
}
