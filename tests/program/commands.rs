//! The commands' output, refusals and exit statuses.

use std::process::{Command, Stdio};

use serde_json::json;

use crate::{PROGRAM, run, run_with};

/// Flags and JSON keys are a promise, so a change to one shows here.
#[test]
fn the_help_and_the_json_of_every_command() {
    let commands = [
        "",
        "tree",
        "reduce",
        "cell",
        "irreducible",
        "group",
        "cycles",
        "sum",
        "random",
        "info",
        "convert",
        "examples",
        "completions",
    ];
    let help: Vec<String> =
        commands.iter().map(|command| run(&format!("{command} -h"), "").text().replace(".exe", "")).collect();
    insta::assert_snapshot!("help", help.join("\n\n"));
    let lines = [
        "tree 1221",
        "reduce 1221",
        "cell g -g quantum --max-length 2 --weight --exact --sample 1 --seed 1",
        "irreducible -g figure --from 1 --to 4 --max-length 2",
        "group shop --limit 1",
        "cycles shop --limit 1",
        "sum -g blocks --from one --to two -k 0 -k max --order 1 --exact",
        "random -g figure --steps 3 --seed 1",
        "info cycle:3",
        "convert path:2 --scale 1/3",
    ];
    insta::assert_snapshot!(
        "json",
        lines.map(|line| format!("{line}\n{}", run(&format!("{line} --format json"), "").stdout)).join("\n")
    );
}

#[test]
fn with_no_graph_only_lone_words_of_digits_are_split() {
    let core = |walk: &str| run_with(&["reduce", walk, "-k", "0"], "").text().to_string();
    assert_eq!(
        ["121", "10 20 10", "idle", "\"121\"", "12 * 232", "-1"].map(core),
        ["1 2 1", "10 20 10", "idle", "\"121\"", "1 2 3 2", "-1"]
    );
    assert_eq!(run("reduce -", "\u{feff}10\r\n20\r\n20\r\n").text(), "10 20");
}

#[test]
fn bad_input_gets_its_place_and_its_mend() {
    run("tree 1241 -g figure", "").assert_refused(&["character 4", "step 3", "4 leads to 2, 3"]);
    run("reduce - -g weather", "sun\nclod").assert_refused(&["line 2", "\"clod\""]);
    run("cell 1 -k 1,1", "").assert_refused(&["signature", "at least 2"]);
    run("info no-such-file", "").assert_refused(&["no-such-file", "examples"]);
    run("sum -g weather --from Sun --to rain", "").assert_refused(&["--from", "did you mean sun?"]);
    run("sum -g quantum --from g --to e --function exp --exact", "").assert_refused(&["--exact"]);
    run("reduce - -g -", "").assert_refused(&["only one input"]);
    run("", "").assert_refused(&["needs a terminal", "--help"]);
    assert_eq!((run("sum --from 1", "").status, run("tree 1 --format svg", "").status), (2, 2));
}

#[test]
fn each_limit_is_refused_by_name() {
    let wide = format!("Graph(edges: [(1, 1, [[{}]])])", "0,".repeat(1_025));
    for (line, stdin, name) in [
        ("info grid:4000x4000", "", "vertices"),
        ("info complete:8000", "", "arcs"),
        ("tree 11^100000001", "", "steps"),
        ("random -g figure --steps 99999999999999999999999", "", "steps"),
        ("sum -g figure --from 1 --to 1 --order 10001", "", "order"),
        ("cell 1 --max-length 10001", "", "added"),
        ("info -", &format!("Graph(edges: [(1, 1, {})])", "[".repeat(500)), "nesting"),
        ("info -", &wide, "matrix"),
        ("info figure --scale 1e-10001", "", "exponent"),
    ] {
        run(line, stdin).assert_refused(&["limit", name]);
    }
    let huge = tempfile::NamedTempFile::new().unwrap();
    huge.as_file().set_len(3 << 30).unwrap();
    run_with(&["info", huge.path().to_str().unwrap()], "").assert_refused(&["limit", "2 GiB"]);
}

#[test]
fn a_gzip_file_is_measured_before_it_is_read() {
    let mut member = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    std::io::Write::write_all(&mut member, &vec![b'a'; 1 << 20]).unwrap();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, member.finish().unwrap().repeat(2_049)).unwrap();
    let output = Command::new("sh")
        .args(["-c", "ulimit -v 500000; exec \"$0\" info \"$1\"", PROGRAM, file.path().to_str().unwrap()])
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("limit of 2,147,483,648 bytes"), "{output:?}");
}

#[test]
fn a_spent_budget_says_what_to_lower() {
    run("irreducible -g complete:40 --from 1 --to 2 -k 9,9,9,9 --budget 0.05 --format json", "")
        .assert_refused(&["budget", "--max-length"]);
    assert_eq!(run("info grid:30x30 --budget 0.05 --format json", "").json()["max_signature"], json!(null));
}

#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    for line in [
        "irreducible -g grid:9x9 --from 1 --to 21 --max-length 14 --sample 9 --seed 1",
        "sum -g grid:3x4 --scale 0.21 --from 1 --to 2 --order 90",
        "sum -g karate --scale 0.1i --from 1 --to 34 -k 2 -k max --estimate --draws 9000 --seed 1",
        "irreducible -g karate --from 1 --to 34 --estimate --draws 30000 --seed 1",
    ] {
        let output = |threads| {
            Command::new(PROGRAM)
                .args(line.split(' '))
                .args(["--format", "json"])
                .env("RAYON_NUM_THREADS", threads)
                .output()
                .unwrap()
                .stdout
        };
        assert!(!output("1").is_empty() && output("1") == output("3"));
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let arguments = ["cell", "1", "-g", "figure", "--max-length", "60", "--limit", "1000000000"];
    let mut child =
        Command::new(PROGRAM).args(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_changes_to_a_graph_come_in_their_order() {
    let sum = |options: &str| {
        run(&format!("sum -g - --from a --to b -k max --exact --format json {options}"), "a b 3\n").json()["partial"].clone()
    };
    assert_eq!(
        ["", "--stochastic --scale 1/2", "--loops --stochastic --absorb", "--undirected --scale i"].map(sum),
        [json!("3"), json!("1/2"), json!("1"), json!({"re": "0", "im": "3/10"})]
    );
}

#[test]
fn a_formal_value_is_labelled_in_every_format() {
    for format in ["text", "csv", "svg"] {
        assert!(
            run(&format!("sum -g complete:4 --from 1 --to 1 -k 0 --format {format}"), "")
                .text()
                .contains("(formal)")
        );
    }
    assert!(run("cell 1 -g figure --weight", "").text().contains("-0.5 (formal)"));
}

#[test]
fn convert_asks_before_replacing_and_reports_what_is_lost() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.mtx").display().to_string();
    let first = run_with(&["convert", "weather", "-o", &path], "");
    assert!(
        first.text().is_empty()
            && ["2 fractions rounded", "walks", "names"].iter().all(|loss| first.stderr.contains(loss))
    );
    run_with(&["convert", "figure", "-o", &path], "").assert_refused(&["--force"]);
    run_with(&["convert", "blocks", "-o", &path, "--force"], "").assert_refused(&["matrix weights"]);
    assert_eq!(run_with(&["info", &path, "--format", "json"], "").json()["arcs"], 11);
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn names_are_text_in_every_format() {
    let walk = r#""=1+1" "\u{1b}[2J\u{9b}" "a\"\\$%" "=1+1""#;
    for command in [
        "tree --format text",
        "tree --format json",
        "tree --format dot",
        "tree --format latex",
        "cell --format text",
        "cell --format latex",
    ] {
        assert!(!run(&format!("{command} -"), walk).text().chars().any(|c| c.is_control() && c != '\n'));
    }
    assert_eq!(run("group - --format csv", "=1+1 b").text(), "core,count,share\n\"'=1+1 b\",1,1");
}

#[test]
fn completions_know_the_commands() {
    assert!(
        ["bash", "zsh", "fish"]
            .iter()
            .all(|shell| run(&format!("completions {shell}"), "").text().contains("irreducible"))
    );
}

#[test]
fn samples_are_drawn_within_the_budget() {
    for command in ["cell -g figure 1231", "irreducible -g figure --from 1 --to 4"] {
        run(&format!("{command} --sample 1000000000000 --budget 0.5 --format json"), "")
            .assert_refused(&["budget", "--sample"]);
    }
}

#[test]
fn the_obvious_guess_is_taken_and_the_old_spelling_too() {
    assert_eq!(run("reduce 1 2 2 3 1", "").text(), "1 2 3 1");
    assert_eq!(run_with(&["reduce", "Berlin", "New York", "Paris"], "").text(), "Berlin \"New York\" Paris");
    let sum = "--from sun --to storm --absorb --format json";
    assert_eq!(
        run(&format!("sum weather {sum}"), "").text(),
        run(&format!("sum -g weather {sum}"), "").text()
    );
    assert_eq!(run("convert -g weather -", "").text(), run("convert weather", "").text());
    run("convert -g weather a.dot b.dot", "").assert_refused(&["one graph and one file"]);
    assert_eq!(run("info -g weather", "").text(), run("info weather", "").text());
    assert_eq!(
        run("convert weather - --format dot", "").text(),
        run("convert -g weather --format dot", "").text()
    );
}

#[test]
fn a_wrong_guess_is_told_what_it_may_have_meant() {
    assert!(run("reduse 121", "").stderr.contains("did you mean reduce?"));
    run("info figure -g weather", "").assert_refused(&["two graphs"]);
    run("wether", "").assert_refused(&["did you mean weather?"]);
    run("reduce weather sun sun", "").assert_refused(&["graph's name", "-g weather"]);
    assert!(run("tree weather", "").stderr.contains("weather is a graph's name"));
}
