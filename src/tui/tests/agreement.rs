//! The explorer and the commands give the same answers. Each pane's own command line is run, and held against it.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

use super::open;
use crate::cli;
use crate::engine::Job;
use crate::tui::offline::Explorer;
use crate::tui::widgets::text::percent;

/// The JSON that a command line prints, or its error.
pub(super) fn run(line: &str) -> Result<Value, String> {
    let words = shlex::split(&line.replacen(" --", " --format json --", 1)).unwrap();
    let matches =
        cli::program().try_get_matches_from(words).unwrap_or_else(|error| panic!("{line}: {error}"));
    let (name, arguments) = matches.subcommand().unwrap();
    let mut json = Vec::new();
    cli::run(name, arguments, &mut json).map_err(|error| error.to_string())?;
    Ok(serde_json::from_slice(&json).unwrap_or_else(|error| panic!("{line}: {error}")))
}

impl Explorer {
    /// What the view that shows exports as JSON, to a file whose name ends in `topic`.
    pub(super) fn exported(&self, topic: &str) -> Value {
        let exports = self.app.exports();
        let export = exports.iter().find(|export| export.name.contains(&format!("-{topic}."))).expect(topic);
        let mut json = Vec::new();
        export.writer_for("it.json".as_ref()).unwrap()(&Job::new(), &mut json).unwrap();
        serde_json::from_slice(&json).unwrap()
    }

    /// Goes round the panes of a view, and gives the names of the commands whose output was compared.
    pub(super) fn compare_with_the_commands(&mut self, view: &str) -> Vec<String> {
        let mut compared = Vec::new();
        self.press(view);
        for _ in 0..6 {
            if let Ok(line) = self.app.command_line()
                && self.agrees_with(&line)
            {
                compared.push(line.split(' ').nth(1).unwrap().into());
            }
            self.press("\t");
        }
        compared
    }

    /// Panics if they differ. Says whether there was anything to compare.
    pub(super) fn agrees_with(&mut self, line: &str) -> bool {
        // A formal tree has no end, and only its first rows are compared.
        let limit = if line.contains(" breakdown ") { "--limit 50" } else { "" };
        let printed = run(&format!("{line} --budget 60 {limit}"));
        if let Some(report) = self.app.focused_report() {
            let mut json = Vec::new();
            report.data().write(&mut json).unwrap();
            assert_eq!(printed, Ok(serde_json::from_slice(&json).unwrap()), "{line}");
            return true;
        }
        let printed = match printed {
            Ok(printed) => printed,

            // The pane has the same refusal, with keys in place of flags.
            Err(error) => {
                let start: Vec<&str> = error.split_whitespace().skip(1).take(2).collect();
                assert!(self.press("Z").has(&start.join(" ")), "{line}\n{error}\n{}", self.screen());
                self.press("Z");
                return false;
            }
        };
        // These panes work only on what shows, so the screen is what is compared.
        let figures: Vec<String> = match line.split(' ').nth(1).unwrap() {
            "breakdown" => {
                let branches = printed["branches"].as_array().unwrap();
                let shares = branches.iter().take(2).filter_map(|branch| branch["share"].as_f64());
                shares.map(|share| percent(Some(share))).collect()
            }
            "cell" | "irreducible" => {
                let counts = printed["counts"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .filter_map(|count| count.as_str()?.parse::<u32>().ok());
                let total = printed["total"]
                    .as_str()
                    .unwrap()
                    .parse::<u32>()
                    .ok()
                    .filter(|total| (1..1_000).contains(total));
                let is_on_screen = |number: &u32| self.has(&number.to_string());
                assert!(
                    total.is_none_or(
                        |total| is_on_screen(&total) || counts.clone().all(|count| is_on_screen(&count))
                    ),
                    "{line}"
                );
                return total.is_some();
            }
            _ => Vec::new(),
        };
        figures.iter().for_each(|figure| _ = self.shows(figure));
        !figures.is_empty()
    }
}

/// A labelled matrix of a kind, and the keys that set its sum up.
fn seeded_model(round: usize, random: &mut ChaCha8Rng) -> (String, String) {
    let mut row = |at: usize| -> Vec<String> {
        let mut hundredths = [(); 3].map(|()| random.random_range(5..45));
        match round % 6 {
            0 => hundredths = hundredths.map(|entry| entry - 25),
            // A chain.
            1 => hundredths[2] = 100 - hundredths[0] - hundredths[1],
            // A sum that diverges.
            2 => hundredths = hundredths.map(|entry| entry * 5),
            // A generator.
            3 => hundredths[at] -= hundredths.iter().sum::<i32>(),
            // A graph with no weights, whose sum diverges until it is scaled.
            4 => return (0..3).map(|to| u8::from(to != at || hundredths[to] > 25).to_string()).collect(),
            _ => hundredths = hundredths.map(|entry| entry / 2),
        }
        hundredths.map(|entry| format!("{entry}e-2")).into()
    };
    let names = ["a", "b c", "-d"];
    let rows: String = (0..3).map(|at| format!("{},{}\n", names[at], row(at).join(","))).collect();
    let keys = ["", "fa\nt-d\n", "tall\n", "z1/3\n", "m", "a", "fb c\nz\n", "~"];
    let chosen = [(); 2].map(|()| keys[random.random_range(0..keys.len())]).concat();
    (
        format!(",{}\n{rows}", names.join(",")),
        format!("6{chosen}3Ps{}\n", ["0", "1,0", "2,0", "max"][round % 4]),
    )
}

#[test]
fn on_seeded_models_of_every_kind() {
    let (mut random, folder) = (ChaCha8Rng::seed_from_u64(1), tempfile::tempdir().unwrap());
    let mut compared = Vec::new();
    for round in 0..30 {
        let (matrix, keys) = seeded_model(round, &mut random);
        let path = folder.path().join(format!("model {round}.csv")).display().to_string();
        std::fs::write(&path, matrix).unwrap();
        let mut explorer = open(&path, (140, 40));
        explorer.press(&keys);
        for view in ["1", "2", "3", "6"] {
            compared.extend(explorer.compare_with_the_commands(view));
        }
    }
    for command in ["cell", "irreducible", "sum", "routes", "breakdown", "cycles", "contributions"] {
        assert!(compared.iter().filter(|name| *name == command).count() >= 8, "{command} in {compared:?}");
    }
}

#[test]
fn on_saved_models() {
    for example in ["economy", "folding", "weather", "gambler", "figure"] {
        let mut explorer = open(example, (140, 40));
        let compared = ["2", "6"].map(|view| explorer.compare_with_the_commands(view)).concat();
        assert!(
            ["routes", "breakdown", "cycles", "contributions"]
                .iter()
                .all(|command| compared.contains(&command.to_string())),
            "{example}"
        );
    }
}

#[test]
fn on_contributions_of_every_kind_in_every_order() {
    let mut lines = std::collections::BTreeSet::new();
    for (example, keys) in [("economy", "H"), ("folding", "H"), ("economy", "~")] {
        let mut explorer = open(example, (80, 24));
        explorer.press(keys);
        for key in "IIIIH".repeat(5).chars() {
            let line = explorer.press(&key.to_string()).app.command_line().unwrap();
            assert!(explorer.app.focused_report().is_some() && explorer.agrees_with(&line), "{line}");
            lines.insert(line);
        }
    }
    for words in
        ["--per end", "--per tier", "--per arc", "--sort lost", "--sort onward", "--sort net", "--long-run"]
    {
        assert!(lines.iter().any(|line| line.contains(words)), "{words} in {lines:?}");
    }
}

#[test]
fn on_a_log_and_on_its_chain() {
    for (log, keys) in [
        ("shop", "s0\n"),
        ("shop", "smax\n\tdFcollapse\n"),
        ("tickets", "@"),
        ("tickets", "%dead\nQ"),
        ("tickets", "%(duration)>1d\n\t\tdd"),
    ] {
        let mut explorer = open(log, (140, 40));
        explorer.press(keys);
        let compared = ["5", "6"].map(|view| explorer.compare_with_the_commands(view)).concat();
        for command in ["contributions", "group", "cycles", "routes", "breakdown"] {
            assert!(compared.contains(&command.into()), "{command} of {log} in {compared:?}");
        }
    }
}

#[test]
fn the_key_copies_the_line_unless_no_file_holds_the_graph() {
    let mut explorer = open("figure", (140, 40));
    explorer.press("6\tY").shows("walkscope routes figure --from 1 --to 1 --scale 0.2");
    explorer.press("A4 rare\n⎋Y").shows("no file holds this graph");
}

#[test]
fn a_saved_sum_keeps_its_scale_its_function_and_its_ends() {
    let folder = tempfile::tempdir().unwrap();
    for (round, (graph, keys)) in [
        ("figure", "z0.1\nf2\nt3\n"),
        ("figure", "t4\n"),
        ("weather", "fsun\ntrain\n"),
        ("economy", "mz2\n"),
        ("shop", "fcart\n"),
    ]
    .into_iter()
    .enumerate()
    {
        let path = folder.path().join(format!("{round}.ron"));
        let mut explorer = open(graph, (160, 40));
        let routes = explorer.press("6").press(keys).exported("routes");
        explorer.save_as(&path).shows("Wrote");
        let path = path.display().to_string();
        assert_eq!(open(&path, (160, 40)).press("6").exported("routes"), routes, "{graph}");
        let signature = routes["signature"].as_str().unwrap().to_string();
        assert_eq!(run(&format!("walkscope routes {path} --signature '{signature}'")), Ok(routes), "{graph}");
    }
}
