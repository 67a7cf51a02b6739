//! Why a cell is not read as a time, and what would read it.

use jiff::fmt::strtime::BrokenDownTime;

use crate::formats::error::Error;
use crate::formats::notation::cited;
use crate::formats::{Setting, words};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Fault {
    Spelling,
    /// What jiff says of a cell that does not fit `--time-format`.
    Pattern(String),
    NoSuchDay,
    OnlyYearFirst,
    WrongWeekday,
    NoYear,
    /// Such as `55:35`.
    HoursOrMinutes,
    UnknownZone,
    TwoZones,
    ZoneWithoutDate,
    Skipped,
    Repeated,
}

/// The patterns that read a cell whose spelling has two meanings.
fn patterns(cell: &str) -> Vec<String> {
    const DATES: [&str; 12] = [
        "%y%m%d", "%d%m%y", "%m%d%y", "%Y%m%d", "%d.%m.%y", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%Y/%m/%d",
        "%d-%m-%Y", "%Y-%m-%d", "%Y.%m.%d",
    ];
    const CLOCKS: [&str; 6] = [" %H.%M", " %H.%M.%S", "T%H.%M", " %H:%M", " %H:%M:%S", " %H%M%S"];
    let fits = |pattern: &String| {
        let time = BrokenDownTime::parse(pattern, cell).and_then(|time| time.to_datetime());
        // To write it again shows that each part has the pattern's width.
        time.is_ok_and(|time| time.strftime(pattern).to_string() == cell)
    };
    DATES.iter().flat_map(|date| CLOCKS.map(|clock| format!("{date}{clock}"))).filter(fits).collect()
}

impl Fault {
    #[cold]
    pub fn of(self, cell: &str) -> Error {
        let asking = |setting, words| Error::ambiguous(setting, words!(cited(cell), words));
        let cause = match self {
            Self::Spelling => {
                let patterns = patterns(cell);
                if patterns.is_empty() {
                    return Error::new(words!(
                        cited(cell),
                        " is no time that can be read whole; write a number or a date such as 2024-03-01 14:05, describe it with ",
                        Setting::TimeFormat,
                        ", or give ",
                        Setting::Time.to("none")
                    ));
                }
                let mut words = words!(" could be read in more than one way; say how with ");
                for (place, pattern) in patterns.iter().enumerate() {
                    words.push(words!((place > 0).then_some(" or "), Setting::TimeFormat.to(pattern)));
                }
                return asking(Setting::TimeFormat, words);
            }
            Self::Pattern(cause) => {
                let fault = words!(
                    cited(cell),
                    " does not fit ",
                    Setting::TimeFormat,
                    " ({cause}); mend one of them"
                );
                return Error::new(fault).settled_by(Setting::TimeFormat);
            }
            Self::OnlyYearFirst => {
                let words = words!(
                    " is a date only with its year first; say so with ",
                    Setting::Dates.to("year-first")
                );
                return asking(Setting::Dates, words);
            }
            Self::HoursOrMinutes => {
                let words = words!(
                    " may be hours and minutes, or minutes and seconds; say which with ",
                    Setting::TimeFormat.to("%H:%M"),
                    " or ",
                    Setting::TimeFormat.to("%M:%S")
                );
                return asking(Setting::TimeFormat, words);
            }
            Self::NoSuchDay => "is no time, since the calendar has no such day; mend it",
            Self::WrongWeekday => "names a day of the week that its date does not fall on; mend it",
            Self::NoYear => "has no year, which the order and the durations depend on; add it",
            Self::UnknownZone => {
                "has a zone that is not known; write a name such as Europe/Paris or an offset"
            }
            Self::TwoZones => "has two zones that disagree; keep one",
            Self::ZoneWithoutDate => "has a zone whose offset depends on the date; add the date",
            Self::Skipped => "was skipped when the clocks went forward; mend it",
            Self::Repeated => "came twice, as the clocks went back; add its offset",
        };
        Error::new(words!(cited(cell), " {cause}, or give ", Setting::Time.to("none")))
    }
}
