//! The event loop: all the threads, clocks and signals. With nothing to do, it sleeps until the next event.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use color_eyre::eyre::{Result, eyre};
use crossterm::event;
#[cfg(unix)]
use rustix::process::Signal;

use super::action::Action;
use super::app::{App, Effect};
use super::document::{Loaded, Replay};
use super::jobs::Runner;
use super::options::Launch;
use super::recovery;
use super::recovery::Recovery;
use super::terminal::{Terminal, restore_on_panic};
use super::theme::Theme;
use super::widgets::pen::Frame;
use crate::engine::Job;
use crate::formats::fresh_seed;
use crate::formats::notation::printable;

/// How often progress is redrawn.
const PROGRESS: Duration = Duration::from_millis(100);
const REPLAY_STEP: Duration = Duration::from_millis(500);
/// How long a frame waits for new work, so that quick results come without a flicker.
const PATIENCE: Duration = Duration::from_millis(2);
/// How long a write that is given up may take to remove its draft.
const CLEANING_UP: Duration = Duration::from_secs(1);

enum Event {
    Input(event::Event),
    Finished(u64),
    /// The terminal is gone.
    Closed,
    #[cfg(unix)]
    Signal(i32),
}

struct Runtime {
    app: App,
    theme: Theme,
    /// None while suspended, and after a hang-up.
    terminal: Option<Terminal>,
    frame: Frame,
    events: Receiver<Event>,
    runner: Runner,
    recovery: Recovery,
    last_tick: Instant,
    /// Whether the user has ended it, and so has agreed to lose what is unsaved.
    has_quit: bool,
}

pub(crate) fn run(loaded: Loaded, options: Launch) -> Result<()> {
    let theme = Theme::from_environment(options.is_ascii);
    let (sender, events) = mpsc::channel();
    let recovery = Recovery::start()?;
    restore_on_panic(recovery.backup.clone());
    #[cfg(unix)]
    {
        let (signalled, closed) = (sender.clone(), sender.clone());
        super::signals::on_signal(move |signal| _ = signalled.send(Event::Signal(signal)))?;
        super::signals::on_hang_up(move || _ = closed.send(Event::Closed))?;
    }
    let terminal = Terminal::take(theme).map_err(|error| {
        eyre!("the explorer cannot use this terminal ({error}); see `walkscope --help` for the commands")
    })?;
    // The reader can spin after a hang-up, so it has a thread of its own, which is never joined.
    let input = sender.clone();
    thread::Builder::new().spawn(move || {
        while let Ok(event) = event::read() {
            _ = input.send(Event::Input(event));
        }
        _ = input.send(Event::Closed);
    })?;
    let mut runtime = Runtime {
        runner: Runner::new(options.budget.limited_time(), move |number| {
            _ = sender.send(Event::Finished(number))
        }),
        app: App::new(loaded, options, fresh_seed()),
        theme,
        terminal: Some(terminal),
        frame: Frame::default(),
        events,
        recovery,
        last_tick: Instant::now(),
        has_quit: false,
    };
    recovery::latest().inspect(|path| runtime.app.offer_to_restore(path.clone()));
    let result = runtime.measure().and_then(|()| runtime.serve());
    runtime.leave();
    // The process ends now, and freeing a large graph would only keep the user waiting.
    std::mem::forget(runtime);
    result
}

impl Runtime {
    fn measure(&mut self) -> Result<()> {
        let (width, height) = crossterm::terminal::size()?;
        self.app.update(Action::Resize(width, height));
        Ok(())
    }

    fn serve(&mut self) -> Result<()> {
        let mut event = None;
        while self.catch_up(event)? {
            self.frame = self.app.draw(self.theme);
            if let Some(terminal) = &mut self.terminal
                && terminal.paint(&self.frame, self.app.has_mouse).is_err()
            {
                self.terminal = None;
            }
            // With no terminal, only the files that are being written are worth staying for.
            if self.terminal.is_none() && self.app.files.writing().is_none() {
                break;
            }
            event = if self.runner.is_idle() && self.app.outline.replay != Replay::Playing {
                self.events.recv().ok()
            } else {
                self.events.recv_timeout(PROGRESS).ok()
            };
        }
        Ok(())
    }

    /// Takes in all that has queued up, but never keeps a frame waiting long. Says whether to go on.
    fn catch_up(&mut self, mut event: Option<Event>) -> Result<bool> {
        let since = Instant::now();
        let first_new = self.runner.started();
        while self.handle(event)? {
            let has_new_work = self.runner.is_running_any_from(first_new);
            let patience =
                if has_new_work { PATIENCE.saturating_sub(since.elapsed()) } else { Duration::ZERO };
            event = if since.elapsed() < PROGRESS { self.events.recv_timeout(patience).ok() } else { None };
            if event.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Applies an event, or just the passing of time, and says whether to go on.
    fn handle(&mut self, event: Option<Event>) -> Result<bool> {
        match event {
            Some(Event::Input(input)) => {
                if let (event::Event::Resize(..), Some(terminal)) = (&input, &mut self.terminal) {
                    terminal.forget();
                }
                self.app.receive(input, &self.frame);
            }
            Some(Event::Finished(number)) => {
                self.runner.ended(number);
                self.app.update(Action::Refresh);
            }
            Some(Event::Closed) => self.terminal = None,
            #[cfg(unix)]
            Some(Event::Signal(signal)) => self.obey(signal)?,
            None => self.app.update(Action::Refresh),
        }
        if self.app.outline.replay != Replay::Playing {
            self.last_tick = Instant::now();
        } else if self.last_tick.elapsed() >= REPLAY_STEP {
            self.last_tick = Instant::now();
            self.app.update(Action::Tick);
        }
        self.runner.advance(std::mem::take(&mut self.app.jobs.tasks))?;
        self.recovery.note(self.app.unsaved());
        for effect in std::mem::take(&mut self.app.effects) {
            match effect {
                Effect::Quit => {
                    self.has_quit = true;
                    return Ok(false);
                }
                Effect::Copy(text) => self.terminal.iter().try_for_each(|terminal| terminal.copy(&text))?,
                #[cfg(unix)]
                Effect::Suspend => {
                    self.pause(|| Ok(rustix::process::kill_current_process_group(Signal::STOP)?))?
                }
                #[cfg(not(unix))]
                Effect::Suspend => {}
            }
        }
        Ok(true)
    }

    /// Lets the files that are being written end, for up to `patience`. Any signal but a hang-up ends that.
    fn wait_for_writes(&mut self, patience: Duration) {
        let since = Instant::now();
        while self.app.files.writing().is_some() && since.elapsed() < patience {
            if self.runner.advance(std::mem::take(&mut self.app.jobs.tasks)).is_err() {
                return;
            }
            match self.events.recv_timeout(PROGRESS) {
                Ok(Event::Finished(number)) => self.runner.ended(number),
                #[cfg(unix)]
                Ok(Event::Signal(signal)) if signal != signal_hook::consts::SIGHUP => return,
                _ => {}
            }
            self.app.update(Action::Refresh);
        }
    }

    /// Gives the terminal back, gives up what is still being written, keeps what is unsaved, and says so.
    fn leave(&mut self) {
        self.terminal = None;
        self.app.give_up_writes();
        self.wait_for_writes(CLEANING_UP);
        self.recovery.stop();
        self.recovery.note(self.app.unsaved().filter(|_| !self.has_quit));
        let kept = self.recovery.backup.write(&Job::new());
        // The copy that was restored is needed until a newer one stands for it.
        if let Some(path) =
            self.app.restored.take().filter(|_| kept.is_ok() && self.app.files.loading().is_none())
        {
            _ = recovery::delete(&path);
        }
        for words in self.app.last_words().into_iter().chain(recovery::tell(kept)) {
            _ = writeln!(io::stderr(), "note: {}", printable(&words));
        }
    }

    /// Gives the terminal back and does what the signal would have done.
    #[cfg(unix)]
    fn obey(&mut self, signal: i32) -> Result<()> {
        use signal_hook::consts::{SIGHUP, SIGTSTP};
        self.terminal = None;
        if signal == SIGHUP {
            self.wait_for_writes(Duration::MAX);
        }
        if signal != SIGTSTP {
            self.leave();
        }
        self.pause(|| signal_hook::low_level::emulate_default_handler(signal))
    }

    /// Gives the terminal back, calls `stop`, and takes the terminal again once the process goes on.
    /// Ctrl-Z must stop the whole process group, since a shell waits until any parent has stopped too.
    #[cfg(unix)]
    fn pause(&mut self, stop: impl FnOnce() -> io::Result<()>) -> Result<()> {
        self.terminal = None;
        let stopped = Instant::now();
        stop()?;
        self.runner.excuse(stopped.elapsed());
        self.terminal = Some(Terminal::take(self.theme)?);
        self.measure()
    }
}
