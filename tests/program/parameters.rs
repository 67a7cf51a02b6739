//! Parameters in files, sweeps, and what a formula refuses. `tests/symbolic` checks the formulas themselves.

use serde_json::{Value, json};

use crate::{run, run_with};

const SET: &str = "--set p=1/3,q=1/4";

fn arcs(table: &str) -> String {
    let saved = run(&format!("convert - {SET}"), table);
    saved
        .text()
        .lines()
        .filter(|line| line.contains("(\""))
        .map(|line| line.replace(['"', ' '], ""))
        .collect()
}

#[test]
fn every_kind_of_table_can_hold_expressions() {
    let named = "(a,a,1-p),(a,b,p),(b,a,q),(b,b,1-q),";
    for table in [
        "a,a,1-p\na,b,p\nb,a,q\nb,b,1-q\n",
        "from;to;rate\na;a;1 - p\na;b;p\nb;a;q\nb;b;1 - q\n",
        ",a,b\na,1-p,p\nb,q,1-q\n",
        "a -> a 1-p\na -> b p\nb -> a: q\nb -> b 1-q\n",
        "digraph { a -> a [weight=\"1-p\"]; a -> b [weight=p]; b -> a [weight=q]; b -> b [weight=\"1-q\"] }",
    ] {
        assert_eq!(arcs(table), named, "{table}");
    }
    for table in ["1-p p\nq 1-q\n", "[[1-p, p], [q, 1-q]]"] {
        assert_eq!(arcs(table), named.replace('a', "1").replace('b', "2"), "{table}");
    }
    assert_eq!(arcs("state,p,q\np,p,1-p\nq,q,1-q\n"), "(p,p,p),(p,q,1-p),(q,p,q),(q,q,1-q),");
}

#[test]
fn an_expression_has_the_value_that_its_precedence_gives() {
    for (expression, value) in [
        ("2/3i", "2/3i"),
        ("p*2/3i", "2/9i"),
        ("-p^2", "-1/9"),
        ("2^-2^2", "0.0625"),
        ("1-p-q", "5/12"),
        ("p/q/2", "2/3"),
        ("(1+i)^2*q", "0.5i"),
    ] {
        let written = run(
            &format!("convert - {SET} --format csv"),
            &format!("source,target,weight\na,b,{expression}\n"),
        );
        assert_eq!(written.text(), format!("source,target,weight\na,b,{value}"));
    }
}

#[test]
fn a_faulty_expression_gets_its_place_and_its_mend() {
    let deep = format!("{}p{}", "(".repeat(100_000), ")".repeat(100_000));
    for (expression, words) in [
        ("r", &["\"r\"", "--set, as in r="][..]),
        ("2p", &["character 2", "2*p"]),
        ("1/(p-1/3)", &["divides by zero", "p=1/3"]),
        ("p^q", &["no whole number"]),
        ("9^9^9*p", &["digits"]),
        ("sqrt(p)", &["no functions"]),
        ("2020-01-05", &["not a number"]),
        (&deep, &["50 levels"]),
    ] {
        let refusal =
            run(&format!("info - {SET}"), &format!("source,target,weight\na,b,p\nb,a,{expression}\n"));
        refusal.assert_refused(&[words, &["line 3"]].concat());
    }
    run("info gambler --set i=2", "").assert_refused(&["imaginary unit"]);
    run("info gambler --scale z", "").assert_refused(&["--scale", "--set, as in z=1/2"]);
    assert!(run("info gambler --set r=2", "").text().contains("no weight has the parameter r"));
}

#[test]
fn parameters_survive_saving_in_the_lowest_version_that_holds_them() {
    let total = |file: &str| {
        run("sum - --from b --to home -k max --exact --set p=1/2 --format json", file).json()["partial"]
            .clone()
    };
    for format in ["ron", "json"] {
        assert_eq!(total(run(&format!("convert gambler --stochastic --format {format}"), "").text()), "3/5");
    }
    assert!(run("convert gambler", "").text().contains("version: 2"));
    assert!(run("convert drunkard", "").text().contains("version: 1"));
    assert!(run("convert drunkard --set p=1", "").text().contains(r#"parameters: {"p": "1"}"#));
    assert!(run("convert gambler --format dot", "").stderr.contains("parameters"));
}

fn is_near(a: &Value, b: &Value) -> bool {
    match (a.as_f64(), b.as_f64()) {
        (Some(a), Some(b)) => (a - b).abs() <= 1e-9 * a.abs(),
        _ => a == b,
    }
}

#[test]
fn each_point_of_a_sweep_is_the_sum_at_its_value() {
    // At p = q the vertices b and c are alike, at p = 0 arcs vanish, and at p = 1 the loop is singular.
    let graph = "source,target,weight\na,a,p^2\na,b,p\na,c,q\nb,a,(1-p)/2\nc,a,(1-q)/2\nb,c,1/5\nc,b,1/5\n";
    for function in ["walks", "inverse", "exp"] {
        let sum = format!("sum - --from a --to a --order 6 --function {function} --set q=1/4 --format json");
        let swept = run(&format!("{sum} -k 2,0 -k max --sweep p=0:1:5"), graph).json();
        for (quarters, point) in swept["points"].as_array().unwrap().iter().enumerate() {
            for (place, signature) in ["2,0", "max"].into_iter().enumerate() {
                let single = run(&format!("{sum} -k {signature} --set p={quarters}/4"), graph);
                let partial = if single.status == 0 { single.json()["partial"].clone() } else { Value::Null };
                assert!(
                    is_near(&partial, &point["partials"][place]),
                    "{function} {signature} {point} {partial}"
                );
            }
        }
    }
}

#[test]
fn a_sweep_has_fifty_points_and_null_where_there_is_no_value() {
    let points = |line: &str, graph| {
        run(&format!("sum - --from a --to a -k 1 --format json {line}"), graph).json()["points"].clone()
    };
    assert_eq!(points("--sweep scale=0:1", "a,a,0.5\n").as_array().unwrap().len(), 50);
    assert_eq!(
        points("--sweep scale=0:2:3", "a,a,0.5\n")[2],
        json!({"value": 2, "direct": null, "partials": [null]})
    );
    assert_eq!(points("--sweep p=0:2:2", "from,to,weight\na,a,1/p\n")[0]["direct"], Value::Null);
    run("sum gambler --from b --to home --sweep t=0:1", "").assert_refused(&["sweep one of: p, scale"]);
    run("sum gambler --from b --to home --sweep p=0:1:1", "").assert_refused(&["from 2 up"]);
}

#[test]
fn a_formula_does_not_depend_on_the_values() {
    let formula =
        |value| run_with(&["formula", "gambler", "--from", "b", "--to", "home", "--set", value], "").stdout;
    assert!(formula("p=1/3").contains("total = V2*p^2"));
    assert!(["p=0", "p=1/2", "p=1"].into_iter().all(|value| formula(value) == formula("p=1/3")));
}

#[test]
fn a_formula_says_when_it_has_no_value_or_is_too_large() {
    assert!(run("formula 11", "").text().contains("It has no value"));
    run("formula complete:9 --from 1 --to 2 --symbolic --function exp", "").assert_refused(&["no formula"]);
    run("formula triangle --from 1 --to 2 --symbolic -k 2 --order 3000", "")
        .assert_refused(&["too large", "--order"]);
}
