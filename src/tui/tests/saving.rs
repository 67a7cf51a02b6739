//! Saving loses nothing, and says what replacing a file would.

use std::fs;
use std::path::Path;

use crossterm::event::Event;

use super::{Explorer, key_events, open};
use crate::engine::Job;
use crate::formats::{self, Input, Options, print_walk};
use crate::tui::app::Effect;

const LOOP: &str = "// Mine.\nGraph(edges: [(\"a\", \"b\"), (\"b\", \"a\")], walks: [\"a b\"])";

fn walks_in(path: &Path) -> Vec<String> {
    let file = formats::open_path(path, &Job::new()).unwrap();
    file.walks.iter().map(|walk| print_walk(walk, &file.graph)).collect()
}

impl Explorer {
    pub(super) fn save_as(&mut self, path: &Path) -> &mut Self {
        self.press("eanother\n^U").paste(&path.display().to_string()).press("\n")
    }

    /// With none of the work that they start done.
    fn hurry(&mut self, keys: &str) -> &mut Self {
        for event in key_events(keys) {
            self.send(event);
        }
        self
    }
}

#[test]
fn every_copy_of_the_current_walk_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let (log, saved) = (folder.path().join("log.walks"), folder.path().join("log.ron"));
    fs::write(&log, "a b c\n".repeat(5) + &"a c\n".repeat(2)).unwrap();
    let expected = [vec!["a b c"; 5], vec!["a c"; 2]].concat();
    let mut explorer = open("figure", (160, 24));
    explorer.press("o").paste(&log.display().to_string()).press("\n").save_as(&saved).shows("Wrote");
    assert_eq!(walks_in(&saved), expected);
    let mut explorer = open(&saved.display().to_string(), (160, 24));
    explorer.press("w").shows("Walk 6 of the 7").press("w^S").shows("Wrote");
    assert_eq!(walks_in(&saved), expected);
}

#[test]
fn a_second_save_keeps_the_walk_of_the_first_even_while_that_is_being_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.ron");
    fs::write(&path, LOOP).unwrap();
    let mut explorer = open(&path.display().to_string(), (160, 24));
    explorer.press("i^Ub a\n^Sy").hurry("i^Ua b a\n^Si^Ub a b\n^S").settle();
    assert_eq!(walks_in(&path), ["b a b", "a b a", "b a", "a b"]);
}

#[test]
fn a_save_just_after_a_long_paste_has_the_pasted_walk() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("long.ron");
    let walk = ["1"; 5_000].join(" ");
    let mut explorer = open("figure", (160, 24));
    explorer.send(Event::Paste(walk.clone()));
    explorer.shows("Reading the walk").hurry("e").hides("syntax tree, as").hurry("⎋^S^U");
    explorer.send(Event::Paste(path.display().to_string()));
    explorer.hurry("\n").settle();
    assert_eq!(walks_in(&path)[0], walk);
}

#[test]
fn a_changed_graph_is_not_offered_its_source_and_replacing_that_says_what_is_lost() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.ron");
    fs::write(&path, LOOP).unwrap();
    let options = Options { transpose: true, ..Options::default() };
    let mut explorer = Explorer::new(Input { graph: Some(path.clone()), options, ..Input::default() });
    explorer.press("^S").shows("Write to: mine-changed.ron").press("⎋");
    explorer.save_as(&path).shows("comment").press("yR").shows("Reloaded");
    assert!(explorer.app.document.graph().has_arc(1, 0));
    fs::write(&path, format!("{LOOP} ")).unwrap();
    explorer.press("^S").shows("another program has changed");
    let other = folder.path().join("other.ron");
    fs::write(&other, LOOP).unwrap();
    explorer.save_as(&other).shows("all that it holds now");
}

#[test]
fn the_name_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    let text = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    let mut explorer = open("weather", (160, 24));
    explorer.save_as(&folder.path().join("w.csv")).shows("no place for the description, walks, signature");
    assert!(text("w.csv").starts_with("source,target"));
    explorer.save_as(&folder.path().join("w.csv")).shows("Replace").shows("no place for");
    explorer.save_as(&folder.path().join("w.xyz")).shows("no format is written as .xyz").shows("Write to:");
    explorer.press("⎋e\n^U").paste(&folder.path().join("tree.csv").display().to_string());
    explorer.press("\n").shows("use .dot or .txt or .json or .tex").press("⌫⌫⌫json\n").shows("Wrote");
    assert!(text("tree.json").starts_with("{\"walk\""));
}

#[test]
fn after_a_failed_save_letters_are_still_text_and_the_explorer_stays() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = open("figure", (160, 24));
    explorer.save_as(&folder.path().join("no/x.ron")).shows("not written").press("q").shows("x.ronq");
    // The folder goes between the check and the write.
    explorer.press("^U").paste(&folder.path().join("x.ron").display().to_string()).hurry("\nq");
    folder.close().unwrap();
    explorer.settle();
    explorer.shows("not written").shows("Write to:");
    assert!(explorer.app.effects.is_empty());
}

#[test]
fn an_export_has_a_budget_and_does_not_cancel_the_one_before() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = open("grid:9x9", (160, 24));
    explorer.allowance = 5_000;
    explorer.press("i^U41\ns(31,0)\n");
    for (keys, name) in [("e\n^U", "a.dot"), ("eformula\n^U", "b.tex"), ("e\n^U", "c.json")] {
        explorer.hurry(keys).send(Event::Paste(folder.path().join(name).display().to_string()));
        explorer.hurry("\n");
    }
    explorer.hurry("q").shows("q again quits now");
    assert!(explorer.app.effects.is_empty());
    explorer.settle();
    let mut names: Vec<_> = fs::read_dir(&folder).unwrap().map(|file| file.unwrap().file_name()).collect();
    names.sort();
    assert_eq!(names, ["a.dot", "c.json"]);
    assert!(explorer.app.effects.contains(&Effect::Quit));
    assert!(explorer.app.last_words()[0].contains("b.tex was not written: the budget"));
}

#[test]
fn escape_cancels_a_write() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = open("figure", (160, 24));
    explorer.press("e\n^U").paste(&folder.path().join("t.dot").display().to_string()).hurry("\n⎋").settle();
    explorer.shows("was not written: cancelled");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn a_save_that_drops_the_walks_leaves_the_document_unsaved() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = open("figure", (160, 24));
    explorer.press("A4 rare\n⎋").save_as(&folder.path().join("arcs.csv")).shows("Wrote").shows("*unsaved");
    explorer.press("q").shows("has unsaved changes");
}
