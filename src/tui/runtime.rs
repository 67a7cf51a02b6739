//! The event loop: all the threads, clocks and signals. With nothing to do, it sleeps until the next event.

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use color_eyre::eyre::{Result, eyre};
use crossterm::event;

use super::action::Action;
use super::state::{Effect, Loaded, State};
use super::terminal::{Terminal, restore_on_panic};
use super::theme::Theme;
use super::update::{receive, update};
use super::{Options, panes};
use crate::engine::Job;
use crate::formats::fresh_seed;
use crate::tui::jobs::slot::{Pace, Task};
use crate::tui::widgets::pen::Frame;

/// How often progress is redrawn.
const PROGRESS: Duration = Duration::from_millis(100);
const REPLAY_STEP: Duration = Duration::from_millis(500);
/// How long a frame waits for new work, so that quick results come without a flicker.
const PATIENCE: Duration = Duration::from_millis(2);

enum Event {
    Input(event::Event),
    Finished(u64),
    /// The terminal is gone.
    Closed,
    #[cfg(unix)]
    Signal(i32),
}

struct Worker {
    number: u64,
    job: Job,
    pace: Pace,
    start: Instant,
    thread: JoinHandle<()>,
}

struct Runtime {
    state: State,
    theme: Theme,
    terminal: Option<Terminal>,
    frame: Frame,
    events: Receiver<Event>,
    sender: Sender<Event>,
    workers: Vec<Worker>,
    started: u64,
    last_tick: Instant,
}

pub(crate) fn run(loaded: Loaded, options: Options) -> Result<()> {
    let (theme, (sender, events)) = (Theme::from_environment(options.is_ascii), mpsc::channel());
    restore_on_panic();
    #[cfg(unix)]
    unix::watch(sender.clone())?;
    let terminal = Terminal::take(theme).map_err(|error| {
        eyre!("the explorer cannot use this terminal ({error}); see `walkscope --help` for the commands")
    })?;
    // The reader can spin after a hang-up, so it has a thread of its own, which is never joined.
    let input = sender.clone();
    thread::Builder::new()
        .spawn(move || while input.send(event::read().map_or(Event::Closed, Event::Input)).is_ok() {})?;
    let state = State::new(loaded, options, fresh_seed());
    let (frame, workers, last_tick) = (Frame::default(), Vec::new(), Instant::now());
    let mut runtime = Runtime {
        state,
        theme,
        terminal: Some(terminal),
        frame,
        events,
        sender,
        workers,
        started: 0,
        last_tick,
    };
    let result = runtime.measure().and_then(|()| runtime.serve());
    runtime.terminal = None;
    runtime
        .workers
        .drain(..)
        .filter(|worker| worker.pace == Pace::Lasting)
        .for_each(|worker| _ = worker.thread.join());
    // The process ends now, and freeing a large graph would only keep the user waiting.
    std::mem::forget(runtime);
    result
}

impl Runtime {
    fn measure(&mut self) -> Result<()> {
        let (width, height) = crossterm::terminal::size()?;
        update(&mut self.state, Action::Resize(width, height));
        Ok(())
    }

    fn serve(&mut self) -> Result<()> {
        let mut event = None;
        loop {
            // Take in all that has queued up before drawing, but never keep a frame waiting long.
            let (since, started) = (Instant::now(), self.started);
            loop {
                if !self.handle(event.take())? {
                    return Ok(());
                }
                let is_new = |worker: &Worker| worker.number >= started;
                let patience = if self.workers.iter().any(is_new) {
                    PATIENCE.saturating_sub(since.elapsed())
                } else {
                    Duration::ZERO
                };
                event =
                    (since.elapsed() < PROGRESS).then(|| self.events.recv_timeout(patience).ok()).flatten();
                if event.is_none() {
                    break;
                }
            }
            self.frame = panes::draw(&self.state, self.theme);
            if self
                .terminal
                .as_mut()
                .is_some_and(|terminal| terminal.paint(&self.frame, self.state.has_mouse).is_err())
            {
                return Ok(());
            }
            event = match self.workers.is_empty() && !self.state.drawing.is_playing {
                true => self.events.recv().ok(),
                false => self.events.recv_timeout(PROGRESS).ok(),
            };
        }
    }

    /// Applies an event, or just the passing of time, and says whether to go on.
    fn handle(&mut self, event: Option<Event>) -> Result<bool> {
        match event {
            Some(Event::Input(input)) => {
                if let (event::Event::Resize(..), Some(terminal)) = (&input, &mut self.terminal) {
                    terminal.forget();
                }
                receive(&mut self.state, input, &self.frame);
            }
            Some(Event::Finished(number)) => {
                self.workers.retain(|worker| worker.number != number);
                update(&mut self.state, Action::Refresh);
            }
            Some(Event::Closed) => return Ok(false),
            #[cfg(unix)]
            Some(Event::Signal(signal)) => self.obey(signal)?,
            None => {}
        }
        if !self.state.drawing.is_playing {
            self.last_tick = Instant::now();
        } else if self.last_tick.elapsed() >= REPLAY_STEP {
            self.last_tick = Instant::now();
            update(&mut self.state, Action::Tick);
        }
        let is_overdue =
            |worker: &&Worker| worker.pace == Pace::Budgeted && worker.start.elapsed() >= self.state.budget;
        self.workers.iter().filter(is_overdue).for_each(|worker| worker.job.expire());
        std::mem::take(&mut self.state.tasks.0).into_iter().try_for_each(|task| self.spawn(task))?;
        for effect in std::mem::take(&mut self.state.effects) {
            match effect {
                Effect::Quit => return Ok(false),
                Effect::Copy(text) => self.terminal.iter().try_for_each(|terminal| terminal.copy(&text))?,
                #[cfg(unix)]
                Effect::Suspend => self.obey(signal_hook::consts::SIGTSTP)?,
                #[cfg(not(unix))]
                Effect::Suspend => {}
            }
        }
        Ok(true)
    }

    fn spawn(&mut self, Task { job, pace, work }: Task) -> Result<()> {
        let (number, sender) = (self.started, self.sender.clone());
        let thread = thread::Builder::new().spawn(move || {
            work();
            _ = sender.send(Event::Finished(number));
        })?;
        self.workers.push(Worker { number, job, pace, start: Instant::now(), thread });
        self.started += 1;
        Ok(())
    }

    /// Gives the terminal back and does what the signal would have done. After a stop, it goes on from here.
    #[cfg(unix)]
    fn obey(&mut self, signal: i32) -> Result<()> {
        self.terminal = None;
        let stopped = Instant::now();
        signal_hook::low_level::emulate_default_handler(signal)?;
        self.workers.iter_mut().for_each(|worker| worker.start += stopped.elapsed());
        self.terminal = Some(Terminal::take(self.theme)?);
        self.measure()
    }
}

#[cfg(unix)]
mod unix {
    use std::sync::mpsc::Sender;
    use std::{io, thread};

    use rustix::event::{PollFd, PollFlags, poll};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::iterator::Signals;

    use super::Event;

    pub(super) fn watch(sender: Sender<Event>) -> io::Result<()> {
        let (mut signals, closed) =
            (Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?, sender.clone());
        thread::Builder::new()
            .spawn(move || signals.forever().try_for_each(|signal| sender.send(Event::Signal(signal))))?;
        // A terminal can close without a signal, if it is not this process's controlling one.
        thread::Builder::new().spawn(move || {
            let stdout = io::stdout();
            let mut watched = [PollFd::new(&stdout, PollFlags::empty())];
            while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
            if watched[0].revents().contains(PollFlags::HUP) {
                _ = closed.send(Event::Closed);
            }
        })?;
        Ok(())
    }
}
