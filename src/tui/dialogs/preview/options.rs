//! The readers' options as text, each under the name of its flag, since that is what messages call it.

use crate::formats::text::{DecimalMark, Decoding};
use crate::formats::walks::{DateOrder, Filter, Layout};
use crate::formats::{Error, Format, Result};
use crate::tui::opening::{Opening, ReadAs};

pub(super) const MARKS: [(&str, DecimalMark); 2] =
    [("point", DecimalMark::Point), ("comma", DecimalMark::Comma)];
pub(super) const ORDERS: [(&str, DateOrder); 3] = [
    ("day-first", DateOrder::DayFirst),
    ("month-first", DateOrder::MonthFirst),
    ("year-first", DateOrder::YearFirst),
];
pub(super) const YES: &str = "yes";
/// What stands between two filters, as on the command line.
const AND: &str = " --where ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flag {
    ReadAs,
    Sheet,
    Weights,
    Names,
    Case,
    Step,
    Time,
    Count,
    Split,
    NoHeader,
    Where,
    Dates,
    Decimal,
    Encoding,
    Undirected,
    Set,
}

fn word<T: PartialEq>(named: &[(&str, T)], value: Option<T>) -> String {
    named.iter().find(|(_, known)| Some(known) == value.as_ref()).map_or("", |(word, _)| word).into()
}

fn meaning<T: Copy>(named: &[(&str, T)], text: &str) -> Option<T> {
    named.iter().find(|(word, _)| *word == text).map(|&(_, value)| value)
}

/// The flags that would say it.
pub(super) fn read_as_text(read_as: ReadAs) -> String {
    match read_as {
        ReadAs::Detected => String::new(),
        ReadAs::Graph(format) => format!("--input-format {}", word(Format::NAMED, Some(format))),
        ReadAs::Walks(None) => "--walks".into(),
        ReadAs::Walks(layout) => format!("--layout {}", word(&Layout::NAMED, layout)),
    }
}

pub(super) fn read_as(text: &str) -> ReadAs {
    let graphs = Format::NAMED.iter().map(|&(_, format)| ReadAs::Graph(format));
    let walks = Layout::NAMED.map(|(_, layout)| ReadAs::Walks(Some(layout)));
    let mut all = graphs.chain(walks).chain([ReadAs::Walks(None)]);
    all.find(|&known| read_as_text(known) == text).unwrap_or(ReadAs::Detected)
}

fn filter_text(Filter { column, value, is_negated }: &Filter) -> String {
    format!("{column}{}={value}", if *is_negated { "!" } else { "" })
}

impl Flag {
    /// In the order of the form.
    pub const ALL: [Self; 16] = {
        use Flag::*;
        [
            ReadAs, Sheet, Weights, Names, Case, Step, Time, Count, Split, NoHeader, Where, Dates, Decimal,
            Encoding, Undirected, Set,
        ]
    };

    /// Its label, what holds while it is blank, and what it is for.
    pub fn wording(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::ReadAs => ("read as", "detected", "What the file holds"),
            Self::Sheet => ("--sheet", "the first with data", "The sheet of the workbook"),
            Self::Weights => ("--weights", "detected", "The column or attribute of the weights, or none"),
            Self::Names => ("--names", "detected", "The column or attribute of the vertices' names"),
            Self::Case => ("--case", "detected", "The column that says which walk a row belongs to"),
            Self::Step => {
                ("--step", "detected", "The column of the vertex, or the columns A..B of a wide table")
            }
            Self::Time => ("--time", "the file's order", "The column to sort events by"),
            Self::Count => ("--count", "none", "The column that says how many walks a row stands for"),
            Self::Split => ("--split", "none", "What parts the steps, where one cell holds a whole walk"),
            Self::NoHeader => ("--no-header", "no", "Whether the first row is data"),
            Self::Where => ("--where", "all rows", "Keeps only such rows: A=x, A!=x, or A=x --where B=y"),
            Self::Dates => ("--dates", "detected", "How to read a date such as 01/02/2024"),
            Self::Decimal => {
                ("--decimal", "detected", "The decimal mark, where 1,250 could be read either way")
            }
            Self::Encoding => ("--encoding", "detected", "The encoding of the text, such as windows-1250"),
            Self::Undirected => ("--undirected", "no", "Whether each arc gets its reverse"),
            Self::Set => ("--set", "none", "The values of parameters in the weights, such as p=1/3, q=2"),
        }
    }

    pub fn label(self) -> &'static str {
        self.wording().0
    }

    /// Whether any text may be typed, and not just one of its values chosen.
    pub fn is_free(self) -> bool {
        !matches!(self, Self::ReadAs | Self::NoHeader | Self::Dates | Self::Decimal | Self::Undirected)
    }

    pub fn text(self, opening: &Opening) -> String {
        let (graph, walks) = (&opening.input.reading, &opening.input.walk_reading);
        let given = |text: &Option<String>| text.clone().unwrap_or_default();
        let yes_if = |is_set: bool| if is_set { YES.into() } else { String::new() };
        match self {
            Self::ReadAs => read_as_text(opening.read_as),
            Self::Sheet => given(&walks.decoding.sheet),
            Self::Weights => given(&graph.weights),
            Self::Names => given(&graph.names),
            Self::Case => given(&walks.case),
            Self::Step => given(&walks.step),
            Self::Time => given(&walks.time),
            Self::Count => given(&walks.count),
            Self::Split => given(&walks.split),
            Self::NoHeader => yes_if(walks.no_header),
            Self::Where => walks.filters.iter().map(filter_text).collect::<Vec<_>>().join(AND),
            Self::Dates => word(&ORDERS, walks.dates),
            Self::Decimal => word(&MARKS, walks.decimal),
            Self::Encoding => {
                walks.decoding.encoding.map_or_else(String::new, |known| known.name().to_lowercase())
            }
            Self::Undirected => yes_if(opening.input.changes.undirected),
            Self::Set => graph.parameters.text(),
        }
    }

    pub fn set(self, text: &str, opening: &mut Opening) -> Result<()> {
        let (graph, walks) = (&mut opening.input.reading, &mut opening.input.walk_reading);
        let given = (!text.is_empty()).then(|| text.to_string());
        match self {
            Self::ReadAs => opening.read_as = read_as(text),
            Self::Sheet => [graph.decoding.sheet, walks.decoding.sheet] = [given.clone(), given],
            Self::Weights => graph.weights = given,
            Self::Names => graph.names = given,
            Self::Case => walks.case = given,
            Self::Step => walks.step = given,
            Self::Time => walks.time = given,
            Self::Count => walks.count = given,
            Self::Split => walks.split = given,
            Self::NoHeader => walks.no_header = given.is_some(),
            Self::Where => {
                let filters = text.split_terminator(AND).map(|filter| filter.parse().map_err(Error::new));
                walks.filters = filters.collect::<Result<_>>()?;
            }
            Self::Dates => walks.dates = meaning(&ORDERS, text),
            Self::Decimal => [graph.decimal, walks.decimal] = [meaning(&MARKS, text); 2],
            Self::Encoding => {
                let encoding =
                    given.map(|label| Decoding::encoding_for(&label)).transpose().map_err(Error::new)?;
                [graph.decoding.encoding, walks.decoding.encoding] = [encoding; 2];
            }
            Self::Undirected => opening.input.changes.undirected = given.is_some(),
            Self::Set => {
                graph.parameters = Default::default();
                given.map_or(Ok(()), |text| graph.parameters.assign(&text))?;
            }
        }
        Ok(())
    }
}
