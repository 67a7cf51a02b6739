//! Vertex columns, joined to the graph by name, by number or by position.

use std::fs;

use super::{Run, run_with};

/// From its first vertex, the walks to the three vertices weigh 1, 1/2 and 1/4.
const NAMED: &str = ",a,b,c\na,0,0.5,0\nb,0,0,0.5\nc,0,0,0\n";
const UNLABELLED: &str = "0,0.5,0\n0,0,0.5\n0,0,0\n";
const FROM_ZERO: &str = "source,target,weight\n1,2,0.5\n0,1,0.5\n";
const FROM_ONE: &str = "source,target,weight\n2,3,0.5\n1,2,0.5\n";
const REGIONS: &str = "region,,N,N,S\nsector,,farm,mill,farm\nregion,sector,,,\n\
                       N,farm,0,0.5,0\nN,mill,0,0,0.5\nS,farm,0,0,0\n";

/// In the line, `GRAPH`, `FILE` and `OUT` stand for files in a new folder. It has `FILE` again as `LAB`.
fn run_on(graph: &str, file: &str, lines: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    for (name, content) in [("g.csv", graph), ("v.csv", file), ("v.lab", file)] {
        fs::write(path(name), content).unwrap();
    }
    let places = [("GRAPH", "g.csv"), ("FILE", "v.csv"), ("LAB", "v.lab"), ("OUT", "out.ron")];
    let placed = |word: &str| {
        places.iter().fold(word.to_string(), |word, (mark, name)| {
            word.replacen(mark, &path(name), usize::from(word.starts_with(mark)))
        })
    };
    let run = |line: &&str| {
        let words: Vec<String> = line.split(' ').map(placed).collect();
        run_with(&words.iter().map(String::as_str).collect::<Vec<_>>(), "")
    };
    lines.iter().map(run).collect::<Vec<_>>().pop().unwrap()
}

fn routes(graph: &str, file: &str, options: &str) -> Run {
    run_on(graph, file, &[&format!("routes GRAPH --format json {options}")])
}

#[track_caller]
fn assert_total(run: &Run, total: f64) {
    assert!((run.json()["total"].as_f64().unwrap() - total).abs() < 1e-12, "{}", run.stdout);
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
}

#[test]
fn names_are_found_wherever_they_stand() {
    for (file, name) in [
        ("c,400\na,1\nb,20\n", ""),
        ("code,name,CO2\nX,c,400\nY,a,1\nZ,b,20\n", ""),
        (",name,CO2\n0,C,400\n1,A,1\n2,B,20\n", ""),
        ("name,2019,2020\nc,7,400\na,7,1\nb,7,20\n", ":2020"),
        ("name,CO2\nc,400\na,1\nb,20\nAll sectors,421\n", ""),
        ("c,a,b\n400,1,20\n", ""),
        (",c,a,b,Total\nwater,1,2,3,6\nCO2,400,1,20,421\n", ":CO2"),
    ] {
        assert_total(&routes(NAMED, file, &format!("--from a --to-file FILE{name}")), 111.0);
    }
    let partial = routes(NAMED, "b,20\nc,400\n", "--from a --to-file FILE");
    assert_total(&partial, 110.0);
    assert!(partial.stderr.contains("does not list 1 of the 3"), "{}", partial.stderr);
}

#[test]
fn a_table_that_could_mislead_is_refused() {
    for (file, name, words) in [
        ("zed,1\nb,1\nc,2\n", "", &["zed"][..]),
        ("name,CO2\na,1\nb,2\na,3\n", "", &["\"a\" comes twice"]),
        ("name,CO2\na,1\nb,2\nc,3\nTotal,60\n", "", &["Total"]),
        ("name,CO2\nx,1\ny,2\nz,3\n", ":CO2", &["\"x\""]),
        ("name,CO2\nb,1\ny,2\nz,3\n", ":CO2", &["\"y\""]),
        ("one,other,CO2\na,b,1\nb,c,2\nc,a,3\n", ":CO2", &["\"one\" and \"other\""]),
        ("name,code,CO2\na,7,1\nb,8,2\nc,9,3\n", "", &["code", "CO2"]),
        ("1\n2\n", "", &["2 values, for 3"]),
    ] {
        routes(NAMED, file, &format!("--from a --to-file FILE{name}")).assert_refused(words);
    }
}

#[test]
fn a_bare_list_goes_by_number_or_by_a_stated_order() {
    let list = "1\n20\n400\n";
    assert_total(&routes(NAMED, list, "--from a --to-file FILE"), 111.0);
    assert_total(&routes(FROM_ZERO, "1\n20\n400\n5000\n", "--from 0 --to-file FILE"), 111.0);
    routes(FROM_ONE, list, "--from 1 --to-file FILE").assert_refused(&["--number-from 1", "--number-from 0"]);
    assert_total(&routes(FROM_ONE, list, "--from 1 --to-file FILE --number-from 1"), 111.0);
    assert_total(&routes(FROM_ONE, "7\n1\n20\n400\n", "--from 1 --to-file FILE --number-from 0"), 111.0);
    routes("b,c,0.5\na,b,0.5\n", list, "--from a --to-file FILE")
        .assert_refused(&["does not name the vertices"]);
}

#[test]
fn a_key_of_zero_needs_vertices_that_count_from_zero() {
    let file = "state,cost\n0,1\n1,20\n2,400\n";
    routes(UNLABELLED, file, "--from 1 --to-file FILE").assert_refused(&["--number-from 0"]);
    assert_total(&routes(UNLABELLED, file, "--from 0 --to-file FILE --number-from 0"), 111.0);
}
#[test]
fn weights_that_look_like_vertices_are_no_key() {
    routes(UNLABELLED, "state,cost\n7,2\n8,3\n9,1\n", "--from 1 --to-file FILE").assert_refused(&["cost"]);
    assert_total(&routes(UNLABELLED, "state,cost\n2,3\n3,1\n1,2\n", "--from 1 --to-file FILE"), 3.75);
}

#[test]
fn a_first_word_that_could_be_a_header_is_asked_about() {
    let blocks =
        |name: &str| routes(FROM_ZERO, "P\nQ\nR\nR\n", &format!("--from 0 --to 1 --blocks FILE{name}"));
    blocks("").assert_refused(&["FILE:P", "FILE:1"]);
    assert_eq!(blocks(":P").json()["routes"][0]["core"], serde_json::json!(["Q", "R"]));
    assert_eq!(blocks(":1").json()["routes"][0]["core"], serde_json::json!(["P", "Q"]));
    let weights =
        |name: &str| routes(FROM_ZERO, "0\n1.0\n20.0\n400.0\n", &format!("--from 0 --to-file FILE{name}"));
    weights("").assert_refused(&["FILE:0", "FILE:1"]);
    assert_total(&weights(":0"), 111.0);
    assert_total(&weights(":1"), 5.5);
}

#[test]
fn a_list_of_vertices_is_a_set() {
    assert_total(&routes(NAMED, "vertex\nc\nb\n", "--from a --to-file FILE"), 0.75);
    assert_total(&routes(UNLABELLED, "3\n2\n", "--from 1 --to-file FILE"), 0.75);
    routes(UNLABELLED, "3\n2\n1\n", "--from 1 --to-file FILE").assert_refused(&["vertex or weight"]);
    assert_total(&routes(UNLABELLED, "vertex\n3\n2\n1\n", "--from 1 --to-file FILE"), 1.75);
    assert_total(&routes(UNLABELLED, "weight\n3\n2\n1\n", "--from 1 --to-file FILE"), 4.25);
}

#[test]
fn one_level_of_a_label_is_enough_where_it_is_clear() {
    let demand =
        "region,,N,N,S\nuse,,homes,state,homes\nregion,sector,,,\nS,farm,0,0,9\nN,mill,2,4,9\nN,farm,4,4,9\n";
    assert_total(&routes(REGIONS, demand, "--from-file FILE:N --to S"), 5.0);
    assert_total(&routes(REGIONS, demand, "--from mill --to-file FILE:state"), 4.0);
    routes(REGIONS, demand, "--from mill --to-file FILE:N").assert_refused(&["N homes", "N state"]);
    routes(REGIONS, "", "--from farm --to S").assert_refused(&["N farm", "S farm"]);
    let by_region = routes(REGIONS, "", "--from mill --to S --blocks level:1");
    assert_eq!(by_region.json()["routes"][0]["core"], serde_json::json!(["N", "S"]));
    routes(REGIONS, "", "--from mill --to S --blocks level:3").assert_refused(&["level:2"]);
}

#[test]
fn labels_from_prism_are_sets_of_states() {
    let labels = "0=\"init\" 1=\"up\"\n0: 0 1\n1: 1\n";
    assert_total(&routes(FROM_ZERO, labels, "--from-file LAB:init --to-file LAB:up"), 1.5);
    assert_total(&routes(FROM_ZERO, labels, "--from-file LAB:init --to-file LAB:!up"), 0.25);
    routes(FROM_ZERO, labels, "--from 0 --to-file LAB").assert_refused(&["init", "up"]);
}

#[test]
fn the_name_of_an_end_is_saved() {
    let lines = ["convert GRAPH --from a --to-file FILE -o OUT", "convert OUT --format ron"];
    let saved = run_on(NAMED, "name,CO2\na,1\nb,2\n", &lines);
    assert!(
        saved.text().contains("to_name: \"CO2\"") && saved.text().contains("version: 4"),
        "{}",
        saved.stdout
    );
}

#[test]
fn an_economy_divides_totals_by_output() {
    let table = ",farm,mill,Exports\nfarm,0,0,4\nmill,0,0,10\nWages,2,10,\nOutput,4,20,\n";
    let economy = |options: &str| {
        routes(table, "farm,8\nmill,20\n", &format!("--as economy --from column:Exports {options}"))
    };
    assert_total(&economy("--to row:Wages"), 7.0);
    assert_total(&economy("--to row:Wages=2"), 14.0);
    assert_total(&economy("--to row:Wages --gross-output FILE"), 6.0);
    economy("--to-file FILE").assert_refused(&["--amounts total", "--amounts per-unit"]);
    assert_total(&economy("--to-file FILE --amounts total"), 18.0);
    assert_total(&economy("--to-file FILE --amounts per-unit"), 232.0);
    economy("--to all --amounts total").assert_refused(&["leave out --amounts"]);
    assert_total(&economy("--to all"), 14.0);
    routes(NAMED, "1\n2\n3\n", "--from a --to c --gross-output FILE").assert_refused(&["--as economy"]);
}
