//! The Log view, and names of any length.

use std::fmt::Write;

use super::agreement::run;
use super::{Explorer, open};

/// Three cases with no rework, two with one round of it, and one that is dropped. Each step takes an hour.
fn helpdesk(folder: &tempfile::TempDir) -> Explorer {
    let plain = ["Open the ticket", "T02 Check the request", "Resolve the ticket"];
    let reworked = [plain[0], plain[1], "Ask the customer", plain[1], plain[2]];
    let dropped = [plain[0], plain[1], "Drop the ticket"];
    let mut text = String::from("case,activity,time\n");
    for (case, steps) in [&plain[..], &reworked, &plain, &dropped, &reworked, &plain].iter().enumerate() {
        for (hour, step) in steps.iter().enumerate() {
            _ = writeln!(text, "c{case},{step},2024-01-01T0{hour}:00:00");
        }
    }
    let path = folder.path().join("desk.csv");
    std::fs::write(&path, text).unwrap();
    open(&path.display().to_string(), (80, 24))
}

#[test]
fn the_cells_say_how_they_differ() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = helpdesk(&folder);
    explorer.press("\t").shows("6 walks in 2 cells").shows("5 2 h 14 h 83.3%").shows("[0] 3 · [2,0] 2");
    explorer.shows("2 4 h");
    explorer.press("j").shows("it has Drop the ticket, and lacks Resolve the ticket");
    explorer.press("/c4\n").shows("The case \"c4\"").shows("c4 4 h 4 │");
    explorer
        .press("\n")
        .shows("Syntax tree")
        .shows("case c4: 4 steps, 4 h")
        .press("j")
        .shows("Its own steps take 2 h");
    explorer.press("⎋").shows("Its cases").hides("Syntax tree");
    explorer.press("3").shows("from (start)").shows("to (end)").shows("= 1 ");
}

#[test]
fn a_saved_log_opens_with_its_cases() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("desk.ron").display().to_string();
    helpdesk(&folder).press("^S^U").paste(&path).press("\n").shows("Wrote");
    open(&path, (80, 24)).press("\t").shows("6 walks in 2 cells").press("/c3\n").shows("c3 2 h 2");
}

#[test]
fn the_cases_are_exported_with_their_cells() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cases.csv");
    helpdesk(&folder).press("ecases\n^U").paste(&path.display().to_string()).press("\n").shows("Wrote");
    let table = std::fs::read_to_string(path).unwrap();
    assert!(table.lines().count() == 7 && table.lines().nth(4).unwrap().starts_with("c3,2,"), "{table}");
}

#[test]
fn codes_have_a_legend_and_can_be_switched_off() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = helpdesk(&folder);
    explorer.press("\tW").shows("2 Rtt \"Resolve the ticket\"").shows("Dtt \"Drop the ticket\"");
    explorer.press("⎋1").shows("Ott").press("L").hides("Ott");
}

#[test]
fn the_example_is_grouped_and_a_graph_alone_says_how_to_open_a_log() {
    let mut explorer = open("figure", (80, 24));
    explorer.press("5").shows("No recorded walks are open");
    explorer.press("oshop\n\t").shows("200 walks in 20 cells").shows("38 19.0%");
    explorer
        .press("-")
        .shows("K = [1,0]")
        .hides("in 20 cells")
        .press("+j\n\n")
        .shows("Syntax tree")
        .shows("cart pay done");
}

#[test]
fn no_two_walks_of_a_list_look_the_same_and_it_scrolls_sideways() {
    let mut explorer = open("grid:7x7", (80, 24));
    explorer.press("2f1\nt49\n");
    let rows = |explorer: &Explorer| -> Vec<String> {
        explorer
            .screen()
            .lines()
            .skip(12)
            .take(8)
            .map(|line| line.chars().skip(2).take(37).collect())
            .collect()
    };
    let mut shown = rows(explorer.press("]").shows("‹"));
    shown.sort();
    shown.dedup();
    assert_eq!(shown.len(), 8, "{}", explorer.screen());
    assert!(rows(explorer.press("lll")).iter().all(|row| row.contains("‹3›")));
}

#[test]
fn a_log_is_split_filtered_and_followed_to_its_dearest_case() {
    let mut explorer = open("tickets", (80, 24));
    explorer
        .press("%dead\n")
        .shows("by deadline:")
        .shows("missed")
        .press("Fdeadline=missed\n")
        .shows("filter having deadline=missed");
    explorer.shows("missed (17 cases").press("Fno longer\n").shows("60 walks").press("\t\t");
    assert_eq!(Ok(explorer.exported("cycles")), run("walkscope cycles tickets --by deadline"));
    explorer.press("d@").shows("4.7% of the cases of met make this loop, 47.1% of missed");
    let line = "walkscope cycles tickets --by deadline --sort time --merge-rotations";
    assert_eq!(Ok(explorer.exported("cycles")), run(line));
    let worst = &run(&format!("{line} --cases")).unwrap()["cycles"][0]["worst"][0]["case"];
    explorer
        .press("\n")
        .shows(&format!("The case {} spends", worst.as_str().unwrap()))
        .hides("Cells")
        .press("⎋")
        .shows("Cells");
}

#[test]
fn a_log_opens_on_where_its_time_goes() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = helpdesk(&folder);
    explorer
        .shows("Where the time goes")
        .shows("Open the ticket → T02 Check the request takes 37.5%")
        .shows("▒▒");
    explorer.press("Q").shows("T02 Check the request takes 50.0%");
    explorer.press("%").shows("(year)").shows("first:activity").press("(duration)>3h\n");
    explorer
        .shows("A case of yes takes 2 h more than one of no")
        .press("k")
        .shows("100% of the cases of yes take this step");
    let line = explorer.app.command_line().unwrap();
    assert!(explorer.agrees_with(&line));
    assert_eq!(Ok(explorer.exported("time")), run(&line));
}

#[test]
fn the_attributes_of_xes_are_offered() {
    let folder = tempfile::tempdir().unwrap();
    let event = |step| format!(r#"<event><string key="concept:name" value="{step}"/></event>"#);
    let trace =
        |team| format!(r#"<trace><string key="team" value="{team}"/>{}{}</trace>"#, event("a"), event("b"));
    let path = folder.path().join("log.xes");
    std::fs::write(&path, format!("<log>{}{}</log>", trace("red"), trace("blue"))).unwrap();
    open(&path.display().to_string(), (80, 24))
        .press("%")
        .shows("last:concept:name")
        .press("team\n")
        .shows("red (1 case); blue (1 case)");
}

#[test]
fn a_map_has_median_times_and_refuses_groups() {
    let folder = tempfile::tempdir().unwrap();
    let line = format!("walkscope draw --walks {}", folder.path().join("desk.csv").display());
    helpdesk(&folder).press("4").shows("Steps · median from");
    let map = run(&line).unwrap();
    assert!(map["arcs"].as_array().unwrap().iter().any(|arc| arc["median_seconds"] == 3600.0), "{map}");
    assert!(run(&format!("{line} --by case")).unwrap_err().contains("leave out"));
}
