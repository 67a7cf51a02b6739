//! Watches, on threads of their own, for signals and for the terminal to close.

use std::{io, thread};

use rustix::event::{PollFd, PollFlags, poll};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;

pub(super) fn on_signal(tell: impl Fn(i32) + Send + 'static) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    thread::Builder::new().spawn(move || signals.forever().for_each(tell))?;
    Ok(())
}

/// A terminal can close without a signal, if it is not this process's controlling one.
pub(super) fn on_hang_up(tell: impl FnOnce() + Send + 'static) -> io::Result<()> {
    thread::Builder::new().spawn(move || {
        let stdout = io::stdout();
        let mut watched = [PollFd::new(&stdout, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        if watched[0].revents().contains(PollFlags::HUP) {
            tell();
        }
    })?;
    Ok(())
}
