//! What can be wrong with a piece of text or a file.

use std::fmt;
use std::ops::Range;

use super::notation::printable;
use crate::engine;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why text could not be read. It prints the place, the cause and the mend, free of control characters.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, Default)]
struct Details {
    message: String,
    file: Option<String>,
    line: Option<usize>,
    span: Option<Range<usize>>,
    cause: Option<engine::Error>,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details { message: message.into(), ..Details::default() }))
    }

    /// The line of the file at which it was found, from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The bytes of a typed walk that are at fault.
    pub(crate) fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    pub(crate) fn cause(&self) -> Option<&engine::Error> {
        self.0.cause.as_ref()
    }

    pub(crate) fn at(mut self, span: Range<usize>) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    /// The innermost reader knows the line best, so the first one given stays.
    pub(crate) fn on_line(mut self, line: usize) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// On the line of `text` that holds the byte at `offset`.
    pub(crate) fn at_offset(self, text: &str, offset: usize) -> Self {
        self.on_line(1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count())
    }

    /// On the line of `text` at which `part`, a slice of it, starts.
    pub(crate) fn at_slice(self, text: &str, part: &str) -> Self {
        self.at_offset(text, part.as_ptr().addr().saturating_sub(text.as_ptr().addr()))
    }

    pub(crate) fn in_file(mut self, file: &str) -> Self {
        self.0.file.get_or_insert_with(|| file.into());
        self
    }

    pub(crate) fn reworded(mut self, reword: impl FnOnce(&str) -> String) -> Self {
        self.0.message = reword(&self.0.message);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.0.file {
            write!(f, "{}: ", printable(file))?;
        }
        if let Some(line) = self.0.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&printable(&self.0.message))
    }
}

impl std::error::Error for Error {}

impl From<engine::Error> for Error {
    fn from(cause: engine::Error) -> Self {
        let mut error = Self::new(cause.to_string());
        error.0.cause = Some(cause);
        error
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        let message = error.to_string();
        Self::new(message.split(" (os error").next().unwrap_or_default())
    }
}

/// Returns an [`Error`] with a formatted message.
macro_rules! refuse {
    ($($message:tt)*) => { return Err($crate::formats::Error::new(format!($($message)*)).into()) };
}
pub(crate) use refuse;
