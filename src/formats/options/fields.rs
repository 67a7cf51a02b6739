//! How the value of each kind of option is read and written.

use super::kind::{Amounts, FirstNumber, ModelKind};
use super::rows::{RowKind, SortKey};
use crate::engine::log::Order;
use crate::formats::walks::TimeUnit;
use crate::formats::walks::{LifecycleUse, Pause};
use std::ffi::OsStr;
use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use encoding_rs::Encoding;

use crate::engine::{Function, Parameters, Signature};
use crate::formats::Format;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::{cited, rounded};
use crate::formats::table::DecimalMark;
use crate::formats::walks::{DateOrder, Filter, Layout};

/// A budget of more seconds than this is as good as none.
const MOST_SECONDS: f64 = 1e9;
/// Each is 1,024 times the one before.
const SIZE_UNITS: [&str; 5] = ["", "K", "M", "G", "T"];

/// One value of an option.
pub(crate) trait Word: Sized {
    /// All its values, if there are only a few.
    const CHOICES: &[&str] = &[];

    fn read(text: &str) -> Result<Self>;

    fn word(&self) -> String;

    /// Only a path can be anything but Unicode.
    fn read_raw(text: &OsStr) -> Result<Self> {
        Self::read(text.to_str().ok_or_else(|| Error::new("the value is not UTF-8"))?)
    }
}

/// What an option has been given so far.
pub(super) trait Field {
    fn add(&mut self, text: &OsStr) -> Result<()>;

    fn texts(&self) -> Vec<String>;

    fn choices(&self) -> Vec<&'static str> {
        Vec::new()
    }

    fn repeats(&self) -> bool {
        false
    }
}

impl Field for bool {
    fn add(&mut self, _: &OsStr) -> Result<()> {
        *self = true;
        Ok(())
    }

    fn texts(&self) -> Vec<String> {
        Vec::from_iter(self.then(|| "yes".into()))
    }
}

impl<T: Word> Field for Option<T> {
    fn add(&mut self, text: &OsStr) -> Result<()> {
        T::read_raw(text).map(|value| *self = Some(value))
    }

    fn texts(&self) -> Vec<String> {
        self.iter().map(T::word).collect()
    }

    fn choices(&self) -> Vec<&'static str> {
        T::CHOICES.into()
    }
}

impl<T: Word> Field for Vec<T> {
    fn add(&mut self, text: &OsStr) -> Result<()> {
        T::read_raw(text).map(|value| self.push(value))
    }

    fn texts(&self) -> Vec<String> {
        self.iter().map(T::word).collect()
    }

    fn repeats(&self) -> bool {
        true
    }
}

impl Field for Parameters {
    fn add(&mut self, text: &OsStr) -> Result<()> {
        self.assign(&String::read_raw(text)?)
    }

    fn texts(&self) -> Vec<String> {
        Vec::from_iter((!self.values.is_empty()).then(|| self.text()))
    }

    fn repeats(&self) -> bool {
        true
    }
}

/// Makes a type a [`Word`], from a way to read it and a way to write it.
macro_rules! word {
    ($type:ty, $read:expr, $word:expr) => {
        impl Word for $type {
            fn read(text: &str) -> Result<Self> {
                $read(text)
            }

            fn word(&self) -> String {
                $word(self)
            }
        }
    };
}

word!(String, |text: &str| Ok(text.into()), String::clone);
word!(Signature, str::parse, Signature::to_string);
word!(Pause, str::parse, Pause::to_string);
word!(Filter, str::parse, Filter::to_string);
word!(usize, count, usize::to_string);
word!(
    u64,
    |text: &str| text.parse().map_err(|_| Error::new("write a whole number, such as 1")),
    u64::to_string
);
word!(Duration, seconds, |time: &Duration| time.as_secs_f64().to_string());
word!(Share, share, |share: &Share| share.0.to_string());
word!(Bytes, size, Bytes::to_string);
word!(&'static Encoding, encoding, |encoding: &&'static Encoding| encoding.name().to_lowercase());

/// Makes an enum a [`Word`], with a word for each of its values.
macro_rules! choice {
    ($type:ty: $($word:literal => $value:ident),*) => {
        impl Word for $type {
            const CHOICES: &[&str] = &[$($word),*];

            fn read(text: &str) -> Result<Self> {
                match text {
                    $($word => Ok(Self::$value),)*
                    _ => refuse!("{} is none of {}", cited(text), Self::CHOICES.join(", ")),
                }
            }

            fn word(&self) -> String {
                match self {
                    $(Self::$value => $word.into(),)*
                }
            }
        }
    };
}

choice!(Function: "walks" => Walks, "inverse" => Inverse, "exp" => Exponential);
choice!(Order: "count" => Count, "steps" => Steps, "time" => Time, "gap" => Gap);
choice!(SortKey: "count" => Count, "steps" => Steps, "time" => Time, "weight" => Weight, "onward" => Onward,
    "lost" => Lost, "net" => Net, "gap" => Gap);
choice!(RowKind: "end" => End, "start" => Start, "tier" => Tier, "vertex" => Vertex, "arc" => Arc, "cause" => Cause);
choice!(LifecycleUse: "pairs" => Pairs, "rows" => Rows);
choice!(ModelKind: "graph" => Graph, "economy" => Economy, "coefficients" => Coefficients,
    "technology" => Technology, "precision" => Precision, "population" => Population, "chain" => Chain,
    "rates" => Rates);
choice!(Amounts: "total" => Total, "per-unit" => PerUnit);
choice!(FirstNumber: "0" => Zero, "1" => One);
choice!(DecimalMark: "point" => Point, "comma" => Comma);
choice!(DateOrder: "day-first" => DayFirst, "month-first" => MonthFirst, "year-first" => YearFirst);
choice!(TimeUnit: "s" => Seconds, "ms" => Milliseconds, "us" => Microseconds, "ns" => Nanoseconds, "days" => Days);
choice!(Layout: "lines" => Lines, "events" => Events, "wide" => Wide, "states" => States, "xes" => Xes);
choice!(Format: "ron" => Ron, "edges" => Edges, "matrix" => Matrix, "mtx" => Mtx, "dot" => Dot, "graphml" => Graphml,
    "gml" => Gml, "json" => Json, "npy" => Npy, "npz" => Npz, "xlsx" => Xlsx, "pajek" => Pajek, "gexf" => Gexf);

impl Word for PathBuf {
    fn read(text: &str) -> Result<Self> {
        Ok(text.into())
    }

    fn word(&self) -> String {
        self.display().to_string()
    }

    fn read_raw(text: &OsStr) -> Result<Self> {
        Ok(text.into())
    }
}

/// A number too large for the machine is past a limit too, and is refused by that name.
fn count(text: &str) -> Result<usize> {
    if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        refuse!("write a whole number, such as 20");
    }
    Ok(text.parse().unwrap_or(usize::MAX))
}

fn seconds(text: &str) -> Result<Duration> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => Ok(Duration::from_secs_f64(seconds.min(MOST_SECONDS))),
        _ => refuse!("write a number of seconds, such as 2.5"),
    }
}

fn encoding(label: &str) -> Result<&'static Encoding> {
    let mend = "name an encoding by its WHATWG label, such as utf-8, windows-1251 or shift_jis";
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| Error::new(mend))
}

/// A number from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Share(pub f64);

fn share(text: &str) -> Result<Share> {
    let number =
        text.strip_suffix('%').map_or(text.parse(), |text| text.parse().map(|percent: f64| percent / 100.0));
    match number {
        Ok(number) if (0.0..=1.0).contains(&number) => Ok(Share(number)),
        _ => refuse!("write a number from 0 to 1, such as 0.01 or 1%"),
    }
}

/// An amount of memory.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bytes(pub usize);

/// Takes `8G`, `8GB`, `8 GiB` and `1.5g` alike.
fn size(text: &str) -> Result<Bytes> {
    let text = text.to_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power =
        SIZE_UNITS.iter().position(|known| *known == unit.trim_end_matches("IB").trim_end_matches('B'));
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number > 0.0 => {
            Ok(Bytes((number * 1024_f64.powi(power as i32)) as usize))
        }
        _ => refuse!("write a size, such as 500M or 8G"),
    }
}

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = (self.0.max(1).ilog(1024) as usize).min(SIZE_UNITS.len() - 1);
        let unit = if power == 0 { "B".into() } else { format!("{}iB", SIZE_UNITS[power]) };
        write!(f, "{} {unit}", rounded(self.0 as f64 / 1024_f64.powi(power as i32), 4))
    }
}
