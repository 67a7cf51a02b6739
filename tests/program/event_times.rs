//! What the columns of a table of events mean: times, ends, stages, counts and values.

use serde_json::{Value, json};

use crate::{Run, run};

fn group(options: &str, file: &str) -> Run {
    run(&format!("group - -k 0 --format json {options}"), file)
}

#[track_caller]
fn core(options: &str, file: &str) -> Value {
    let run = group(options, file);
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    run.json()["cells"][0]["core"].clone()
}

/// The time of all cases, and that of their base paths.
#[track_caller]
fn seconds(options: &str, file: &str) -> [f64; 2] {
    let answer = run(&format!("cycles - --format json {options}"), file).json();
    ["seconds", "path_seconds"].map(|key| answer[key].as_f64().unwrap())
}

#[test]
fn the_column_that_changes_within_a_case_sorts_it() {
    let file = "case,activity,opened_at,updated_at\n1,b,?,2026-01-05\n1,a,?,2026-01-02\n1,c,?,2026-01-06\n";
    assert_eq!(core("", file), json!(["a", "b", "c"]));
    assert_eq!(core("--time none", file), json!(["b", "a", "c"]));
    assert_eq!(core("", "case,activity,time,seq\n1,b,1,2\n1,c,2,0\n1,a,1,1\n"), json!(["a", "b", "c"]));
    assert_eq!(core("", "case,activity,position\n1,b,9\n1,c,10\n1,a,1\n"), json!(["a", "b", "c"]));
}

#[test]
fn unclear_times_are_refused_with_their_readings() {
    let rivals = "case,activity,sent_at,logged_at\n1,a,2026-01-02,2026-01-09\n1,b,2026-01-05,2026-01-06\n";
    group("", rivals).assert_refused(&["--time \"sent_at\"", "--time \"logged_at\"", "--time \"none\""]);
    assert_eq!(core("--time sent_at", rivals), json!(["a", "b"]));
    assert_eq!(core("--time logged_at", rivals), json!(["b", "a"]));

    let unread = "case,activity,timestamp\n1,b,2026-01-05\n1,c,soon\n";
    group("", unread).assert_refused(&["line 3", "--time-format", "--time \"none\""]);
    assert_eq!(core("--time none", unread), json!(["b", "c"]));

    let numbers = "case,activity,time\n1,a,1\n1,b,5\n";
    group("--gap 2s", numbers).assert_refused(&["--time-unit"]);
    assert_eq!(group("--gap 2s --time-unit s", numbers).json()["walks"], 2);
}

const ENDED: &str = "case,activity,start,end\n1,a,0,3\n1,b,2,20\n1,a,5,\n1,a,6,8\n";

#[test]
fn a_case_lasts_to_its_latest_end() {
    assert_eq!(seconds("", ENDED), [20.0, 14.0]);
    assert_eq!(seconds("--time start", ENDED), [20.0, 14.0]);
    assert_eq!(seconds("--end-time none", ENDED), [6.0, 0.0]);
    assert_eq!(seconds("--collapse", ENDED), [20.0, 15.0]);
    assert_eq!(seconds("--collapse --end-time none", ENDED), [6.0, 1.0]);
    assert_eq!(seconds("--end-at a", ENDED), [3.0, 3.0]);
    assert_eq!(seconds("--ends", ENDED), [20.0, 14.0]);
    group("", &format!("{ENDED}1,c,9,7\n")).assert_refused(&["line 6", "--end-time \"none\""]);
}

#[test]
fn a_saved_log_keeps_its_ends() {
    for format in ["ron", "json"] {
        let saved = run(&format!("convert --walks - --collapse --format {format}"), ENDED);
        assert_eq!(seconds("", saved.text()), [20.0, 15.0], "{}", saved.stdout);
        assert_eq!(seconds("--end-at a", saved.text()), [3.0, 3.0]);
    }
}

#[test]
fn a_completion_takes_the_earliest_start() {
    let file = "case,activity,stage,time\n1,a,schedule,0\n1,a,start,1\n1,b,start,2\n1,a,start,3\n1,a,complete,4\n1,c,complete,5\n1,a,complete,9\n";
    assert_eq!(core("", file), json!(["a", "b", "a", "c"]));
    assert_eq!(seconds("", file), [8.0, 6.0]);
    assert_eq!(seconds("--end-at a", file), [3.0, 3.0]);
    assert_eq!(core("--lifecycle rows", file).as_array().unwrap().len(), 7);
    assert_eq!(core("", "case,activity,who\n1,a,Start\n1,a,Ann\n1,b,End\n"), json!(["a", "a", "b"]));
}

#[test]
fn counts_and_previous_steps_must_hold_what_their_headers_say() {
    let walks = |options, file| group(options, file).json()["walks"].clone();
    let counted = "case,activity,count\n1,a,90\n1,b,90\n2,a,10\n";
    assert_eq!((walks("", counted), walks("--count none", counted)), (json!(100), json!(2)));
    assert_eq!(walks("", "case,activity,count\n1,a,2\n1,b,2\n2,a,1\n"), 2);
    assert_eq!(walks("", "case,activity,count\n1,a,7\n1,b,8\n"), 1);
    assert_eq!(walks("", "id,t1,t2,count\n1,a,b,5\n2,a,c,2\n"), 7);

    let changes = "case,old_owner,old_status,status,time\n1,x,open,done,2\n1,y,new,open,1\n";
    assert_eq!(core("", changes), json!(["new", "open", "done"]));
    assert_eq!(core("--previous none", changes), json!(["open", "done"]));
}

#[test]
fn doubtful_steps_and_values_are_refused() {
    let paths = "case,activity\n1,a>b\n2,a>b\n";
    group("", paths).assert_refused(&["--split none"]);
    assert_eq!(core("--split >", paths), json!(["a", "b"]));
    assert_eq!(core("--split none", paths), json!(["a>b"]));

    let file = "case,activity,agent,time\n1,Closed_now,bob,3\n1,open,,1\n1,fix,ann,2\n";
    group("--end-at closed", file).assert_refused(&["--end-at Closed_now"]);
    assert_eq!(core("--end-at Closed_now --end-at lost", file), json!(["open", "fix", "Closed_now"]));
    group("--by agent", file).assert_refused(&["first:agent", "last:agent"]);
    assert_eq!(group("--by first:agent", file).json()["by"], json!({"ann": 1}));
    assert_eq!(group("--by last:agent", file).json()["by"], json!({"bob": 1}));
    group("", "case,activity\n1,a\n1,b,5\n").assert_refused(&["line 3", "more cells"]);
}

#[test]
fn shuffling_the_rows_changes_nothing() {
    let mut state = 7u64;
    let mut below = |limit: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % limit
    };
    for header in ["start,end,note", "time,note,lifecycle", "seq,note,other"].repeat(3) {
        let mut rows = Vec::new();
        for case in 0..12 {
            for place in 0..2 + below(7) {
                let (step, start, length) = (["a", "b", "c"][below(3)], 10 * place + below(9), below(30));
                let stage = ["start", "complete"][if place < 2 { place } else { below(2) }];
                let last = if header.ends_with("lifecycle") { stage } else { "x" };
                rows.push(format!("{case},{step},{start},{},{last}\n", start + length));
            }
        }
        let cells = |rows: &[String]| {
            let answer = group("", &format!("case,activity,{header}\n{}", rows.concat())).json();
            let describe = |cell: &Value| format!("{} {} {}", cell["core"], cell["count"], cell["seconds"]);
            let mut cells: Vec<String> = answer["cells"].as_array().unwrap().iter().map(describe).collect();
            cells.sort();
            cells
        };
        let in_order = cells(&rows);
        for place in 1..rows.len() {
            rows.swap(place, below(place + 1));
        }
        assert_eq!(cells(&rows), in_order, "{header}");
    }
}
