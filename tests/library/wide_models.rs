//! Models with hundreds of arcs out of each vertex, which are read and searched in ways of their own.

use walkscope::formats::{Data, Setting};
use walkscope::render::{self, Output};
use walkscope::study::{Budget, Command, Question};

const SIDE: usize = 520;

/// Row 0 leads to every other vertex, and each of those to the last. The other entries only make it dense.
fn entry(row: usize, column: usize) -> f64 {
    match (row, column) {
        (_, 0) => 0.0,
        (0, _) => (column * 7 % SIDE + 1) as f64 / 1e6,
        _ if column == SIDE - 1 && row != column => 0.5,
        _ => f64::from(u8::from(column > row)) / 1e12,
    }
}

fn ask(command: Command, options: &[(Setting, &str)]) -> serde_json::Value {
    let line =
        |row| (0..SIDE).map(|column| entry(row, column).to_string()).collect::<Vec<_>>().join(",") + "\n";
    let table = Data::of_bytes("wide.csv", (0..SIDE).map(line).collect::<String>().as_bytes());
    let usual = [(Setting::Graph, "wide.csv"), (Setting::From, "1"), (Setting::To, "520")];
    let question = Question::new(command).holding(table);
    let question = usual
        .iter()
        .chain(options)
        .fold(question, |so_far, (setting, value)| so_far.with(*setting, value).unwrap());
    let mut json = Vec::new();
    render::write(&question.ask(Budget::default()).unwrap(), Output::Json, &mut json).unwrap();
    serde_json::from_slice(&json).unwrap()
}

#[test]
fn routes_beyond_the_heaviest_first_steps_are_found_once_each() {
    let found = ask(Command::Routes, &[(Setting::As, "graph"), (Setting::Limit, "100")]);
    let mut right: Vec<f64> =
        (1..SIDE - 1).map(|via| entry(0, via) * 0.5).chain([entry(0, SIDE - 1)]).collect();
    right.sort_by(|a, b| b.total_cmp(a));
    let routes = found["routes"].as_array().unwrap();
    assert_eq!((routes.len(), &found["certain"]), (100, &100.into()));
    assert!(
        routes
            .iter()
            .zip(right)
            .all(|(route, right)| (route["weight"].as_f64().unwrap() - right).abs() < 1e-15)
    );
}

#[test]
fn a_wide_matrix_is_normalised_row_by_row() {
    let found =
        ask(Command::Contributions, &[(Setting::As, "chain"), (Setting::Per, "tier"), (Setting::Limit, "2")]);
    let direct = entry(0, SIDE - 1) / (0..SIDE).map(|column| entry(0, column)).sum::<f64>();
    assert!((found["total"].as_f64().unwrap() - 1.0).abs() < 1e-12);
    assert!((found["rows"][1]["weight"].as_f64().unwrap() - direct).abs() < 1e-14);
}
