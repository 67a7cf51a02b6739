//! What the fuzz targets call, and quick seeded runs of the same for the tests.
//!
//! Each function takes any bytes, must not panic or hang, and checks what it can of the result.

use crate::engine::log::Origin;
use crate::engine::{Job, Parameters, Signature, SyntaxTree, Weight};
use crate::formats::notation::{Vocabulary, WalkText, factorisation_text, parse_free_walk};
use crate::formats::walks::{Kept, Layout, WalkFile};
use crate::formats::{self, ErrorKind, Format, Options, Source};

/// Input that asks for much, within the limits, is slow but not wrong.
fn is_demanding(bytes: &[u8], digits: usize) -> bool {
    bytes.split(|byte| !byte.is_ascii_digit()).any(|number| (digits..9).contains(&number.len()))
        || bytes.iter().filter(|&&byte| byte == b'^').count() > 2
}

/// A walk reads back from its printed form and from its factorisation.
pub fn walk(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    if text.contains('^') && is_demanding(bytes, 3) {
        return;
    }
    match parse_free_walk(&text) {
        Ok((walk, names)) => {
            let tree = SyntaxTree::new(walk.clone()).expect("a parsed walk is within the limits");
            for printed in
                [WalkText::new(&names, &walk).to_string(), factorisation_text(&tree, &names).to_string()]
            {
                let (again, names_again) = parse_free_walk(&printed).expect("what is printed reads back");
                assert!(
                    walk.iter()
                        .map(|&vertex| names.get(vertex))
                        .eq(again.iter().map(|&vertex| names_again.get(vertex))),
                    "{printed}"
                );
            }
        }
        Err(error) => assert!(error.span().is_none_or(|span| text.get(span).is_some())),
    }
    let graph = crate::engine::Graph::cycle(4, &Job::new()).expect("it is within the limits");
    if let Err(error) = Vocabulary::Graph(&graph).parse(&text) {
        assert!(error.span().is_none_or(|span| text.get(span).is_some()));
    }
}

/// A signature or a weight reads back from its printed form.
pub fn values(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    if let Ok(signature) = text.parse::<Signature>() {
        assert_eq!(signature.to_string().parse().ok(), Some(signature));
    }
    if let Ok(weight) = text.parse::<Weight>() {
        match weight.to_string().parse::<Weight>() {
            Ok(again) => assert_eq!(again.to_string(), weight.to_string()),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{error}"),
        }
    }
}

/// An expression reads back from its printed form, with the same value.
pub fn expression(bytes: &[u8]) {
    let mut parameters = Parameters::default();
    parameters.assign("p=1/3, q=-2, J=1+2i, I=5, z=0").expect("these are values");
    let Ok(weight) = parameters.weight(&String::from_utf8_lossy(bytes)) else { return };
    match parameters.weight(&weight.symbolic()) {
        Ok(again) => assert!(again.entries().eq(weight.entries()), "{}", weight.symbolic()),
        // Another order of the factors may pass a limit on the way.
        Err(error) => assert!(error.kind() == ErrorKind::Limit || error.setting().is_some(), "{error}"),
    }
}

/// The first byte chooses the format, or detection. A graph that opens can be saved and opened again.
pub fn graph(bytes: &[u8]) {
    use Format::*;
    let Some((&choice, bytes)) = bytes.split_first().filter(|_| !is_demanding(bytes, 5)) else { return };
    let format = [Ron, Edges, Matrix, Mtx, Dot, Graphml, Gml, Json, Pajek, Gexf]
        .get(usize::from(choice % 16))
        .copied();
    let Ok(document) = formats::read(bytes, format, &Job::new()) else { return };
    let mut saved = Vec::new();
    formats::write(&document, Ron, &mut saved).expect("RON holds everything");
    match formats::read(&saved[..], None, &Job::new()) {
        Ok(again) => assert_eq!(
            (again.graph.vertex_count(), again.graph.arc_count()),
            (document.graph.vertex_count(), document.graph.arc_count())
        ),
        Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{error}"),
    }
}

/// The first byte chooses how the file is read: its bits are the name, the ends, and the options.
pub fn walk_file(bytes: &[u8]) {
    let Some((&choice, bytes)) =
        bytes.split_first().filter(|_| !(bytes.contains(&b'^') && is_demanding(bytes, 3)))
    else {
        return;
    };
    let name = ["a.csv", "a.txt", "a.ngram", "a.json"][usize::from(choice & 3)];
    let given = |text: &str| vec![text.to_string()];
    let plain = Options { ends: choice & 4 != 0, ..Options::default() };
    let laid_out = |layout| Options { layout: Some(layout), ..plain.clone() };
    let reading = match choice >> 3 {
        1 => Options { time: given("3"), ..plain },
        2 => laid_out(Layout::Lines),
        3 => laid_out(Layout::Events),
        4 => laid_out(Layout::Wide),
        5 => laid_out(Layout::States),
        6 => laid_out(Layout::Xes),
        7 => Options { step: given("1"), split: Some(">".into()), count: given("2"), ..plain },
        8 => Options { step: given("2.."), case: given("1"), no_header: true, ..plain },
        9 => Options { count: given("last"), ..plain },
        10 => Options { filters: "1!=a".parse().into_iter().collect(), ..plain },
        11 => Options { case: given("1"), previous: Some("2".into()), step: given("3"), ..plain },
        12 => Options { time: vec!["3".into(), "4".into()], ..plain },
        13 => {
            Options { time: given("3"), gap: "2".parse().ok(), collapse: true, by: Some("4".into()), ..plain }
        }
        14 => Options { having: "3>=2".parse().into_iter().collect(), end_at: given("b"), ..plain },
        15 => Options { split: Some(String::new()), ..plain },
        _ => plain,
    };
    let file = WalkFile::of(Source::of_bytes(name, bytes), reading);
    if let Ok(document) = file.graph_keeping(Kept::All, &Job::new()) {
        let mut follows_the_graph = |walk: Vec<_>, origin: Origin<'_>| {
            assert!(document.graph.check_walk(&walk).is_ok() && origin.count > 0);
            Ok(())
        };
        document.for_each_case(&mut follows_the_graph).unwrap();
    }
}

/// Keys, clicks and sizes for the explorer.
pub fn explorer(bytes: &[u8]) {
    crate::tui::offline::mash(bytes);
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    /// Runs a target on each of its kept inputs, and on so many mutations of them.
    fn run(name: &str, target: fn(&[u8]), mutations: usize) {
        let mut files: Vec<_> =
            std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds").join(name))
                .unwrap()
                .flatten()
                .map(|file| file.path())
                .collect();
        files.sort();
        let seeds: Vec<Vec<u8>> = files.iter().map(|file| std::fs::read(file).unwrap()).collect();
        for seed in &seeds {
            target(seed);
        }
        let mut random = ChaCha8Rng::seed_from_u64(1);
        for round in 0..mutations {
            let mut bytes = seeds[round % seeds.len()].clone();
            for _ in 0..random.random_range(1..5) {
                let (other, at) =
                    (&seeds[random.random_range(0..seeds.len())], random.random_range(0..=bytes.len()));
                let from = random.random_range(0..other.len());
                let noise: Vec<u8> = (0..random.random_range(0..if name == "explorer" { 40 } else { 2 }))
                    .map(|_| random.random())
                    .collect();
                let patch = if random.random_bool(0.6) {
                    &other[from..other.len().min(from + random.random_range(1..8))]
                } else {
                    &noise
                };
                bytes.splice(at..bytes.len().min(at + random.random_range(0..4)), patch.iter().copied());
            }
            assert!(
                std::panic::catch_unwind(|| target(&bytes)).is_ok(),
                "{name} failed on {}",
                bytes.escape_ascii()
            );
        }
    }

    #[test]
    fn walks() {
        run("walk", super::walk, 20_000);
    }

    #[test]
    fn signatures_and_weights() {
        run("values", super::values, 20_000);
    }

    #[test]
    fn expressions() {
        run("expression", super::expression, 20_000);
    }

    #[test]
    fn graph_files() {
        run("graph", super::graph, 20_000);
    }

    #[test]
    fn walk_files() {
        run("walk_file", super::walk_file, 5_000);
    }

    #[test]
    fn keys_and_sizes() {
        run("explorer", super::explorer, 60);
    }
}
