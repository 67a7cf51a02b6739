//! The tour, and what is explained along the way.

use super::open;

#[test]
fn the_tour_asks_for_local_depths_until_they_are_right_and_gives_the_document_back() {
    let mut explorer = open("weather", (80, 24));
    explorer.shows("T starts a short tour").press("Asun storm\n⎋T").shows("Tour: Erase the loops");
    explorer.press("\n\n\n\n\n").shows("Predict it").shows("22 ℓ?");
    explorer.press("0").shows("No:").shows("22 is in 1231, which fits").press("10").shows("tree again");
    explorer.press("\n").shows("6 of 11").press("110").shows("All right");
    explorer.press("\n011").shows("All right").press("\n").shows("See the core");
    explorer.press("+").shows("K = [3,0]").press("\n\n\n").shows("Your turn");
    explorer.press("\n").hides("Tour:").shows("weather *unsaved").shows("cloud (0.4) st");
}

#[test]
fn a_core_that_grows_with_the_signature_says_why() {
    open("figure", (80, 24)).press("+").shows("The core is longer, and rightly: 22 is in 1231");
}

#[test]
fn a_graph_with_no_walk_opens_on_one_that_is_made_up_and_has_cycles() {
    open("grid:4x4", (80, 24)).shows("made up").shows("resummed").hides("0 cycles");
}
