//! Ends, rates and blocks, against a brute force that follows every walk's base path, step by step.

use std::collections::BTreeMap;

use proptest::prelude::*;
use serde_json::Value as Json;
use walkscope::formats::{Document, Setting};
use walkscope::render::{self, Output};
use walkscope::study::{Budget, Command, Question};
use walkscope::{GraphBuilder, Weight};

use crate::brute::{Walk, factorise};
use crate::cases::seeded;

/// Walks lose at least a fifth at each step, so longer ones weigh under 1e-14.
pub const STEPS: usize = 160;

#[derive(Clone, Debug)]
pub struct Case {
    /// Whole numbers: rates, or else hundredths.
    pub weights: Vec<Vec<i64>>,
    pub start: Vec<i64>,
    pub end: Vec<i64>,
    pub blocks: Option<Vec<u32>>,
    /// The last vertex is then a trap, into which each of the others falls at a high rate.
    pub has_rates: bool,
    pub absorbs: bool,
}

/// The weight of some walks, and its sums with their steps and with their time.
pub type Moments = [f64; 3];

pub fn cases(has_signs: bool) -> impl Strategy<Value = Case> {
    (2..=4_usize, any::<[bool; 3]>()).prop_flat_map(move |(size, [has_blocks, has_rates, absorbs])| {
        let least = if has_signs && !has_rates { -20 } else { 0 };
        let row = prop::collection::vec(prop_oneof![1 => Just(0), 2 => least..20_i64], size);
        let end = || {
            prop::collection::vec(prop_oneof![Just(0), 1..4_i64], size)
                .prop_filter("empty", |end| end.iter().any(|&it| it > 0))
        };
        (prop::collection::vec(row, size), end(), end(), prop::collection::vec(0..3_u32, size)).prop_map(
            move |(mut weights, mut start, mut end, mut blocks)| {
                if has_rates {
                    for (at, row) in weights.iter_mut().enumerate() {
                        row[at] = 0;
                        row.push(15 + at as i64);
                    }
                    weights.push(vec![0; size + 1]);
                    [&mut start, &mut end].into_iter().for_each(|side| side.push(0));
                    blocks.push(3);
                }
                Case { weights, start, end, blocks: has_blocks.then_some(blocks), has_rates, absorbs }
            },
        )
    })
}

impl Case {
    pub fn wait(&self, at: usize) -> f64 {
        1.0 / self.weights[at].iter().sum::<i64>().max(1) as f64
    }

    pub fn arc(&self, from: usize, to: usize) -> f64 {
        let scale = if self.has_rates { self.wait(from) } else { 0.01 };
        if self.absorbs && self.end[from] != 0 { 0.0 } else { self.weights[from][to] as f64 * scale }
    }

    pub fn part(&self, vertex: usize) -> u32 {
        self.blocks.as_ref().map_or(vertex as u32, |blocks| blocks[vertex])
    }

    /// All the walks by their base paths, and by their lengths.
    pub fn brute(&self) -> (BTreeMap<Walk, Moments>, Vec<f64>) {
        let add = |sum: &mut Moments, more: Moments| (0..3).for_each(|place| sum[place] += more[place]);
        let mut walks: BTreeMap<(Walk, usize), Moments> = (0..self.start.len())
            .map(|at| ((vec![self.part(at)], at), [self.start[at] as f64, 0.0, 0.0]))
            .collect();
        let (mut routes, mut lengths) = (BTreeMap::new(), vec![0.0; STEPS]);
        for length in &mut lengths {
            for ((path, at), [weight, steps, time]) in std::mem::take(&mut walks) {
                add(
                    routes.entry(path.clone()).or_default(),
                    [weight, steps, time].map(|it| it * self.end[at] as f64),
                );
                *length += weight * self.end[at] as f64;
                for next in (0..self.start.len()).filter(|&next| self.arc(at, next) != 0.0) {
                    let base = factorise(&[&path[..], &[self.part(next)]].concat()).base;
                    let longer = [weight, steps + weight, time + weight * self.wait(at)]
                        .map(|it| it * self.arc(at, next));
                    add(walks.entry((base, next)).or_default(), longer);
                }
            }
        }
        routes.retain(|_, moments: &mut Moments| moments[0] != 0.0);
        (routes, lengths)
    }

    /// The command's JSON, or its error.
    pub fn ask(&self, command: Command, options: &[(Setting, &str)]) -> Result<Json, String> {
        let mut builder = GraphBuilder::new();
        (0..self.weights.len()).for_each(|vertex| _ = builder.vertex(&vertex.to_string()).unwrap());
        for (from, row) in (0..).zip(&self.weights) {
            for (to, weight) in (0..).zip(row).filter(|arc| *arc.1 != 0) {
                let weight: Weight =
                    format!("{weight}/{}", if self.has_rates { 1 } else { 100 }).parse().unwrap();
                builder.arc(from, to, Some(weight)).unwrap();
            }
        }
        let mut all: Vec<(Setting, String)> =
            options.iter().map(|&(setting, text)| (setting, text.into())).collect();
        for (setting, side) in [(Setting::From, &self.start), (Setting::To, &self.end)] {
            all.extend(
                side.iter().enumerate().map(|(vertex, weight)| (setting, format!("{vertex}={weight}"))),
            );
        }
        all.extend(
            [(Setting::Rates, self.has_rates), (Setting::Absorb, self.absorbs)]
                .iter()
                .filter(|it| it.1)
                .map(|it| (it.0, String::new())),
        );
        let file = tempfile::NamedTempFile::new().unwrap();
        if let Some(blocks) = &self.blocks {
            let rows: String =
                blocks.iter().enumerate().map(|(vertex, block)| format!("{vertex},B{block}\n")).collect();
            std::fs::write(&file, format!("state,block\n{rows}")).unwrap();
            all.push((Setting::Blocks, file.path().display().to_string()));
        }
        let question = all
            .into_iter()
            .fold(Question::new(command), |question, (setting, text)| question.with(setting, text).unwrap());
        let report = question
            .on(Document::from(builder.build().unwrap()))
            .ask(Budget::default())
            .map_err(|failure| failure.to_string())?;
        let mut json = Vec::new();
        render::write(&report, Output::Json, &mut json).unwrap();
        Ok(serde_json::from_slice(&json).unwrap())
    }
}

pub fn parts(names: &Json) -> Walk {
    names
        .as_array()
        .unwrap()
        .iter()
        .map(|name| name.as_str().unwrap().trim_start_matches('B').parse().unwrap())
        .collect()
}

#[track_caller]
pub fn close(found: &Json, expected: f64) {
    let found = found.as_f64().unwrap_or_else(|| panic!("{found} is no number"));
    assert!((found - expected).abs() <= 1e-9 * expected.abs() + 1e-12, "{found} is not {expected}");
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn routes_have_the_weights_and_the_times_of_their_walks(case in cases(true)) {
        let (expected, lengths) = case.brute();
        let found = case.ask(Command::Routes, &[(Setting::Limit, "100")]).unwrap();
        close(&found["total"], lengths.iter().sum());
        let routes = found["routes"].as_array().unwrap();
        prop_assert_eq!(routes.iter().filter(|route| route["weight"] != 0.0).count(), expected.len());
        for route in routes.iter().filter(|route| route["weight"] != 0.0) {
            let [weight, steps, time] = expected[&parts(&route["core"])];
            close(&route["weight"], weight);
            close(&route["mean_length"], steps / weight);
            if case.has_rates {
                close(&route["mean_time"], time / weight);
            }
        }
    }

    #[test]
    fn series_count_no_step_of_a_helper(case in cases(true)) {
        let (routes, lengths) = case.brute();
        let found = case.ask(Command::Sum, &[(Setting::Signature, "0"), (Setting::Signature, "max"), (Setting::Order, "4")]).unwrap();
        for order in 0..=4 {
            close(&found[0]["terms"][order], lengths[order]);
            close(&found[1]["terms"][order], routes.iter().filter(|route| route.0.len() == order + 1).map(|route| route.1[0]).sum());
        }
    }

    #[test]
    fn the_exponential_divides_by_the_true_lengths(case in cases(true)) {
        let case = Case { has_rates: false, ..case };
        let mut factorial = 1.0;
        let sum = (0..30).zip(case.brute().1).map(|(length, weight)| { factorial *= f64::from(length.max(1)); weight / factorial }).sum();
        let found = case.ask(Command::Sum, &[(Setting::Function, "exp"), (Setting::Signature, "max"), (Setting::Order, "5")]).unwrap();
        close(&found["partial"], sum);
        close(&found["direct"], sum);
    }

    #[test]
    fn floats_have_the_digits_of_fractions_at_mixed_scales(case in cases(true), scales in prop::collection::vec(-12..12_i32, 5), signature in prop::sample::select(vec!["max", "1,0", "2,0"])) {
        let mut builder = GraphBuilder::new();
        (0..case.start.len()).for_each(|vertex| _ = builder.vertex(&vertex.to_string()).unwrap());
        for (from, to) in (0..case.start.len()).flat_map(|from| (0..case.start.len()).map(move |to| (from, to))).filter(|&(from, to)| case.weights[from][to] != 0) {
            let weight = format!("{}e{}", case.weights[from][to], scales[from] - scales[to] - 2);
            builder.arc(from as u32, to as u32, Some(weight.parse().unwrap())).unwrap();
        }
        let (graph, job) = (builder.build().unwrap(), walkscope::Job::new());
        let [floats, fractions] = [walkscope::Precision::Float, walkscope::Precision::Exact].map(|precision| {
            let sum = walkscope::WalkSum::new(&graph, 0, 1, walkscope::Function::Walks, precision).unwrap();
            sum.routes(&signature.parse().unwrap(), 6, &job).unwrap().routes
        });
        prop_assert_eq!(floats.len(), fractions.len());
        for (float, fraction) in floats.iter().zip(&fractions) {
            let [float, fraction] = [float, fraction].map(|route| route.weight.entry(0, 0).unwrap().0.abs());
prop_assert!((float - fraction).abs() <= 1e-10 * fraction);
        }
    }
}
