//! The options that shape a log's cases.

use crate::run_with;

const LOG: &str = "case,activity,time,amount,met\n\
1,a,2025-05-01 09:00,5,\n1,a,2025-05-01 09:10,5,no\n1,b,2025-05-01 09:30,5,yes\n1,c,2025-05-01 12:00,5,\n\
2,a,2025-05-02 09:00,100,\n2,c,2025-05-02 09:05,,no\n3,b,2025-05-03 09:00,250,\n3,a,2025-05-03 09:01,250,\n";

/// Each variant with its cases, and what was said on the way.
fn shaped(options: &[&str], log: &str) -> (String, String) {
    let run = run_with(&[&["group", "-", "-k", "0", "--cases", "--format", "json"], options].concat(), log);
    let words = |list: &serde_json::Value| {
        list.as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect::<String>()
    };
    let cells: Vec<String> = run.json()["cells"]
        .as_array()
        .unwrap()
        .iter()
        .map(|cell| format!("{}:{}", words(&cell["cases"]), words(&cell["core"])))
        .collect();
    (cells.join(" "), run.stderr)
}

#[test]
fn each_option_gives_its_walks() {
    for (options, walks) in [
        ("--where amount>=100", "2:a 3:ba"),
        ("--where amount<=100 --where amount>5", "2:a"),
        ("--having amount>=100", "2:ac 3:ba"),
        ("--having met=no --lacking time<2025-05-02", "2:ac"),
        ("--having met=no --where met!=no", "1:abc 2:a"),
        ("--gap 1h", "1#1:aab 1#2:c 2#1:ac 3#1:ba"),
        ("--end-at b --collapse", "1:ab 2:ac 3:b"),
    ] {
        assert_eq!(shaped(&options.split(' ').collect::<Vec<_>>(), LOG).0, walks, "{options}");
    }
    assert!(shaped(&["--where", "met=no"], LOG).1.contains("--having met=no"));
    assert!(shaped(&["--end-at", "z"], LOG).1.contains("note: stdin: no walk has the step"));
    assert_eq!(
        shaped(&["--where", "a>b=1"], "case,activity,a,a>b\n1,x,0,1\n1,y,9,2\n2,z,0,1\n2,x,0,1\n").0,
        "1:x 2:zx"
    );
    assert_eq!(shaped(&["--split", ""], "aba\n1 2\n").0, "1:aba 2:12");
    run_with(&["group", "-", "--where", "met>3"], LOG).assert_refused(&["\"met\"", "line 3"]);
}

#[test]
fn a_log_that_is_newest_first_has_its_ties_read_from_the_bottom() {
    let (walks, said) = shaped(&["--time", "time"], "case,activity,time\n1,c,7\n1,b,5\n1,a,5\n");
    assert!(walks == "1:abc" && said.contains("newest first"), "{walks} {said}");
    assert_eq!(
        shaped(&["--time", "time"], "case,activity,time\n1,c,7\n1,b,5\n1,a,5\n2,a,1\n2,b,2\n").0,
        "1:bac 2:ab"
    );
}

#[test]
fn lone_numerals_that_fill_their_range_are_one_trajectory() {
    let states: String = (0..40).map(|step| format!("{}\n", 50 + step % 12)).collect();
    assert_eq!(run_with(&["group", "-", "--format", "json"], &states).json()["walks"], 1);
}

#[test]
fn times_and_values_are_saved_and_read_again() {
    let cycles = |options: &[&str], log: &str| {
        run_with(&[&["cycles", "-", "--cases", "--format", "json"], options].concat(), log).json()
    };
    let direct = cycles(&["--by", "last:met"], LOG);
    assert_eq!(direct["by"], serde_json::json!({"yes": 1, "no": 1, "": 1}));
    for format in ["ron", "json"] {
        let saved =
            run_with(&["convert", "--walks", "-", "--by", "last:met", "--format", format], LOG).stdout;
        assert_eq!(cycles(&[], &saved), direct, "{saved}");
    }
}
