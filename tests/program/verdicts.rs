//! What `sum` and `signatures` say of convergence, and of values that do not exist.

use serde_json::json;

use crate::run;

/// The Laplacian of a square, plus 0.1·I.
const FIELD: &str = "a a 2.1\nb b 2.1\nc c 2.1\nd d 2.1\na b -1\nb c -1\nc d -1\nd a -1\n";
const ACROSS: &str = "-g - --undirected --from a --to c --function inverse";

#[test]
fn a_diverging_series_is_named_first_and_is_the_only_formal_value() {
    let summed = run(&format!("sum {ACROSS} -k 1 -k 0"), FIELD);
    let lines: Vec<&str> = summed.text().lines().collect();
    assert!(lines[1].starts_with("[0] diverges") && lines[1].ends_with("[1,0] converges."), "{}", lines[1]);
    let totals = lines[lines.len() - 3..].iter().map(|line| line.contains("formal"));
    assert_eq!(totals.collect::<Vec<_>>(), [false, true, false]);

    let json = run(&format!("sum {ACROSS} -k 1 --format json"), FIELD).json();
    let keys = ["verdict", "complete", "walk_summable", "absolutely_convergent"].map(|key| &json[key]);
    assert_eq!(json!(keys), json!(["converges", false, true, false]));
    assert!(
        run(&format!("sum {ACROSS} --format csv"), FIELD).text().contains("direct,\"numerical_error [2,0]\"")
    );
}

#[test]
fn a_finite_sum_says_whether_it_is_whole_and_claims_no_error_of_zero() {
    let sum = |order| run(&format!("sum -g path:6 --from 1 --to 6 --scale 0.3 -k max --order {order}"), "");
    assert!(sum(4).text().contains("not the whole sum"));
    let whole = sum(5);
    assert!(
        whole.text().lines().any(|line| line.starts_with("    5") && line.contains("  <")),
        "{}",
        whole.stdout
    );
}

#[test]
fn a_recurrent_chain_is_singular_and_is_told_to_absorb() {
    for command in ["sum --from sun --to storm", "routes --from sun --to storm", "cell sun,cloud --weight"] {
        run(&format!("{command} -g weather -k max"), "").assert_refused(&["for ever", "--absorb"]);
    }
    let taylor = run("sum -g weather --from sun --to storm -k 0", "");
    assert!(taylor.text().ends_with("none: the matrix is singular"));
    assert!(!run("sum -g - --from a --to b -k 1", "a a 1\na b 0.5\n").stderr.contains("--absorb"));
}

#[test]
fn a_singular_signature_fails_the_comparison_only_if_it_was_asked_for() {
    let line = "signatures -g weather --from sun --to storm --order 10 --format json";
    let json = run(line, "").json();
    let rows = json["signatures"].as_array().unwrap();
    assert_eq!((&rows[0]["signature"], &rows[0]["order"]), (&json!("[0]"), &json!(10)));
    assert_eq!(rows[rows.len() - 1]["remark"], "a dressed vertex is singular");
    run(&format!("{line} -k 0 -k max"), "").assert_refused(&["under max", "singular"]);
}

#[test]
fn hopeless_signatures_starve_no_other() {
    let json = run("signatures -g karate --from 1 --to 34 --scale 0.1 --budget 4 --format json", "").json();
    let rows = json["signatures"].as_array().unwrap();
    assert!(rows[0]["order_needed"].is_u64() && json["cheapest"] == "[0]", "{json}");
    assert!(rows[rows.len() - 2]["remark"].as_str().unwrap().starts_with("out of time"), "{json}");
}

#[test]
fn a_series_that_overflows_is_judged_at_a_lower_order() {
    let json = run("signatures -g - --from a --to a -k 0 --format json", "a a 1e10\n").json();
    assert_eq!(
        (&json["signatures"][0]["verdict"], &json["signatures"][0]["order"]),
        (&json!("grows"), &json!(30))
    );
}
