//! The real terminal: taking it over, painting it, and giving it back whatever happens.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;

use color_eyre::eyre::{Result, bail};
use crossterm::clipboard::CopyToClipboard;
use crossterm::cursor::{Hide, MoveTo, Show};
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{execute, queue};
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;

use super::recovery;
use super::recovery::Backup;
use super::theme::Theme;
use super::widgets::pen::Frame;
use crate::engine::Job;

static IS_TAKEN: AtomicBool = AtomicBool::new(false);

pub(crate) fn require_terminal() -> Result<()> {
    if !io::stdout().is_terminal() || std::env::var("TERM").is_ok_and(|kind| kind == "dumb") {
        bail!("the explorer needs a terminal; in a script, use the commands that `walkscope --help` lists");
    }
    Ok(())
}

/// Does nothing if the terminal is not taken, so it is safe on every way out.
fn restore() {
    if IS_TAKEN.swap(false, SeqCst) {
        // Each goes alone, since Windows fails to turn off a capture that was never on, and has no bracketed paste.
        _ = execute!(io::stdout(), DisableMouseCapture);
        _ = execute!(io::stdout(), DisableBracketedPaste);
        _ = execute!(io::stdout(), LeaveAlternateScreen, Show);
        _ = terminal::disable_raw_mode();
    }
}

/// A panic on any thread gives the terminal back before it is reported, keeps what is unsaved, and ends the program.
pub(super) fn restore_on_panic(backup: Arc<Backup>) {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        restore();
        report(panic);
        recovery::tell(backup.write(&Job::new()))
            .inspect(|words| _ = writeln!(io::stderr(), "note: {words}"));
        std::process::exit(101);
    }));
}

/// The terminal, for as long as the explorer has it.
pub(super) struct Terminal {
    theme: Theme,
    shown: Buffer,
    has_mouse: bool,
}

impl Terminal {
    pub fn take(theme: Theme) -> io::Result<Self> {
        terminal::enable_raw_mode()?;
        IS_TAKEN.store(true, SeqCst);
        let terminal = Self { theme, shown: Buffer::default(), has_mouse: false };
        execute!(io::stdout(), EnterAlternateScreen, EnableBracketedPaste, Hide)?;
        Ok(terminal)
    }

    /// After a resize nothing on the screen can be trusted, even if the size ends up the same.
    pub fn forget(&mut self) {
        self.shown = Buffer::default();
    }

    /// Sends what has changed, in one write.
    pub fn paint(&mut self, frame: &Frame, has_mouse: bool) -> io::Result<()> {
        let mut output = Vec::new();
        queue!(output, Hide)?;
        if self.shown.area != frame.buffer.area {
            self.shown = Buffer::empty(frame.buffer.area);
            queue!(output, Clear(ClearType::All))?;
        }
        CrosstermBackend::new(&mut output).draw(self.shown.diff(&frame.buffer).into_iter())?;
        if let Some(cursor) = frame.cursor {
            queue!(output, MoveTo(cursor.x, cursor.y), Show)?;
        }
        self.shown.clone_from(&frame.buffer);
        let mut stdout = io::stdout().lock();
        match (std::mem::replace(&mut self.has_mouse, has_mouse), has_mouse) {
            (false, true) => queue!(stdout, EnableMouseCapture)?,
            (true, false) => queue!(stdout, DisableMouseCapture)?,
            _ => {}
        }
        stdout.write_all(self.theme.translate(String::from_utf8_lossy(&output).into()).as_bytes())?;
        stdout.flush()
    }

    pub fn copy(&self, text: &str) -> io::Result<()> {
        execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
    }
}
