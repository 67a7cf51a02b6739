//! Chains that are counted from trajectories, against sums that are worked out here.

use serde_json::Value;

use super::{Run, run};

const RUNS: [&str; 2] =
    ["0 1 0 1 2 1 2 3 2 3 3 2 1 1 0 0 2 3 1 0 1 3 0 2 2 1 0", "3 2 1 0 0 1 2 2 3 0 1 1 2 0 1 3 3 1 2 3 2 0"];
const REACTIVE: &str = "--as chain --reactive --from 0 --to 3";

fn ask(command: &str, options: &str, walks: &str) -> Run {
    run(&format!("{command} --walks - {options} --format json"), walks)
}

#[track_caller]
fn assert_near(found: &Value, expected: f64, within: f64) {
    assert!((found.as_f64().unwrap() / expected - 1.0).abs() < within, "{found} is not {expected}");
}

/// The flux and the rate from 0 to 3, by following the chain together with the end that it last visited.
fn flux_and_rate(lag: usize, is_symmetric: bool) -> [f64; 2] {
    let mut counts = [[0.0; 4]; 4];
    for walk in RUNS {
        let walk: Vec<usize> = walk.split(' ').map(|state| state.parse().unwrap()).collect();
        for (&from, &to) in walk.iter().zip(&walk[lag..]) {
            counts[from][to] += 1.0;
            counts[to][from] += f64::from(is_symmetric);
        }
    }
    let (mut law, mut flux) = ([[1.0, 0.0, 0.0, 0.0], [0.0; 4]], 0.0);
    for _ in 0..2000 {
        let mut next = [[0.0; 4]; 2];
        flux = 0.0;
        for (last, from, to) in (0..32).map(|it| (it / 16, it / 4 % 4, it % 4)) {
            let flow = law[last][from] * counts[from][to] / counts[from].iter().sum::<f64>();
            next[[0, last, last, 1][to]][to] += flow;
            flux += if (last, to) == (0, 3) { flow } else { 0.0 };
        }
        law = next;
    }
    [flux, flux / law[0].iter().sum::<f64>()]
}

#[test]
fn the_reaction_rate_counts_arrivals_while_the_chain_last_came_from_the_start() {
    for (command, options, lag, time) in [
        ("routes", "--lag 1", 1, 1.0),
        ("contributions", "--lag 2 --symmetric", 2, 1.0),
        ("routes", "--lag 3 --dt 0.5", 3, 1.5),
    ] {
        let found = ask(command, &format!("{REACTIVE} {options}"), &RUNS.join("\n")).json();
        let [flux, rate] = flux_and_rate(lag, options.contains("symmetric"));
        assert_near(&found["total"], flux, 1e-9);
        assert_near(&found["reaction_rate"], rate / time, 1e-9);
        if options.contains("dt") {
            assert_near(&found["mean_time"], time * (found["mean_length"].as_f64().unwrap() - 1.0), 1e-9);
        }
    }
}

#[test]
fn files_and_folders_add_their_walks_and_a_saved_model_keeps_its_times() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().display();
    for (name, walk) in [("a.txt", RUNS[0]), ("b.txt", RUNS[1]), (".hidden", "0 3 0 3")] {
        std::fs::write(folder.path().join(name), walk).unwrap();
    }
    for walks in [format!("--walks {path}"), format!("--walks {path}/a.txt --walks {path}/b.txt")] {
        let saved = run(&format!("convert {walks} {REACTIVE} --lag 2 --dt 5"), "");
        let found = run("routes - --format json", saved.text()).json();
        assert_near(&found["reaction_rate"], flux_and_rate(2, false)[1] / 10.0, 1e-9);
    }
}

#[test]
fn a_chain_that_is_caught_is_offered_its_connected_part() {
    let walks = format!("{} 9\n{}", RUNS[0], RUNS[1]);
    let options = format!("{REACTIVE} --to 9 --lag 1");
    ask("routes", &options, &walks).assert_refused(&["caught at 9", "--connected"]);
    let mended = ask("routes", &format!("{options} --connected"), &walks);
    assert_near(&mended.json()["total"], flux_and_rate(1, false)[0], 1e-9);
    assert!(mended.stderr.contains("dropped 1 vertex: 9"), "{}", mended.stderr);
    ask("contributions", "--as chain --long-run", &walks).assert_refused(&["--connected"]);
    assert_eq!(
        ask("contributions", "--as chain --long-run --connected", &walks).json()["rows"]
            .as_array()
            .unwrap()
            .len(),
        4
    );
    ask("routes", "--as chain --from 0 --to 9 --connected", &walks).assert_refused(&["the end lies outside"]);
}

#[test]
fn a_vertex_with_no_arc_stops_nothing() {
    let walks = format!("7 8\n{}", RUNS.join("\n"));
    assert_near(
        &ask("routes", &format!("{REACTIVE} --lag 2"), &walks).json()["total"],
        flux_and_rate(2, false)[0],
        1e-9,
    );
    assert_near(&ask("contributions", "--as chain --long-run --lag 2", &walks).json()["total"], 1.0, 1e-9);
}

#[test]
fn a_share_of_two_kinds_of_walk_has_the_beta_distribution() {
    // With one walk of 20 through b, its share is below x with the probability 1 − (1 − x)^19.
    let walks = "a c z\n".repeat(19) + "a b z";
    let options = "--as chain --from a --to z --resample 4000 --seed 1";
    let found = ask("routes", options, &walks).json();
    for (side, tail) in [(0, 0.975_f64), (1, 0.025)] {
        assert_near(&found["routes"][1]["interval"][side], 1.0 - tail.powf(1.0 / 19.0), 0.25);
    }
    assert_near(&found["routes"][0]["first"], 1.0, 1e-3);
    assert_eq!(found, ask("routes", options, &walks).json());
}

#[test]
fn walks_that_are_all_alike_give_every_draw_the_values_of_the_data() {
    let folder = tempfile::tempdir().unwrap();
    let blocks = folder.path().join("blocks.csv");
    std::fs::write(&blocks, "vertex,block\n0,A\n1,M\n2,M\n3,B\n").unwrap();
    let walks = format!("{}\n", RUNS[0]).repeat(20);
    for (command, list, options) in [
        ("routes", "routes", format!("{REACTIVE} --dt 2")),
        ("routes", "routes", format!("{REACTIVE} --symmetric --blocks {}", blocks.display())),
        ("routes", "routes", format!("{REACTIVE} --to 0 --without 1 -k 2,0 --limit 4")),
        ("routes", "routes", "--as chain --from 0 --from 1 --to 3 --transpose".into()),
        ("contributions", "rows", format!("{REACTIVE} --per arc")),
        ("contributions", "rows", "--as chain --long-run".into()),
    ] {
        let found = ask(command, &format!("{options} --lag 1 --resample 3"), &walks).json();
        for row in found[list].as_array().unwrap() {
            assert_near(&row["interval"][0], row["share"].as_f64().unwrap(), 1e-9);
        }
        for (key, interval) in found["intervals"].as_object().unwrap() {
            found[key].as_f64().inspect(|&value| assert_near(&interval[1], value, 1e-9));
        }
    }
}

#[test]
fn few_walks_are_cut_into_stretches() {
    let found = ask("routes", &format!("{REACTIVE} --resample 100 --seed 1"), RUNS[0]).json();
    let [low, high] = [0, 1].map(|side| found["intervals"]["total"][side].as_f64().unwrap());
    assert!(high > 1.5 * low && (low..high).contains(&found["total"].as_f64().unwrap()));
}

#[test]
fn tables_are_not_resampled_and_rates_have_no_frames() {
    run("routes drunkard --from b --to home --resample 10", "").assert_refused(&["--walks"]);
    ask("routes", "--rates --reactive --from 0 --to 3 --dt 1", RUNS[0]).assert_refused(&["--dt"]);
    ask("routes", &format!("{REACTIVE} --dt 0"), RUNS[0]).assert_refused(&["positive"]);
}
