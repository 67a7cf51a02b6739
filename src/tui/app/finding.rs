//! A search: among all the items of the focused pane, and then in what the other panes show.

use ratatui::layout::Rect;

use super::state::{App, Parts};
use crate::formats::notation::cited;
use crate::tui::action::{Action, PaneAction, Way};
use crate::tui::context::{Asker, PromptFor};
use crate::tui::message::Message;
use crate::tui::search;

pub(super) const SEARCH: PromptFor = PromptFor {
    asker: Asker::Search,
    label: "Search:",
    help: "Enter finds this text in the pane that has the focus, or else on the screen; n and N find the others.",
    takes_names: true,
};

impl App {
    pub(super) fn find(&mut self, way: Way) {
        if self.query.is_empty() {
            self.message = Some(Message::fault("There is nothing to look for yet; press / and type it."));
            return;
        }
        let items = self.room().items(self.scene());
        let pending = search::start(items, &self.query, way, self.document.loaded().clone(), &mut self.jobs);
        self.search = Some((pending, (self.shown, self.room().focus()), way));
    }

    pub(super) fn take_search(&mut self) {
        let Some((pending, place, way)) = &self.search else { return };
        if *place != (self.shown, self.room().focus()) {
            self.search = None;
            return;
        }
        let (Some(result), way) = (pending.take(), *way) else { return };
        self.search = None;
        match result {
            Ok(Some(index)) => {
                let Parts { room, mut context, .. } = self.parts();
                room.reveal(index, &mut context);
            }
            Ok(None) => self.find_on_screen(way),
            Err(error) => self.message = Some(Message::fault(format!("The search stopped: {error}."))),
        }
    }

    /// Marks the next place that shows the query, and selects the row that it is in.
    fn find_on_screen(&mut self, way: Way) {
        let frame = self.draw_panes();
        let body = self.screen().body;
        let places =
            search::on_screen(&frame.buffer, Rect { y: 0, height: body.bottom(), ..body }, &self.query);
        if places.is_empty() {
            self.message = Some(Message::fault(format!("Nothing here matches {}.", cited(&self.query))));
            return;
        }
        let last = places.iter().position(|&place| Some(place) == self.last_found);
        let next = last.map_or(0, |last| way.around(last, places.len()));
        let at = places[next].as_position();
        if let (Some(pane), Some(select @ Action::Pane(PaneAction::Select { .. }))) =
            (frame.pane_at(at), frame.action_at(at))
        {
            self.route(Action::Pane(PaneAction::Focus(pane)));
            self.route(select);
        }
        self.last_found = Some(places[next]);
        self.is_found_marked = true;
        self.message = Some(Message::news(format!("Match {} of {} on the screen.", next + 1, places.len())));
    }
}
