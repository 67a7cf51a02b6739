//! A log's times, against the trees of the brute force.

use std::collections::BTreeMap;

use proptest::prelude::*;
use serde_json::Value as Json;
use walkscope::formats::Setting;
use walkscope::render::{self, Output};
use walkscope::study::{Budget, Command, Question};

use crate::brute::{Rule, Tree, Walk, factorise, reduce};
use crate::cases::{rules, seeded, signature};
use crate::models::parts;

/// Each event's step, and the seconds since the one before.
type Case = Vec<(u32, u32)>;

fn ask(command: Command, cases: &[Case], options: &[(Setting, &str)]) -> Json {
    let mut text = String::from("case,activity,time\n");
    for (id, case) in cases.iter().enumerate() {
        case.iter().fold(0, |time, (step, wait)| {
            text += &format!("c{id},{step},{}\n", time + wait);
            time + wait
        });
    }
    let file = tempfile::NamedTempFile::with_suffix(".csv").unwrap();
    std::fs::write(&file, text).unwrap();
    let question =
        Question::new(command).with(Setting::Log, file.path()).unwrap().with(Setting::Time, "time").unwrap();
    let question =
        options.iter().fold(question, |question, &(setting, value)| question.with(setting, value).unwrap());
    let mut json = Vec::new();
    render::write(&question.ask(Budget::default()).unwrap(), Output::Json, &mut json).unwrap();
    serde_json::from_slice(&json).unwrap()
}

/// Takes the waits of a tree's steps in the walk's order, adds each cycle's own to the ledger, and gives the base's.
fn enter(tree: &Tree, waits: &mut impl Iterator<Item = u32>, ledger: &mut BTreeMap<Walk, u32>) -> u32 {
    let mut own = 0;
    for (place, hedge) in tree.hedges.iter().enumerate() {
        own += if place > 0 { waits.next().unwrap() } else { 0 };
        for cycle in hedge {
            let seconds = enter(cycle, waits, ledger);
            *ledger.entry(cycle.base.clone()).or_default() += seconds;
        }
    }
    own
}

fn total(rows: &Json, key: &str) -> f64 {
    rows.as_array().unwrap().iter().map(|row| row[key].as_f64().unwrap()).sum()
}

fn logs() -> impl Strategy<Value = Vec<Case>> {
    prop::collection::vec(prop::collection::vec((0..4_u32, 1..1_000_u32), 1..20), 1..8)
}

fn walk(case: &Case) -> Walk {
    case.iter().map(|event| event.0).collect()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_cycles_and_the_base_paths_add_up_to_the_elapsed_time(cases in logs()) {
        let (mut ledger, mut paths) = (BTreeMap::new(), 0);
        for case in &cases {
            paths += enter(&factorise(&walk(case)), &mut case[1..].iter().map(|event| event.1), &mut ledger);
        }
        let elapsed: u32 = cases.iter().flat_map(|case| &case[1..]).map(|event| event.1).sum();
        let found = ask(Command::Cycles, &cases, &[]);
        let listed = found["cycles"].as_array().unwrap().iter().map(|row| (parts(&row["cycle"]), row["seconds"].as_f64().unwrap() as u32));
        prop_assert_eq!(listed.collect::<BTreeMap<_, _>>(), ledger);
        let merged = ask(Command::Cycles, &cases, &[(Setting::MergeRotations, ""), (Setting::Cases, "")]);
        for found in [&found, &merged] {
            prop_assert_eq!([found["seconds"].as_f64(), found["path_seconds"].as_f64()], [Some(elapsed.into()), Some(paths.into())]);
            prop_assert_eq!(total(&found["cycles"], "seconds"), f64::from(elapsed - paths));
        }
        for row in merged["cycles"].as_array().unwrap() {
            prop_assert_eq!([total(&row["worst"], "seconds"), total(&row["worst"], "turns")].map(Some), [row["seconds"].as_f64(), row["count"].as_f64()]);
        }
    }

    #[test]
    fn a_cell_has_the_time_of_the_steps_that_are_deleted(cases in logs(), rule in rules()) {
        let seconds: Vec<Case> = cases.iter().map(|case| case.iter().map(|event| (event.0, 1)).collect()).collect();
        let deleted: usize = cases.iter().map(|case| case.len() - reduce(&walk(case), &rule).len()).sum();
        let found = ask(Command::Group, &seconds, &[(Setting::Signature, &signature(&rule).to_string())]);
        prop_assert_eq!(total(&found["cells"], "resummed_seconds"), deleted as f64);
        let found = ask(Command::Group, &cases, &[(Setting::Signature, &signature(&Rule::Maximal).to_string())]);
        let cycles = ask(Command::Cycles, &cases, &[]);
        prop_assert_eq!(total(&found["cells"], "resummed_seconds"), total(&cycles["cycles"], "seconds"));
        prop_assert_eq!(Some(total(&found["cells"], "seconds")), cycles["seconds"].as_f64());
    }
}
