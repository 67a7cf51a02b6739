//! The breakdown and a model's cycles, against the same brute force as routes.

use std::collections::BTreeMap;

use proptest::prelude::*;
use serde_json::Value as Json;
use walkscope::formats::Setting;
use walkscope::study::Command;

use crate::brute::Walk;
use crate::cases::seeded;
use crate::models::{Case, STEPS, cases, close, parts};

fn rows<'a>(found: &'a Json, key: &str) -> &'a [Json] {
    found[key].as_array().unwrap()
}

fn number(json: &Json) -> f64 {
    json.as_f64().unwrap()
}

/// For each cycle, from its least vertex, the sum of the walks' weights, each as often as its tree holds the cycle.
fn turns(case: &Case) -> BTreeMap<Walk, f64> {
    let size = case.start.len();
    let mut onward = vec![0.0; size];
    for _ in 0..STEPS {
        onward = (0..size)
            .map(|at| {
                case.end[at] as f64 + (0..size).map(|next| case.arc(at, next) * onward[next]).sum::<f64>()
            })
            .collect();
    }
    let mut paths: BTreeMap<Walk, f64> =
        (0..).zip(&case.start).map(|(at, &weight)| (vec![at], weight as f64)).collect();
    let mut turns = BTreeMap::new();
    for _ in 0..STEPS {
        for (path, weight) in std::mem::take(&mut paths) {
            for next in 0..size as u32 {
                let (weight, mut path) =
                    (weight * case.arc(path[path.len() - 1] as usize, next as usize), path.clone());
                if let Some(place) = path.iter().position(|&vertex| vertex == next) {
                    let mut cycle = path.split_off(place);
                    let least = (0..cycle.len()).min_by_key(|&place| cycle[place]).unwrap();
                    cycle.rotate_left(least);
                    cycle.push(cycle[0]);
                    *turns.entry(cycle).or_default() += weight * onward[next as usize];
                }
                path.push(next);
                *paths.entry(path).or_default() += weight;
            }
        }
    }
    turns.retain(|_, turns| *turns != 0.0);
    turns
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_branch_has_the_walks_whose_base_paths_start_with_it(case in cases(true)) {
        let routes = case.brute().0;
        let found = case.ask(Command::Breakdown, &[(Setting::Cutoff, "0")]).unwrap();
        let branches = rows(&found, "branches");
        for branch in branches {
            let path = parts(&branch["path"]);
            close(&branch["weight"], routes.iter().filter(|route| route.0.starts_with(&path)).map(|route| route.1[0]).sum());
            close(&branch["own"], routes.get(&path).map_or(0.0, |route| route[0]));
        }
        close(&found["total"], branches.iter().map(|branch| number(&branch["own"])).sum());
    }

    #[test]
    fn every_level_adds_up(case in cases(true), signature in prop::sample::select(vec!["max", "0", "1,0"]), limit in 1..40_usize) {
        let found = case.ask(Command::Breakdown, &[(Setting::Signature, signature), (Setting::Cutoff, "0.001"), (Setting::Limit, &limit.to_string())]).unwrap();
        let branches = rows(&found, "branches");
        let below = |path: &[u32]| -> f64 {
            branches.iter().filter(|branch| parts(&branch["path"]).split_last().unwrap().1 == path).map(|branch| number(&branch["weight"])).sum()
        };
        prop_assert!(branches.len() <= limit);
        close(&found["total"], below(&[]) + number(&found["rest"]));
        let routes = case.ask(Command::Routes, &[(Setting::Signature, signature)]).unwrap();
        for branch in branches {
            close(&branch["weight"], number(&branch["own"]) + below(&parts(&branch["path"])) + number(&branch["rest"]));
            if let Some(route) = rows(&routes, "routes").iter().find(|route| route["core"] == branch["path"]) {
                close(&branch["own"], number(&route["weight"]));
            }
        }
    }

    #[test]
    fn cycles_have_their_turns_and_the_heaviest_are_listed(case in cases(false), limit in 1..12_usize) {
        let case = Case { blocks: None, ..case };
        let (routes, expected) = (case.brute().0, turns(&case));
        let [total, steps, time] = [0, 1, 2].map(|moment| routes.values().map(|route| route[moment]).sum::<f64>());
        let share = |cycle: &Walk| match case.has_rates {
            true => expected[cycle] * cycle[1..].iter().map(|&at| case.wait(at as usize)).sum::<f64>() / time,
            false => expected[cycle] * (cycle.len() - 1) as f64 / steps,
        };
        let mut shares: Vec<f64> = expected.keys().map(share).collect();
        shares.sort_by(|a, b| b.total_cmp(a));
        let found = case.ask(Command::Cycles, &[(Setting::Limit, &limit.to_string())]).unwrap();
        prop_assert_eq!(rows(&found, "cycles").len(), limit.min(expected.len()));
        prop_assert_eq!(&found["certain"], limit.min(expected.len()));
        for (row, heaviest) in rows(&found, "cycles").iter().zip(shares) {
            close(&row["turns"], expected[&parts(&row["cycle"])] / total);
            close(&row["share"], share(&parts(&row["cycle"])));
            close(&row["share"], heaviest);
        }
    }

    /// The flux through an arc is `left[u] · A[u][v] · right[v]`, over the sum of all of those.
    #[test]
    fn in_the_long_run_the_turns_through_an_arc_add_up_to_its_elasticity(weights in prop::collection::vec(prop::collection::vec(1..30_i64, 4), 4)) {
        let case = Case { weights, start: Vec::new(), end: Vec::new(), blocks: None, has_rates: false, absorbs: false };
        let arc = |from: usize, to: usize| case.weights[from][to] as f64;
        let leading = |arc: &dyn Fn(usize, usize) -> f64| (0..2_000).fold([1.0; 4], |vector, _| {
            let next = [0, 1, 2, 3].map(|at| (0..4).map(|other| arc(at, other) * vector[other]).sum::<f64>());
            next.map(|entry| entry / next[0])
        });
        let (left, right) = (leading(&|at, other| arc(other, at)), leading(&arc));
        let flux = |place: usize| left[place / 4] * arc(place / 4, place % 4) * right[place % 4];
        let found = case.ask(Command::Cycles, &[(Setting::LongRun, ""), (Setting::Limit, "99")]).unwrap();
        close(&found["growth"], (0..4).map(|next| arc(0, next) * right[next] / 100.0).sum());
        let first = case.ask(Command::Cycles, &[(Setting::LongRun, ""), (Setting::Limit, "7")]).unwrap();
prop_assert_eq!(rows(&first, "cycles"), &rows(&found, "cycles")[..7]);
for place in 0..16 {
            let takes_it = |row: &&Json| parts(&row["cycle"]).windows(2).any(|step| step == [place / 4, place % 4]);
            let turns: f64 = rows(&found, "cycles").iter().filter(takes_it).map(|row| number(&row["turns"])).sum();
            close(&turns.into(), flux(place as usize) / (0..16).map(flux).sum::<f64>());
        }
    }
}
