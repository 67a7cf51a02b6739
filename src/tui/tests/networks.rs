//! Graphs on which exact work ends early: estimates, routes, and what is drawn.

use super::{Explorer, key_events, open};
use crate::tui::jobs::Pace;

/// With so little allowance that exact work stops after a few orders.
fn karate() -> Explorer {
    let mut explorer = open("karate", (140, 40));
    explorer.allowance = 300_000;
    explorer
}

#[test]
fn estimates_carry_the_counts_on_and_drawn_cores_follow_the_exact_ones() {
    let mut explorer = karate();
    explorer.press("i^U1 32 34\n2]]").shows("exact to").shows("then ≈ from").shows("▒").hides("Working");
    explorer.press("\t\tG").shows("an estimate from drawn walks");
    explorer.press("\n").shows("was drawn at random").press("\n").shows("the walk itself, 14 steps");
}

#[test]
fn estimates_carry_a_line_on_and_the_draws_serve_another_signature_and_scale() {
    let mut explorer = karate();
    explorer.press("3").shows("where dotted (≈)").shows("≈ from").hides("Working");
    for keys in ["+", "<"] {
        let mut lanes = Vec::new();
        explorer.send(key_events(keys).remove(0));
        explorer.settle_watching(|task| lanes.push((task.lane, task.pace)));
        let drawing = std::any::TypeId::of::<std::marker::PhantomData<crate::engine::Draws>>();
        assert!(!lanes.contains(&(drawing, Pace::Budgeted)));
        explorer.shows("≈ from");
    }
}

#[test]
fn a_line_that_cannot_be_estimated_keeps_its_exact_orders() {
    karate()
        .press("3z0.2\n")
        .shows("only a sum that converges can be estimated")
        .shows(" at ")
        .hides("Stopped");
}

#[test]
fn the_heaviest_cores_have_their_shares_and_say_which_are_certain() {
    let mut explorer = open("drunkard", (140, 40));
    explorer.press("3fb\nthome\nsmax\n").shows("all proved").shows("100% 100% 5.333 0.6 │ b a home");
    explorer.press("\t\t").shows("the chain arrives by this route");
    explorer.press("3fhome\ntb\n").shows("choose others with f and t").hides("proved");
}

#[test]
fn a_drawing_of_a_large_graph_has_every_vertex_of_the_walk() {
    let walk = "1 2 3 4 5 6 7 8 9 10 11 12 52 92 132 172 212 252 292 293";
    let mut explorer = open("grid:40x40", (80, 24));
    let screen = explorer.paste(walk).press("4").screen();
    let drawing: String = screen.lines().skip(5).take(15).flat_map(|line| line.chars().take(49)).collect();
    let words: Vec<&str> = drawing.split(|c: char| !c.is_alphanumeric()).collect();
    assert!(walk.split(' ').all(|vertex| words.contains(&vertex)), "{screen}");
}
