//! A view with its focus, behind one interface for all views.

use super::pane::{Item, Items, Pane};
use super::view::{Control, KeyAction, TypedAnswer, View};
use crate::formats::Result;
use crate::study::Question;
use crate::tui::action::{Action, PaneAction};
use crate::tui::context::{Asker, Context, PromptFor, Request, Scene};
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::keymap::{self, Section};
use crate::tui::screen::Screen;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::widgets::border::{framed, inside};
use crate::tui::widgets::pen::{Frame, span};

pub(in crate::tui) trait Room {
    fn title(&self) -> &'static str;
    fn opens_on(&self, document: &Document) -> bool;
    fn has_settings(&self) -> bool;
    fn settings(&self, document: &Document) -> Vec<Control>;
    fn has_editor(&self) -> bool;
    fn keys(&self, document: &Document) -> Vec<Section<Action>>;
    /// Does what the view binds to a key.
    fn press(&mut self, key: &str, context: &mut Context<'_>);
    /// To the question that the view last asked.
    fn answer(&mut self, text: &str, context: &mut Context<'_>) -> Result<()>;
    fn act(&mut self, action: PaneAction, context: &mut Context<'_>);
    fn sync(&mut self, context: &mut Context<'_>);
    /// While something lies over the panes, none has the focus's frame.
    fn draw(&self, scene: Scene<'_>, screen: Screen, is_covered: bool, frame: &mut Frame);
    fn explain(&self, scene: Scene<'_>) -> String;
    fn focus(&self) -> usize;
    /// Says whether there was anything to leave.
    fn leave(&mut self) -> bool;
    fn focus_on(&mut self, title: &str);
    /// Of the focused pane, with the index of the selected one.
    fn items(&self, scene: Scene<'_>) -> (Items, usize);
    fn selected(&self, scene: Scene<'_>) -> Option<Item>;
    /// Selects an item of the focused pane, if it has so many.
    fn reveal(&mut self, index: usize, context: &mut Context<'_>);
    fn jump_to(&mut self, query: &str, context: &mut Context<'_>) -> bool;
    fn exports(&self, menu: &mut Menu<'_>);
    /// Of the focused pane.
    fn question(&self, scene: Scene<'_>) -> Option<Question>;
    #[cfg(test)]
    fn report(&self) -> Option<std::sync::Arc<dyn crate::layout::Render>>;
}

struct Furnished<V> {
    view: V,
    focus: usize,
    answer: Option<TypedAnswer<V>>,
}

pub(super) fn of<V: View>(document: &Document) -> Box<dyn Room> {
    Box::new(Furnished { view: V::new(document), focus: 0, answer: None })
}

impl<V: View> Furnished<V> {
    fn pane(&self) -> &'static dyn Pane<V> {
        self.view.panes()[self.focus()]
    }

    fn select(&mut self, index: usize, row: Option<usize>, context: &mut Context<'_>) {
        if index < self.pane().items(&self.view, context.scene()).len {
            self.pane().select(&mut self.view, index, row, context);
        }
    }
}

impl<V: View> Room for Furnished<V> {
    fn title(&self) -> &'static str {
        V::TITLE
    }

    fn opens_on(&self, document: &Document) -> bool {
        V::opens_on(document)
    }

    fn has_settings(&self) -> bool {
        V::HAS_SETTINGS
    }

    fn settings(&self, document: &Document) -> Vec<Control> {
        self.view.settings(document)
    }

    fn has_editor(&self) -> bool {
        self.view.panes().iter().any(|pane| pane.is_editor())
    }

    fn keys(&self, document: &Document) -> Vec<Section<Action>> {
        V::keys(document).into_iter().map(Section::into_view_keys).collect()
    }

    fn press(&mut self, key: &str, context: &mut Context<'_>) {
        match keymap::find(V::keys(context.document), key) {
            Some(KeyAction::Do(action)) => action(&mut self.view, context),
            Some(KeyAction::Ask { label, help, takes_names, answer }) => {
                self.answer = Some(answer);
                context.request(Request::Ask(PromptFor { asker: Asker::View, label, help, takes_names }));
            }
            None => {}
        }
    }

    fn answer(&mut self, text: &str, context: &mut Context<'_>) -> Result<()> {
        self.answer.map_or(Ok(()), |answer| answer(&mut self.view, text, context))
    }

    fn act(&mut self, action: PaneAction, context: &mut Context<'_>) {
        let pane = self.pane();
        match action {
            PaneAction::Cycle(way) => self.focus = way.around(self.focus(), self.view.panes().len()),
            PaneAction::Focus(place) => self.focus = place,
            PaneAction::Move(motion) => pane.step(&mut self.view, motion, context),
            PaneAction::Scroll(place, way) => {
                let pane = place.and_then(|place| self.view.panes().get(place).copied()).unwrap_or(pane);
                for _ in 0..pane.wheel_steps() {
                    pane.step(&mut self.view, way.vertically(), context);
                }
            }
            PaneAction::Select { index, row } => self.select(index, Some(row), context),
            PaneAction::FoldAt { index, row } => {
                self.select(index, Some(row), context);
                pane.fold(&mut self.view, context);
            }
            PaneAction::Accept => pane.accept(&mut self.view, context),
            PaneAction::Fold => pane.fold(&mut self.view, context),
            PaneAction::StepLength(way) => {
                if !pane.step_length(&mut self.view, way) {
                    self.view.step_length(way);
                }
            }
        }
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        self.view.sync(context);
    }

    fn draw(&self, scene: Scene<'_>, screen: Screen, is_covered: bool, frame: &mut Frame) {
        let panes = self.view.panes();
        let editor = panes.iter().position(|pane| pane.is_editor() && scene.is_editing);
        let front = editor.unwrap_or(self.focus());
        let areas = if screen.holds_one_pane() {
            vec![(front, screen.body)]
        } else {
            self.view.layout(scene.document, screen.body).into_iter().enumerate().collect()
        };
        for (place, area) in areas.into_iter().filter(|(_, area)| !area.is_empty()) {
            let pane = panes[place];
            let mut pen = frame.pen(area);
            pen.on_click(Action::Pane(PaneAction::Focus(place)));
            framed(&mut pen, pane.title(), place == front && !is_covered, |pen| {
                let caption =
                    pane.draw(&self.view, Scene { is_focused: place == self.focus(), ..scene }, pen);
                if pane.follows_the_walk() && scene.document.fault().is_some() {
                    pen.restyle(FAINT.not_bold());
                }
                caption
            });
            if inside(area) != area {
                let choices =
                    Some(pane.choices(&self.view)).filter(|choices| place == front && !choices.is_empty());
                let choices = choices.map(|choices| span(format!(" {choices} "), PLAIN));
                let legend: Vec<_> = pane.legend(scene).into_iter().chain(choices).collect();
                pen.part(1, pen.height() - 1, pen.width() - 2, 1).spans(0, legend);
            }
        }
    }

    fn explain(&self, scene: Scene<'_>) -> String {
        self.pane().explain(&self.view, scene)
    }

    fn focus(&self) -> usize {
        self.focus % self.view.panes().len()
    }

    fn leave(&mut self) -> bool {
        self.view.leave().inspect(|&pane| self.focus = pane).is_some()
    }

    fn focus_on(&mut self, title: &str) {
        self.focus = self.view.panes().iter().position(|pane| pane.title() == title).unwrap_or(0);
    }

    fn items(&self, scene: Scene<'_>) -> (Items, usize) {
        (self.pane().items(&self.view, scene), self.pane().selection(&self.view, scene))
    }

    fn selected(&self, scene: Scene<'_>) -> Option<Item> {
        self.pane().selected(&self.view, scene)
    }

    fn reveal(&mut self, index: usize, context: &mut Context<'_>) {
        self.select(index, None, context);
    }

    fn jump_to(&mut self, query: &str, context: &mut Context<'_>) -> bool {
        self.view.jump_to(query, context)
    }

    fn exports(&self, menu: &mut Menu<'_>) {
        self.view.exports(menu);
    }

    fn question(&self, scene: Scene<'_>) -> Option<Question> {
        self.pane().question(&self.view, scene)
    }

    #[cfg(test)]
    fn report(&self) -> Option<std::sync::Arc<dyn crate::layout::Render>> {
        self.pane().report(&self.view)
    }
}
