//! Editing the graph, completing names, and searching what shows.

use ratatui::style::Modifier;

use super::open;
use crate::tui::app::Effect;

const SIZE: (u16, u16) = (80, 24);

#[test]
fn an_added_arc_grows_the_cell_and_undo_takes_it_back() {
    let mut explorer = open("path:3", SIZE);
    explorer.press("i^U1 2\n").shows("walks 1 2 3").hides("*unsaved");
    explorer.press("A2 2\n").shows("Added 2 → 2").shows("walks 1 1 3").shows("*unsaved");
    explorer.press("⎋u").shows("walks 1 2 3").hides("*unsaved").press("^R").shows("walks 1 1 3");
}

#[test]
fn arcs_are_reweighed_and_deleted_and_vertices_renamed() {
    let mut explorer = open("weather", SIZE);
    explorer.press("Asun cloud 1/7\n").shows("cloud (1/7)");
    explorer.press("⎋Vsun sol\n").shows("sol sol cloud").hides("sun sun");
    explorer.press("Dstorm rain\n").shows("Deleted storm → rain").hides("rain (2/3)");
    explorer.press("Dstorm\n").shows("Deleted storm and 3 arcs").hides("storm →");
}

#[test]
fn a_bad_edit_keeps_its_field_open_and_esc_cancels_it() {
    let mut explorer = open("weather", SIZE);
    explorer.press("Asun rain 1/0\n").shows("until Esc: sun rain 1/0").press("⎋").hides("*unsaved");
    explorer.press("Vsun rain\n").shows("already").press("⎋");
    explorer.press("i^Urain").shows("0 steps").press("⎋").shows("11 steps");
}

#[test]
fn one_key_adds_the_step_that_is_no_arc() {
    open("figure", SIZE).press("i^U1241").shows("Ctrl-G adds it").press("^G").shows("1241 ℓ0 core");
}

#[test]
fn a_switch_that_is_turned_off_gives_back_the_graph() {
    let mut explorer = open("path:3", SIZE);
    explorer.press("Sjj\n⎋").shows("2 → 1 (0.5) 3 (0.5)").press("Sjj\n⎋").shows("2 → 1 3");
}

#[test]
fn an_edited_graph_is_not_left_without_a_question() {
    let mut explorer = open("figure", SIZE);
    explorer.press("A4 1\n⎋q").shows("Discard the changes?").press("n");
    explorer.press("oweather\n").shows("Discard the changes?").press("n").shows("figure");
    assert!(explorer.app.effects.is_empty());
    assert!(matches!(explorer.press("qy").app.effects[..], [Effect::Quit]));
}

#[test]
fn a_typed_walk_comes_back_after_another_file() {
    open("figure", SIZE).press("i^U1243\noweather\n").shows("sun").press("u").shows("1243 base path");
}

#[test]
fn tab_completes_from_the_legal_steps_first() {
    let mut explorer = open("weather", SIZE);
    explorer.press("i^Urain s\t").shows("rain storm").press("\t").shows("rain sun").press("⎋");
    explorer.press("isun").shows("rain storm sun").press("⎋Acl\t").shows("until Esc: cloud");
}

#[test]
fn a_search_finds_what_any_pane_shows() {
    open("figure", SIZE).press("/resummed\n").shows("2 of 12").press("/dressed\n").shows("Match 1 of 1");
}

#[test]
fn a_selected_bar_is_not_inverted() {
    let mut explorer = open("figure", SIZE);
    let inverted =
        explorer.press("2").shows("█").where_cells(|cell| cell.modifier.contains(Modifier::REVERSED));
    assert!(inverted.contains('>') && !inverted.contains('█'), "{inverted}");
}

#[test]
fn a_wide_walk_view_has_the_drawing_with_its_weights() {
    open("weather", (160, 40)).shows("Graph ─").shows("Syntax tree").shows("↺0.");
}
