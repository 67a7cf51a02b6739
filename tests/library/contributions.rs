//! Contributions, held against solving again by an independent solver.

use nalgebra::{DMatrix, DVector};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;
use walkscope::formats::{Data, Setting};
use walkscope::render::{self, Output};
use walkscope::study::{Budget, Command, Question};

const SIDE: usize = 6;

/// Its rows sum to under 1 in size, and about half of its entries are 0.
fn seeded_matrix(random: &mut ChaCha8Rng, is_signed: bool) -> DMatrix<f64> {
    let least = if is_signed { -150 } else { 1 };
    DMatrix::from_fn(SIDE, SIDE, |_, _| {
        f64::from(random.random_range(least..150) * i32::from(random.random_bool(0.55))) / 1e3
    })
}

/// Row i is named `v{i}`. The rows come in this order.
fn table(name: &str, matrix: &DMatrix<f64>, order: &[usize]) -> Data {
    let cells =
        |row: usize| order.iter().map(|&column| format!(",{}", matrix[(row, column)])).collect::<String>();
    let header: String = order.iter().map(|column| format!(",v{column}")).collect();
    let rows: String = order.iter().map(|&row| format!("\nv{row}{}", cells(row))).collect();
    Data::of_bytes(name, (header + &rows).as_bytes())
}

fn ask(files: &[Data], options: &str) -> Value {
    let mut question = files.iter().cloned().fold(Question::new(Command::Contributions), Question::holding);
    for option in format!("graph=new.csv as=graph limit=99 {options}").split_whitespace() {
        let (name, value) = option.split_once('=').unwrap_or((option, ""));
        question = question.with(Setting::all().find(|it| it.name() == name).unwrap(), value).unwrap();
    }
    let mut json = Vec::new();
    render::write(&question.ask(Budget::default()).unwrap(), Output::Json, &mut json).unwrap();
    serde_json::from_slice(&json).unwrap()
}

const ENDS: &str = "from=v0=2 from=v1 to=v1=3 to=v4 to=v5=0.5";

/// The sum between `ENDS`, of the walks that avoid some vertices.
fn total(matrix: &DMatrix<f64>, avoided: &[usize]) -> f64 {
    let kept =
        DMatrix::from_diagonal(&DVector::from_fn(SIDE, |at, _| f64::from(u8::from(!avoided.contains(&at)))));
    let inverse = (DMatrix::identity(SIDE, SIDE) - &kept * matrix * &kept).try_inverse().unwrap();
    let start = DVector::from_row_slice(&[2.0, 1.0, 0.0, 0.0, 0.0, 0.0]);
    (&kept * start).dot(&(inverse * DVector::from_row_slice(&[0.0, 3.0, 0.0, 0.0, 1.0, 0.5])))
}

fn rows(found: &Value) -> &[Value] {
    found["rows"].as_array().unwrap()
}

fn key(row: &Value) -> Vec<usize> {
    row["key"].as_array().unwrap().iter().map(|name| name.as_str().unwrap()[1..].parse().unwrap()).collect()
}

fn added(found: &Value, figure: &str) -> f64 {
    rows(found).iter().map(|row| row[figure].as_f64().unwrap()).sum()
}

#[track_caller]
fn assert_near(found: impl Into<Value>, right: f64) {
    let found = found.into().as_f64().unwrap();
    assert!((found - right).abs() < 1e-10, "{found}, not {right}");
}

#[test]
fn what_is_lost_is_what_solving_again_without_it_loses() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for round in 0..30 {
        let matrix = seeded_matrix(&mut random, round % 2 == 1);
        let blocks = Data::of_bytes("blocks.txt", b"b0\nb0\nb1\nb1\nb2\nb2\n");
        let (files, whole) = ([table("new.csv", &matrix, &[0, 1, 2, 3, 4, 5]), blocks], total(&matrix, &[]));
        for row in rows(&ask(&files, &format!("{ENDS} per=vertex"))) {
            assert_near(row["lost"].clone(), whole - total(&matrix, &key(row)));
        }
        for row in rows(&ask(&files, &format!("{ENDS} per=vertex blocks=blocks.txt"))) {
            assert_near(row["lost"].clone(), whole - total(&matrix, &[2 * key(row)[0], 2 * key(row)[0] + 1]));
        }
        let arcs = ask(&files, &format!("{ENDS} per=arc sort=lost"));
        for row in rows(&arcs) {
            let mut without = matrix.clone();
            without[(key(row)[0], key(row)[1])] = 0.0;
            assert_near(row["lost"].clone(), whole - total(&without, &[]));
        }
        let first = ask(&files, &format!("{ENDS} per=arc sort=lost limit=2"));
        assert_eq!(rows(&first), &rows(&arcs)[..rows(&arcs).len().min(2)]);
        for per in ["start", "end", "tier"] {
            assert_near(added(&ask(&files, &format!("{ENDS} per={per}")), "weight"), whole);
        }
    }
}

#[test]
fn causes_add_up_to_the_change() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for round in 0..30 {
        let (new, mut old) =
            (seeded_matrix(&mut random, round % 2 == 1), seeded_matrix(&mut random, round % 2 == 1));
        // The baseline has another order, and lacks a vertex.
        old.row_mut(2).fill(0.0);
        old.column_mut(2).fill(0.0);
        let files = [table("new.csv", &new, &[0, 1, 2, 3, 4, 5]), table("old.csv", &old, &[5, 3, 4, 0, 1])];
        for per in ["cause", "end", "tier"] {
            let found = ask(&files, &format!("{ENDS} against=old.csv per={per}"));
            assert_near(found["change"].clone(), total(&new, &[]) - total(&old, &[]));
            assert_near(added(&found, "change"), total(&new, &[]) - total(&old, &[]));
        }
    }
}

#[test]
fn in_the_long_run_rows_add_up_to_the_growth_and_causes_to_its_change() {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    let growth =
        |matrix: &DMatrix<f64>| matrix.complex_eigenvalues().iter().map(|it| it.norm()).fold(0.0, f64::max);
    for _ in 0..20 {
        // The first vertex grows fastest, and its class often leaves some of the others out.
        let [new, old] = [0.9, 1.2].map(|first| {
            let mut matrix = seeded_matrix(&mut random, false);
            matrix[(0, 0)] = first;
            matrix
        });
        let files =
            [table("new.csv", &new, &[0, 1, 2, 3, 4, 5]), table("old.csv", &old, &[0, 1, 2, 3, 4, 5])];
        for per in ["vertex", "arc"] {
            assert_near(added(&ask(&files, &format!("long-run per={per}")), "weight"), growth(&new));
        }
        assert_near(added(&ask(&files, "long-run against=old.csv"), "change"), growth(&new) - growth(&old));
    }
}
