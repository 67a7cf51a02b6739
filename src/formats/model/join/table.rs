//! The file of a vertex column, as rows of cells under a header of any number of levels.

use super::super::labels::{listing, meant, whole};
use super::request::Request;
use crate::engine::Job;
use crate::formats::notation::cited;
use crate::formats::table::{Record, RowReader, header_key, is_failed_number, looks_numeric, truth};
use crate::formats::{Notice, Result, Source, refuse, words};

/// What a column of vertices may be headed by.
const VERTEX_HEADS: [&str; 12] = [
    "vertex", "vertices", "node", "nodes", "name", "names", "state", "states", "id", "sector", "code",
    "label",
];

pub(super) fn heads_vertices(cell: &str) -> bool {
    VERTEX_HEADS.contains(&&*header_key(cell))
}

/// Whether a cell stands where a number would, so that it is neither a name nor a header.
pub(super) fn is_value(cell: &str) -> bool {
    looks_numeric(cell) || truth(cell).is_some() || is_failed_number(cell)
}

/// It has at least one row.
pub(super) struct Table {
    pub rows: Vec<Record>,
    pub width: usize,
    /// The source says that the first row is a header.
    pub is_headed: bool,
    pub has_semicolons: bool,
    pub notes: Vec<Notice>,
}

impl Table {
    pub fn read(source: &Source, request: &Request<'_>, most_rows: usize, job: &Job) -> Result<Self> {
        let has_name = |row: &Record| {
            request
                .name
                .is_some_and(|name| row.width() > 1 && !looks_numeric(name) && row.column(name).is_some())
        };
        // A vector along a row has its name too, but what stands above it is no title.
        let is_header = |row: &Record| has_name(row) && !row.cells().any(looks_numeric);
        let fits = |sheet: &Source| {
            let reader = sheet.feed(job).and_then(|feed| RowReader::new(feed, is_header));
            reader.is_ok_and(|reader| reader.sample().any(has_name))
        };
        let sheet = source.with_sheet(job, fits)?;
        let mut reader = RowReader::new(sheet.feed(job)?, is_header)?;
        // In a single column, the words above the first number are no title, but its header or its first values.

        if reader.has_title && reader.sample().all(|row| row.width() == 1) {
            let whole = RowReader::new(sheet.feed(job)?, |_| true)?;
            let above: Vec<&Record> = whole.sample().take_while(|row| !is_value(row.get(0))).collect();
            let are_values = !request.wants_numbers()
                || above.iter().any(|row| request.roster.find(row.name(0)).is_some());
            if above.iter().all(|row| row.width() == 1) && (above.len() == 1 || are_values) {
                reader = whole;
            }
        }
        let (mut rows, mut record) = (Vec::new(), Record::default());
        while rows.len() < most_rows && reader.read(&mut record)? {
            rows.push(record.clone());
        }
        if rows.is_empty() {
            refuse!("the file has no rows");
        }
        let is_spaced = reader.is_spaced();
        let mut table = Self {
            width: rows.iter().map(Record::width).max().unwrap_or(0),
            rows,
            is_headed: reader.is_headed(),
            has_semicolons: reader.has_semicolons(),
            notes: reader.into_notes(),
        };
        if request.name.is_none() {
            table = table.into_one_column(is_spaced, request);
        }
        // R leaves out the cell above its row names.
        if let [top, rest @ ..] = &mut table.rows[..]
            && top.len() + 1 == table.width
            && !rest.is_empty()
            && rest.iter().all(|row| row.len() == table.width)
            && !(top.len() == 1 && request.roster.find(top.name(0)).is_some())
        {
            top.prepend_blank();
        }
        Ok(table)
    }

    /// A list may lie along one line, or have spaces in its names. Any other table stays as it is.
    fn into_one_column(mut self, is_spaced: bool, request: &Request<'_>) -> Self {
        let is_vertex = |name: &str| request.roster.find(name).is_some();
        let line = |row: &Record| row.cells().collect::<Vec<_>>().join(" ");
        if let [only] = &self.rows[..]
            && !is_vertex(&line(only))
        {
            let is_one_pair = self.width == 2 && is_vertex(only.name(0)) && !is_vertex(only.name(1));
            let fits = self.width == request.roster.len() && is_value(only.get(0));
            return if is_one_pair && !fits { self } else { self.turned() };
        }
        let is_one_name = |row: &Record| is_vertex(&line(row)) || !is_vertex(row.name(0));
        let has_numbers = |row: &Record| {
            row.width() > 1 && looks_numeric(row.get(row.width() - 1)) && !is_vertex(&line(row))
        };
        let are_numbers = |row: &Record| row.cells().all(looks_numeric);
        if is_spaced
            && self.rows.iter().all(is_one_name)
            && !self.rows.iter().all(are_numbers)
            && !(request.wants_numbers() && self.rows.iter().any(has_numbers))
        {
            for row in self.rows.iter_mut().filter(|row| row.width() > 1) {
                *row = Record::on_line([line(row)], row.line);
            }
            self.width = 1;
        }
        self
    }

    /// With rows and columns exchanged. Its rows are then on no one line, which is written as line 0.
    pub fn turned(&self) -> Self {
        let column = |column| {
            let mut turned = Record::default();
            self.rows.iter().for_each(|row| turned.push(row.get(column), row.kind(column)));
            turned
        };
        Self {
            rows: (0..self.width).map(column).filter(|row| row.width() > 0).collect(),
            width: self.rows.len(),
            is_headed: false,
            has_semicolons: self.has_semicolons,
            notes: self.notes.clone(),
        }
    }
}

/// A table whose header has been told from its body.
pub(super) struct Parted<'t> {
    pub table: &'t Table,
    pub body: &'t [Record],
    /// For each column, its cell in each row of the header.
    labels: Vec<Vec<String>>,
}

impl<'t> Parted<'t> {
    pub fn new(table: &'t Table, header_rows: usize) -> Self {
        let (header, body) = table.rows.split_at(header_rows);
        let mut labels: Vec<Vec<String>> = Vec::new();
        for column in 0..table.width {
            let mut label: Vec<String> = header.iter().map(|row| row.name(column).into()).collect();
            // An upper level may be written only once, above the first of its columns.
            if let Some(left) = labels.last().filter(|_| column > 1) {
                let blanks = label.iter().position(|level| !level.is_empty()).unwrap_or(0);
                label[..blanks].clone_from_slice(&left[..blanks]);
            }
            labels.push(label);
        }
        Self { table, body, labels }
    }

    pub fn label(&self, column: usize) -> String {
        whole(&self.labels[column])
    }

    /// What `FILE:NAME` would call a column.
    pub fn name(&self, column: usize) -> String {
        Some(self.label(column)).filter(|label| !label.is_empty()).unwrap_or_else(|| (column + 1).to_string())
    }

    /// The cells of a column that are not blank.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'t str> + Clone + use<'t> {
        self.body.iter().map(move |row| row.name(column)).filter(|cell| !cell.is_empty())
    }

    /// Whether it has a blank in the header, as the index has that pandas and R write.
    pub fn is_unheaded(&self, column: usize) -> bool {
        !self.labels[column].is_empty() && matches!(&*self.label(column), "" | "Unnamed: 0")
    }

    /// Whether the column only counts the rows, under no header.
    pub fn is_row_numbers(&self, column: usize) -> bool {
        let counts_from = |first: usize| {
            (first..).zip(self.body).all(|(number, row)| row.get(column).parse() == Ok(number))
        };
        self.table.width > 1 && self.is_unheaded(column) && (counts_from(0) || counts_from(1))
    }

    /// The columns that a name means, by label or else by number from 1. There is at least one.
    pub fn named(&self, name: &str, request: &Request<'_>) -> Result<Vec<usize>> {
        let labels: Vec<&[String]> = self.labels.iter().map(Vec::as_slice).collect();
        let found = meant(&labels, name, request.several())?;
        if !found.is_empty() {
            return Ok(found);
        }
        let by_number = name.parse::<usize>().ok().filter(|number| (1..=self.table.width).contains(number));
        let by_key = || self.table.is_headed.then(|| self.table.rows[0].column(name)).flatten();
        match by_number.map(|number| number - 1).or_else(by_key).filter(|&column| column < self.table.width) {
            Some(column) => Ok(vec![column]),
            None => {
                let choices = listing((0..self.table.width).map(|column| self.name(column)));
                refuse!("there is no column {}; the columns are {choices}", cited(name))
            }
        }
    }

    /// The one column that can hold the values, where none is named.
    pub fn only_values(&self, is_key: impl Fn(usize) -> bool, request: &Request<'_>) -> Result<usize> {
        let is_free = |&column: &usize| {
            !is_key(column) && !self.is_row_numbers(column) && self.cells(column).next().is_some()
        };
        let mut columns: Vec<usize> = (0..self.table.width).filter(is_free).collect();
        let has_numbers = |&column: &usize| self.cells(column).any(is_value);
        if request.wants_numbers() && columns.iter().any(has_numbers) {
            columns.retain(has_numbers);
        }
        match columns[..] {
            [only] => Ok(only),
            [] => refuse!("it has no values; add a column of them"),
            _ => refuse!(words!(
                "several columns could hold the values; give ",
                request.setting,
                " FILE:COLUMN, with one of ",
                listing(columns.iter().map(|&column| self.name(column)))
            )),
        }
    }
}
