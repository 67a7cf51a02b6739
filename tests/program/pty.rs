//! A shell command in a pseudo-terminal, and the screen that it draws.

use std::io::{Read, Write};
use std::num::NonZero;
use std::ops::{Deref, DerefMut};
use std::sync::mpsc::{self, Receiver};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};

use crate::PROGRAM;

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(60);
const POLL: Duration = Duration::from_millis(10);

pub struct Session {
    master: Box<dyn MasterPty + Send>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    reader: JoinHandle<()>,
    pub parser: vt100::Parser,
    /// All that the program has written.
    pub bytes: Vec<u8>,
    pub child: Process,
}

/// A child that does not outlive its test.
pub struct Process(Box<dyn Child + Send + Sync>);

impl Deref for Process {
    type Target = dyn Child + Send + Sync;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl DerefMut for Process {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut *self.0
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if let Ok(None) = self.0.try_wait() {
            _ = self.0.kill();
        }
    }
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

fn side(length: u16) -> NonZero<u16> {
    NonZero::new(length).unwrap()
}

#[track_caller]
pub fn wait_for(what: &str, mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < PATIENCE, "waited in vain for {what}");
        thread::sleep(POLL);
    }
}

impl Session {
    /// In the script, `$0` is the program.
    pub fn start(script: &str, (columns, rows): (u16, u16)) -> Self {
        let pair = native_pty_system().openpty(size(columns, rows)).unwrap();
        let mut command = CommandBuilder::new("sh");
        command.args(["-c", script, PROGRAM]);
        command.env("TERM", "xterm-256color");
        // No test is offered the edits that another has left, or leaves any in the user's own folder.
        let state = tempfile::tempdir().unwrap();
        command.env("XDG_STATE_HOME", state.path());
        command.env_remove("NO_COLOR");
        command.env_remove("COLORTERM");
        let child = Process(pair.slave.spawn_command(command).unwrap());
        let mut screen = pair.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        let reader = thread::spawn(move || {
            let mut buffer = [0; 1 << 16];
            while let Ok(count @ 1..) = screen.read(&mut buffer) {
                if sender.send(buffer[..count].to_vec()).is_err() {
                    break;
                }
            }
        });
        let keys = pair.master.take_writer().unwrap();
        let parser = vt100::Parser::new(side(rows), side(columns), 0);
        Self { master: pair.master, keys, output, reader, parser, bytes: Vec::new(), child }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.parser.screen_mut().set_size(side(rows), side(columns));
        self.master.resize(size(columns, rows)).unwrap();
        self
    }

    pub fn signal(&mut self, name: &str) -> &mut Self {
        let script = format!("kill -{name} {}", self.child.process_id().unwrap());
        assert!(std::process::Command::new("sh").args(["-c", &script]).status().unwrap().success());
        self
    }

    /// Closes the terminal under the running explorer, as closing its window does, and waits for its end.
    #[track_caller]
    pub fn hang_up(self) -> ExitStatus {
        let Self { master, keys, output, reader, mut child, .. } = self;
        // The terminal is open for as long as any handle is. The reader gives up its handle at the
        // next output that it cannot pass on, which a resize provokes.
        drop(output);
        let old = master.get_size().unwrap();
        master.resize(size(old.cols + 1, old.rows)).unwrap();
        wait_for("a frame after the resize", || reader.is_finished());
        assert!(child.try_wait().unwrap().is_none(), "the program ended before its terminal closed");
        drop(keys);
        drop(master);
        wait_for("the program to end", || child.try_wait().unwrap().is_some());
        child.wait().unwrap()
    }

    /// Takes in output if some comes in time.
    pub fn read(&mut self, time: Duration) -> bool {
        let Ok(bytes) = self.output.recv_timeout(time) else { return false };
        self.parser.process(&bytes);
        self.bytes.extend(bytes);
        true
    }

    #[track_caller]
    pub fn until(&mut self, is_done: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        let start = Instant::now();
        while !is_done(self.parser.screen()) {
            assert!(
                self.read(PATIENCE) && start.elapsed() < PATIENCE,
                "the screen stayed:\n{}",
                self.parser.screen().contents()
            );
        }
        self
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(|screen| screen.contents().contains(text))
    }

    /// Waits until the terminal is as the shell had it.
    #[track_caller]
    pub fn is_restored(&mut self) -> &mut Self {
        let has_no_mouse =
            |screen: &vt100::Screen| screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None;
        self.until(|screen| {
            !screen.alternate_screen()
                && !screen.hide_cursor()
                && !screen.bracketed_paste()
                && has_no_mouse(screen)
        })
    }

    pub fn is_raw(&self) -> bool {
        !format!("{:?}", self.master.get_termios().unwrap().local_flags).contains("ICANON")
    }
}
