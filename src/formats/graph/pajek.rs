//! Pajek's networks: numbered vertices, then arcs and edges as pairs, lists or a matrix.

use super::Draft;
use crate::engine::{GraphBuilder, Names, Vertex, Weight};
use crate::formats::error::{Result, refuse};
use crate::formats::notation::cited;
use crate::formats::table::{Record, Separator, is_failed_number};
use crate::formats::text::Lines;
use crate::formats::warning;

#[derive(Clone, Copy)]
enum Section {
    None,
    Vertices,
    Pairs {
        is_directed: bool,
    },
    Lists {
        is_directed: bool,
    },
    /// With how many entries it has had.
    Matrix(u64),
}

struct Parser {
    draft: Draft,
    section: Section,
    labels: Vec<Option<String>>,
    /// In a two-mode network, how many vertices the first mode has.
    first_mode: Option<u64>,
}

pub(super) fn is_pajek(start: &str) -> bool {
    let mut lines =
        start.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['%', '#']));
    let word = lines.next().and_then(|line| line.split_whitespace().next()).unwrap_or_default();
    matches!(&*word.to_lowercase(), "*vertices" | "*network")
}

impl Parser {
    fn vertex(&self, cell: &str) -> Result<Vertex> {
        match cell.parse::<Vertex>() {
            Ok(number) if (1..=self.labels.len()).contains(&(number as usize)) => Ok(number - 1),
            _ => refuse!(
                "{} is no vertex; give a number from 1 to {}, or correct *Vertices",
                cited(cell),
                self.labels.len()
            ),
        }
    }

    /// Its rows, and its columns, which in a two-mode network are the second mode.
    fn matrix_shape(&self) -> (u64, u64) {
        let count = self.labels.len() as u64;
        self.first_mode.map_or((count, count), |first| (first, count - first))
    }

    fn end_section(&self) -> Result<()> {
        let (rows, columns) = self.matrix_shape();
        match self.section {
            Section::Matrix(entries) if entries != rows * columns => {
                refuse!("the matrix has {entries} numbers; give it {rows} rows of {columns}")
            }
            _ => Ok(()),
        }
    }

    fn count_vertices(&mut self, row: &Record) -> Result<()> {
        let Ok(count) = row.get(1).parse::<u64>() else {
            refuse!("*Vertices has no count; write one after it")
        };
        self.draft.builder = GraphBuilder::with_names(Names::numbered(count)?);
        self.labels = vec![None; count as usize];
        self.first_mode = row.get(2).parse().ok().filter(|first| (1..count).contains(first));
        Ok(())
    }

    /// Starts a section, and says whether the network goes on.
    fn heading(&mut self, row: &Record) -> Result<bool> {
        self.end_section()?;
        let has_begun = !matches!(self.section, Section::None);
        self.section = match (&*row.get(0).to_lowercase(), has_begun) {
            ("*network", false) => {
                self.draft.name = row.cells().skip(1).collect::<Vec<_>>().join(" ");
                Section::None
            }
            ("*vertices", false) => self.count_vertices(row).map(|()| Section::Vertices)?,
            ("*arcs", true) => Section::Pairs { is_directed: true },
            ("*edges", true) => Section::Pairs { is_directed: false },
            ("*arcslist", true) => Section::Lists { is_directed: true },
            ("*edgeslist", true) => Section::Lists { is_directed: false },
            ("*matrix", true) => Section::Matrix(0),
            ("*network" | "*partition" | "*vector" | "*permutation" | "*cluster" | "*hierarchy", true) => {
                self.draft
                    .notes
                    .push(warning!("ignored what follows the first network, from line ", row.line));
                return Ok(false);
            }
            _ => refuse!(
                "{} cannot stand here; write *Vertices, then *Arcs, *Edges or *Matrix",
                cited(row.get(0))
            ),
        };
        Ok(true)
    }

    fn row(&mut self, row: &Record) -> Result<()> {
        match self.section {
            Section::None => refuse!("this stands above *Vertices; start it with % to make it a comment"),
            Section::Vertices => {
                let vertex = self.vertex(row.get(0))?;
                self.labels[vertex as usize] =
                    Some(row.get(1)).filter(|label| !label.is_empty()).map(Into::into);
            }
            Section::Pairs { is_directed } => {
                let (from, to, cell) = (self.vertex(row.get(0))?, self.vertex(row.get(1))?, row.get(2));
                // Words such as `c Red` say how the line is drawn.
                let is_drawing = cell.starts_with(char::is_alphabetic) && !is_failed_number(cell);
                let weight = (!cell.is_empty() && !is_drawing).then(|| cell.parse()).transpose()?;
                self.draft.builder.edge(from, to, weight, is_directed)?;
            }
            Section::Lists { is_directed } => {
                let from = self.vertex(row.get(0))?;
                for cell in row.cells().skip(1) {
                    let to = self.vertex(cell)?;
                    self.draft.builder.edge(from, to, None, is_directed)?;
                }
            }
            Section::Matrix(before) => {
                let (rows, columns) = self.matrix_shape();
                for (index, cell) in (before..rows * columns).zip(row.cells()) {
                    let weight: Weight = cell.parse()?;
                    let (from, to) = (index / columns, self.first_mode.unwrap_or(0) + index % columns);
                    if !weight.is_zero() {
                        let is_directed = self.first_mode.is_none();
                        self.draft.builder.edge(from as Vertex, to as Vertex, Some(weight), is_directed)?;
                    }
                }
                self.section = Section::Matrix(before + row.width() as u64);
            }
        }
        Ok(())
    }
}

pub(super) fn read(lines: &mut Lines<'_>) -> Result<Draft> {
    let mut parser =
        Parser { draft: Draft::default(), section: Section::None, labels: Vec::new(), first_mode: None };
    let mut row = Record::default();
    while row.read(lines, Separator::Spaces)? {
        let goes_on = match row.get(0).chars().next() {
            Some('*') => parser.heading(&row),
            _ if row.width() == 0 => Ok(true),
            _ => parser.row(&row).map(|()| true),
        };
        if !goes_on.map_err(|error| error.on_line(row.line))? {
            break;
        }
    }
    parser.end_section()?;
    let Parser { mut draft, mut labels, .. } = parser;
    if labels.iter().any(Option::is_some) {
        for (number, label) in (1_usize..).zip(&mut labels) {
            label.get_or_insert_with(|| number.to_string());
        }
        draft.prefer_labels(&labels)?;
    }
    Ok(draft)
}
