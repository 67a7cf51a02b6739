//! The Routes view.

use insta::assert_snapshot;

use super::agreement::run;
use super::open;

#[test]
fn a_saved_model_opens_on_its_breakdown_which_unfolds() {
    let mut explorer = open("economy", (80, 24));
    assert_snapshot!("routes_80x24", explorer.press("jj→").screen());
    explorer.shows("cars › parts").press("←").shows("→ opens it").press("\n").shows("Syntax tree");
    explorer.press("6").shows("to all vertices");
    assert_snapshot!("routes_140x40", open("folding", (140, 40)).press("\tj").screen());
}

#[test]
fn the_long_run_is_one_key_away() {
    let cycles = open("economy", (100, 30)).press("~").exported("cycles");
    assert_eq!(Ok(cycles), run("walkscope cycles economy --long-run"));
}

#[test]
fn a_generator_is_made_a_model_without_leaving_the_explorer() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    write("rates.csv", ",a,b,c,d\na,-3,2,1,0\nb,1,-2,0,1\nc,0,0,-4,4\nd,1,0,0,-1\n");
    write("states.csv", "state,title,basin,prize\na,Open,U,0\nb,Half,U,0\nc,Bent,I,0\nd,Shut,N,2\n");
    let mut explorer = open(&folder.path().join("rates.csv").display().to_string(), (100, 30));
    explorer.shows("Breakdown").shows("model rates");
    explorer
        .press("fa\ntprize\n")
        .shows("in all 2")
        .press("S↓↓↓↓↓↓↓\ntitle\n")
        .shows("from Open")
        .shows("Bent");
    explorer
        .press("Bbasin\n")
        .shows("U I N")
        .press("fhalf\t^Ubent\t\n")
        .shows("from Half or Bent")
        .shows("in all 4");
    explorer.press("u").shows("from Open");
}

#[test]
fn what_has_no_answer_has_a_sentence() {
    open("weather", (100, 30)).press("6fsun\ntsun\n").shows("diverges").press("~").shows("in the long run");
    open("drunkard", (100, 30)).press("6fhome\ntbar\n").shows("No walk leads from home to bar");
    open("economy", (100, 30)).press("mm").shows("The branches of exp");
}
