//! Breakdowns of a change, and cycles with signs, held against a count of the walks themselves.

use std::collections::BTreeMap;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;
use walkscope::formats::{Data, Setting};
use walkscope::render::{self, Output};
use walkscope::study::{Budget, Command, Question};

const SIDE: usize = 5;
const ENDS: &str = "graph=new.csv as=graph from=v0=2 from=v1 to=v1=3 to=v3 to=v4=0.5";
const START: [f64; SIDE] = [2.0, 1.0, 0.0, 0.0, 0.0];
const END: [f64; SIDE] = [0.0, 3.0, 0.0, 1.0, 0.5];

type Matrix = [[f64; SIDE]; SIDE];
type ByPath = BTreeMap<Vec<usize>, f64>;

fn seeded_matrix(random: &mut ChaCha8Rng, is_signed: bool) -> Matrix {
    let least = if is_signed { -150 } else { 1 };
    let mut entry = || f64::from(random.random_range(least..150) * i32::from(random.random_bool(0.6))) / 1e3;
    [[(); SIDE]; SIDE].map(|row| row.map(|()| entry()))
}

/// Row i is named `v{i}`. The rows come in this order.
fn table(name: &str, matrix: &Matrix, order: &[usize]) -> Data {
    let cells = |row: usize| order.iter().map(|&to| format!(",{}", matrix[row][to])).collect::<String>();
    let header: String = order.iter().map(|column| format!(",v{column}")).collect();
    let rows: String = order.iter().map(|&row| format!("\nv{row}{}", cells(row))).collect();
    Data::of_bytes(name, (header + &rows).as_bytes())
}

fn written(command: Command, files: &[Data], options: &str, output: Output) -> String {
    let mut question = files.iter().cloned().fold(Question::new(command), Question::holding);
    for option in options.split_whitespace() {
        let (name, value) = option.split_once('=').unwrap_or((option, ""));
        question = question.with(Setting::all().find(|it| it.name() == name).unwrap(), value).unwrap();
    }
    let mut bytes = Vec::new();
    render::write(&question.ask(Budget::default()).unwrap(), output, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn ask(command: Command, files: &[Data], options: &str) -> Value {
    serde_json::from_str(&written(command, files, options, Output::Json)).unwrap()
}

fn path(names: &Value) -> Vec<usize> {
    names.as_array().unwrap().iter().map(|name| name.as_str().unwrap()[1..].parse().unwrap()).collect()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[track_caller]
fn assert_near(found: f64, right: f64) {
    assert!((found - right).abs() < 1e-9 * right.abs().max(1.0), "{found}, not {right}");
}

/// What following all the walks step by step gives, when each cycle is erased as it closes.
#[derive(Default)]
struct Counted {
    /// The walks that end, by the path that is left of them.
    cores: ByPath,
    /// The same walks, once for each time that they close a cycle. That starts at its least vertex.
    cycles: ByPath,
    steps: f64,
}

fn counted(matrix: &Matrix) -> Counted {
    const LONGEST: usize = 60;
    let mut onward = END;
    for _ in 0..LONGEST {
        onward =
            std::array::from_fn(|at| END[at] + (0..SIDE).map(|to| matrix[at][to] * onward[to]).sum::<f64>());
    }
    let mut all = Counted::default();
    let mut walking: ByPath =
        (0..SIDE).filter(|&at| START[at] != 0.0).map(|at| (vec![at], START[at])).collect();
    for length in 0..LONGEST {
        for (core, weight) in std::mem::take(&mut walking) {
            let last = core[core.len() - 1];
            *all.cores.entry(core.clone()).or_default() += weight * END[last];
            all.steps += length as f64 * weight * END[last];
            for next in (0..SIDE).filter(|&next| matrix[last][next] != 0.0) {
                let (mut core, weight) = (core.clone(), weight * matrix[last][next]);
                if let Some(place) = core.iter().position(|&at| at == next) {
                    let mut cycle = core.split_off(place);
                    let least = (0..cycle.len()).min_by_key(|&place| cycle[place]).unwrap();
                    cycle.rotate_left(least);
                    *all.cycles.entry(cycle).or_default() += weight * onward[next];
                }
                core.push(next);
                *walking.entry(core).or_default() += weight;
            }
        }
    }
    all
}

impl Counted {
    fn branch(&self, path: &[usize]) -> f64 {
        self.cores.iter().filter(|(core, _)| core.starts_with(path)).map(|(_, weight)| weight).sum()
    }
}

#[test]
fn each_branch_changes_as_its_walks_do_and_the_changes_add_up() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for round in 0..24 {
        let mut both = [(); 2].map(|()| seeded_matrix(&mut random, round % 2 == 1));
        // One side has another order, and lacks a vertex.
        let (mut orders, lacking) = ([vec![0, 1, 2, 3, 4], vec![0, 1, 2, 3, 4]], round / 2 % 2);
        orders[lacking] = vec![4, 3, 0, 1];
        both[lacking][2] = [0.0; SIDE];
        both[lacking].iter_mut().for_each(|row| row[2] = 0.0);
        let files = [table("new.csv", &both[0], &orders[0]), table("old.csv", &both[1], &orders[1])];
        let [new, old] = both.each_ref().map(counted);
        let change = |path: &[usize]| new.branch(path) - old.branch(path);
        let cutoff = [0.0, 0.03, 0.3][round % 3];
        let found = ask(Command::Breakdown, &files, &format!("{ENDS} against=old.csv cutoff={cutoff}"));
        assert_near(number(&found["baseline"]), old.branch(&[]));
        assert_near(number(&found["change"]), change(&[]));

        let branches = found["branches"].as_array().unwrap();
        let paths: Vec<_> = branches.iter().map(|branch| path(&branch["path"])).collect();
        let below = |parent: &[usize]| {
            let children = paths.iter().filter(|path| path[..path.len() - 1] == *parent);
            let changes: Vec<f64> = children.map(|path| change(path)).collect();
            assert!(changes.is_sorted_by(|a, b| a.abs() >= b.abs() - 1e-12), "{changes:?}");
            changes.iter().sum::<f64>()
        };
        assert_near(below(&[]) + number(&found["rest_change"]), change(&[]));
        for (branch, path) in branches.iter().zip(&paths) {
            assert_near(number(&branch["weight"]), new.branch(path));
            assert_near(number(&branch["baseline"]), old.branch(path));
            assert_near(number(&branch["change"]), change(path));
            assert_near(
                below(path) + number(&branch["own_change"]) + number(&branch["rest_change"]),
                change(path),
            );
        }
        for core in new.cores.keys().chain(old.cores.keys()) {
            let passes = |length| change(&core[..length]).abs() >= cutoff * change(&[]).abs();
            let weighs = new.branch(core) != 0.0 || old.branch(core) != 0.0;
            assert_eq!(paths.contains(core), weighs && (1..=core.len()).all(passes), "{core:?}");
        }
    }
}

#[test]
fn changes_that_cancel_still_show_in_every_format() {
    let files = [
        Data::of_bytes("new.txt", b"a b 0.75\na c 0.25\nb d 1\nc d 1\n"),
        Data::of_bytes("old.txt", b"a b 0.5\na e 0.5\nb d 1\ne d 1\n"),
    ];
    let options = "graph=new.txt against=old.txt from=a to=d";
    for output in [Output::Text, Output::Svg] {
        let text = written(Command::Breakdown, &files, options, output);
        assert!(text.contains("+0.25") && text.contains("-0.5"), "{text}");
    }
    let csv = written(Command::Breakdown, &files, options, Output::Csv);
    assert!(csv.starts_with("path,weight,own,rest,share,depth,baseline,change,"), "{csv}");
    let found = ask(Command::Breakdown, &files, &format!("{options} under=a,e"));
    assert_near(number(&found["branches"][0]["change"]), -0.5);
}

#[test]
fn cycles_with_signs_rank_by_the_size_of_their_shares() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for round in 0..30 {
        let matrix = seeded_matrix(&mut random, true);
        let (all, limit) = (counted(&matrix), [2, 5, 200][round % 3]);
        let share = |cycle: &[usize]| all.cycles[cycle] * cycle.len() as f64 / all.steps;
        let mut sizes: Vec<f64> =
            all.cycles.keys().map(|cycle| share(cycle).abs()).filter(|&size| size > 0.0).collect();
        sizes.sort_by(|a, b| b.total_cmp(a));
        sizes.truncate(limit);
        let found = ask(
            Command::Cycles,
            &[table("new.csv", &matrix, &[0, 1, 2, 3, 4])],
            &format!("{ENDS} limit={limit}"),
        );
        let rows = found["cycles"].as_array().unwrap();
        assert_eq!((rows.len(), &found["certain"]), (sizes.len(), &sizes.len().into()));
        for (row, size) in rows.iter().zip(sizes) {
            let mut cycle = path(&row["cycle"]);
            cycle.pop();
            assert_near(number(&row["share"]).abs(), size);
            assert_near(number(&row["share"]), share(&cycle));
            assert_near(number(&row["turns"]), all.cycles[&cycle] / all.branch(&[]));
        }
        assert_near(
            number(&found["remainder"]) + rows.iter().map(|row| number(&row["share"])).sum::<f64>(),
            1.0,
        );
    }
}
