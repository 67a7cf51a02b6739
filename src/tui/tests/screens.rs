//! Whole screens, and the behaviour of the Partition, Sums and Graph views.

use insta::assert_snapshot;

use super::open;
use crate::tui::action::Action;
use crate::tui::document::Replay;

#[test]
fn each_view_at_two_sizes() {
    for (width, height) in [(80, 24), (140, 40)] {
        let mut explorer = open("figure", (width, height));
        for (name, keys) in
            [("walk", "jjjjjjjj"), ("partition", "2j"), ("sums", "3"), ("graph", "4j"), ("help", "?")]
        {
            assert_snapshot!(format!("{name}_{width}x{height}"), explorer.press(keys).screen());
        }
    }
}

#[test]
fn a_small_screen_folds_to_the_focused_pane() {
    let mut explorer = open("figure", (44, 12));
    explorer.shows("Syntax tree").hides("Cell").press("\t\t").shows("Cell").hides("Syntax tree");
    explorer.press("i").shows("Walk").hides("Cell");
}

#[test]
fn the_partition_follows_the_ends_and_the_signature() {
    let mut explorer = open("complete:4", (100, 30));
    explorer.press("2f1\nt4\nsmax\n").shows("from 1").shows("to 4").shows("5 walks of up to").shows("3 2 7");
    explorer.press("G\n").shows("Syntax tree").shows("1 3 2 4").shows("K = max");
    explorer.press("2-").shows("K = [4,2,2,0]").press("t9").shows("unknown vertex \"9\"");
}

#[test]
fn the_chart_shows_that_a_larger_signature_can_fail() {
    let mut explorer = open("chorded-square", (80, 24));
    explorer
        .press("3")
        .shows("scale 1")
        .shows("= 3.926745 │")
        .shows("not absolutely convergent")
        .shows("[0] 5e-3")
        .shows("[2,0] 2e-7")
        .shows("[2,2,0] 2 ");
    explorer.press("z0.5\n").hides("formal").shows("converges absolutely");
}

#[test]
fn a_series_that_diverges_says_so_and_names_one_that_converges() {
    let mut explorer = open("figure", (100, 30));
    explorer.press("3z0.4\ns0\n").shows(" grows K").shows("[0] diverges").shows("At max the sum is finite");
}

#[test]
fn a_sum_that_would_diverge_opens_scaled_down() {
    let mut explorer = open("figure", (100, 30));
    explorer.press("3").shows("scaled by 0.2").press(">").shows("scale 0.21").press("]").shows("order 70");
    explorer.press("mm").shows("exp(A) from 1 to 1").press("mz1\ns1\n").shows("1/0 at vertex 1");
}

#[test]
fn the_continued_fraction_unfolds_and_a_heavy_core_opens() {
    let mut explorer = open("triangle", (120, 36));
    explorer
        .press("3s2,2\n\t\t\t")
        .shows("w(121)·V(2)")
        .hides("w(232)")
        .press("jjj ")
        .shows("V(2 without 1, [2,0])")
        .shows("w(232)");
    explorer.press("\t\t\tj\n").shows("Syntax tree").shows("the walk itself, 3 steps");
}

#[test]
fn the_tree_grows_as_the_replay_erases_loops() {
    let mut explorer = open("figure", (80, 24));
    explorer.press("4...").shows("path 1 2 4").shows("242 open").hides("343");
    explorer
        .press(".")
        .shows("the cycle 242 closes")
        .shows("242 ℓ0 resummed")
        .press(",")
        .shows("Step 3 of 20");
    explorer.press("p");
    (0..30).for_each(|_| explorer.app.update(Action::Tick));
    assert_eq!(explorer.app.outline.replay, Replay::Paused);
    explorer.settle();
    explorer.shows("Step 20 of 20").press("⎋").hides("Step 20");
}

#[test]
fn every_name_of_every_small_example_is_in_its_drawing() {
    for (name, _) in crate::formats::examples::GRAPHS {
        let mut explorer = open(name, (80, 24));
        if explorer.app.document.names().iter().count() > 16 {
            continue;
        }
        let drawing: String = explorer
            .press("4")
            .screen()
            .lines()
            .skip(5)
            .take(15)
            .flat_map(|line| line.chars().take(49))
            .collect();
        let words: Vec<&str> = drawing.split(|c: char| !c.is_alphanumeric()).collect();
        assert!(
            explorer.app.document.names().iter().all(|vertex| words.contains(&vertex)),
            "{}",
            explorer.screen()
        );
    }
}

#[test]
fn a_large_graph_is_drawn_around_the_vertex_in_focus() {
    let mut explorer = open("grid:40x40", (80, 24));
    explorer
        .press("4")
        .shows("of 1,600 vertices")
        .hides("821")
        .press("\t/820\n")
        .shows("820")
        .shows("821")
        .shows("860");
}

#[test]
fn a_hopeless_job_keeps_what_it_has_and_the_rest_keeps_working() {
    let mut explorer = open("complete:40", (80, 24));
    explorer.allowance = 2_000;
    explorer
        .press("s9,9,9,9\n")
        .shows("stopped")
        .shows(">1 1 40")
        .press("\t\t")
        .shows("a smaller signature")
        .press("s0\n")
        .shows("1 walk of up to");
}

#[test]
fn the_signatures_are_compared_and_enter_takes_one_up() {
    let mut explorer = open("chorded-square", (80, 30));
    explorer.press("3v").shows("order needed").shows("[0] shrinks").shows("is the cheapest to reach 1e-8");
    explorer
        .press("G")
        .shows("max is a finite sum")
        .press("\n")
        .shows("K = max")
        .press("v")
        .shows("Heaviest routes");
}
