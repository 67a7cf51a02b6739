//! Each layout of a walk file is read right, or refused with the options that read it right.

use std::fs;

use serde_json::{Value, json};

use crate::{Run, run, run_with};

/// Runs `group` under the signature that resums nothing. Options are parted by spaces.
fn group(name: &str, file: impl AsRef<[u8]>, options: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, file).unwrap();
    let mut arguments = vec!["group", path.to_str().unwrap(), "-k", "0", "--format", "json"];
    arguments.extend(options.split_whitespace());
    run_with(&arguments, "")
}

/// Each distinct walk as `count×a|b|c`, the commonest first.
#[track_caller]
fn walks(run: &Run) -> Vec<String> {
    let spell = |cell: &Value| {
        let names: Vec<&str> =
            cell["core"].as_array().unwrap().iter().map(|name| name.as_str().unwrap()).collect();
        format!("{}×{}", cell["count"], names.join("|"))
    };
    run.json()["cells"].as_array().unwrap().iter().map(spell).collect()
}

#[track_caller]
fn assert_noted(run: &Run, words: &str) {
    assert!(run.stderr.contains(words), "{}", run.stderr);
}

/// The file is refused with these options, which then read it.
#[track_caller]
fn walks_as_advised(file: &str, options: &str) -> Vec<String> {
    group("w.csv", file, "").assert_refused(&[options]);
    walks(&group("w.csv", file, &options.replace(['\'', '"'], "")))
}

fn array(dtype: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{dtype}', 'fortran_order': False, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

#[test]
fn a_name_between_separators_may_hold_spaces() {
    for separator in [",", ", ", "\t", ";", " -> ", ">", " → "] {
        let file = "Ring up|Pay (card)|Leave shop\r\nLeave shop\r\n".replace('|', separator);
        assert_eq!(walks(&group("w.txt", file, "")), ["1×Ring up|Pay (card)|Leave shop", "1×Leave shop"]);
    }
    assert_eq!(
        walks(&group("w.txt", "Wash, dry > Fold\nFold > Fold\n", "")),
        ["1×Wash, dry|Fold", "1×Fold|Fold"]
    );
    assert_eq!(walks(&group("w.csv", "\"5\"\" nail\",big box\n", "")), ["1×5\" nail|big box"]);
    assert_eq!(walks(&group("w.txt", "path\nx y|z\n", "--split |")), ["1×x y|z"]);
}

#[test]
fn typed_walks_are_read_as_in_any_command() {
    assert_eq!(walks(&group("w.txt", "1,2 * (2,3,2)^2\n1,2\n", "")), ["1×1|2|3|2|3|2", "1×1|2"]);
    assert_eq!(walks(&group("w.txt", "<s> hi </s>\n", "")), ["1×<s>|hi|</s>"]);
    assert_eq!(walks(&group("w.txt", "1 2,3\n", "-g cycle:3")), ["1×1|2|3"]);
}

#[test]
fn numerals_are_states_only_if_they_crowd_a_range() {
    let states: Vec<String> = (0..60).map(|step| (step * 5 % 14).to_string()).collect();
    assert_eq!(walks(&group("w.dat", states.join("\n"), "")), [format!("1×{}", states.join("|"))]);
    let runs = group("w.dat", "1\n12\n1231\n".repeat(20), "");
    assert_eq!(walks(&runs), ["20×1", "20×1|2", "20×1|2|3|1"]);
    assert_noted(&runs, "--layout states");
    assert_eq!(walks(&group("w.dat", "cluster\n40\n12\n", "")), ["1×40|12"]);
    assert_eq!(walks(&group("w.dat", "1.200000e+01\n3.000000e+00\n", "")), ["1×12|3"]);
    group("w.dat", "0.25\n0.31\n", "").assert_refused(&["--layout states"]);
}

#[test]
fn lone_words_are_states_unless_the_graph_splits_them() {
    assert_eq!(walks(&group("w.txt", "ge\nge\n", "")), ["1×ge|ge"]);
    assert_eq!(walks(&group("w.txt", "ge\nge\n", "-g quantum")), ["2×g|e"]);
    assert_eq!(walks(&group("w.csv", "state\nlight rain\nsun\n", "")), ["1×light rain|sun"]);
    assert_noted(&group("w.txt", "Run of May\nup\ndown\nup\nup\n", ""), "--layout states");
    group("w.txt", "sun\n\nsnow\n", "-g weather").assert_refused(&["line 3", "snow"]);
    assert_eq!(walks(&group("w.csv", "\"\",\"x\"\n\"1\",\"up\"\n\"2\",\"down\"\n", "")), ["1×up|down"]);
    assert_eq!(
        walks_as_advised("time,state\n0,up\n1,down\n", r#"--layout states --step "state""#),
        ["1×up|down"]
    );
}

#[test]
fn an_array_is_one_walk() {
    assert_eq!(walks(&group("w.npy", array(">i2", "(2,)", &[1, 0, 255, 255]), "")), ["1×256|-1"]);
    assert_eq!(walks(&group("w.npy", array("<f4", "(1, 1)", &12f32.to_le_bytes()), "")), ["1×12"]);
    assert_eq!(walks(&group("w.npy", array("<U2", "(1,)", &[0xb1, 3, 0, 0, 0, 0, 0, 0]), "")), ["1×α"]);
    group("w.npy", array("|u1", "(2, 2)", &[1; 4]), "").assert_refused(&["(2, 2)"]);
    group("w.npy", array("|O", "(2,)", &[]), "").assert_refused(&["pickled"]);
    group("w.npy", array("<i8", "(9,)", &[0; 8]), "").assert_refused(&["cut short"]);
}

#[test]
fn a_series_of_headers_makes_a_wide_table() {
    for header in
        ["id,2019,2020,2021", "user,t1,t2,t3", ",Nov.99,Dec.99,Jan.00", "id,2024-11,2024-12,2025-01"]
    {
        let file = format!("{header}\n1,a,b,a\n#2,b,,\n3,b,NA,NA\n");
        assert_eq!(walks(&group("w.csv", file, "")), ["2×b", "1×a|b|a"], "{header}");
    }
    let gaps = group("w.csv", "id,1,2,3\n7,,4,\n8,4,4.0,\n", "");
    assert_eq!(walks(&gaps), ["1×4", "1×4|4"]);
    assert_noted(&gaps, "skipped the blanks at the start of 1 row");
    let chosen = group("w.csv", "id,sex,1,2\n7,f,a,b\n8,m,b,a\n", "--where sex!=m");
    assert_eq!(walks(&chosen), ["1×a|b"]);
}

#[test]
fn any_other_table_is_refused_with_the_options_that_read_it() {
    let survey = "id,age,w1,w2,w3,n\n1,30,a,b,b,2\n2,41,b,b,a,1\n";
    assert_eq!(
        walks_as_advised(survey, r#"--layout wide --step "w1..w3" --count "n""#),
        ["2×a|b|b", "1×b|b|a"]
    );
    let named = "first,then,finally\na,b,a\nb,a,b\na,b,a\n";
    assert_eq!(walks_as_advised(named, r#"--layout wide --step "first..finally""#), ["2×a|b|a", "1×b|a|b"]);
    let journeys = "journey;count\nTV ad>shop;7\nshop;0\n";
    assert_eq!(walks_as_advised(journeys, r#"--step "journey" --split ">""#), ["7×TV ad|shop"]);
    assert_eq!(walks_as_advised("a,b,a,12\nb,3\n", r#"--layout lines --count "last""#), ["12×a|b|a", "3×b"]);
    let ids = "p1,a,b\np2,b\np3,b\n";
    assert_eq!(walks_as_advised(ids, r#"--no-header --case 1 --layout wide --step "2..""#), ["2×b", "1×a|b"]);
    assert_eq!(
        walks_as_advised("5,in\n5,out\n6,in\n", "--no-header --case 1 --step 2"),
        ["1×in|out", "1×in"]
    );
}

#[test]
fn counts_are_whole_and_never_guessed() {
    let counted = |count: &str, options: &str| {
        group(
            "w.csv",
            format!("path;n\na-b;{count}\n"),
            &format!("--step path --split - --count n {options}"),
        )
    };
    assert_eq!(walks(&counted("4.0", "")), ["4×a|b"]);
    assert_eq!(walks(&counted("2.000", "--decimal comma")), ["2000×a|b"]);
    assert_eq!(walks(&counted("4\nTotal;4", "")), ["4×a|b"]);
    counted("2.000", "").assert_refused(&["line 2", "--decimal"]);
    counted("2.5", "").assert_refused(&["line 2", "whole number"]);
    counted("-1", "").assert_refused(&["line 2", "whole number"]);
    assert_eq!(walks(&group("w.ngram", "1,2,3\n2,1,5\n", "")), ["5×2|1", "3×1|2"]);
}

#[test]
fn spmf_has_one_item_for_each_step() {
    assert_eq!(walks(&group("w.txt", "@ITEM=10=green tea\n10 -1 2 -1 -2\n", "")), ["1×green tea|2"]);
    group("w.txt", "1 -1 -2\n1 2 -1 3 -1 -2\n", "").assert_refused(&["line 2", "itemset"]);
}

#[test]
fn other_formats_are_refused_by_name() {
    for (file, name) in [
        ("<?xml version=\"1.0\"?>\n<gexf></gexf>", "GEXF"),
        ("<rows>\n<row/>\n</rows>", "XML"),
        ("[[\"a\", \"b\"]]", "JSON"),
        ("digraph { a -> b }", "DOT"),
        ("graph [\n node [ id 1 ]\n]", "GML"),
        ("%%MatrixMarket matrix coordinate real general\n1 1 0\n", "Matrix Market"),
        ("*Vertices 2\n", "Pajek"),
        ("from,to\na,b\n", "edge list"),
        ("0.5 0.5\n0.1 0.9\n", "matrix"),
        ("Graph(edges: [(\"a\", \"b\")])", "no walks"),
    ] {
        group("w.txt", file, "").assert_refused(&[name]);
    }
    assert_eq!(walks(&group("w.txt", "Graph(edges: [(\"a\", \"b\")], walks: [\"a b\"])", "")), ["1×a|b"]);
}

#[test]
fn no_option_is_ignored() {
    group("w.txt", "a b\n", "--layout lines --time 2").assert_refused(&["--time"]);
    run("info figure --ends", "").assert_refused(&["--ends", "--walks"]);
    for command in ["info figure", "reduce 121 -g figure", "sum -g figure --from 1 --to 2"] {
        run(&format!("{command} --walks -"), "1 2\n").assert_refused(&["--walks beside a graph"]);
    }
}

#[test]
fn an_evident_log_is_walks_even_if_named_as_the_graph() {
    let vertices = |file: &str| run("info - --format json", file).json()["vertices"].clone();
    assert_eq!(vertices("user,page,time\nann,home,1\nann,cart,2\nbob,home,3\n"), 2);
    assert_eq!(vertices("user,page,count\nann,home,1\nann,cart,2\nbob,home,3\n"), 4);
    assert!(run("info shop", "").text().contains("--walks"));
}

#[test]
fn the_observed_chain_honours_counts_and_ends() {
    let chain = |options: &str| {
        run(&format!("convert --walks - --count last --stochastic --format json {options}"), "a,a,1\na,3\n")
    };

    let graph = chain("--ends").json();
    let arcs = graph["edges"].as_array().unwrap().iter();
    let arcs: Vec<Value> = arcs.map(|arc| json!([arc["source"], arc["target"], arc["weight"]])).collect();
    assert_eq!(arcs, [json!(["(start)", "a", 1]), json!(["a", "(end)", 0.8]), json!(["a", "a", 0.2])]);
    group("w.txt", "a,(end),b\n", "--ends").assert_refused(&["line 1", "(end)"]);
}
