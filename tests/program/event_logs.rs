//! XES, and the options, times and notes of event tables.

use std::io::Write;

use flate2::write::GzEncoder;

use crate::{Run, run, run_with};

fn group(options: &str, file: &str) -> Run {
    run(&format!("group - -k 0 --format json {options}"), file)
}

/// Each distinct walk and its count, such as `a b ×2`, the commonest first.
#[track_caller]
fn walks(run: &Run) -> Vec<String> {
    let describe = |cell: &serde_json::Value| {
        let names: Vec<&str> =
            cell["core"].as_array().unwrap().iter().map(|name| name.as_str().unwrap()).collect();
        format!("{} ×{}", names.join(" "), cell["count"])
    };
    run.json()["cells"].as_array().unwrap().iter().map(describe).collect()
}

#[track_caller]
fn assert_noted(run: &Run, words: &[&str]) {
    assert!(run.status == 0 && words.iter().all(|word| run.stderr.contains(word)), "{}", run.stderr);
}

fn text(key: &str, value: &str) -> String {
    format!("<string key=\"{key}\" value=\"{value}\"/>")
}

fn event(step: &str, more: &str) -> String {
    format!("<event>{}{more}</event>\n", text("concept:name", step))
}

fn trace(name: &str, events: &[String]) -> String {
    format!("<trace>{}\n{}</trace>\n", text("concept:name", name), events.concat())
}

fn log(body: &str) -> String {
    format!("<log xes.version=\"1849-2016\">\n{body}</log>\n")
}

fn group_bytes(name: &str, bytes: &[u8]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, bytes).unwrap();
    run_with(&["group", path.to_str().unwrap(), "-k", "0", "--format", "json"], "")
}

#[test]
fn nested_attributes_name_nothing() {
    let wrong = text("concept:name", "wrong");
    let nested = format!(
        "<string key=\"note\" value=\"x\">{wrong}</string><list key=\"l\"><values>{wrong}</values></list>\
         <container key=\"c\">{wrong}</container>"
    );
    let file = log(&format!("{wrong}{}", trace("1", &[event("a", &nested), nested.clone(), event("b", "")])));
    assert_eq!(walks(&group("", &file)), ["a b ×1"]);
}

#[test]
fn xml_comes_in_many_spellings() {
    let file = "<?xml version='1.0'?><!DOCTYPE log [<!ENTITY co 'Acme'>]><!-- <trace> -->\
        <x:log xmlns:x='http://www.xes-standard.org/'><x:trace><x:event>\
        <x:string value='R&amp;D>&#233;&co;'\n key='concept:name'></x:string></x:event></x:trace></x:log>";
    assert_eq!(walks(&group("", file)), ["R&D>éAcme ×1"]);

    let file = log(&trace("1", &[event("Оплата", "")]));
    let declared = format!("<?xml version=\"1.0\" encoding=\"windows-1251\"?>\n{file}");
    let mut zipped = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    zipped.write_all(file.as_bytes()).unwrap();
    for (name, bytes) in [
        ("legacy.xes", encoding_rs::WINDOWS_1251.encode(&declared).0.into()),
        ("wide.xes", format!("\u{feff}{file}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("zipped.xes.gz", zipped.finish().unwrap()),
    ] {
        assert_eq!(walks(&group_bytes(name, &bytes)), ["Оплата ×1"], "{name}");
    }
}

#[test]
fn odd_traces_and_events_are_noted() {
    let global = format!("<global scope=\"event\">{}</global>", text("concept:name", "unnamed"));
    let twin = trace("1", &[event("a", ""), "<event/>".into()]);
    let run = group("", &log(&format!("{global}{twin}<trace/>{twin}{}", event("loose", ""))));
    assert_eq!(walks(&run), ["a unnamed ×2"]);
    assert_noted(&run, &["1 empty trace", "1 event outside", "2 events took", "kept apart 1 trace"]);

    let stream =
        log(&[("a", "1"), ("b", "2"), ("c", "1")].map(|(step, id)| event(step, &text("order", id))).concat());
    group("", &stream).assert_refused(&["no trace", "--case"]);
    assert_eq!(walks(&group("--case order", &stream)), ["a c ×1", "b ×1"]);
}

#[test]
fn attributes_are_columns() {
    let by = |who, day| {
        format!("{}<date key=\"time:timestamp\" value=\"2026-01-0{day}T00:00:00Z\"/>", text("who", who))
    };
    let first = trace("1", &[event("b", &by("Bo", 2)), event("a", &by("Al", 1)), text("tier", "gold")]);
    let file = log(&(first + &trace("2", &[event("c", &by("Al", 3))])));
    let plain = group("", &file);
    assert_eq!(walks(&plain), ["a b ×1", "c ×1"]);
    assert_eq!(walks(&group("--time none", &file)), ["b a ×1", "c ×1"]);
    assert_eq!(walks(&group("--time time:timestamp --step who", &file)), ["Al Bo ×1", "Al ×1"]);
    assert_eq!(walks(&group("--case who", &file)), ["b ×1", "a c ×1"]);
    assert_eq!(walks(&group("--where tier=gold --where who!=Bo", &file)), ["a ×1"]);
    assert_eq!(walks(&group("--where case:concept:name=2", &file)), ["c ×1"]);
    for option in ["--step whom", "--case whom", "--time whom", "--where whom!=Al"] {
        group(option, &file).assert_refused(&["no attribute \"whom\"", "\"who\"", "\"case:tier\""]);
    }
}

#[test]
fn broken_xes_is_refused_at_its_line() {
    let file = log(&trace("1", &[event("a", ""), event("b", "")]));
    for end in (1..file.trim_end().len()).step_by(13) {
        group("--layout xes", &file[..end]).assert_refused(&["line "]);
    }
    for fault in [
        "<event></trace>".into(),
        "<event/>".into(),
        "<event><event/></event>".into(),
        "event/>".into(),
        "<event><string key=\"concept:name\"/></event>".into(),
        event("&unknown;", ""),
        event("b", &text("concept:name", "c")),
    ] {
        group("", &log(&trace("1", &[event("a", ""), fault]))).assert_refused(&["line 4"]);
    }
    group("", &file.repeat(2)).assert_refused(&["line 7", "one log"]);
}

const STAGES: &str =
    "case,activity,life cycle\n1,a,START\n1,a,COMPLETE\n1,b,START\n1,b,COMPLETE\n2,c,abort\n";

#[test]
fn filters_keep_rows_or_say_what_there_is() {
    let completed = group("--where lifecycle=COMPLETE", STAGES);
    assert_eq!(walks(&completed), ["a b ×1"]);
    assert!(completed.stderr.contains("2 of 5 rows"));
    assert_eq!(
        walks(&group("--where 3!=START --where activity=a --where activity=c", STAGES)),
        ["a ×1", "c ×1"]
    );
    group("--where 3=complete", STAGES).assert_refused(&["3=COMPLETE"]);
    group("--where 3=done", STAGES).assert_refused(&["keeps no row", "\"START\", \"COMPLETE\", \"abort\""]);
    group("--where stage=START", STAGES).assert_refused(&["no column \"stage\"", "\"life cycle\""]);
}

#[test]
fn a_bad_row_names_the_filter_that_skips_it() {
    let file = "case,state,time\n1,a,1\n1,,2\n1,b,NA\n1,c,3\n";
    group("--time time", file).assert_refused(&["line 3", "--where 'state!='"]);
    group("--time time --where state!=", file).assert_refused(&["line 4", "--where 'time!=NA'"]);
    assert_eq!(walks(&group("--time time --where state!= --where time!=NA", file)), ["a c ×1"]);
}

#[test]
fn a_count_is_of_a_whole_case() {
    let file = "case,state,n\n1,a,\"1,200\"\n2,c,0\n1,b,1200.0\n";
    assert_eq!(walks(&group("--count n", file)), ["a b ×1200"]);
    group("--count n", "case,state,n\n1,a,2\n1,b,3\n").assert_refused(&["line 2", "line 3", "one count"]);
    group("--count n", "case,state,n\n1,a,1.5\n").assert_refused(&["line 2", "no count"]);
    group("--count n", "case,state,n\n1,a,1.000\n").assert_refused(&["--decimal"]);
}

#[test]
fn row_names_marks_and_missing_headers() {
    for (options, file) in [
        ("", ",case,state\n0,x,a\n1,y,c\n2,x,b\n"),
        ("", "\"case\" \"state\"\n\"1\" \"x\" \"a\"\n\"2\" \"y\" \"c\"\n\"3\" \"x\" \"b\"\n"),
        ("", "#made,today\ncase,state\n#7,a\n# 7,z\n%8,c\n#note\n#7,b\n"),
        ("--no-header --case 2 --step 1", "a,x\nc,y\nb,x\n"),
    ] {
        assert_eq!(walks(&group(options, file)), ["a b ×1", "c ×1"], "{file}");
    }
    let marked = group(
        "",
        &format!("case,state\n{}#7,b\n", (0..300).map(|id| format!("{id},a\n")).collect::<String>()),
    );
    assert_eq!(walks(&marked), ["a ×300", "b ×1"]);
    assert_noted(&marked, &["line 302"]);
}

/// A case whose steps are in the order `a b c` by these times, and the other way round in the file.
fn timed([first, second, third]: [&str; 3]) -> String {
    format!("case,state,time\n1,c,\"{third}\"\n1,b,\"{second}\"\n1,a,\"{first}\"\n")
}

#[test]
fn times_keep_all_their_digits() {
    let long = |last| format!("1{}{last}", "0".repeat(50));
    for (options, times) in [
        ("", ["1e-15", "2e-15", "1"]),
        ("", ["1e-30", "2e-30", "1e30"]),
        ("", ["-2", "-1.5", "0"]),
        ("", ["1767225600000000001", "1767225600000000002", "1767225600000000003"]),
        ("", [&long(1), &long(2), &long(3)]),
        ("", ["999.5", "1,000", "1,000,000"]),
        ("", ["0,5", "1,250", "1.000"]),
        ("", ["999", "1 000", "1 001"]),
        ("--decimal comma", ["1,001", "2", "1.000"]),
        ("", ["0001-01-01", "2026-01-01T00:00:00.000000001Z", "2026-01-01T00:00:00.000000002Z"]),
        ("", ["02/01/2026", "01/02/2026", "13/02/2026"]),
        ("", ["01/13/2026", "02/01/2026", "03/01/2026"]),
        ("--dates year-first", ["25/12/31 10:00", "26/01/02", "2026-02-01"]),
    ] {
        assert_eq!(
            walks(&group(&format!("--time time {options}"), &timed(times))),
            ["a b c ×1"],
            "{times:?}"
        );
    }
    group("--time time", &timed(["2", "1,000", "3"])).assert_refused(&["line 3", "--decimal"]);
    group("--time time", &timed(["2,5", "1.5", "3"])).assert_refused(&["line 4", "decimal mark"]);
    group("--time time", &timed(["99-01-02"; 3])).assert_refused(&["line 2", "--dates year-first"]);
}

#[test]
fn a_birthday_is_not_the_time_of_an_event() {
    let header = "case,state,born,logged at\n";
    let rows = [
        "1,a,1990-05-01,2026-01-02 09:00\n",
        "2,a,1980-05-01,2026-01-01 09:00\n",
        "1,b,1990-05-01,2026-01-02 10:00\n",
    ];
    let ordered = group("", &format!("{header}{}", rows.concat()));
    assert!(ordered.stderr.contains("times are from \"logged at\"") && !ordered.stderr.contains("--time"));
    assert_eq!(walks(&group("", &[header, rows[2], rows[1], rows[0]].concat())), ["a b ×1", "a ×1"]);
}

#[test]
fn cases_are_gathered_across_a_long_table() {
    const CASES: usize = 50_000;
    let mut file = String::from("case,state,time\n");
    for (step, time) in [("c", 3), ("a", 1), ("b", 2)] {
        for case in 0..CASES {
            file += &format!("n{},{step},{time}\n", (case + time * 7_919) % CASES);
        }
    }
    assert_eq!(walks(&group("--time time", &file)), [format!("a b c ×{CASES}")]);
}
