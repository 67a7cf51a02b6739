//! The built program: its commands, the explorer in a pseudo-terminal, and the manual's examples.

mod budgets;
mod commands;
mod conditions;
mod event_logs;
mod event_times;
mod graph_files;
mod imports;
mod joins;
mod kinds;
mod layouts;
mod logs;
#[cfg(unix)]
mod manual;
mod messages;
mod models;
mod parameters;
#[cfg(unix)]
mod pictures;
#[cfg(unix)]
mod pty;
mod saving;
mod shaping;
mod sources;
#[cfg(unix)]
mod terminal;
mod trajectories;
mod verdicts;
mod walk_files;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

const PROGRAM: &str = env!("CARGO_BIN_EXE_walkscope");

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

fn run_with(arguments: &[&str], stdin: &str) -> Run {
    let piped = Stdio::piped;
    let mut child =
        Command::new(PROGRAM).args(arguments).stdin(piped()).stdout(piped()).stderr(piped()).spawn().unwrap();
    // A command that is refused may never read it.
    _ = child.stdin.take().unwrap().write_all(stdin.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// Arguments are parted by spaces.
fn run(line: &str, stdin: &str) -> Run {
    run_with(&line.split_whitespace().collect::<Vec<_>>(), stdin)
}

impl Run {
    #[track_caller]
    fn text(&self) -> &str {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self.stdout.trim_end()
    }

    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(self.text()).unwrap()
    }

    #[track_caller]
    fn assert_refused(&self, words: &[&str]) {
        assert_eq!((self.status, &*self.stdout), (1, ""), "{}", self.stderr);
        assert!(
            words.iter().all(|word| self.stderr.contains(word)) && !self.stderr.contains(".rs"),
            "{}",
            self.stderr
        );
    }
}
