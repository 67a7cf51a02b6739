//! Tells the layouts of walk files apart, by the options given and then by the content.

use super::foreign::{self, Language};
use super::grouping::without_pick;
use super::headers::{PLAIN_COUNTS, STEPS, TELLING_CASES, TELLING_STEPS, TIMES, column};
use super::lines::LAST_FIELD;
use super::lone_words::{self, LoneWords, lone_word};
use super::parting::surveyed;
use super::roles::NONE;
use super::shape::Shape;
use super::time::{looks_like_date, looks_like_time};
use super::{Layout, spmf};
use crate::engine::Job;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::graph::{Format, heads_weights, names_ends};
use crate::formats::notation::Vocabulary;
use crate::formats::npy::Array;
use crate::formats::table::Header;
use crate::formats::table::{Record, RowReader};
use crate::formats::{Options, Setting, Source, words};
use rustc_hash::FxHashSet;

/// The start of a file is a block of whole lines. Only a very long walk makes it longer than this.
const LONGEST_TABLE_START: usize = 2 << 20;

/// The options for the columns of a table.
const COLUMNS: [Setting; 13] = [
    Setting::Having,
    Setting::Lacking,
    Setting::By,
    Setting::Gap,
    Setting::Case,
    Setting::Step,
    Setting::Previous,
    Setting::Time,
    Setting::EndTime,
    Setting::Lifecycle,
    Setting::Split,
    Setting::Count,
    Setting::Where,
];

/// Which reader a file needs.
pub(super) enum Found<'j> {
    Lines,
    /// Lines of one word each, with a character for each vertex.
    Runs,
    Spmf,
    States,
    StatesColumn(RowReader<'j>),
    Array,
    Events(RowReader<'j>),
    Wide(RowReader<'j>),
    Xes,
    Saved(Format),
}

pub(super) fn detect<'j>(
    source: &Source,
    reading: &Options,
    vocabulary: &Vocabulary<'_>,
    job: &'j Job,
) -> Result<Found<'j>> {
    if source.container(job)?.is_array()
        && matches!(reading.layout, None | Some(Layout::States))
        && reading.step.is_empty()
    {
        return check_options(&Found::Array, reading).map(|()| Found::Array);
    }
    let lines = source.lines(job)?;
    let start = lines.ahead();
    let naming = without_nones(reading);
    let found = match reading.layout {
        Some(Layout::Xes) => Found::Xes,
        Some(Layout::Lines) => lines_or_spmf(start),
        Some(Layout::Events) => Found::Events(table(source, reading, job)?),
        Some(Layout::Wide) => Found::Wide(table(source, reading, job)?),
        Some(Layout::States) => states(source, reading, job)?,
        None => match language(source, start, job)? {
            Some(Language::Xes) => Found::Xes,
            None if source.extension() == "xes" => Found::Xes,
            Some(Language::Saved(format)) => Found::Saved(format),
            None if naming.among(COLUMNS).next().is_some() => by_options(source, &naming, job)?,
            None => by_content(source, start, reading, vocabulary, job)?,
        },
    };
    check_options(&found, reading)?;
    if matches!(found, Found::Lines | Found::Runs | Found::States) {
        source.grid(job)?.iter().try_for_each(|grid| grid.check())?;
    }
    Ok(found)
}

/// The options that name a column. Those that only turn its recognition off say nothing of the layout.
fn without_nones(reading: &Options) -> Options {
    let mut naming = reading.clone();
    for names in [&mut naming.time, &mut naming.end_time, &mut naming.count] {
        names.retain(|name| name != NONE);
    }
    for name in [&mut naming.previous, &mut naming.split] {
        name.take_if(|name| name == NONE);
    }
    naming
}

/// A typed table is in none, whatever its file is called.
fn language(source: &Source, start: &str, job: &Job) -> Result<Option<Language>> {
    if source.grid(job)?.is_some() { Ok(None) } else { foreign::language(start, &source.extension()) }
}

/// Whether its header names the case and the step.
pub(super) fn has_events(source: &Source, reading: &Options, job: &Job) -> bool {
    let is_headed = |table: RowReader<'_>| table.sample().next().is_some_and(|row| reading.is_header(row));
    source.container(job).is_ok_and(|container| !container.is_array())
        && table(source, reading, job).is_ok_and(is_headed)
}

/// Whether it is a NumPy array of one row or column, and so no matrix.
pub(super) fn is_array(source: &Source, job: &Job) -> Result<bool> {
    Ok(source.container(job)?.is_array()
        && source.in_array(job, |input| Ok(Array::open(input)?.length().is_some()))?)
}

pub(super) fn table<'j>(source: &Source, reading: &Options, job: &'j Job) -> Result<RowReader<'j>> {
    let has_header = !reading.no_header;
    RowReader::of_walks(source.feed(job)?, has_header, |row| has_header && reading.is_header(row))
}

/// Whether a file is XES, or a table with columns for the case and the step, and with times or a header that
/// only a log has. Columns that the user named count too, but not those given by number, which any table has.
pub(super) fn is_event_log(source: &Source, reading: &Options, job: &Job) -> Result<bool> {
    if source.container(job)?.is_array() {
        return Ok(false);
    }
    let lines = source.lines(job)?;
    if foreign::is_xes(lines.ahead()) {
        return Ok(true);
    }
    if !matches!(language(source, lines.ahead(), job), Ok(None)) {
        return Ok(false);
    }
    let by_name = |given: &[String]| {
        given.iter().filter(|name| name.parse::<usize>().is_err()).cloned().collect::<Vec<_>>()
    };
    let named = Options { case: by_name(&reading.case), step: by_name(&reading.step), ..Options::default() };
    let table = table(source, &named, job)?;
    let Some(header) = table.sample().next() else { return Ok(false) };
    let are_both_named = !named.case.is_empty() && !named.step.is_empty();
    Ok(named.is_header(header)
        && (names_ends(header).is_none() || reading.previous.as_ref().is_some_and(|name| name != NONE))
        && (has_time(&table, header, &by_name(&without_nones(reading).time))
            || is_telling(header)
            || are_both_named))
}

fn has_time(table: &RowReader<'_>, header: &Record, given: &[String]) -> bool {
    column(header, given, TIMES).is_some()
        || header.cells().any(|cell| cell.to_lowercase().contains("timestamp"))
        || Shape::of(table).is_some_and(|shape| shape.has_dates())
}

fn is_telling(header: &Record) -> bool {
    header.usual(TELLING_CASES).or(header.usual(TELLING_STEPS)).is_some()
}

impl Options {
    /// The refusal of a table that was given as a graph, if it may hold events. Its header then names a case and a
    /// step; or it has some sign of a log, and its first two columns are not alike, as the ends of arcs are.
    pub fn refusal_as_graph(&self, source: &Source, job: &Job) -> Option<Error> {
        if source.container(job).ok()?.is_array()
            || !matches!(language(source, source.lines(job).ok()?.ahead(), job), Ok(None))
        {
            return None;
        }
        let table = table(source, self, job).ok()?;
        let header = Header(table.header().filter(|header| names_ends(header).is_none())?);
        let first = usize::from(header.0.get(0).is_empty());
        // Two columns and their weights, such as `user,page,count`, have no room for an order of events.
        if header.0.width() == first + 3 && heads_weights(header.0.get(first + 2)) {
            return None;
        }
        let rows = || table.sample().skip(1);
        let values = |column| rows().map(|row| row.get(column)).collect::<FxHashSet<_>>();
        let (sources, targets) = (values(first), values(first + 1));
        let are_dates = |values: &FxHashSet<&str>| values.iter().all(|cell| looks_like_date(cell));
        let are_unlike = sources.is_disjoint(&targets) || are_dates(&sources) || are_dates(&targets);
        let has_repeats = (first..header.0.width()).any(|column| values(column).len() < rows().count());
        let has_sign = has_time(&table, &header.0, &[]) || is_telling(&header.0);
        let as_log = match self.case_and_step(&header.0) {
            Some((case, step)) => {
                words!(Setting::Case.to(header.name(case)).and([Setting::Step.to(header.name(step))]))
            }
            None if has_sign && are_unlike && has_repeats => {
                words!(Setting::Case, " and ", Setting::Step, " from ", header.choices())
            }
            None => return None,
        };
        // A column that is given by its name makes the first row a header, and one given by its number does not.
        let is_data = header.0.cells().any(looks_like_time);
        let name = |column: usize| if is_data { (column + 1).to_string() } else { header.name(column) };
        let as_arcs = Setting::Source.to(name(first)).and([Setting::Target.to(name(first + 1))]);
        let fault = words!(
            "this looks like a table of events; to read it as a log, give ",
            as_log,
            "; if each row is an arc, give ",
            as_arcs
        );
        Some(Error::ambiguous(Setting::Case, fault))
    }
}

fn lines_or_spmf<'j>(start: &str) -> Found<'j> {
    if spmf::is_evident(start) { Found::Spmf } else { Found::Lines }
}

fn states<'j>(source: &Source, reading: &Options, job: &'j Job) -> Result<Found<'j>> {
    if !reading.step.is_empty() || !reading.filters.is_empty() {
        return Ok(Found::StatesColumn(table(source, reading, job)?));
    }
    // Spaces alone make no table, since a state's name may hold them.
    let is_table = |table: &RowReader<'_>| !table.is_spaced() && table.sample().all(|row| row.width() > 1);
    Ok(table(source, reading, job).ok().filter(is_table).map_or(Found::States, Found::StatesColumn))
}

/// The layout that the options for columns speak of.
fn by_options<'j>(source: &Source, reading: &Options, job: &'j Job) -> Result<Found<'j>> {
    let has_only_line_options = reading.case.is_empty()
        && reading.time.is_empty()
        && reading.among([Setting::Where, Setting::Having, Setting::Lacking, Setting::By]).next().is_none()
        && source.grid(job)?.is_none();
    if let Some(split) = &reading.split {
        let lines = source.lines(job)?;
        let first = surveyed(lines.ahead()).first().copied().unwrap_or_default();
        let is_one_column = match reading.step.first() {
            Some(step) => lone_word(first).is_some_and(|header| header == **step),
            None => first.contains(split) || lone_word(first).is_some(),
        };
        let has_no_count_column = reading.count.iter().all(|count| count == LAST_FIELD);
        if is_one_column && has_only_line_options && has_no_count_column {
            return Ok(Found::Lines);
        }
        return Ok(Found::Wide(table(source, reading, job)?));
    }
    let table = table(source, reading, job)?;
    let empty = Record::default();
    let header = table.sample().next().unwrap_or(&empty);
    if let Some(step) = reading.step.first() {
        let is_range = step.contains("..") && !header.cells().any(|cell| cell == step);
        return Ok(if is_range { Found::Wide(table) } else { Found::Events(table) });
    }
    if reading.count == [LAST_FIELD] && !header.cells().any(|cell| cell == LAST_FIELD) {
        return Ok(Found::Lines);
    }
    if !reading.time.is_empty()
        || !reading.end_time.is_empty()
        || (!reading.no_header && header.usual(STEPS).is_some())
    {
        return Ok(Found::Events(table));
    }
    let filtered = [&reading.filters, &reading.having, &reading.lacking]
        .into_iter()
        .flatten()
        .map(|filter| filter.parts(header).0);
    let by = reading.by_of_rows().map(without_pick);
    let named = reading.case.iter().chain(&reading.count).map(String::as_str).chain(by).chain(filtered);
    let named: Vec<usize> =
        named.filter_map(|name| header.column(name)).chain(header.usual(PLAIN_COUNTS)).collect();
    let shape = Shape::of(&table);
    if shape.as_ref().is_some_and(|shape| shape.is_wide(&named)) {
        return Ok(Found::Wide(table));
    }
    let fault = match shape.and_then(|shape| shape.objection()) {
        Some(objection) => objection,
        None => words!(
            "the columns of the steps are not known; give ",
            Setting::Step,
            " COLUMN for a row for each event, or ",
            Setting::Layout.to("wide"),
            " for a row for each walk"
        ),
    };
    // A column that does not exist is the nearer fault, and the reader of events lists those that do.
    if reading.case.iter().any(|name| header.column(name).is_none()) {
        return Ok(Found::Events(table));
    }
    Err(Error::ambiguous(Setting::Case, fault))
}

fn by_content<'j>(
    source: &Source,
    start: &str,
    reading: &Options,
    vocabulary: &Vocabulary<'_>,
    job: &'j Job,
) -> Result<Found<'j>> {
    if start.len() > LONGEST_TABLE_START || source.extension() == "ngram" || spmf::is_evident(start) {
        return Ok(lines_or_spmf(start));
    }
    if source.grid(job)?.is_some_and(|grid| grid.is_headed) && !start.contains('\t') {
        return Ok(Found::StatesColumn(table(source, reading, job)?));
    }
    if !reading.no_header && lone_words::is_headed_column(start) {
        return Ok(Found::States);
    }
    match lone_words::detect(source, vocabulary, job)? {
        Some(LoneWords::States) => return Ok(Found::States),
        Some(LoneWords::Runs) => return Ok(Found::Runs),
        None => {}
    }
    // A walk's quotes are not a table's, so what cannot be read as a table is left to the lines.
    let Ok(table) = table(source, reading, job) else { return Ok(Found::Lines) };
    let Some(shape) = Shape::of(&table).filter(|_| !reading.no_header) else { return Ok(Found::Lines) };
    let counts =
        table.header().and_then(|header| header.usual(PLAIN_COUNTS)).filter(|_| reading.count.is_empty());
    if shape.is_wide(counts.as_slice()) {
        return Ok(Found::Wide(table));
    }
    let is_sheet = matches!(&*source.extension(), "csv" | "tsv") || table.is_headed();
    let has_event_header = table.sample().next().is_some_and(|header| reading.is_header(header));
    let is_plain_log = !table.is_spaced()
        && table
            .sample()
            .next()
            .is_some_and(|header| header.usual(TELLING_CASES).and(header.usual(TELLING_STEPS)).is_some());
    if has_event_header && (is_sheet || is_plain_log || shape.has_distinct_first_row()) {
        return Ok(Found::Events(table));
    }
    if shape.is_named_column() {
        return Ok(Found::StatesColumn(table));
    }
    match shape.objection() {
        Some(objection) if table.is_headed() => Err(Error::ambiguous(Setting::Case, objection)),
        Some(objection) => {
            let fault =
                words!(objection, " (if each line is just a walk, give ", Setting::Layout.to("lines"), ")");
            Err(Error::ambiguous(Setting::Layout, fault))
        }
        None => Ok(Found::Lines),
    }
}

/// Refuses an option that the reader would ignore.
fn check_options(found: &Found<'_>, reading: &Options) -> Result<()> {
    let reading = &without_nones(reading);
    let counts_last = reading.count == [LAST_FIELD];
    use Setting::{
        By, Case, Count, EndTime, Gap, Having, Lacking, Lifecycle, Previous, Split, Step, Time, Where,
    };
    let of_events = &[Case, Step, Previous, Time, EndTime, Lifecycle, Count, Where, Having, Lacking, By, Gap];
    let (layout, taken): (&str, &[Setting]) = match found {
        Found::Xes => ("XES", of_events),
        Found::Events(_) => ("a row for each event", of_events),
        Found::Wide(_) => ("a row for each walk", &[Case, Step, Split, Count, Where, Having, Lacking, By]),
        Found::StatesColumn(_) => ("one walk in a column", &[Step, Where]),
        Found::Lines => match (&reading.split, counts_last) {
            (Some(_), true) => ("a walk on each line", &[Step, Split, Count]),
            (Some(_), false) => ("a walk on each line", &[Step, Split]),
            (None, true) => ("a walk on each line", &[Count]),
            (None, false) => ("a walk on each line", &[]),
        },
        Found::Runs | Found::Spmf => ("a walk on each line", &[]),
        Found::States | Found::Array => ("one walk", &[]),
        Found::Saved(_) => ("saved walks", &[By]),
    };
    match reading.among(COLUMNS).find(|option| !taken.contains(option)) {
        Some(option) => refuse!(words!(
            "the file is read as {layout}, where one option has no use; drop ",
            option.dropped(),
            ", or give another ",
            Setting::Layout
        )),
        None => Ok(()),
    }
}
