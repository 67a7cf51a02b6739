//! Pajek's networks and projects, as Pajek, igraph, NetworkX, Orange and Infomap write them.

use rustc_hash::FxHashSet;

use super::choice::Choice;
use super::draft::Draft;
use crate::engine::{GraphBuilder, Names, Parameters, Vertex};
use crate::formats::error::{Error, Result};
use crate::formats::notation::{cited, counted};
use crate::formats::table::is_failed_number;
use crate::formats::text::{Lines, unescaped};
use crate::formats::{Options, note, refuse, warning};

/// What a project holds besides networks. Each has a `*Vertices` of its own.
const OTHER_OBJECTS: [&str; 5] = ["*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];

#[derive(Clone, Copy, Default, PartialEq)]
enum Section {
    #[default]
    None,
    /// Of one of the other objects.
    Skipped,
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

#[derive(Default)]
struct Parser {
    draft: Draft,
    section: Section,
    has_begun: bool,
    /// Without it, the vertices are whatever numbers come.
    count: Option<u64>,
    labels: Vec<Option<String>>,
    /// In a two-mode network, how many vertices the first mode has.
    first_mode: Option<u64>,
    relations: FxHashSet<String>,
    has_intervals: bool,
}

fn is_comment(line: &str) -> bool {
    line.is_empty() || line.starts_with(['%', '#'])
}

pub(super) fn is_pajek(start: &str) -> bool {
    let line = start.lines().map(str::trim).find(|line| !is_comment(line)).unwrap_or_default();
    let word = line.split_whitespace().next().unwrap_or_default().to_lowercase();
    let starts =
        ["*vertices", "*network", "*description", "*arcs", "*edges", "*links", "*arcslist", "*edgeslist"];
    starts.contains(&&*word) || OTHER_OBJECTS.contains(&&*word)
}

/// The words of a line. Writers leave the quotes within a label as they are, so one closes it only
/// before a space, and where the quotes on either side pair up.
fn words_of(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut quotes_ahead = line.matches('"').count();
    let mut rest = line;
    while !rest.is_empty() {
        let mut ends = rest
            .match_indices('"')
            .enumerate()
            .skip(1)
            .filter(|(_, (at, _))| !rest[at + 1..].starts_with(|c: char| !c.is_whitespace()));
        let length = match rest.starts_with('"') {
            true if quotes_ahead.is_multiple_of(2) => {
                ends.find(|(before, _)| before % 2 == 1).map(|(_, (at, _))| at + 1)
            }
            true => ends.last().map(|(_, (at, _))| at + 1),
            false => rest.find(char::is_whitespace),
        };
        let (word, after) = rest.split_at(length.unwrap_or(rest.len()));
        quotes_ahead -= word.matches('"').count();
        words.push(word);
        rest = after.trim_start();
    }
    words
}

fn label(word: &str) -> String {
    let inside = word.strip_prefix('"').map_or(word, |rest| rest.strip_suffix('"').unwrap_or(rest));
    unescaped(&inside.replace("\"\"", "\"").replace("\\\"", "\""))
}

impl Parser {
    fn vertex(&mut self, word: &str) -> Result<Vertex> {
        match (word.parse::<u64>(), self.count) {
            (Ok(number), Some(count)) if (1..=count).contains(&number) => Ok(number as Vertex - 1),
            (_, Some(count)) => {
                refuse!("{} is no vertex; give a number from 1 to {count}, or correct *Vertices", cited(word))
            }
            (Ok(number), None) => Ok(self.draft.builder.vertex(&number.to_string())?),
            (Err(_), None) => refuse!("{} is no vertex; give its number", cited(word)),
        }
    }

    /// Its rows, and its columns, which in a two-mode network are the second mode.
    fn matrix_shape(&self) -> (u64, u64) {
        let count = self.draft.builder.names().len() as u64;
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

    fn count_vertices(&mut self, counts: &[&str]) -> Result<()> {
        let Some(first) = counts.first() else { return Ok(()) };
        let Ok(count) = first.parse::<u64>() else {
            refuse!("{} is no count of vertices; write a number", cited(first))
        };
        self.draft.builder = GraphBuilder::with_names(Names::numbered(count)?);
        self.count = Some(count);
        self.first_mode =
            counts.get(1).and_then(|first| first.parse().ok()).filter(|first| (1..count).contains(first));
        Ok(())
    }

    /// Starts a section, and says whether the network goes on.
    fn heading(&mut self, words: &[&str], line: usize) -> Result<bool> {
        self.end_section()?;
        let rest = || words[1..].iter().map(|word| label(word)).collect::<Vec<_>>().join(" ");
        let (keyword, relation) = words[0].split_once(':').unwrap_or((words[0], ""));
        self.section = match &*keyword.to_lowercase() {
            "*network" if self.has_begun => {
                self.draft.notes.push(warning!("ignored what follows the first network, from line {line}"));
                return Ok(false);
            }
            "*network" => {
                self.draft.name = rest();
                Section::None
            }
            "*description" => {
                self.draft.description = rest();
                self.section
            }
            other if OTHER_OBJECTS.contains(&other) => {
                self.draft.notes.push(note!("skipped the ", &other[1..], " on line {line}"));
                Section::Skipped
            }
            "*vertices" if self.section == Section::Skipped => Section::Skipped,
            "*vertices" if !self.has_begun => self.count_vertices(&words[1..]).map(|()| Section::Vertices)?,
            "*arcs" => Section::Pairs { is_directed: true },
            "*links" | "*bipartite" => {
                self.draft.assumes_direction = true;
                Section::Pairs { is_directed: true }
            }
            "*edges" => Section::Pairs { is_directed: false },
            "*arcslist" => Section::Lists { is_directed: true },
            "*edgeslist" => Section::Lists { is_directed: false },
            "*matrix" if self.has_begun => Section::Matrix(0),
            _ => refuse!(
                "{} cannot stand here; write *Vertices, then *Arcs, *Edges or *Matrix",
                cited(words[0])
            ),
        };
        let relation = words.get(1).and_then(|word| word.strip_prefix(':')).unwrap_or(relation);
        self.relations.extend((!relation.is_empty()).then(|| relation.into()));
        self.has_begun |= !matches!(self.section, Section::None | Section::Skipped);
        Ok(true)
    }

    fn row(&mut self, mut words: Vec<&str>, weights: &mut Choice<'_>, parameters: &Parameters) -> Result<()> {
        if let Some(relation) = words[0].strip_suffix(':').filter(|_| words.len() > 1) {
            self.relations.insert(relation.into());
            words.remove(0);
        }
        // When a vertex or a line exists is written as [1-5, 7] after its label or its ends.
        if let Some(start) = words.iter().skip(2).position(|word| word.starts_with('[')) {
            self.has_intervals = true;
            words.truncate(2 + start);
        }
        match self.section {
            Section::None => refuse!("this stands above *Vertices; start it with % to make it a comment"),
            Section::Skipped => {}
            Section::Vertices => {
                // Infomap may number them from 0.
                if words[0] == "0" && self.labels.is_empty() {
                    (self.draft.builder, self.count, self.first_mode) = Default::default();
                }
                let vertex = self.vertex(words[0])? as usize;
                self.labels.resize(self.labels.len().max(vertex + 1), None);
                self.labels[vertex] = words.get(1).map(|word| label(word)).filter(|label| !label.is_empty());
            }
            Section::Pairs { is_directed } => {
                let (from, to) = (self.vertex(words[0])?, self.vertex(words.get(1).unwrap_or(&""))?);
                // Pairs of words such as `c Red` say how the line is drawn.
                let is_drawing = |word: &str| {
                    word.starts_with(char::is_alphabetic)
                        && !is_failed_number(word)
                        && words.len().is_multiple_of(2)
                };
                let value = words.get(2).filter(|word| !is_drawing(word)).map(|word| label(word));
                let drawing = words.get(2 + usize::from(value.is_some())..).unwrap_or_default();
                let caption = drawing.chunks_exact(2).find(|pair| pair[0] == "l").map(|pair| label(pair[1]));
                let attributes = [("weight", &value), ("label", &caption)]
                    .into_iter()
                    .filter_map(|(key, text)| Some((key, text.as_deref()?)));
                let weight = weights.pick(attributes).map(|text| parameters.foreign_weight(text));
                self.draft.builder.edge(from, to, weight.transpose()?, is_directed)?;
            }
            Section::Lists { is_directed } => {
                let from = self.vertex(words[0])?;
                for word in &words[1..] {
                    let to = self.vertex(word)?;
                    self.draft.builder.edge(from, to, None, is_directed)?;
                }
            }
            Section::Matrix(before) => {
                let (rows, columns) = self.matrix_shape();
                for (index, word) in (before..rows * columns).zip(&words) {
                    let weight = parameters.foreign_weight(word)?;
                    let (from, to) = (index / columns, self.first_mode.unwrap_or(0) + index % columns);
                    if !weight.is_always_zero() {
                        self.draft.builder.edge(
                            from as Vertex,
                            to as Vertex,
                            weights.offer("weight", word).map(|_| weight),
                            self.first_mode.is_none(),
                        )?;
                    }
                }
                self.section = Section::Matrix(before + words.len() as u64);
            }
        }
        Ok(())
    }
}

pub(super) fn read(lines: &mut Lines<'_>, reading: &Options) -> Result<Draft> {
    let mut parser = Parser::default();
    let mut weights = Choice::of_weights(reading, &["weight"]);
    loop {
        let number = lines.number() + 1;
        let goes_on = match lines.next()?.map(str::trim) {
            None => Ok(false),
            Some(line) if is_comment(line) => Ok(true),
            Some(line) if line.starts_with('*') => parser.heading(&words_of(line), number),
            Some(line) => parser.row(words_of(line), &mut weights, &reading.parameters).map(|()| true),
        };
        if !goes_on.map_err(|error: Error| error.on_line(number))? {
            break;
        }
    }
    parser.end_section()?;
    let Parser { mut draft, labels, relations, has_intervals, has_begun, .. } = parser;
    if !has_begun {
        refuse!("this Pajek file holds no network; save one with its *Vertices");
    }
    weights.finish(&mut draft)?;
    if relations.len() > 1 {
        draft.notes.push(note!("took the lines of all ", counted(relations.len(), "relation"), " together"));
    }
    if has_intervals {
        draft.notes.push(warning!("ignored its times, and took every line that it ever has"));
    }
    if labels.iter().any(Option::is_some) {
        let labelled =
            |(vertex, number): (usize, &str)| labels.get(vertex).cloned().flatten().or(Some(number.into()));
        let labels: Vec<_> = draft.builder.names().iter().enumerate().map(labelled).collect();
        draft.prefer_labels(&labels)?;
    }
    Ok(draft)
}
