//! Chooses the model to compare with: another sheet, a neighbouring file, or a path that is typed.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use tui_input::Input;

use super::dialog::{Dialog, Fate};
use crate::engine::Job;
use crate::formats::notation::counted;
use crate::formats::{Remedy, Setting, Source};
use crate::study::Scenario;
use crate::tui::action::{Action, PaneAction};
use crate::tui::context::{Context, Request};
use crate::tui::document::Document;
use crate::tui::files::expanded;
use crate::tui::jobs::{Pace, Slot, Wait};
use crate::tui::screen::Screen;
use crate::tui::theme::FAINT;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Frame;
use crate::tui::widgets::{field, menu};

const WIDTH: usize = 74;
/// Each neighbour is read whole, so only the likeliest are tried.
const MOST_FILES: usize = 12;
const LARGEST_FILE: u64 = 8 << 20;

#[derive(Clone)]
struct Offer {
    name: String,
    remark: String,
    remedy: Remedy,
}

impl Offer {
    fn new(name: &str, remark: &str, file: Option<&Path>, sheet: Option<&str>) -> Self {
        let file =
            file.map_or_else(|| Setting::Against.dropped(), |file| Setting::Against.to(file.display()));
        let sheet =
            sheet.map_or_else(|| Setting::AgainstSheet.dropped(), |sheet| Setting::AgainstSheet.to(sheet));
        Self { name: name.into(), remark: remark.into(), remedy: file.and([sheet]) }
    }

    /// A path, perhaps with a sheet after a colon.
    fn typed(text: &str) -> Option<Self> {
        let mut readings =
            [(text, None)].into_iter().chain(text.rsplit_once(':').map(|(file, sheet)| (file, Some(sheet))));
        let (file, sheet) = readings.find(|(file, _)| expanded(file).is_file())?;
        Some(Self::new(text, "as typed", Some(&expanded(file)), sheet))
    }

    /// Only if it can be read with the model's options, is another graph, and has most of the model's vertices.
    fn tried(self, scenario: &Scenario, job: &Job) -> Option<Self> {
        let compared = scenario.with(&self.remedy, job).ok()?;
        let (graph, old) = (&scenario.document.graph, &compared.baseline(job).ok()??.document.graph);
        let shared = graph.names().iter().filter(|name| old.vertex(name).is_some()).count();
        let remark = format!("{}, with {} in common", self.remark, counted(shared, "vertex"));
        (2 * shared > graph.vertex_count() && !graph.arcs().eq(old.arcs())).then_some(Self { remark, ..self })
    }
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

/// The files of the same type and the saved models. Those whose names start most like this one's come first.
fn neighbours(own: &Path) -> Vec<PathBuf> {
    let (folder, name) = (own.parent().unwrap_or(Path::new("")), file_name(own));
    let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries
        .map(|entry| folder.join(entry.file_name()))
        .filter(|path| {
            path != own
                && (path.extension() == own.extension()
                    || path.extension().is_some_and(|ending| ending == "ron"))
        })
        .filter(|path| path.metadata().is_ok_and(|about| about.is_file() && about.len() <= LARGEST_FILE))
        .collect();
    let likeness =
        |path: &Path| file_name(path).chars().zip(name.chars()).take_while(|(a, b)| a == b).count();
    paths.sort_by_cached_key(|path| (Reverse(likeness(path)), path.clone()));
    paths.truncate(MOST_FILES);
    paths
}

fn candidates(scenario: &Scenario, job: &Job) -> Vec<Offer> {
    let Some(own) = scenario.options.graph.as_ref().filter(|path| path.is_file()) else { return Vec::new() };
    let sheets = Source::new(own).sheets(job).unwrap_or_default();
    let sheets = sheets.iter().map(|sheet| Offer::new(sheet, "a sheet", None, Some(sheet)));
    sheets
        .chain(neighbours(own).iter().map(|path| Offer::new(&file_name(path), "a file", Some(path), None)))
        .collect()
}

#[derive(Default)]
pub(in crate::tui) struct Baselines {
    field: Input,
    cursor: Cursor,
    found: Slot<(), Vec<Offer>>,
    rows: Vec<Offer>,
}

impl Dialog for Baselines {
    fn covers_the_panes(&self) -> bool {
        true
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        let scenario = context.document.loaded().scenario.clone();
        self.found.grow((), Pace::Budgeted, context.jobs, move |job, publish| {
            let mut found = Vec::new();
            for offer in
                candidates(&scenario, job).into_iter().filter_map(|offer| offer.tried(&scenario, job))
            {
                found.push(offer);
                publish(found.clone());
            }
            publish(found);
            Ok(())
        });
        let text = self.field.value().trim();
        let none = context.document.baseline_name().map(|_| Offer::new("none", "stop comparing", None, None));
        let listed =
            none.into_iter().chain(self.found.so_far().into_iter().flat_map(|found| found.iter().cloned()));
        let matching = listed.filter(|offer| offer.name.to_lowercase().contains(&text.to_lowercase()));
        self.rows = Offer::typed(text).into_iter().chain(matching).collect();
        self.cursor.follow(text);
    }

    fn handle(&mut self, action: Action, context: &mut Context<'_>) -> Fate {
        if let Action::Choose(row) = action {
            self.cursor.select(row);
        }
        match (action.motion(), &action) {
            (Some(motion), _) => self.cursor.step(motion, self.rows.len()),
            (_, Action::Pane(PaneAction::Accept) | Action::Choose(_)) => {
                match self.rows.get(self.cursor.index(self.rows.len())) {
                    Some(offer) => {
                        context.request(Request::Mend(offer.remedy.clone()));
                        return Fate::Close;
                    }
                    None => context.complain("There is no such file; type the baseline's path."),
                }
            }
            _ => _ = field::edit(&mut self.field, &action),
        }
        Fate::Stay
    }

    fn explain(&self, _: &Document) -> String {
        "Choose the model to compare with, or type FILE or FILE:SHEET. It is read with the same options as this one.".into()
    }

    fn draw(&self, _: &Document, screen: Screen, frame: &mut Frame) {
        let height = usize::from(screen.body.height).min(self.rows.len().max(1) + 2);
        let is_looking = matches!(self.found.wait(), Some(Wait::Running(_)));
        menu::window(&mut frame.pen(screen.body), "Baseline", (WIDTH, height), |pen| {
            menu::rows(
                &self.cursor,
                self.rows.len(),
                |row| (&self.rows[row].name, &self.rows[row].remark),
                pen,
            );
            if self.rows.is_empty() && !is_looking {
                pen.put(1, "No other sheet or neighbouring file matches.", FAINT);
            }
            if is_looking { "reading the neighbours…".into() } else { String::new() }
        });
        field::labelled("Baseline:", &self.field, &mut frame.pen(screen.hints));
    }
}
