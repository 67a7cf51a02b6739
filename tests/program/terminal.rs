//! The explorer as a terminal program.

use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use crate::pty::{Session, wait_for};

fn explorer(arguments: &str) -> Session {
    let mut session = Session::start(&format!("exec \"$0\" {arguments}"), (80, 24));
    session.shows("q quit");
    session
}

#[test]
fn it_starts_and_quits_and_gives_the_terminal_back() {
    for key in ["q", "\x03"] {
        let mut session = explorer("");
        assert!(session.shows("Syntax tree").is_raw());
        assert!(session.send(key).is_restored().child.wait().unwrap().success());
        assert!(!session.is_raw());
    }
}

#[test]
fn it_follows_a_resize_at_any_moment() {
    let mut session = explorer("");
    session
        .resize(1, 1)
        .send("jj")
        .resize(40, 10)
        .until(|screen| screen.contents().contains("2 of 12") && !screen.contents().contains("Cell"));
    session.resize(140, 40).shows("Vertices").shows("e export");
}

#[test]
fn a_paste_arrives_whole_and_its_letters_are_not_keys() {
    explorer("weather")
        .send("\x1b[200~storm rain\nq\x1b[201~")
        .shows("unknown vertex \"q\"")
        .send("u")
        .shows("11 steps");
}

#[test]
fn the_mouse_selects_and_can_be_turned_off() {
    let mut session = explorer("");
    session.send("\x1b[<0;10;9M\x1b[<0;10;9m").shows("242 is structured");
    session.send("M").until(|screen| screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None);
    assert_eq!(explorer("--no-mouse").parser.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::None);
}

#[test]
fn the_terminal_is_restored_after_a_signal_to_end() {
    for signal in ["TERM", "HUP"] {
        let mut session = explorer("");
        assert!(!session.signal(signal).is_restored().child.wait().unwrap().success());
        assert!(!session.is_raw());
    }
}

/// The state of a process, as `ps` has it; nothing once it is gone.
fn process_state(id: &str) -> String {
    let output = std::process::Command::new("ps").args(["-o", "stat=", "-p", id]).output().unwrap();
    String::from_utf8_lossy(&output.stdout).trim().into()
}

#[test]
fn the_terminal_is_restored_around_a_suspend() {
    let mut session = explorer("");
    let id = session.send("j\x1a").is_restored().child.process_id().unwrap().to_string();
    assert!((0..2_000).any(|_| process_state(&id).starts_with('T')) && !session.is_raw());
    session.signal("CONT").shows("Syntax tree").send("j").shows("2 of 12");
    assert!(session.is_raw());
}

#[test]
fn a_suspend_stops_the_parent_process_too() {
    let mut session = Session::start("\"$0\"; exit $?", (80, 24));
    let parent = session.shows("q quit").send("\x1a").is_restored().child.process_id().unwrap();
    wait_for("the parent to stop", || process_state(&parent.to_string()).starts_with('T'));
    std::process::Command::new("sh").args(["-c", &format!("kill -CONT -{parent}")]).status().unwrap();
    assert!(session.shows("Syntax tree").send("q").is_restored().child.wait().unwrap().success());
}

#[test]
fn csv_on_a_terminal_has_no_escape_sequence_from_the_data() {
    for command in ["convert -", "routes - --from a --to all", "draw -"] {
        let script = format!("printf 'a,x\\033[31my\\n' | \"$0\" {command} --format csv; echo done");
        let mut session = Session::start(&script, (80, 24));
        session.shows("done").shows("[31my");
        assert!(!session.bytes.windows(4).any(|bytes| bytes == b"\x1b[31"), "{command}");
    }
}

#[test]
fn it_ends_when_its_terminal_hangs_up() {
    // The explorer may notice the closed terminal first, or the signal that comes with it.
    let status = explorer("").hang_up();
    assert!(status.success() || status.signal().is_some_and(|name| name.starts_with("Hangup")), "{status}");
}

#[test]
fn it_ends_when_its_terminal_closes_without_a_signal() {
    // Only the session's leader gets the signal. Here that is a shell, which waits on regardless.
    let mut session = Session::start("trap '' HUP; \"$0\"; exit $?", (80, 24));
    session.shows("q quit");
    let status = session.hang_up();
    assert!(status.success(), "{status}");
}

#[test]
fn a_graph_can_come_on_stdin_while_keys_come_from_the_terminal() {
    let mut session = Session::start("printf 'up down\\ndown up\\n' | \"$0\" -", (80, 24));
    session.shows("2 vertices").send("+").shows("K = max").send("q").is_restored();
}

#[test]
fn keys_answer_while_a_hopeless_job_runs() {
    let mut session = explorer("complete:40 -k 9,9,9,9,0 --budget 600");
    session.shows("of up to").send("?").shows("Help: Words");
    assert!(session.send("q").is_restored().child.wait().unwrap().success());
}

#[test]
fn a_spent_budget_leaves_the_rest_working() {
    explorer("complete:40 -k 9,9,9,9,0 --budget 0.1").shows("stopped").send("s1\r").shows("1 walk of up to");
}

#[test]
fn colours_follow_what_the_terminal_has() {
    let written = |variables: &str| {
        let mut session = Session::start(&format!("{variables} exec \"$0\""), (80, 24));
        String::from_utf8_lossy(&session.shows("q quit").bytes).into_owned()
    };
    let (many, basic, none) = (written(""), written("TERM=xterm"), written("NO_COLOR=1"));
    assert!(many.contains("[38;5;") && basic.contains("[94;") && !basic.contains("38;5"));
    assert!(none.contains("[7m") && !none.contains("38;5") && !none.contains("[94"));
}

#[test]
fn a_copy_goes_to_the_clipboard() {
    let mut session = explorer("");
    // "1 2 3 1" in Base64.
    assert!(
        String::from_utf8_lossy(&session.send("jy").shows("Sent").bytes).contains("\x1b]52;c;MSAyIDMgMQ==")
    );
}

#[test]
fn a_broken_graph_is_reported_before_the_screen_is_taken() {
    let mut session = Session::start("echo 'Graph(egdes: [])' | \"$0\" -", (80, 24));
    assert_eq!(session.shows("egdes").child.wait().unwrap().exit_code(), 1);
    assert!(!String::from_utf8_lossy(&session.bytes).contains("\x1b[?1049h"));
}

#[test]
fn a_signal_ends_it_while_it_waits_for_an_endless_export() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = explorer("grid:9x9 -k '(31,0)' -w 41 --budget 600");
    session
        .send(&format!("eformula\r\x15{}\r", folder.path().join("cell.tex").display()))
        .shows("Please wait");
    session.send("q").shows("q again").signal("TERM").is_restored();
    assert!(!session.child.wait().unwrap().success());
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn a_graph_is_built_from_nothing_saved_and_opened_again() {
    let folder = tempfile::tempdir().unwrap();
    let start = |arguments: &str| {
        Session::start(&format!("cd '{}' && exec \"$0\" {arguments}", folder.path().display()), (80, 24))
    };
    let mut session = start("--new");
    session.shows("The graph is empty").send("Ahome work 1/3\r").shows("work (1/3)");
    session.send("work home 1/4\r").shows("home (0.25)").send("\r").shows("q quit");
    session.send("i\x15home work home \"New York\"").shows("Ctrl-G adds it").send("\x07").shows("3 steps");
    session.send("\rq").shows("Discard the changes?").send("s").shows("Write to");
    session.send("\x15days.ron\r").until(|screen| !screen.contents().contains("*unsaved"));
    assert!(session.send("q").is_restored().child.wait().unwrap().success());

    start("days.ron").shows("home work home \"New York\"").shows("work (1/3)").shows("3 vertices");
}

#[test]
fn unsaved_edits_outlive_a_signal_or_a_hang_up_and_are_offered_at_the_next_start() {
    for ending in ["TERM", "HUP", "closed", "KILL"] {
        let state = tempfile::tempdir().unwrap();
        let script = format!("XDG_STATE_HOME={} exec \"$0\"", state.path().display());
        let mut session = Session::start(&script, (80, 24));
        session.shows("q quit").send("A4 rare\r").shows("rare");
        match ending {
            "closed" => _ = session.hang_up(),
            "KILL" => {
                let folder = state.path().join("walkscope");
                let copy = || {
                    let mut paths =
                        folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
                    paths.find(|path| path.extension().is_some_and(|ending| ending == "ron"))
                };
                wait_for("the copy", || copy().is_some());
                let mode = |path: &Path| path.metadata().unwrap().permissions().mode() & 0o777;
                assert_eq!((mode(&folder), mode(&copy().unwrap())), (0o700, 0o600));
                // A second explorer is not offered the edits while the first still has them.
                Session::start(&script, (80, 24)).shows("New here?");
                _ = session.signal("KILL").child.wait();
            }
            signal => _ = session.signal(signal).is_restored().child.wait(),
        }
        let mut session = Session::start(&script, (80, 24));
        session.shows("Open the unsaved edits?").send("y").shows("*unsaved").shows("rare");
        assert!(session.send("qy").is_restored().child.wait().unwrap().success());
        assert_eq!(state.path().join("walkscope").read_dir().unwrap().count(), 0);
    }
}

#[test]
fn a_file_past_the_size_limit_is_a_failed_write() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = Session::start(
        &format!("cd {}; ulimit -f 1; exec \"$0\" grid:20x20", folder.path().display()),
        (80, 24),
    );
    session.shows("q quit").send("\x13\r").shows("not written").send("\x03").is_restored();
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
