//! The Partition view: the cells between two vertices, or those of the recorded walks.

mod counts;
mod irreducible;
mod recorded;
mod signatures;
mod state;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;

pub(super) use state::PartitionView;

use super::pane::Pane;
use super::shared::{exports, keys};
use super::view::{Command, Setting, View};
use crate::formats::export::{csv, results};
use crate::formats::notation::counted;
use crate::tui::action::Way;
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::keymap::{Section, bind};
use crate::tui::screen::{columns, is_wide, rows};

/// The upper panes have no use for more lines.
const TOP_HEIGHT: u16 = 14;

fn toggle_recorded(view: &mut PartitionView, context: &mut Context<'_>) {
    if context.document.loaded().recorded.is_some() {
        view.shows_recorded = !view.shows_recorded;
    } else {
        context.inform("No file of walks is open. Press o and choose one, such as the example shop.");
    }
}

impl View for PartitionView {
    const TITLE: &'static str = "Partition";
    const HAS_SETTINGS: bool = true;

    fn new(document: &Document) -> Self {
        Self { shows_recorded: Self::opens_on(document), ..Self::default() }
    }

    fn opens_on(document: &Document) -> bool {
        document.loaded().recorded.is_some()
    }

    fn panes(&self) -> &'static [&'static dyn Pane<Self>] {
        if self.shows_recorded {
            return &[&recorded::GroupsPane, &recorded::RecordedPane];
        }
        &[
            &irreducible::CoresPane,
            &irreducible::MembersPane,
            &counts::CountsPane,
            &signatures::SignaturesPane,
        ]
    }

    fn layout(&self, _: &Document, body: Rect) -> Vec<Rect> {
        if self.shows_recorded && is_wide(body) {
            return columns(body, [Fill(1), Fill(1)]).into();
        }
        if self.shows_recorded {
            return rows(body, [Fill(3), Fill(2)]).into();
        }
        let [top, bottom] = rows(body, [Length((body.height / 2).min(TOP_HEIGHT)), Fill(1)]);
        [columns(bottom, [Fill(1), Fill(1)]), columns(top, [Fill(1), Fill(1)])].concat()
    }

    fn keys(document: &Document) -> Vec<Section<Command<Self>>> {
        let toggle =
            bind([("w", Command::Do(toggle_recorded))], "switch between the recorded walks and all walks")
                .hint_if(document.loaded().recorded.is_some(), "recorded");
        vec![keys::ends(), Section { title: Self::TITLE, bindings: vec![toggle] }]
    }

    fn settings(&self, document: &Document) -> Vec<Setting> {
        if let Some(file) = document.loaded().input.walks.as_ref().filter(|_| self.shows_recorded) {
            return vec![Setting::new("w", "the recorded walks of", file.source.label())];
        }
        let mut settings = keys::end_settings(document);
        let length = self.all_walks.latest().map_or("…".into(), |set| counted(set.max_length(), "step"));
        settings.push(Setting::length("up to", length));
        settings
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        self.want(context);
    }

    fn step_length(&mut self, way: Way) {
        self.irreducible.step_length(way);
    }

    fn exports(&self, menu: &mut Menu<'_>) {
        let signature = menu.document.signature();
        if let Some(groups) = self.groups.value() {
            menu.offer(
                "groups",
                (groups.clone(), signature.clone()),
                &[
                    ("the cells by frequency, as CSV", "csv", |(groups, _), graph, _, file| {
                        csv::groups(&groups.grouping, usize::MAX, graph.names(), file)
                    }),
                    ("the cells by frequency, as JSON", "json", |(groups, signature), graph, _, file| {
                        results::groups(&groups.grouping, signature, usize::MAX, graph.names()).write(file)
                    }),
                ],
            );
        }
        let Some((cores, all)) = self.irreducible.set().zip(self.all_walks.value()) else { return };
        menu.offer(
            "counts",
            (cores.clone(), all.clone()),
            &[("the counts by length, as CSV", "csv", |(cores, all), _, _, file| {
                csv::counts(&[("irreducible", cores), ("all", all)], file)
            })],
        );
        menu.offer(
            "irreducible",
            (cores.clone(), signature.clone()),
            &[("the irreducible walks, as JSON", "json", |(cores, signature), graph, _, file| {
                results::irreducible(exports::listing(cores), signature, graph.names()).write(file)
            })],
        );
    }
}
