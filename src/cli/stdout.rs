//! Standard output, which never passes a control character from the data on to a terminal.

use std::io::{self, BufWriter, IsTerminal, Write};

use crate::formats::notation::printable;

/// CSV and DOT have no escapes of their own, so on a terminal each control character is spelled out.
struct Spelling<W> {
    terminal: W,
    /// The start of a line whose end has not come yet. It may end inside a character.
    unfinished: Vec<u8>,
}

impl<W: Write> Write for Spelling<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.unfinished.extend(piece);
            if self.unfinished.pop_if(|last| *last == b'\n').is_some() {
                self.flush()?;
                writeln!(self.terminal)?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let line = std::mem::take(&mut self.unfinished);
        self.terminal.write_all(printable(&String::from_utf8_lossy(&line)).as_bytes())?;
        self.terminal.flush()
    }
}

pub(crate) fn stdout() -> Box<dyn Write> {
    let stdout = io::stdout().lock();
    if stdout.is_terminal() {
        Box::new(Spelling { terminal: stdout, unfinished: Vec::new() })
    } else {
        Box::new(BufWriter::with_capacity(1 << 16, stdout))
    }
}
