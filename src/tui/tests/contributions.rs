//! The Contributions pane, and the baseline.

use std::path::Path;

use crossterm::event::Event;
use insta::assert_snapshot;

use super::agreement::run;
use super::open;
use crate::cli;
use crate::formats::Input;
use crate::tui::offline::Explorer;

/// Two years of a population that grows by 1 and then by 1.5, and a table that has nothing to do with them.
fn years() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    write("dry.csv", ",young,old\nyoung,0,2\nold,0.5,0\n");
    write("wet.csv", ",young,old\nyoung,0,4.5\nold,0.5,0\n");
    write("other.csv", ",x,y\nx,0,1\ny,0.5,0\n");
    folder
}

fn launched(file: &Path, options: &[&str]) -> Explorer {
    let words = ["walkscope", file.to_str().unwrap()].into_iter().chain(options.iter().copied());
    let options = cli::explorer_options(&cli::program().get_matches_from(words)).unwrap();
    let mut explorer = Explorer::new(Input::of(&options).unwrap());
    explorer.send(Event::Resize(80, 24));
    explorer.settle();
    explorer
}

#[test]
fn keys_choose_the_rows_and_their_order() {
    let mut explorer = open("economy", (80, 24));
    explorer.press("H").shows("by end").shows("arises at").press("I").shows("no other order");
    explorer.press("H").shows("by vertex").shows("Without");
    assert_snapshot!("contributions_80x24", explorer.press("HI").screen());
    let exported = explorer.shows("cars → parts").shows("I by lost").exported("contributions");
    assert_eq!(Ok(exported), run("walkscope contributions economy --per arc --sort lost"));
    explorer.press("Y").shows("walkscope contributions");
}

#[test]
fn a_population_opens_on_its_long_run_until_it_has_ends() {
    let folder = years();
    let mut explorer = launched(&folder.path().join("wet.csv"), &["--as", "population"]);
    explorer.shows("in the long run").shows("growth rate 1.5").hides("Breakdown").hides("from young");
    explorer.press("H").shows("elasticity").shows("young → old");
    explorer.press("\t\n6").hides("Breakdown").press("~").shows("only its long run");
    explorer.press("fyoung\n").shows("Breakdown");
}

#[test]
fn a_baseline_is_chosen_among_the_neighbours_that_fit_and_cleared() {
    let folder = years();
    let mut explorer = launched(&folder.path().join("wet.csv"), &["--as", "population"]);
    explorer.press("&").shows("dry.csv").hides("other.csv").press("nowhere\n").shows("no such file");
    explorer.press("^U\n").shows("against dry").shows("old → young raises the growth rate by 0.5");
    let line = explorer.app.command_line().unwrap();
    assert!(line.contains("--per cause") && explorer.agrees_with(&line), "{line}");
    explorer.press("&none\n").hides("against").shows("by vertex").press("u").shows("by cause");
}

#[test]
fn the_command_line_gives_a_baseline() {
    let folder = years();
    let baseline = folder.path().join("dry.csv").display().to_string();
    let mut explorer =
        launched(&folder.path().join("wet.csv"), &["--as", "population", "--against", &baseline]);
    explorer.shows("against dry").shows("by cause").press("H").shows("change");
}

#[test]
fn the_time_between_frames_is_typed_and_dropped() {
    open("weather", (120, 30)).press("6U0.5\n").shows("dt 0.5").press("U\n").hides("dt 0.5");
}
