//! The explorer and the commands give the same answers.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

use super::open;
use crate::engine::{Function, Job};
use crate::formats::{Setting, Word};
use crate::render::{self, Output};
use crate::study::{Budget, Command, Question};
use crate::tui::offline::Explorer;

impl Explorer {
    /// What the view that shows exports as JSON, to a file whose name ends in `topic`.
    pub(super) fn exported(&self, topic: &str) -> Value {
        let exports = self.app.exports();
        let export =
            exports.iter().find(|export| export.name.ends_with(&format!("-{topic}.json"))).expect(topic);
        let mut json = Vec::new();
        export.writer_for(export.name.as_ref()).unwrap()(&Job::new(), &mut json).unwrap();
        serde_json::from_slice(&json).unwrap()
    }
}

pub(super) fn asked(command: Command, options: &[(Setting, &str)]) -> Value {
    let question = options
        .iter()
        .fold(Question::new(command), |question, &(setting, value)| question.with(setting, value).unwrap());
    let mut json = Vec::new();
    render::write(&question.ask(Budget::default()).unwrap(), Output::Json, &mut json).unwrap();
    serde_json::from_slice(&json).unwrap()
}

/// Of a sum from the vertex 1, under a signature.
fn assert_they_agree(matrix: &str, to: &str, function: &str, signature: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("graph.csv").display().to_string();
    std::fs::write(&path, matrix).unwrap();
    let mut explorer = open(&path, (100, 30));
    let turns = Function::CHOICES.iter().position(|known| *known == function).unwrap();
    explorer.press(&format!("3Pf1\nt{to}\nz1\ns{signature}\n{}", "m".repeat(turns)));
    let shown = explorer.exported("sum");
    let order = (shown["terms"].as_array().unwrap().len() - 1).to_string();
    let mut options = vec![
        (Setting::Graph, &*path),
        (Setting::From, "1"),
        (Setting::To, to),
        (Setting::Signature, signature),
    ];
    if function == "walks" {
        assert_eq!(explorer.exported("routes"), asked(Command::Routes, &options), "{matrix}");
    }
    options.extend([(Setting::Function, function), (Setting::Order, &order)]);
    assert_eq!(shown, asked(Command::Sum, &options), "{function} of {matrix}");
    shown
}

#[test]
fn on_seeded_sums_and_their_routes() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for round in 0..24 {
        let mut row = |_| [(); 3].map(|()| format!("{}e-2", random.random_range(-30..45))).join(",") + "\n";
        let matrix: String = (0..3).map(&mut row).collect();
        assert_they_agree(&matrix, "2", Function::CHOICES[round % 3], ["0", "1,0", "2,0", "max"][round % 4]);
    }
}

#[test]
fn on_a_singular_matrix_whose_terms_seem_to_shrink() {
    assert_eq!(assert_they_agree("0.01,-0.01\n-0.01,0.01\n", "1", "inverse", "0")["verdict"], "unknown");
}

#[test]
fn on_a_log() {
    let mut explorer = open("shop", (100, 30));
    for signature in ["0", "2,0", "max"] {
        explorer.press(&format!("s{signature}\n"));
        let mut options = vec![(Setting::Log, "shop"), (Setting::Signature, signature)];
        assert_eq!(explorer.exported("cycles"), asked(Command::Cycles, &options));
        options.push((Setting::Cases, ""));
        assert_eq!(explorer.exported("groups"), asked(Command::Group, &options));
    }
}
