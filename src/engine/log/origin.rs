//! What a reader tells of each walk besides its vertices.

/// The time in which an event is running, on the scale of its case's times.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub start: f64,
    pub end: f64,
}

/// Where a walk stands in its file, and what the file says of it.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    pub line: usize,
    /// The case's id, where the file has ids.
    pub case: Option<&'a str>,
    /// How many walks this one stands for. It is never 0.
    pub count: u64,
    /// For each position of the walk, the seconds since its first event.
    pub times: Option<&'a [f64]>,
    /// When the case ends, if it goes on after its last start, be it for no time.
    pub finish: Option<f64>,
    /// With end times, when its events run, in the order of their starts. They may overlap, and a
    /// collapsed run keeps those of all its events.
    pub running: Option<&'a [Interval]>,
    /// Otherwise the times were plain numbers, in a unit that is not known.
    pub are_seconds: bool,
    /// The column that the log is split by, and the case's value in it.
    pub by: Option<(&'a str, &'a str)>,
}

impl Origin<'_> {
    /// One walk, of which only the line is known.
    pub fn on_line(line: usize) -> Self {
        Self {
            line,
            case: None,
            count: 1,
            times: None,
            finish: None,
            running: None,
            are_seconds: true,
            by: None,
        }
    }
}
