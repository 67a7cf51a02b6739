//! Warnings, notes and `--strict`; and what text says of formal values and early rates.

use crate::run;

const ROADS: &str = "from,to,type,p\na,b,road,0.5\nb,a,road,0.25\n";

#[test]
fn each_message_has_a_line_and_warnings_come_first_even_before_an_error() {
    let stderr = run("routes - --from a --to nowhere", ROADS).stderr;
    let labels: Vec<&str> = stderr.lines().filter_map(|line| line.split(':').next()).collect();
    assert_eq!(labels, ["warning", "note", "note", "note", "error"], "{stderr}");
}

#[test]
fn strict_makes_a_warning_an_error_and_leaves_notes_alone() {
    run("convert - --strict", ROADS).assert_refused(&["warning:", "--weights", "--strict"]);
    run("convert - --strict --weights p", ROADS).text();
    run("convert figure --strict --format csv", "").assert_refused(&["no place for"]);
}

#[test]
fn a_formula_whose_walks_diverge_says_that_it_is_formal() {
    assert!(run("formula 1231221331 -g figure", "").text().contains("it is formal"));
    assert!(!run("formula 1231221331 -g figure --scale 0.1", "").text().contains("formal"));
    assert!(!run("formula 1231221331 -g figure --symbolic", "").text().contains("formal"));
}

#[test]
fn a_rate_that_the_rest_of_the_sum_belies_is_withheld() {
    // Short walks die away at once. The others, which are most of the sum, first go down a long path.
    let path: String = (1..20).map(|step| format!("p{step},p{},1\n", step + 1)).collect();
    let graph = format!("from,to,weight\na,a,0.3\na,z,0.1\na,p1,0.5\n{path}p20,p20,0.96\np20,z,0.04\n");
    let rate = |order| {
        run(&format!("sum - --from a --to z -k 0 --order {order} --format json"), &graph).json()["rate"]
            .as_f64()
    };
    assert_eq!(rate(10), None);
    assert!((rate(80).unwrap() - 0.96).abs() < 1e-6);
}

#[test]
fn no_zero_stands_in_for_a_digit() {
    assert!(run("routes - --from a --to b", "from,to,weight\na,b,5350398.54\n").text().contains(" 5350399 "));
}
