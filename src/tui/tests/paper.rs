//! The middle of the paper on the screen, drawings in layers, and typing a graph.

use super::open;

#[test]
fn a_cycle_can_be_structured_and_stay() {
    let mut explorer = open("triangle", (100, 50));
    explorer.press("i^U12321\njj").shows("232 stays in the core, though it is structured at ℓ0");
    explorer
        .press("g\t\n")
        .shows("Dressing: V(1, [2,0])")
        .shows("structured at ℓ0")
        .shows("121")
        .shows("1/( 1 −");
    explorer.shows("irreducible at ℓ1").press("jjj\n").hides("Dressing:").shows("Syntax tree");
}

#[test]
fn a_walk_has_its_factors_and_a_series_its_dressed_cores() {
    let mut explorer = open("triangle", (100, 50));
    explorer.press("i^U12122\n;").shows("2 products").shows("122 ⊙ 121").shows("1212 ⊙ 22").shows("Divisors");
    explorer.press("⎋3#").shows("order 1").shows("from 12: V(1, [2,0]) → V(2 without 1, [2,0])");
}

#[test]
fn arcs_are_typed_until_escape_in_chains_and_with_new_parameters() {
    let mut explorer = open("figure", (100, 30));
    explorer
        .press("^NAa b c a\nc d\nd a 1-p\n")
        .shows("Its value: p=")
        .press("1/3\n")
        .shows("Added d → a at 1-p");
    explorer.press("d b e\n").shows("Its value: e=").press("\nb c 2\n⎋").hides("until Esc");
    assert_eq!(explorer.app.document.graph().arc_count(), 7);
    assert_eq!(explorer.app.document.graph().weight(1, 2).unwrap().to_string(), "2");
}

#[test]
fn what_has_a_direction_is_drawn_in_layers_and_what_is_left_out_is_counted() {
    let mut explorer = open("figure", (100, 30));
    explorer.press("^NAa b d e\na c d\n⎋4").shows("▸d").press("|").hides("▸d");
    open("karate", (120, 36)).press("4").shows("unused arcs hidden (X)").press("X").hides("hidden");
    open("tickets", (140, 36)).press("4").shows("▸triage");
}
