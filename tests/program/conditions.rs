//! Conditions, wide rows and chains from walks: what is unclear is refused.

use crate::run;

const LOG: &str = "case,activity,size\n1,open,10\n1,Closed by user,10\n2,open,100\n2,fix,100\n";

#[test]
fn a_value_that_is_nearly_spelled_is_refused_and_a_tilde_means_contains() {
    let group = |condition: &str| run(&format!("group - -k 0 --format json --lacking {condition}"), LOG);
    group("activity=closed").assert_refused(&["Closed by user"]);
    group("activity=Closed").assert_refused(&["activity=Closed by user", "activity~Closed"]);
    group("activity~closed").assert_refused(&["Closed by user"]);
    assert_eq!(group("activity~Closed").json()["cells"][0]["core"], serde_json::json!(["open", "fix"]));
    for absent in ["activity=reopen", "size=1"] {
        let kept = group(absent);
        assert!(kept.stderr.contains("no row matches") && kept.json()["walks"] == 2, "{}", kept.stderr);
    }
}

#[test]
fn a_wide_row_may_start_late_but_has_no_gap() {
    let group = |rows: &str| run("group - -k 0 --strict --format json", &format!("id,t1,t2,t3,t4\n{rows}"));
    assert_eq!(group("1,NA,a,b,c\n2,a,b,c,\n3,,a,b,c\n").json()["cells"][0]["count"], 3);
    group("1,a,b,c,c\n2,a,NA,b,c\n").assert_refused(&["line 3", "column 3"]);
    run("group -", "case,activity,time\n").assert_refused(&["no walks"]);
}

#[test]
fn walks_that_end_elsewhere_either_stop_or_are_pieces() {
    let walks = "a b c\na b\na b\na b\na b a b c\n";
    let routes =
        |more: &str| run(&format!("routes --walks - --as chain --from a --to c --format json {more}"), walks);
    routes("").assert_refused(&["--ends", "--lag 1"]);
    let total = |more: &str| routes(more).json()["total"].as_f64().unwrap();
    assert!((total("--ends") - 0.4).abs() < 1e-12 && (total("--lag 1") - 1.0).abs() < 1e-12);
    routes("--ends --lag 1").assert_refused(&["either stop"]);
    routes("--lag 9").assert_refused(&["no walk has 9 steps"]);
    run("group - --lag 2", walks).assert_refused(&["--lag"]);
    let pairs = run("convert --walks - --lag 2 --format csv", "a b c a b\n").stdout;
    assert_eq!(pairs.lines().skip(1).collect::<Vec<_>>(), ["a,c,1", "b,a,1", "c,b,1"]);
}
