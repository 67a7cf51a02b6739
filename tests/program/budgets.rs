//! What the commands keep when a budget is spent or a signature fails, and ends that no walk joins.

use crate::{Run, run};

/// The number after some words of the error.
#[track_caller]
fn number_after(run: &Run, words: &str) -> usize {
    assert_eq!(run.status, 1, "{}", run.stdout);
    let (_, rest) = run.stderr.split_once(words).unwrap_or_else(|| panic!("{}", run.stderr));
    rest.split(|c: char| !c.is_ascii_digit()).next().unwrap().parse().unwrap()
}

#[test]
fn a_spent_budget_prints_the_orders_that_finished() {
    let sum = "sum -g karate --from 1 --to 34 --scale 0.1 -k 2";
    let spent = run(&format!("{sum} --order 60 --budget 2"), "");
    let order = number_after(&spent, "highest order that finished is ");
    assert!(
        spent.stderr.contains("budget of 2 s") && spent.stderr.contains("--estimate"),
        "{}",
        spent.stderr
    );
    let whole = run(&format!("{sum} --order {order}"), "");
    assert_eq!(spent.stdout.replace(&format!(", up to order {order} only"), "").trim_end(), whole.text());
    run(&format!("{sum} --order 60 --budget 0.2 --format json"), "")
        .assert_refused(&["budget", "--estimate"]);
}

#[test]
fn a_spent_budget_prints_the_lengths_that_finished() {
    for command in ["irreducible -g karate --from 1 --to 34 -k 3,2", "cell -g complete:30 1,2 -k 9,9,9"] {
        let spent = run(&format!("{command} --max-length 60 --budget 2"), "");
        let length = number_after(&spent, "greatest length that finished is ");
        assert_eq!(spent.stdout.trim_end(), run(&format!("{command} --max-length {length}"), "").text());
    }
}

#[test]
fn a_hopeless_signature_starves_no_other() {
    let spent = run("sum -g karate --from 1 --to 34 --scale 0.1 -k 9,9,9 -k 0 --order 60 --budget 2", "");
    assert_eq!(spent.status, 1);
    assert!(spent.stderr.contains("at [9,9,9,0]") && !spent.stderr.contains("at [0]"), "{}", spent.stderr);
    assert!(spent.stdout.contains("\n   60  ") && spent.stdout.contains("\nsum [0]"), "{}", spent.stdout);
}

#[test]
fn a_singular_signature_fails_the_command_and_keeps_the_others() {
    let line = "sum -g - --from a --to b -k 1 -k 0 --order 3";
    let failed = run(line, "a a 1\na b 0.5\n");
    assert!(failed.status == 1 && failed.stderr.contains("under [1,0]"), "{}", failed.stderr);
    assert!(failed.stdout.contains("sum [0]  1.5"), "{}", failed.stdout);
    run(&format!("{line} --format json"), "a a 1\na b 0.5\n").assert_refused(&["singular"]);
}

#[test]
fn counts_outlive_samples_that_do_not_finish() {
    let spent = run("cell -g figure 1231 --sample 1000000000000 --budget 0.5", "");
    assert!(spent.status == 1 && spent.stderr.contains("; lower --sample, or"), "{}", spent.stderr);
    assert_eq!(spent.stdout.trim_end(), run("cell -g figure 1231", "").text());
}

#[test]
fn a_budget_that_is_given_covers_reading() {
    let arcs: String = (0..300_000).map(|vertex| format!("{vertex} {}\n", vertex + 1)).collect();
    run("convert - --format csv --budget 0", &arcs).assert_refused(&["budget"]);
}

#[test]
fn ends_that_no_walk_joins_get_a_sentence() {
    for (command, option) in [("sum", "--order"), ("irreducible", "--max-length")] {
        let ask = |options: &str| run(&format!("{command} -g - {options}"), "a b\nb c\nd e\n");
        assert!(
            ask("--from c --to a").text().contains("No walk leads from c to a, but one leads back; swap")
        );
        assert!(ask("--from a --to e").text().contains("No walk leads from a to e, or back; choose"));
        assert!(
            ask(&format!("--from a --to c {option} 1")).text().contains(&format!("2 steps; raise {option}"))
        );
        assert!(!ask("--from a --to c").text().contains("No walk"));
        let json = ask("--from c --to a --format json");
        assert!(json.json().is_object() && json.stderr.contains("note: No walk leads"), "{}", json.stderr);
    }
}
