//! Nothing is lost in silence: by replacing a file, by a guess of a reader, or by a panic.

use super::open;
use crate::engine::Job;
use crate::formats::{Input, Options, Setting};
use crate::tui::offline::Explorer;
use crate::tui::{recovery, terminal};

/// A folder with one file, and that file's path.
fn file(name: &str, text: &str) -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name).display().to_string();
    std::fs::write(&path, text).unwrap();
    (folder, path)
}

const COIN: &str =
    r#"Graph(version: 2, parameters: {"p": "1/3"}, edges: [("a", "b", "p"), ("b", "a", 0.5)])"#;

#[test]
fn a_value_that_the_file_holds_is_named_before_it_is_overwritten() {
    let (_folder, path) = file("coin.ron", COIN);
    let mut options = Options { graph: Some(path.into()), ..Options::default() };
    options.set(Setting::Set, "p=1/2").unwrap();
    Explorer::new(Input::of(&options).unwrap())
        .press("^S")
        .shows("would lose its value p = 1/3")
        .hides("nothing in it");
}

#[test]
fn edits_that_went_to_a_copy_first_still_change_the_source() {
    let (_folder, path) = file("coin.ron", COIN);
    let mut explorer = open(&path, (200, 30));
    explorer.press(&format!("Db a\neanother\n^U{path}.json\n")).hides("*unsaved");
    explorer.press(&format!("eanother\n^U{path}\n")).shows("would lose 1 arc").hides("nothing in it");
}

#[test]
fn a_format_without_expressions_leaves_the_graph_unsaved() {
    let (_folder, path) = file("coin.ron", COIN);
    open(&path, (200, 30))
        .press(&format!("Aa a 1/4\n⎋eanother\n^U{path}.csv\n"))
        .shows("Wrote")
        .shows("*unsaved");
}

#[test]
fn a_parameter_that_no_weight_has_is_saved() {
    let (_folder, path) = file("plain.ron", r#"Graph(edges: [("a", "b")])"#);
    open(&path, (200, 30)).press("$q=2\n").shows("*unsaved").press("^S").shows("Wrote");
    open(&path, (200, 30)).shows("q=2");
}

#[test]
fn a_warning_stays_until_it_is_mended_or_dismissed() {
    let (_folder, path) = file("roads.csv", "from,to,type,p\na,b,road,0.5\nb,a,road,0.25\n");
    let mut explorer = open(&path, (100, 30));
    explorer.shows("Warning: ").hides("--weights").press("j").shows("!1 roads");
    explorer.press("!").shows("give weights \"p\" (O)").press("\n").hides("!1 roads");
    assert_eq!(explorer.app.document().graph().weight(1, 0).unwrap().to_f64(), Some(0.25));
    open(&path, (100, 30)).press("! ").hides("!1 roads").press("!").shows("There are no warnings");
}

/// The hook ends the process, so the test runs itself in another.
#[test]
fn a_panic_keeps_the_unsaved_edits() {
    const IS_CHILD: &str = "WALKSCOPE_TEST_PANIC";
    if std::env::var_os(IS_CHILD).is_some() {
        let recovery = recovery::Recovery::start().unwrap();
        recovery.note(open("figure", (80, 24)).press("A4 rare\n").app.unsaved());
        terminal::restore_on_panic(recovery.backup.clone());
        panic!("on purpose");
    }
    let state = tempfile::tempdir().unwrap();
    let mut child = std::process::Command::new(std::env::current_exe().unwrap());
    child
        .arg("a_panic_keeps_the_unsaved_edits")
        .env(IS_CHILD, "1")
        .env("XDG_STATE_HOME", state.path())
        .output()
        .unwrap();
    let mut files = state.path().join("walkscope").read_dir().unwrap().map(|file| file.unwrap().path());
    let kept = files.find(|path| path.extension().is_some_and(|ending| ending == "ron")).unwrap();
    assert!(crate::formats::open_path(&kept, &Job::new()).unwrap().graph.vertex("rare").is_some());
}
