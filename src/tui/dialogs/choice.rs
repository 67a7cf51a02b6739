//! Chooses an end, the blocks, the labels or the lost vertices: from a list, several at once, or from a file.

use std::path::{Path, PathBuf};

use tui_input::Input;

use super::dialog::{Dialog, Fate};
use crate::engine::Job;
use crate::formats::model::{Several, columns_for, typed_end};
use crate::formats::notation::counted;
use crate::formats::table::looks_numeric;
use crate::formats::{Remedy, Setting, words};
use crate::tui::action::{Action, Motion, PaneAction};
use crate::tui::context::{Context, Request};
use crate::tui::document::Document;
use crate::tui::files::expanded;
use crate::tui::jobs::{Pace, Slot};
use crate::tui::screen::Screen;
use crate::tui::theme::FAINT;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Frame;
use crate::tui::widgets::{field, menu};
use crate::tui::wording::Worded;

const WIDTH: usize = 90;
/// The most vertices that are listed, and the most files beside the graph's that are looked into.
const MOST_LISTED: usize = 2_000;
const MOST_FILES: usize = 60;
const LARGEST_FILE: u64 = 8 << 20;
const TABLES: [&str; 6] = ["csv", "tsv", "txt", "xlsx", "npy", "jsonl"];

#[derive(Clone, PartialEq)]
enum Pick {
    Nothing,
    /// As `--from` takes it.
    Typed(String),
    Column(String),
}

struct Offer {
    pick: Pick,
    name: String,
    remark: String,
}

pub(in crate::tui) struct Choice {
    setting: Setting,
    field: Input,
    cursor: Cursor,
    rows: Vec<Offer>,
    marked: Vec<Pick>,
    /// Of the tables beside the graph's file, or else of one that is typed.
    columns: Slot<Option<PathBuf>, Vec<(String, String)>>,
    /// The text and the number of columns that the rows were found for.
    listed_for: Option<(String, usize)>,
}

fn tables_beside(graph: Option<&Path>) -> Vec<PathBuf> {
    let folder = graph.and_then(Path::parent).unwrap_or(Path::new(""));
    let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
    let paths = entries
        .filter(|entry| entry.metadata().is_ok_and(|about| about.is_file() && about.len() <= LARGEST_FILE))
        .map(|entry| folder.join(entry.file_name()));
    let mut tables: Vec<PathBuf> = paths
        .filter(|path| {
            Some(&**path) != graph
                && path.extension().is_some_and(|ending| TABLES.iter().any(|known| ending == *known))
        })
        .collect();
    tables.sort();
    tables.truncate(MOST_FILES);
    tables
}

impl Choice {
    pub fn new(setting: Setting) -> Self {
        Self {
            setting,
            field: Input::default(),
            cursor: Cursor::default(),
            rows: Vec::new(),
            marked: Vec::new(),
            columns: Slot::default(),
            listed_for: None,
        }
    }

    fn takes_vertices(&self) -> bool {
        !matches!(self.setting, Setting::Blocks | Setting::Labels)
    }

    /// What the text names exactly comes first.
    fn list(&self, document: &Document) -> Vec<Offer> {
        let (text, graph, blocks) =
            (self.field.value().trim(), document.graph(), document.model().blocks.clone());
        let row = |pick, name: &str, remark: &str| Offer { pick, name: name.into(), remark: remark.into() };
        let typed = |text: &str, remark: &str| row(Pick::Typed(text.into()), text, remark);
        let query = text.to_lowercase();
        let matches = |name: &str| query.split_whitespace().all(|word| name.to_lowercase().contains(word));
        let mut rows = Vec::new();
        if text.is_empty() && self.setting != Setting::Labels {
            rows.push(row(
                Pick::Nothing,
                "none",
                if matches!(self.setting, Setting::From | Setting::To) {
                    "follow the current walk"
                } else {
                    ""
                },
            ));
        }
        let exact = typed_end(text, &document.loaded().scenario.document, Several::Added)
            .ok()
            .map(|end| end.members)
            .filter(|_| self.takes_vertices());
        if let Some(members) = &exact {
            rows.push(typed(
                text,
                &if let [(only, _)] = members[..] {
                    graph.name(only).into()
                } else {
                    counted(members.len(), "vertex")
                },
            ));
        }
        for (column, value) in self
            .columns
            .value()
            .into_iter()
            .flat_map(|columns| columns.iter())
            .filter(|_| self.setting != Setting::Without)
        {
            let name = Path::new(column).file_name().unwrap_or_default().to_string_lossy();
            if (matches(column) || column.starts_with(text))
                && (looks_numeric(value) || !name.contains(':') || !self.takes_vertices())
            {
                rows.push(row(
                    Pick::Column(column.clone()),
                    &name,
                    &format!("a file's column, such as {value}"),
                ));
            }
        }
        if self.takes_vertices() {
            rows.extend(
                (matches("all") && text != "all" && self.setting != Setting::Without)
                    .then(|| typed("all", "every vertex")),
            );
            for (block, name) in blocks
                .iter()
                .flat_map(|blocks| (0..).zip(blocks.names.iter()))
                .filter(|(_, name)| matches(&format!("block:{name}")))
            {
                rows.push(typed(
                    &format!("block:{name}"),
                    &counted(blocks.as_ref().map_or(0, |blocks| blocks.members(block).len()), "vertex"),
                ));
            }
            let mut names: Vec<&str> = graph
                .names()
                .iter()
                .filter(|name| matches(name) && !(exact.is_some() && *name == text))
                .take(MOST_LISTED)
                .collect();
            names.sort_by_key(|name| {
                (!text.is_empty()).then(|| (!name.to_lowercase().starts_with(&query), name.len()))
            });
            rows.extend(names.into_iter().map(|name| row(Pick::Typed(name.into()), name, "")));
        }
        rows
    }

    /// What replaces the option's values by these.
    fn remedy(&self, picks: Vec<Pick>) -> Remedy {
        let by_file = match self.setting {
            Setting::From => Setting::FromFile,
            Setting::To => Setting::ToFile,
            other => other,
        };
        let given = picks.into_iter().filter_map(|pick| match pick {
            Pick::Typed(text) if self.takes_vertices() => Some(self.setting.to(text)),
            Pick::Typed(text) | Pick::Column(text) => Some(by_file.to(expanded(&text).display())),
            Pick::Nothing => None,
        });
        self.setting.dropped().and([by_file.dropped()]).and(given)
    }

    fn title(&self) -> &'static str {
        match self.setting {
            Setting::From => "From",
            Setting::To => "To",
            Setting::Blocks => "Blocks",
            Setting::Labels => "Labels",
            _ => "Without",
        }
    }
}

impl Dialog for Choice {
    fn covers_the_panes(&self) -> bool {
        true
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        let typed = Some(expanded(self.field.value().split(':').next().unwrap_or_default().trim()))
            .filter(|path| path.is_file());
        let (loaded, file) = (context.document.loaded().clone(), typed.clone());
        self.columns.want(typed, Pace::Budgeted, context.jobs, move |job| {
            let tables = file.map_or_else(
                || tables_beside(loaded.scenario.source.input.graph.as_deref()),
                |file| vec![file],
            );
            Ok(tables.iter().flat_map(|table| columns_for(table, &loaded.scenario.document, job)).collect())
        });
        let subject =
            Some((self.field.value().into(), self.columns.value().map_or(0, |columns| columns.len())));
        if self.listed_for != subject {
            self.cursor.follow(self.field.value());
            (self.rows, self.listed_for) = (self.list(context.document), subject);
        }
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        if let Action::Choose(row) = action {
            self.cursor.select(row);
        }
        let selected = self.rows.get(self.cursor.index(self.rows.len())).map(|row| row.pick.clone());
        match (action.motion(), &action, selected) {
            (Some(motion), ..) => self.cursor.step(motion, self.rows.len()),
            (_, Action::Pane(PaneAction::Cycle(_)), Some(pick @ Pick::Typed(_))) => {
                match self.marked.iter().position(|marked| *marked == pick) {
                    Some(place) => _ = self.marked.remove(place),
                    None => self.marked.push(pick),
                }
                self.cursor.step(Motion::Down, self.rows.len());
            }
            (_, Action::Pane(PaneAction::Accept) | Action::Choose(_), selected) => {
                let picks = if self.marked.is_empty() {
                    vec![selected.unwrap_or(Pick::Typed(self.field.value().trim().into()))]
                } else {
                    self.marked.clone()
                };
                let remedy = self.remedy(picks);
                // It is tried first, so that the list stays open after a fault.
                match context.document.loaded().scenario.with(&remedy, &Job::new()) {
                    Ok(tried) => {
                        context.request(Request::Mend(remedy));
                        let known = &context.document.loaded().file().notices;
                        if let Some(new) =
                            tried.document.notices.iter().find(|it| it.is_warning && !known.contains(it))
                        {
                            context.complain(words!("Warning: ", new.words.clone(), "."));
                        }
                        return Fate::Close;
                    }
                    Err(error) => context.complain(error),
                }
            }
            _ => _ = field::edit(&mut self.field, &action),
        }
        Fate::Stay
    }

    fn explain(&self, document: &Document) -> String {
        let unknown = self
            .rows
            .is_empty()
            .then(|| {
                typed_end(self.field.value().trim(), &document.loaded().scenario.document, Several::Added)
                    .err()
            })
            .flatten();
        match (self.setting, unknown) {
            (Setting::Blocks, _) => {
                "Choose the column that has each vertex's block, or type FILE:COLUMN.".into()
            }
            (Setting::Labels, _) => {
                "Choose the column that has a name to show for each vertex, or type FILE:COLUMN.".into()
            }
            (_, Some(error)) => error.for_screen(),
            _ => "Type to search, or type V=WEIGHT or FILE:COLUMN. Tab marks several, and Enter takes them."
                .into(),
        }
    }

    fn draw(&self, _: &Document, screen: Screen, frame: &mut Frame) {
        let height = usize::from(screen.body.height).min(self.rows.len().max(1) + 2);
        menu::window(&mut frame.pen(screen.body), self.title(), (WIDTH, height), |pen| {
            let label = |row: &Offer| {
                format!("{}{}", if self.marked.contains(&row.pick) { "● " } else { "" }, row.name)
            };
            let labels: Vec<String> = self.rows.iter().map(label).collect();
            menu::rows(&self.cursor, labels.len(), |row| (&labels[row], &self.rows[row].remark), pen);
            if self.rows.is_empty() {
                pen.put(
                    1,
                    if self.columns.wait().is_some() {
                        "Looking at the files beside the graph's…"
                    } else {
                        "Nothing matches."
                    },
                    FAINT,
                );
            }
            if self.marked.is_empty() { String::new() } else { format!("{} marked", self.marked.len()) }
        });
        field::labelled(&format!("{}:", self.title()), &self.field, &mut frame.pen(screen.hints));
    }
}
