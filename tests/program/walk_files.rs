//! Files of walks and tables of events.

use serde_json::json;

use crate::run;

/// The walks themselves, by frequency.
fn walks(options: &str, file: &str) -> Vec<String> {
    let run = run(&format!("group - -k 0 --format csv {options}"), file);
    run.text().lines().skip(1).map(|row| row.split(',').next().unwrap().replace('"', "")).collect()
}

#[test]
fn lines_of_walks_as_people_save_them() {
    for file in [
        "# visits\na b a\n\nb a\n",
        "a,b,a\r\n,,\r\nb,a,\r\n",
        "a;b;a\nb;a;\n",
        "a -> b -> a\n  # visits\nb\ta",
    ] {
        assert_eq!(walks("", file), ["a b a", "b a"]);
    }
    assert_eq!(walks("", "121\n12\n"), ["1 2 1", "1 2"]);
    assert_eq!(walks("", "121\n12 121\n"), ["121", "12 121"]);
    assert_eq!(walks("", "user page\npage user page\n"), ["user page", "page user page"]);
}

#[test]
fn a_bad_line_is_named_by_its_number() {
    run("group - -g figure", "# a comment\n121\n\n1241\n").assert_refused(&["line 4", "step 3"]);
    run("group - -g weather", "case,state\n1,sun\n2,rain\n1,storm\n")
        .assert_refused(&["line 4", "case \"1\""]);
    run("group -", "case,state\n1,sun\n1,\n").assert_refused(&["line 3", "blank"]);
}

#[test]
fn events_are_gathered_by_case() {
    assert_eq!(walks("", "Export of May\nCase ID;Activity\n7;a\n8;b\n7;c\n"), ["a c", "b"]);
    assert_eq!(walks("--case who --step 1", "where,who\na,x\nb,x\n"), ["a b"]);
    run("group - --case person", "where,who\na,x\n")
        .assert_refused(&["no column \"person\"", "\"where\", \"who\""]);
}

#[test]
fn times_come_in_the_usual_spellings() {
    for [first, second] in [
        ["9", "10.5"],
        ["2024-01-31", "2024-02-01 00:00:01"],
        ["2024-03-01T12:00:00+02:00", "2024-03-01T11:00:00.5Z"],
        ["13/01/2024 9:00", "02/02/2024 08:00"],
        ["1/13/24 11:00 AM", "1/13/24 1:00 PM"],
        ["31.01.2024", "01.02.2024"],
        ["Wed, 3 Apr 2024 10:00:00 GMT", "May 1st, 2024"],
        ["10/Oct/2000:13:55:36 -0700", "09/Nov/2000:13:55:36 -0700"],
        ["9:30", "10:15"],
    ] {
        let file = format!("case,state,when\n1,b,\"{second}\"\n1,a,\"{first}\"\n");
        assert_eq!(
            (walks("--time when", &file), walks("", &file)),
            (vec!["a b".into()], vec!["a b".into()]),
            "{first}"
        );
    }
}

#[test]
fn day_and_month_are_never_guessed() {
    let file = "case,state,when\n1,a,01/02/2024\n1,b,02/01/2024\n";
    run("group - --time when", file).assert_refused(&["line 2", "day and month", "--dates"]);
    assert_eq!(
        [walks("--time when --dates day-first", file), walks("--time when --dates month-first", file)],
        [["b a"], ["a b"]]
    );
    run("group - --time when", "case,state,when\n1,a,13/02/2024\n1,b,02/13/2024\n")
        .assert_refused(&["line 3"]);
    run("group - --time when", "case,state,when\n1,a,soon\n").assert_refused(&["line 2", "\"soon\""]);
}

#[test]
fn walks_stand_in_for_a_graph_and_give_the_observed_chain() {
    let graph = run("convert --walks - --stochastic --format json", "a b a a\na b\na a\n").json();
    let weights: Vec<_> = graph["edges"]
        .as_array()
        .unwrap()
        .iter()
        .map(|edge| json!([edge["source"], edge["target"], edge["weight"]]))
        .collect();
    assert_eq!(weights, [json!(["a", "a", 0.5]), json!(["a", "b", 0.5]), json!(["b", "a", 1])]);
}
