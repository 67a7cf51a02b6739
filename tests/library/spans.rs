//! The account of a log's time, held against a count of every second of seeded logs.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;
use walkscope::formats::Setting;
use walkscope::render::{self, Output};
use walkscope::study::{Budget, Command, Question};

struct Event {
    step: &'static str,
    start: u32,
    end: u32,
}

struct Case {
    events: Vec<Event>,
    team: &'static str,
    copies: usize,
}

impl Case {
    fn end(&self) -> u32 {
        self.events.iter().map(|event| event.end).max().unwrap()
    }

    fn seconds(&self) -> f64 {
        f64::from(self.end() - self.events[0].start)
    }

    /// The positions whose steps loop erasure leaves on the base path.
    fn base_path(&self) -> Vec<usize> {
        let mut path: Vec<usize> = Vec::new();
        for (position, event) in self.events.iter().enumerate() {
            path.truncate(
                path.iter().position(|&at| self.events[at].step == event.step).unwrap_or(path.len()),
            );
            path.push(position);
        }
        path
    }
}

/// Events may overlap, and may take no time.
fn seeded_logs() -> impl Iterator<Item = Vec<Case>> {
    (0..40).map(|seed| {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let case = |number: usize| {
            let (length, copies, mut start) = (random.random_range(2..9), random.random_range(1..4), 0);
            let event = |_| {
                start += random.random_range(1..30);
                Event {
                    step: ["a", "b", "c", "d"][random.random_range(0..4)],
                    start,
                    end: start + random.random_range(0..40),
                }
            };
            Case { events: (0..length).map(event).collect(), team: ["red", "blue"][number % 2], copies }
        };
        (0..2 + seed as usize % 7).map(case).collect()
    })
}

/// The copies of a case are either counted in a column, or written out.
fn ask(command: Command, log: &[Case], is_counted: bool) -> Value {
    let time = |second: u32| format!("2024-01-01T00:{:02}:{:02}Z", second / 60, second % 60);
    let mut text = String::from("case,activity,start,end,team,n\n");
    for (number, Case { events, team, copies }) in log.iter().enumerate() {
        for copy in 0..if is_counted { 1 } else { *copies } {
            for Event { step, start, end } in events {
                writeln!(text, "c{number}-{copy},{step},{},{},{team},{copies}", time(*start), time(*end))
                    .unwrap();
            }
        }
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("log.csv");
    std::fs::write(&path, text).unwrap();
    let options = [
        (Setting::Log, path.to_str().unwrap()),
        (Setting::Time, "start"),
        (Setting::EndTime, "end"),
        (Setting::By, "team"),
        (Setting::Limit, "1000"),
    ];
    let options = options.into_iter().chain(is_counted.then_some((Setting::Count, "n")));
    let question = options
        .fold(Question::new(command), |question, (setting, value)| question.with(setting, value).unwrap());
    let mut json = Vec::new();
    render::write(&question.ask(Budget::default()).unwrap(), Output::Json, &mut json).unwrap();
    serde_json::from_slice(&json).unwrap()
}

#[derive(Default)]
struct Row {
    lengths: Vec<f64>,
    rework: f64,
    work: f64,
}

fn brute_force(log: &[Case]) -> BTreeMap<Vec<&'static str>, Row> {
    let mut rows = BTreeMap::<_, Row>::new();
    for case in repeated(log) {
        let busy: BTreeSet<u32> = case.events.iter().flat_map(|event| event.start..event.end).collect();
        for (position, event) in case.events.iter().enumerate() {
            let next = case.events.get(position + 1);
            let seconds = event.start..next.map_or(case.end(), |next| next.start);
            let row =
                rows.entry([event].into_iter().chain(next).map(|event| event.step).collect()).or_default();
            row.lengths.push(seconds.len() as f64);
            row.rework += if case.base_path().contains(&position) { 0.0 } else { seconds.len() as f64 };
            row.work += busy.range(seconds).count() as f64;
        }
    }
    rows
}

fn repeated(log: &[Case]) -> impl Iterator<Item = &Case> {
    log.iter().flat_map(|case| std::iter::repeat_n(case, case.copies))
}

fn total(rows: &Value, key: &str) -> f64 {
    rows.as_array().unwrap().iter().map(|row| row[key].as_f64().unwrap()).sum()
}

#[track_caller]
fn assert_near(found: &Value, expected: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() < 1e-6, "{found} is not {expected}");
}

/// Holds each row of a report against that of the brute force.
fn each_row(report: &Value, log: &[Case], check: impl Fn(&Value, &Row)) {
    let (rows, expected) = (report["rows"].as_array().unwrap(), brute_force(log));
    assert_eq!(rows.len(), expected.len());
    for (key, expected) in &expected {
        check(rows.iter().find(|row| row["key"] == serde_json::json!(key)).unwrap(), expected);
    }
}

#[test]
fn the_spans_add_up_to_the_elapsed_time() {
    for log in seeded_logs() {
        let report = ask(Command::Contributions, &log, false);
        assert_near(&report["seconds"], repeated(&log).map(Case::seconds).sum());
        assert_near(&report["seconds"], total(&report["rows"], "seconds"));
        each_row(&report, &log, |row, expected| assert_near(&row["seconds"], expected.lengths.iter().sum()));
    }
}

#[test]
fn rework_is_the_time_of_the_cycles() {
    for log in seeded_logs() {
        let report = ask(Command::Contributions, &log, false);
        assert_near(&report["cycle_seconds"], total(&ask(Command::Cycles, &log, false)["cycles"], "seconds"));
        each_row(&report, &log, |row, expected| assert_near(&row["cycle_seconds"], expected.rework));
    }
}

#[test]
fn work_is_the_time_in_which_some_event_runs() {
    for log in seeded_logs() {
        let report = ask(Command::Contributions, &log, false);
        assert_near(&report["work_seconds"], brute_force(&log).values().map(|row| row.work).sum());
        each_row(&report, &log, |row, expected| assert_near(&row["work_seconds"], expected.work));
    }
}

#[test]
fn the_gaps_add_up_to_the_whole_gap() {
    for log in seeded_logs() {
        let report = ask(Command::Contributions, &log, true);
        let [first, second] = [0, 1].map(|place| {
            let cases: Vec<_> =
                repeated(&log).filter(|case| report["groups"][place]["value"] == case.team).collect();
            cases.iter().map(|case| case.seconds()).sum::<f64>() / cases.len() as f64
        });
        assert_near(&report["gap"], first - second);
        assert_near(&report["gap"], total(&report["rows"], "gap"));
    }
}

#[test]
fn percentiles_with_counts_are_those_of_the_repeated_cases() {
    let check = |found: &Value, values: &[f64]| {
        let mut sorted = values.to_vec();
        sorted.sort_by(f64::total_cmp);
        for (key, share) in [("median_seconds", 0.5), ("p90_seconds", 0.9)] {
            let place = share * (sorted.len() - 1) as f64;
            let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
            assert_near(&found[key], below + (above - below) * place.fract());
        }
    };
    for log in seeded_logs() {
        for is_counted in [false, true] {
            let report = ask(Command::Contributions, &log, is_counted);
            check(&report, &repeated(&log).map(Case::seconds).collect::<Vec<_>>());
            each_row(&report, &log, |row, expected| check(row, &expected.lengths));
        }
    }
}
