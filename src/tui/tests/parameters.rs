//! Parameters, changed live, and sweeps.

use super::open;

#[test]
fn every_pane_follows_a_parameter_as_it_is_typed() {
    let mut explorer = open("gambler", (100, 30));
    explorer.shows("home (p) b (1-p)").press("3").shows("− p·(1-p)").shows("= 0.2258065");
    explorer.press("$1/2").shows("= 0.6").press("⎋").shows("= 0.2258065").hides("*unsaved");
    explorer.press(")").shows("p=0.35").press("(").shows("p=0.3 ").press("uu").shows("p=1/3");
}

#[test]
fn a_weight_can_use_a_new_parameter_and_a_value_that_breaks_it_is_refused() {
    let mut explorer = open("path:2", (100, 30));
    explorer.press("A1 2 1/t\n").shows("Its value: t=").press("4\n⎋").shows("2 (1/t)");
    explorer.press("$0\n").shows("the weight of 1 → 2 divides by zero").press("⎋").shows("t=4");
}

#[test]
fn a_sweep_is_charted_and_offered_for_export() {
    let mut explorer = open("gambler", (100, 30));
    explorer.press("3b\n").shows("Sweep").shows("+ direct").shows("p 0 0.2");
    explorer.press("bscale=0:3\n").shows("scale 0 0.5").press("e").shows("the sweep").shows("the formula");
}
