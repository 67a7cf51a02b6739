//! The Routes view: where a whole sum comes from.

mod branches;
mod cycles;
mod flow;

mod state;
mod terms;
mod tree;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;
pub(super) use state::RoutesView;
use state::{FLOW, breakdown_question};

use super::pane::Pane;
use super::shared::keys;
use super::shared::routes::HeaviestRoutes;
use super::shared::table_pane::TablePane;
use super::view::KeyAction::{self, Do};
use super::view::{Control, View};
use crate::engine::{Function, Weight};
use crate::formats::{Setting, Word};
use crate::layout::figures::weight_text;
use crate::render::Output;
use crate::tui::action::Action;
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::keymap::{Section, bind};
use crate::tui::screen::{columns, is_wide, rows};
use crate::tui::widgets::border::inside;

/// A breakdown with longer names than this takes the whole width of a narrow screen.
const SHORT_NAME: usize = 12;
/// A lower screen has no room for the flow beside the lists.
const FLOW_HEIGHT: u16 = 28;

impl View for RoutesView {
    const TITLE: &'static str = "Routes";
    const HAS_SETTINGS: bool = true;

    fn new(_: &Document) -> Self {
        Self::default()
    }

    fn opens_on(document: &Document) -> bool {
        document.has_chosen_ends() || document.loaded().looks_like_a_model()
    }

    fn panes(&self) -> &'static [&'static dyn Pane<Self>] {
        &[&branches::BreakdownPane, &TablePane(HeaviestRoutes), &TablePane(cycles::Cycles), &flow::FlowPane]
    }

    fn layout(&self, document: &Document, body: Rect) -> Vec<Rect> {
        if self.is_flow_alone {
            return vec![Rect::ZERO, Rect::ZERO, Rect::ZERO, body];
        }
        let names = self.account().map_or(document.graph().names(), |account| account.model.names());
        // Where the cycles have only a sentence, the routes take their room.
        let cycles = if self.has_no_cycles() { Length(5) } else { Fill(2) };
        if !is_wide(body) && names.iter().take(100).any(|name| name.len() > SHORT_NAME) {
            let [top, bottom] = rows(body, [Fill(4), Fill(3)]);
            let [routes, cycles] =
                columns(bottom, [Fill(3), if self.has_no_cycles() { Length(22) } else { Fill(2) }]);
            return vec![top, routes, cycles];
        }
        let [top, flow] = rows(body, [Fill(3), if self.has_flow { Fill(2) } else { Length(0) }]);
        let [tree, lists] = columns(top, [Fill(4), Fill(5)]);
        let [routes, cycles] = rows(lists, [Fill(3), cycles]);
        [tree, routes, cycles].into_iter().chain(self.has_flow.then_some(flow)).collect()
    }

    fn keys(_: &Document) -> Vec<Section<KeyAction<Self>>> {
        let bindings = vec![
            bind(
                [("~", Do(|view: &mut Self, _| view.is_long_run ^= true))],
                "the cycles of the long run, or of the walks between the ends",
            )
            .hint("long run"),
        ];
        vec![keys::ends(), keys::model(), Section { title: Self::TITLE, bindings }]
    }

    fn settings(&self, document: &Document) -> Vec<Control> {
        let mut settings = keys::end_settings(document);
        let (framing, function) = (document.model(), document.sum().function());
        let words = [
            (document.loaded().scenario.given.transpose, "by columns"),
            (framing.rates, "rates"),
            (framing.blocks.is_some(), "blocks"),
            (!framing.without.is_empty(), "some lost"),
            (framing.absorb && !framing.reactive, "absorbing"),
            (framing.reactive, "reactive"),
        ];
        let kind = document.sum().options.kind.map(|kind| kind.word());
        let words: Vec<&str> = kind
            .as_deref()
            .into_iter()
            .chain(words.iter().filter(|word| word.0).map(|word| word.1))
            .collect();
        let value = if words.is_empty() { "plain".into() } else { words.join(", ") };
        settings.push(Control { key: "S", label: "model", value, action: Action::Switches });
        settings
            .extend((function != Function::Walks).then(|| Control::new("m", "function", function.word())));
        let scale = document.sum().scale().filter(|&scale| *scale != Weight::ONE);
        settings.extend(scale.map(|scale| Control::new("z", "scale", weight_text(scale))));
        settings
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        let body = context.screen.body;
        self.has_flow = context.screen.holds_one_pane() || (is_wide(body) && body.height >= FLOW_HEIGHT);
        self.is_flow_alone = !self.has_flow && context.focus == FLOW;
        self.want(context);
        let area = if context.screen.holds_one_pane() {
            Some(body)
        } else {
            self.layout(context.document, body).get(FLOW).copied()
        };
        if let Some(area) = area {
            self.want_flow(inside(area), context);
        }
    }

    fn exports(&self, menu: &mut Menu<'_>) {
        let cutoff = self.tree().map_or(tree::USUAL_CUTOFF, |tree| tree.cutoff());
        menu.offer(
            "the breakdown",
            breakdown_question(menu.document).giving(Setting::Cutoff, cutoff),
            Output::Svg,
        );
        menu.offer_asked("the routes", &self.routes.answer, Output::Csv);
        menu.offer_asked("the cycles", &self.cycles.answer, Output::Csv);
    }
}
