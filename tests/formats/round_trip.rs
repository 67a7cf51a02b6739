//! Any graph survives each writer and its reader, or the writer says what it lost.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use walkscope::formats::{self, Document, Format};
use walkscope::{GraphBuilder, Job, random_walk};

use crate::summary;

const AWKWARD: &[&str] = &[
    "",
    " ",
    "-",
    "'",
    "''",
    "12",
    "007",
    "1.5",
    "-3",
    "=SUM(A1)",
    "'=x",
    "@a",
    "#x",
    "%x",
    "a b",
    "a,b",
    "a;b",
    "a\tb",
    "a\nb",
    "a\r\nb",
    "a\n#b",
    "\"",
    "a\\",
    "\\\"",
    "\\n",
    "\u{1b}[2J",
    "\u{9b}",
    "\0",
    "source",
    "graph",
    "{'a': 1}",
    "a->b",
    "(x)",
    "⊙",
    "é",
    "日本",
    "<b>",
    "&amp;",
];

fn names() -> impl Strategy<Value = String> {
    prop_oneof![3 => prop::sample::select(AWKWARD).prop_map(String::from), 1 => "\\PC{0,4}", 1 => "[a-c1-3]"]
}

fn weights() -> impl Strategy<Value = Vec<&'static str>> {
    let sets: [&[&str]; 5] = [
        &[],
        &["2", "-0.25", "1e-30", "1e400", "123456789012345678901234567890"],
        &["1/3", "0"],
        &["0.2-0.1i", "i", "1"],
        &["[[1, 2], [\u{2212}3, 1/7i]]"],
    ];
    prop::sample::select(sets.to_vec()).prop_map(<[_]>::to_vec)
}

fn documents() -> impl Strategy<Value = Document> {
    (prop::collection::vec(names(), 1..6), prop::collection::vec(any::<[u8; 3]>(), 0..9), weights(), names())
        .prop_map(|(names, arcs, weights, title)| {
            let mut builder = GraphBuilder::new();
            let vertices: Vec<u32> = names.iter().map(|name| builder.vertex(name).unwrap()).collect();
            for [from, to, weight] in arcs.into_iter().map(|arc| arc.map(usize::from)) {
                let weight = weights.get(weight % weights.len().max(1)).map(|text| text.parse().unwrap());
                builder.arc(vertices[from % vertices.len()], vertices[to % vertices.len()], weight).unwrap();
            }
            let mut document = Document::from(builder.build().unwrap());
            document.walks = vec![random_walk(&document.graph, 0, 4, 1).unwrap()];
            (document.name, document.signature) = (title, "(3,1)".parse().ok());
            document
        })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn graphs_survive(document in documents(), format in prop::sample::select(vec![Format::Ron, Format::Json, Format::Dot, Format::Edges, Format::Mtx])) {
        let mut bytes = Vec::new();
        let losses = match formats::write(&document, format, &mut bytes) {
            Ok(losses) => losses.join("; "),
            Err(error) => {
                prop_assert!(format == Format::Mtx && error.to_string().contains("matrix weights"));
                return Ok(());
            }
        };
        let text = String::from_utf8(bytes)?;
        let back = formats::read(text.as_bytes(), None, &Job::new()).map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?;
        let is_altered = ["rounded", "weight 0", "carriage return"].iter().any(|loss| losses.contains(loss));
        prop_assert_eq!(summary(&back.graph) != summary(&document.graph), is_altered, "{}", text);
        prop_assert!(format == Format::Edges || !text.chars().any(|c| c.is_control() && c != '\n'));
        if matches!(format, Format::Ron | Format::Json) {
            prop_assert_eq!((back.name, back.walks, back.signature), (document.name, document.walks, document.signature));
        } else {
            prop_assert!(losses.contains("walks, signature"));
        }
    }
}
