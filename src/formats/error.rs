//! What can be wrong with a piece of text or a file.

use std::ops::Range;
use std::sync::Arc;
use std::{fmt, io};

use super::Setting;
use super::options::{Words, words};
use crate::engine;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why text could not be read. It prints the place, the cause and the mend, free of control characters.
///
/// The wording may change, so go by [`Error::kind`]. Where the engine or the system refused,
/// [`source`](std::error::Error::source) is that [`crate::Error`] or [`io::Error`].
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

/// What sort of fault an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text breaks the rules of its format, or does not fit the graph.
    Invalid,
    /// The text could be read in several ways, and nothing in it says which.
    Ambiguous,
    /// The format, or its version, is not one that is read or written.
    Unsupported,
    /// No file, example or family has the name.
    NotFound,
    /// The system could not read or write the bytes.
    Io,
    /// A size is past one of the documented limits.
    Limit,
    /// The job was cancelled.
    Cancelled,
    /// The job used up its time or its allowance of work.
    BudgetSpent,
    /// The job would need more memory than it may have.
    OutOfMemory,
}

#[derive(Clone, Debug)]
enum Cause {
    Engine(engine::Error),
    /// Shared, because an I/O error cannot be cloned.
    Io(Arc<io::Error>),
}

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: Words,
    file: Option<String>,
    line: Option<usize>,
    span: Option<Range<usize>>,
    setting: Option<Setting>,
    cause: Option<Cause>,
    is_unknown_vertex: bool,
}

impl Error {
    pub(crate) fn new(message: impl Into<Words>) -> Self {
        Self::of_kind(ErrorKind::Invalid, message)
    }

    pub(crate) fn of_kind(kind: ErrorKind, message: impl Into<Words>) -> Self {
        let message = message.into();
        Self(Box::new(Details {
            kind,
            message,
            file: None,
            line: None,
            span: None,
            setting: None,
            cause: None,
            is_unknown_vertex: false,
        }))
    }

    /// A refusal to guess what `setting` would say.
    pub(crate) fn ambiguous(setting: Setting, message: impl Into<Words>) -> Self {
        Self::of_kind(ErrorKind::Ambiguous, message).settled_by(setting)
    }

    /// What sort of fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The option that would settle the refusal, if one might.
    pub(crate) fn setting(&self) -> Option<Setting> {
        self.0.setting
    }

    /// The innermost reader knows the fault best, so the first one given stays.
    pub(crate) fn settled_by(mut self, setting: Setting) -> Self {
        self.0.setting.get_or_insert(setting);
        self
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
        match &self.0.cause {
            Some(Cause::Engine(cause)) => Some(cause),
            _ => None,
        }
    }

    /// Whether a typed walk is at fault only for a vertex or an arc that the graph lacks.
    pub(crate) fn is_about_the_graph(&self) -> bool {
        self.0.is_unknown_vertex || matches!(self.cause(), Some(engine::Error::NoArc { .. }))
    }

    pub(crate) fn unknown_vertex(message: impl Into<Words>) -> Self {
        let mut error = Self::new(message);
        error.0.is_unknown_vertex = true;
        error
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

    /// For where the file's name shows already.
    pub(crate) fn without_file(mut self) -> Self {
        self.0.file = None;
        self
    }

    /// For the writers, which return I/O errors. `Error::from` unwraps it again.
    pub(crate) fn into_io(self) -> io::Error {
        io::Error::new(io::ErrorKind::InvalidInput, self)
    }

    /// Puts words around the message. Its kind, setting and source stay.
    pub(crate) fn reworded(mut self, reword: impl FnOnce(Words) -> Words) -> Self {
        self.0.message = reword(std::mem::take(&mut self.0.message));
        self
    }

    /// Says that it is the value of this option that is at fault.
    pub(crate) fn about(self, setting: Setting) -> Self {
        self.reworded(|cause| words!(setting, ": ", cause)).settled_by(setting)
    }

    /// The place, the cause and the mend, with the remedies as data.
    pub fn words(&self) -> Words {
        let file = self.0.file.as_ref().map(|file| format!("{file}: "));
        words!(file, self.0.line.map(|line| format!("line {line}: ")), self.0.message.clone())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.words().fmt(f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self.0.cause.as_ref()? {
            Cause::Engine(cause) => Some(cause),
            Cause::Io(cause) => Some(&**cause),
        }
    }
}

impl From<engine::Error> for Error {
    fn from(cause: engine::Error) -> Self {
        let kind = match cause {
            engine::Error::Limit { .. } => ErrorKind::Limit,
            engine::Error::Cancelled => ErrorKind::Cancelled,
            engine::Error::BudgetSpent | engine::Error::Hopeless => ErrorKind::BudgetSpent,
            engine::Error::OutOfMemory => ErrorKind::OutOfMemory,
            _ => ErrorKind::Invalid,
        };
        let mut error = Self::of_kind(kind, cause.to_string());
        error.0.cause = Some(Cause::Engine(cause));
        error
    }
}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        // A writer can return only I/O errors, so it wraps the others in one.
        let cause = match cause.downcast::<Self>() {
            Ok(wrapped) => return wrapped,
            Err(cause) => cause,
        };
        let cause = match cause.downcast::<engine::Error>() {
            Ok(wrapped) => return wrapped.into(),
            Err(cause) => cause,
        };
        let kind = if cause.kind() == io::ErrorKind::NotFound { ErrorKind::NotFound } else { ErrorKind::Io };
        let message = cause.to_string();
        let code = cause.raw_os_error().map(|code| format!(" (os error {code})")).unwrap_or_default();
        let mut error = Self::of_kind(kind, message.strip_suffix(&code).unwrap_or(&message));
        error.0.cause = Some(Cause::Io(Arc::new(cause)));
        error
    }
}

/// Returns an [`Error`] with a formatted message, or with [`Words`]. It is of the kind `Invalid`, unless another comes first.
macro_rules! refuse {
    ($kind:ident: $($message:tt)*) => {
        return Err($crate::formats::Error::of_kind($crate::formats::ErrorKind::$kind, format!($($message)*)).into())
    };
    ($text:literal $($arguments:tt)*) => {
        return Err($crate::formats::Error::new(format!($text $($arguments)*)).into())
    };
    ($words:expr) => { return Err($crate::formats::Error::new($words).into()) };
}
pub(crate) use refuse;
