//! Opening, reloading, saving and exporting.

use std::fs;

use super::{key_events, open};
use crate::engine::Job;
use crate::formats;

#[test]
fn a_file_opens_from_the_picker_and_a_broken_one_loses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("good.csv"), "from,to\nup,down\ndown,up\n").unwrap();
    fs::write(folder.path().join("broken.csv"), "from,to,weight\nup,down,heavy\ndown,up,1\n").unwrap();
    let mut explorer = open("figure", (160, 24));
    explorer
        .press("i^U121\no")
        .paste(&format!("{}/", folder.path().display()))
        .shows("good.csv")
        .press("\n")
        .shows("line 2");
    explorer.press("⎋⎋").shows("figure").shows("121 ℓ0 resummed");
    explorer
        .press("o")
        .paste(&format!("{}/goo", folder.path().display()))
        .press("\n\n")
        .shows("good · 2 vertices")
        .shows("taken as directed");

    fs::write(folder.path().join("good.csv"), "from,to\nup,down\ndown,up\nup,out\n").unwrap();
    explorer.press("i^Uup down up\nR").shows("3 vertices").shows("2 steps");
    fs::write(folder.path().join("good.csv"), "from,to\nup\n").unwrap();
    explorer.press("R").shows("line 2").shows("3 vertices");
}

#[test]
fn loading_can_be_cancelled() {
    let mut explorer = open("figure", (80, 24));
    explorer.press("ogrid:9x9");
    explorer.send(key_events("\n").remove(0));
    explorer.shows("Please wait").press("⎋").shows("cancelled").shows("figure");
}

#[test]
fn saving_keeps_the_walk_and_signature_and_asks_before_replacing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.ron").display().to_string();
    let saved = || formats::open(&path, &Job::new()).unwrap();
    let mut explorer = open("weather", (160, 24));
    explorer.press("i^Usun sun\n+^S^U").paste(&path).press("\n").shows("Wrote");
    assert_eq!(
        (saved().walks.len(), &saved().walks[0], saved().signature),
        (3, &vec![0, 0], "[2,0]".parse().ok())
    );
    explorer
        .press("+eanother\n^U")
        .paste(&path)
        .press("\n")
        .shows("Replace")
        .press("n")
        .shows("left as it is");
    assert_eq!(saved().signature, "[2,0]".parse().ok());
    explorer.press("\ny").shows("Wrote");
    assert_eq!((saved().signature, fs::read_dir(&folder).unwrap().count()), ("[3,0]".parse().ok(), 1));
}

#[test]
fn each_view_exports_what_it_shows() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = open("figure", (160, 24));
    for (keys, start) in
        [("1e", "digraph tree"), ("1eformula", "The weight of the cell"), ("2e", "length,"), ("3e", "<svg")]
    {
        let path = folder.path().join(keys);
        explorer.press(keys).press("\n^U").paste(&path.display().to_string()).press("\n").shows("Wrote");
        assert!(fs::read_to_string(path).unwrap().starts_with(start));
    }
    explorer
        .press("e\n^U")
        .paste(&folder.path().join("no/folder").display().to_string())
        .press("\n")
        .shows("not written")
        .shows("Write to:");
}
