//! The palette, and what it says of the keys.

use std::collections::BTreeMap;

use super::open;

#[test]
fn every_action_is_in_the_palette_and_a_key_means_one_thing() {
    let explorer = open("figure", (80, 24));
    let entries = explorer.app.palette_entries();
    let mut meanings = BTreeMap::new();
    let sections = explorer
        .app
        .all_keys()
        .into_iter()
        .filter(|section| !["Typing", "Reading a file"].contains(&section.title));
    for binding in sections.flat_map(|section| section.bindings) {
        for (place, (names, _)) in binding.keys.iter().enumerate() {
            let (help, key) = (binding.help(Some(place)), names.split(' ').next().unwrap());
            assert!(
                entries.iter().any(|entry| entry.name == help && entry.remark.split(' ').next() == Some(key)),
                "{help}"
            );
            assert!(binding.keys.len() == 1 || help != binding.help(None), "{help}");
            for key in names.split(' ') {
                assert_eq!(*meanings.entry(key).or_insert(help.clone()), help, "{key}");
            }
        }
    }
}

#[test]
fn the_palette_reaches_other_views_exports_and_words() {
    let mut explorer = open("figure", (80, 24));
    explorer
        .shows("o open e export : find")
        .press(":compare sig")
        .shows("v in Sums")
        .press("\n")
        .shows("Signatures");
    explorer.press("⎋").hides("╔ Signatures").press(":export chart\n").shows("Write to: figure-chart.svg");
    explorer.press("⎋?/hedge:\n").shows("hedge: The cycles off one vertex");
    explorer.press("eanother\n").shows("figure.ron");
}

#[test]
fn the_picker_finds_an_example_after_a_folder_and_forgets_one_that_is_not_there() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pair.csv");
    std::fs::write(&path, "from,to\na,b\n").unwrap();
    let mut explorer = open("figure", (120, 30));
    explorer.press("o").paste(&path.display().to_string()).press("\n\n").shows("2 vertices");
    explorer
        .press("o")
        .paste("/no/such/place/x.csv")
        .press("\n⎋o")
        .hides("/no/such")
        .press("karate\n")
        .shows("34 vertices");
}

#[test]
fn a_long_message_leaves_the_panes_their_frames() {
    let mut explorer = open("figure", (64, 24));
    explorer.press(":local depth shown\n").shows("after a cycle of the hedge that stays");
    let screen = explorer.screen();
    assert!(
        screen.lines().take_while(|line| !line.contains("ℓ0 ℓ1 …:")).last().unwrap().starts_with('╰'),
        "{screen}"
    );
}
