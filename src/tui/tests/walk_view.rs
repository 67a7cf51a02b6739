//! Typing a walk, moving through its tree, and its cell.

use crossterm::event::MouseEventKind;
use ratatui::style::Modifier;

use super::{key_events, open};
use crate::engine::{Error, Job};
use crate::tui::app::Effect;
use crate::tui::jobs::Pace;

#[test]
fn every_keystroke_updates_every_pane() {
    let mut explorer = open("figure", (80, 24));
    explorer.press("i^U122").shows("2 steps").shows("22 ℓ0 resummed").shows("Core").shows("1 step ");
    explorer.press("31").shows("1231 ℓ0 core").shows("1 ⊙ 1231").shows("length 3 4 5");
}

#[test]
fn a_fault_is_marked_in_place_and_the_last_result_stays_dimmed() {
    let mut explorer = open("figure", (80, 24));
    explorer.press("i^U1241").shows("step 3 is no arc").shows("124 base path");
    let marked =
        explorer.where_cells(|cell| cell.modifier.contains(Modifier::REVERSED | Modifier::UNDERLINED));
    assert_eq!(marked.lines().nth(2), Some("     1"));
    assert!(explorer.where_cells(|cell| cell.modifier.contains(Modifier::DIM)).contains("base path"));
    explorer
        .press("\n+")
        .shows("1241")
        .shows("K = [3,0]")
        .press("i⌫3")
        .hides("no arc")
        .shows("1243 base path");
}

#[test]
fn the_selection_lights_up_its_range_in_the_walk_and_the_core() {
    let mut explorer = open("figure", (80, 24));
    let lit = explorer.press("jJJ").where_cells(|cell| cell.modifier.contains(Modifier::REVERSED));
    assert_eq!(lit.lines().nth(2).map(str::trim), Some("1 2 2 1"));
    assert_eq!(lit.lines().nth(5).map(str::trim), Some("1 2 2 1"));
    explorer
        .shows("121 stays in the core")
        .press("j")
        .shows("ℓ1 resums nothing")
        .press("hJ")
        .shows("121 is structured");
}

#[test]
fn the_tree_folds() {
    let mut explorer = open("figure", (80, 40));
    explorer
        .press("j ")
        .hides("242")
        .press("l")
        .shows("242")
        .press("C")
        .hides("242")
        .shows("131")
        .press("E")
        .shows("242");
    explorer.press("smax\nc").hides("242").press("G").shows("131 is structured").press("k").shows("9 of 12");
}

#[test]
fn changes_can_be_undone_and_redone() {
    let mut explorer = open("figure", (80, 24));
    explorer.press("jx").shows("11 steps").press("+").shows("K = [3,0]").press("r").shows("14 steps");
    explorer
        .press("uu")
        .shows("11 steps")
        .shows("K = [2,0]")
        .press("u")
        .shows("20 steps")
        .press("u")
        .shows("nothing to undo");
    explorer.press("^R").shows("11 steps").press("gx").shows("no cycle");
}

#[test]
fn a_bad_signature_is_explained_and_changes_nothing() {
    open("figure", (80, 24))
        .press("s[1,1]\n")
        .shows("entries are at least 2")
        .shows("K = [2,0]")
        .shows("Signature:");
}

#[test]
fn enter_appends_a_legal_vertex_and_refuses_another() {
    let mut explorer = open("figure", (80, 24));
    explorer.press("\t\t\tG\n").shows("no arc 1 → 4").press("k\n").shows("21 steps").shows("+ 4");
}

#[test]
fn the_list_of_members_has_no_end() {
    let mut explorer = open("figure", (80, 24));
    explorer.press("\t\t").shows("up to 17 steps").press("GG").shows("1091462064");
    explorer.press("\n").shows("25 steps").shows("1 ⊙ 1231 ⊙ (121 ⊙ 22) ⊙ (131 ⊙ 33)");
}

#[test]
fn work_on_a_cell_is_dropped_when_the_walk_changes() {
    let mut explorer = open("figure", (80, 24));
    key_events("rr").into_iter().for_each(|event| explorer.send(event));
    explorer.shows("Working");
    let counting: Vec<_> = explorer
        .app
        .jobs
        .tasks
        .iter()
        .filter(|task| task.pace == Pace::Brief)
        .map(|task| task.job.check())
        .collect();
    assert_eq!(counting, [Err(Error::Cancelled), Ok(())]);
}

#[test]
fn search_and_copy() {
    let mut explorer = open("figure", (80, 24));
    explorer.press("C/343\n").shows("5 of 12").press("n").shows("12 of 12").press("Ny");
    assert_eq!(explorer.app.effects, [Effect::Copy("3 4 3".into())]);
    explorer.press("/999\n").shows("Nothing here matches").press("\t\t/2 4 2\n").shows(">11");
}

#[test]
fn the_mouse_selects_folds_scrolls_and_switches_views() {
    let mut explorer = open("figure", (80, 24));
    explorer.click("242").shows("242 is structured").click("▾ 1231").hides("242");
    explorer.mouse(MouseEventKind::ScrollDown, "base path").shows("8 of 12");
    explorer.click("10  1 2 2 3").shows("Of 10 steps").click("2 Partition").shows("Irreducible walks");
}

#[test]
fn a_paste_is_one_edit() {
    let mut explorer = open("figure", (80, 24));
    explorer
        .press("i^U")
        .paste("1 2\r\n4 3\n")
        .shows("1243 base path")
        .press("\n")
        .paste("q")
        .shows("unknown vertex \"q\"");
    explorer.press("u").shows("3 steps");
    assert!(explorer.app.effects.is_empty());
}

#[test]
fn a_tree_a_million_deep_is_drawn_folded_and_exported() {
    let mut explorer = open("path:1000001", (80, 24));
    explorer.allowance = 1_000;
    let names: Vec<String> =
        (1..=1_000_000).chain((1..=1_000_001).rev()).map(|vertex: u32| vertex.to_string()).collect();
    explorer
        .paste(&names.join(" "))
        .press("G")
        .shows("depth 1,000,000")
        .press("kh")
        .shows("▸ 999999")
        .press("C")
        .shows("1 of 1,000,000");
    let exports = explorer.app.exports();
    let tree = exports.iter().find(|export| export.name.contains("syntax-tree")).unwrap();
    tree.writer_for("tree.dot".as_ref()).unwrap()(&Job::new(), &mut std::io::sink()).unwrap();
}
