//! The preview of a table, and its options.

use std::fs;

use crossterm::event::Event;
use insta::assert_snapshot;
use tempfile::TempDir;

use super::{Explorer, key_events, open};
use crate::formats::walks::WalkFile;
use crate::formats::{Input, Options, Source};

const SQUARE: &str = "1,2,3\n2,3,1\n3,1,2\n";
const FARES: &str = "from,to,line,fare\nOslo,Bergen,F4,7\nBergen,Oslo,F4,9\n";
const SURVEY: &str =
    "who,town,spring,summer,autumn\nann,Oslo,job,study,job\nbo,Oslo,job,job,home\ncy,Bergen,job,study,job\n";

fn written(text: &str) -> (TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.csv");
    fs::write(&path, text).unwrap();
    (folder, path.display().to_string())
}

fn picked(path: &str) -> Explorer {
    let mut explorer = open("figure", (80, 24));
    explorer.press("i^U121\no").paste(path).press("\n");
    explorer
}

fn with_walks(graph: Option<&str>, text: &str) -> Explorer {
    let walks = WalkFile::of(Source::of_bytes("survey.csv", text.as_bytes()), Options::default());
    Explorer::new(Input { graph: graph.map(Into::into), walks: Some(walks), ..Input::default() })
}

#[test]
fn a_square_that_could_be_a_list_is_asked_about_and_opens_as_chosen() {
    let (_folder, path) = written(SQUARE);
    let mut explorer = open(&path, (80, 24));
    explorer.shows("Refused").shows(">!read as").press("\n").shows("cannot be opened like this");
    explorer.press("→").shows("--input-format edges").shows("3 vertices and 3 arcs").shows("1 → 2 3");
    explorer.press("m").shows("--input-format matrix").shows("3 vertices and 9 arcs");
    explorer.press("\n").hides("Options").shows("Syntax tree").shows("table · 3 vertices");
    assert_eq!(explorer.press("R").app.document.graph().arc_count(), 9);
}

#[test]
fn weights_under_another_name_are_chosen_from_the_columns_or_typed() {
    let (_folder, path) = written(FARES);
    let mut explorer = picked(&path);
    explorer.shows("1 from 2 to 3 4").press("↓↓←←").shows("--weights fare").shows("3 4 weights");
    explorer.shows("Bergen → Oslo 9").press("^Unone").hides("Oslo 9").press("^U4\n");
    assert_eq!(explorer.app.document.graph().weight(0, 1).unwrap().to_string(), "7");
}

#[test]
fn a_decimal_comma_is_asked_for_on_its_own_row() {
    let (_folder, path) = written("from\tto\tweight\na\tb\t1,250\n");
    let mut explorer = picked(&path);
    explorer.shows(">!--decimal").press("p").shows("a → b 1250").press("→").shows("a → b 1.25");
}

#[test]
fn a_wide_log_gets_its_steps_and_a_filter() {
    let mut explorer = with_walks(None, SURVEY);
    if !explorer.has("Options") {
        explorer.press("O");
    }
    explorer.press("w").click("--case").press("→↓←←").shows("3 walks, 2 distinct").shows("2× job study job");
    assert_snapshot!("preview_80x24", explorer.screen());
}

#[test]
fn a_filter_that_is_half_typed_is_refused_and_a_whole_one_applies() {
    let mut explorer = with_walks(None, "case,activity,town\n1,a,Oslo\n1,b,Oslo\n2,a,Bergen\n");
    explorer
        .press("O")
        .shows("1 case 2 step 3")
        .shows("2 walks")
        .scroll_to("--where")
        .click("--where")
        .press("town");
    explorer.shows(">!--where").shows("COLUMN=VALUE").press("\n").shows("Options");
    explorer.press("!=Oslo").shows("1 walk,").press("\nO").scroll_to("--where town!=Oslo");
}

#[test]
fn walks_that_are_refused_beside_a_graph_still_go_on_it() {
    let mut explorer = with_walks(Some("weather"), "a,b,c\n1,sun,x\n1,sun,y\n2,sun,z\n");
    if !explorer.has("Options") {
        explorer.press("O");
    }
    explorer.click("--case").press("a↓b").shows("2 walks, 2 distinct, on weather");
}

#[test]
fn escape_goes_back_a_step_at_a_time_and_loses_nothing() {
    let (_folder, path) = written(FARES);
    let mut explorer = picked(&path);
    explorer.shows("2 vertices and 2 arcs").press("⎋").shows("Open").hides("Options");
    explorer.press("⎋").shows("figure").shows("121 ℓ0 resummed").press("O").shows("built in");
}

#[test]
fn the_open_file_keeps_its_walk_under_options_that_leave_it_one() {
    let (_folder, path) = written("from,to\na,b\nb,a\nb,c\n");
    let mut explorer = open(&path, (80, 24));
    explorer.shows("O sets how it is read").press("i^Ua b a b a\nO").click("--undirected").press("y\n");
    explorer.shows("4 steps");
    assert_eq!(explorer.app.document.graph().arc_count(), 4);
}

#[test]
fn enter_waits_for_the_reading_and_escape_stops_it() {
    let (_folder, path) = written(SQUARE);
    for (keys, name) in [("→\n", "Routes table"), ("→\n⎋", "Routes figure")] {
        let mut explorer = open(&path, (80, 24));
        key_events(keys).into_iter().for_each(|event| explorer.send(event));
        explorer.settle();
        explorer.hides("Options").shows(name);
    }
}

#[test]
fn it_is_drawn_at_any_size() {
    let mut explorer = with_walks(None, "case,activity\n1,界界\n1,b\n");
    explorer.press("O↓");
    for (width, height) in (0..70).step_by(3).flat_map(|width| (0..24).map(move |height| (width, height))) {
        explorer.send(Event::Resize(width, height));
        assert!(width < 30 || height < 8 || explorer.has("--case"), "{}", explorer.screen());
    }
}
