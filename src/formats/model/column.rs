//! A value for each vertex, from any kind of table: `FILE` or `FILE:COLUMN`.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::engine::{End, Graph, Job, Parameters, Vertex, Weight};
use crate::formats::notation::{cited, counted, find_typed_vertex};
use crate::formats::table::{
    Decimals, Header, Record, RowReader, header_key, is_failed_number, looks_numeric, truth,
};
use crate::formats::text::Decoding;
use crate::formats::{Error, Notice, Options, Result, Setting, Source, note, refuse, warning, words};

/// What a list of vertices may be headed by.
const HEADS: [&str; 12] =
    ["vertex", "vertices", "node", "nodes", "name", "names", "state", "states", "id", "sector", "label", "x"];

/// A wider table is more likely a matrix, whose columns are not offered.
const MOST_OFFERED: usize = 40;

/// One cell of the column, with the name in front of it if there is one.
struct Entry {
    name: Option<String>,
    text: String,
    numeral: String,
    line: usize,
}

pub(crate) struct VertexColumn {
    pub file: String,
    /// The first may be a header, unless that is known.
    entries: Vec<Entry>,
    may_have_header: bool,
    has_semicolons: bool,
    pub notes: Vec<Notice>,
    pub went_by_position: bool,
}

/// The longest part that names a file is the file, since both it and the column may have colons.
fn split(given: &Path) -> (PathBuf, Option<String>) {
    let text = given.to_string_lossy();
    let cut = text
        .rmatch_indices(':')
        .map(|(at, _)| (&text[..at], &text[at + 1..]))
        .find(|(file, _)| *file == "-" || Path::new(file).is_file());
    match cut.filter(|_| !given.exists()) {
        Some((file, column)) => (file.into(), Some(column.into())),
        None => (given.into(), None),
    }
}

fn transposed(rows: &[Record]) -> Vec<Record> {
    let column = |column| {
        let mut turned = Record::default();
        rows.iter().for_each(|row| turned.push(row.get(column), row.kind(column)));
        turned.line = rows[rows.len() - 1].line;
        turned
    };
    (0..rows[0].width()).map(column).collect()
}

impl VertexColumn {
    pub fn read(given: &Path, setting: Setting, options: &Options, graph: &Graph, job: &Job) -> Result<Self> {
        let (path, column) = split(given);
        let source = options.source(&path).decoded(&Decoding { sheet: None, ..options.decoding() });
        Self::of_source(&source, column.as_deref(), setting, graph, job)
            .map_err(|error| error.in_file(&source.label()))
    }

    fn of_source(
        source: &Source,
        column: Option<&str>,
        setting: Setting,
        graph: &Graph,
        job: &Job,
    ) -> Result<Self> {
        let has_column = |row: &Record| {
            column.is_some_and(|name| row.width() > 1 && !looks_numeric(name) && row.column(name).is_some())
        };
        let fits = |sheet: &Source| {
            sheet
                .feed(job)
                .and_then(|feed| RowReader::new(feed, has_column))
                .is_ok_and(|table| table.sample().any(has_column))
        };
        let mut table = RowReader::new(source.with_sheet(job, fits)?.feed(job)?, has_column)?;
        let (mut rows, mut record) = (Vec::new(), Record::default());
        while table.read(&mut record)? {
            rows.push(record.clone());
        }
        let Some(top) = rows.first() else { refuse!("the file has no rows") };

        let is_vertex = |name: &str| graph.vertex(name).is_some();
        let (count, are_names) = (graph.vertex_count(), top.cells().take(top.width()).all(is_vertex));
        let is_across = match rows.len() {
            1 => top.width() == count || are_names || !is_vertex(top.name(0)),
            2 => are_names && top.width() == count && count > 2,
            _ => false,
        };
        let whole_line = |row: &Record| row.cells().collect::<Vec<_>>().join(" ");
        let is_one_name = |row: &Record| is_vertex(&whole_line(row)) || !is_vertex(row.name(0));
        if is_across && column.is_none() && !is_vertex(&whole_line(top)) {
            rows = transposed(&rows);
        } else if table.is_spaced()
            && column.is_none()
            && rows.iter().all(is_one_name)
            && !rows.iter().all(|row| row.cells().all(looks_numeric))
        {
            rows.iter_mut()
                .filter(|row| row.width() > 1)
                .for_each(|row| *row = Record::on_line([whole_line(row)], row.line));
        }

        let width = rows.iter().map(Record::width).max().unwrap_or(0);
        // R leaves out the cell above its row names.
        if rows.len() > 1 && rows[0].len() + 1 == width && rows[1..].iter().all(|row| row.len() == width) {
            rows[0].prepend_blank();
        }
        let is_index = rows.len() == count + 1
            && (0..).zip(&rows[1..]).all(|(place, row)| row.get(0) == format!("{place}"))
            && !is_vertex("0");
        let has_names = width > 1
            && !is_index
            && 2 * rows.iter().filter(|row| is_vertex(row.name(0))).count() >= rows.len();
        let header = Header::new(Some(rows[0].clone()), width);
        let chosen = match column {
            Some(name) => header.0.column(name).ok_or_else(|| {
                Error::new(format!(
                    "there is no column {}; the columns are {}",
                    cited(name),
                    header.choices()
                ))
            })?,
            None if width == 1 => 0,
            None if has_names || (is_index && width == 2) => 1,
            None => {
                let first = cited(rows[rows.len() - 1].name(0));
                refuse!(words!(
                    "its first column does not name the vertices, as {first} is none; to go by position, give ",
                    setting,
                    " FILE:COLUMN, with one of ",
                    header.choices()
                ))
            }
        };
        let is_headed = (table.is_headed() && !is_across)
            || is_index
            || rows[0].get(0).is_empty() && width > 1
            || column.is_some_and(|name| rows[0].get(chosen) == name || !looks_numeric(name));
        let entry = |row: &Record| {
            row.check([0, chosen])?;
            let name = (has_names && chosen > 0).then(|| row.name(0).into());
            Ok(Entry {
                name,
                text: row.name(chosen).into(),
                numeral: row.numeral(chosen).into(),
                line: row.line,
            })
        };
        let entries = rows[usize::from(is_headed)..].iter().map(entry).collect::<Result<_>>()?;
        let (has_semicolons, mut notes) = (table.has_semicolons(), table.into_notes());
        notes.extend(
            (is_index && width > 1)
                .then(|| note!("its first column counts from 0, so the rows go by position")),
        );
        Ok(Self {
            file: source.label(),
            entries,
            may_have_header: !is_headed,
            has_semicolons,
            notes,
            went_by_position: false,
        })
    }

    /// Each entry with its vertex. `can_head` says whether a text may be a header.
    fn matched(&mut self, graph: &Graph, can_head: impl Fn(&str) -> bool) -> Result<Vec<(Vertex, &Entry)>> {
        let first = self.entries.first().filter(|first| self.may_have_header && can_head(&first.text));
        if self.entries.iter().any(|entry| entry.name.is_some()) {
            let skipped = usize::from(
                first.is_some_and(|first| first.name.as_ref().and_then(|name| graph.vertex(name)).is_none()),
            );
            let named = |entry: &Entry| {
                find_typed_vertex(graph, entry.name.as_deref().unwrap_or_default())
                    .map_err(|error| error.on_line(entry.line))
            };
            return self.entries[skipped..].iter().map(|entry| Ok((named(entry)?, entry))).collect();
        }
        let count = graph.vertex_count();
        let values =
            &self.entries[usize::from(first.is_some() && (self.entries.len() != count || !can_head("0")))..];
        if values.len() != count {
            refuse!(
                "it has {}, and the graph has {}; give one for each, or put their names in a first column",
                counted(values.len(), "value"),
                counted(count, "vertex")
            );
        }
        self.went_by_position = true;
        Ok((0..).zip(values).collect())
    }

    /// For each vertex, its text, unless it is blank or not listed.
    pub fn texts(&mut self, graph: &Graph) -> Result<Vec<Option<String>>> {
        let mut texts = vec![None; graph.vertex_count()];
        for (vertex, Entry { text, line, .. }) in
            self.matched(graph, |_| true)?.into_iter().filter(|(_, entry)| !entry.text.is_empty())
        {
            if let Some(other) = texts[vertex as usize].replace(text.clone()).filter(|other| other != text) {
                let fault = format!(
                    "{} is given both {} and {}; keep one",
                    cited(graph.name(vertex)),
                    cited(&other),
                    cited(text)
                );
                return Err(Error::new(fault).on_line(*line));
            }
        }
        Ok(texts)
    }

    /// A weight for each vertex, or else a set of them.
    pub fn end(&mut self, graph: &Graph, options: &Options) -> Result<Vec<(Vertex, Weight)>> {
        let is_weight = |text: &str| looks_numeric(text) || truth(text).is_some() || is_failed_number(text);
        let is_head = |entry: &Entry| {
            self.may_have_header
                && graph.vertex(&entry.text).is_none()
                && HEADS.contains(&&*header_key(&entry.text))
        };
        let listed = &self.entries[usize::from(self.entries.first().is_some_and(is_head))..];
        let words =
            self.entries.iter().filter(|entry| !entry.text.is_empty() && !is_weight(&entry.text)).count();
        let is_vector = words <= 1 && self.entries.len() - words == graph.vertex_count();
        let known = listed.iter().filter(|entry| graph.vertex(&entry.text).is_some()).count();
        if self.entries.iter().all(|entry| entry.name.is_none())
            && !is_vector
            && (2 * known > listed.len() || 2 * words >= self.entries.len())
        {
            let member = |entry: &Entry| {
                Ok((
                    find_typed_vertex(graph, &entry.text).map_err(|error| error.on_line(entry.line))?,
                    Weight::ONE,
                ))
            };
            let members = listed.iter().map(member).collect::<Result<Vec<_>>>()?;
            if words <= 1 && End::from_iter(members.clone()).members().len() < members.len() {
                let (given, count) = (counted(listed.len(), "number"), graph.vertex_count());
                self.notes.push(warning!("its {given} are taken as vertices, of which some repeat; as weights, they would have to be {count}"));
            }
            return Ok(members);
        }
        let mut decimals = Decimals::new(
            options.decimal,
            self.entries.iter().map(|entry| &entry.numeral),
            self.has_semicolons,
        );
        let given = self
            .matched(graph, |text| !is_weight(text))?
            .into_iter()
            .filter(|(_, entry)| !entry.text.is_empty());
        let weighed = |(vertex, entry): (Vertex, &Entry)| match decimals
            .weight(&entry.numeral, &Parameters::default())
        {
            Ok(weight) if !weight.is_matrix() => Ok((vertex, weight)),
            Err(error) if looks_numeric(&entry.text) => Err(error.on_line(entry.line)),
            _ => Err(Error::new(format!(
                "{} is no number; mend it, or choose another column with FILE:COLUMN",
                cited(&entry.text)
            ))
            .on_line(entry.line)),
        };
        let members = given.map(weighed).collect();
        self.notes.extend(decimals.note());
        members
    }
}

/// The columns of a table that could each give a value for the vertices, as `FILE:COLUMN`, each with its last
/// value. A list of vertices is just `FILE`. Any other file has none.
pub(crate) fn columns_for(path: &Path, graph: &Graph, job: &Job) -> Vec<(String, String)> {
    let read = || -> Result<_> {
        let source = Source::new(path);
        let mut table = RowReader::new(source.with_sheet(job, |_| false)?.feed(job)?, |_| false)?;
        let (mut rows, mut record) = (Vec::new(), Record::default());
        while rows.len() <= graph.vertex_count() + 1 && table.read(&mut record)? {
            rows.push(record.clone());
        }
        Ok(rows)
    };
    let rows = read().unwrap_or_default();
    let (Some(top), Some(last), file) = (rows.first(), rows.last(), path.display()) else {
        return Vec::new();
    };
    let has_names = 2 * rows.iter().filter(|row| graph.vertex(row.name(0)).is_some()).count() >= rows.len();
    match top.width() {
        // A list of arcs names a vertex many times.
        _ if has_names && rows.iter().map(|row| row.name(0)).collect::<FxHashSet<_>>().len() < rows.len() => {
            Vec::new()
        }
        _ if rows.len() > graph.vertex_count() + 1 || (!has_names && rows.len() < graph.vertex_count()) => {
            Vec::new()
        }
        1 => vec![(file.to_string(), last.get(0).into())],
        width if width > MOST_OFFERED => Vec::new(),
        width => {
            let head = |column: usize| {
                if graph.vertex(top.name(0)).is_some() {
                    (column + 1).to_string()
                } else {
                    top.name(column).into()
                }
            };
            (has_names.into()..width)
                .map(|column| (format!("{file}:{}", head(column)), last.get(column).into()))
                .collect()
        }
    }
}
