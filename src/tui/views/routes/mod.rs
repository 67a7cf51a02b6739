//! The Routes view: where a whole sum comes from.

mod branches;
mod contributions;
mod cycles;
mod flow;
mod layout;
mod ranking;

mod state;
mod terms;
mod tree;

use crate::formats::Result;
use crate::layout::figures::without_middle;
use crate::tui::action::{PaneAction, Way};
use crate::tui::context::Request;
use ratatui::layout::Rect;
pub(super) use state::RoutesView;
use state::{FLOW, breakdown_question};

use super::pane::Pane;
use super::shared::keys;
use super::shared::routes::HeaviestRoutes;
use super::shared::table_pane::TablePane;
use super::view::KeyAction::{self, Ask, Do};
use super::view::{Control, View};
use crate::engine::{Function, Job, Weight};
use crate::formats::{Setting, Word};
use crate::layout::figures::weight_text;
use crate::render::Output;
use crate::tui::action::Action;
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::keymap::{Section, bind};
use crate::tui::screen::is_wide;
use crate::tui::widgets::border::inside;

/// A lower screen has no room for the flow beside the lists.
const FLOW_HEIGHT: u16 = 28;

/// The most columns of a baseline's name among the settings.
const BASELINE_WIDTH: usize = 20;

/// Gives the contributions the focus, and says whether they had it already.
fn turn_to_contributions(view: &RoutesView, context: &mut Context<'_>) -> bool {
    let place = if view.shows_the_long_run() { 0 } else { state::CONTRIBUTIONS };
    context.request(Request::Act(Action::Pane(PaneAction::Focus(place))));
    context.focus == place
}

fn next_rows(view: &mut RoutesView, context: &mut Context<'_>) {
    if turn_to_contributions(view, context) {
        view.ranking.next_kind();
    }
}

fn next_order(view: &mut RoutesView, context: &mut Context<'_>) {
    turn_to_contributions(view, context);
    if view.ranking.has_other_orders() {
        view.ranking.next_order();
    } else {
        context.inform("These rows have no other order; H chooses other rows.");
    }
}

fn toggle_long_run(view: &mut RoutesView, context: &mut Context<'_>) {
    if view.is_endless {
        return context.inform("A population with no ends has only its long run; f and t choose ends.");
    }
    view.is_long_run ^= true;
    context.request(Request::Act(Action::Pane(PaneAction::Focus(0))));
}

/// Gives an option the typed value, or drops it if nothing is typed.
fn set(setting: Setting, text: &str, context: &mut Context<'_>) -> Result<()> {
    let remedy = if text.is_empty() { setting.dropped() } else { setting.to(text) };
    context.document.loaded().scenario.with(&remedy, &Job::new())?;
    context.request(Request::Mend(remedy));
    Ok(())
}

impl View for RoutesView {
    const TITLE: &'static str = "Routes";
    const HAS_SETTINGS: bool = true;

    fn new(document: &Document) -> Self {
        Self { is_endless: document.has_only_a_long_run(), ..Self::default() }
    }

    fn opens_on(document: &Document) -> bool {
        document.has_chosen_ends() || document.loaded().looks_like_a_model()
    }

    fn panes(&self) -> &'static [&'static dyn Pane<Self>] {
        use contributions::{Causes, Parts};
        const TREE: &dyn Pane<RoutesView> = &branches::BreakdownPane;
        const ROUTES: &dyn Pane<RoutesView> = &TablePane(HeaviestRoutes);
        const CYCLES: &dyn Pane<RoutesView> = &TablePane(cycles::Cycles);
        match (self.shows_the_long_run(), self.ranking.is_by_cause()) {
            (true, true) => &[&TablePane(Causes), CYCLES],
            (true, false) => &[&TablePane(Parts), CYCLES],
            (false, true) => &[TREE, ROUTES, CYCLES, &TablePane(Causes), &flow::FlowPane],
            (false, false) => &[TREE, ROUTES, CYCLES, &TablePane(Parts), &flow::FlowPane],
        }
    }

    fn layout(&self, document: &Document, body: Rect) -> Vec<Rect> {
        self.areas(document, body)
    }

    fn keys(_: &Document) -> Vec<Section<KeyAction<Self>>> {
        let baseline = Do(|_, context| context.request(Request::Act(Action::PickBaseline)));
        let frame_time = Ask {
            label: "Time between frames:",
            help: "Type the time between two frames of the trajectories, such as 0.2; or nothing, to count in steps.",
            takes_names: false,
            answer: |_, text, context| set(Setting::Dt, text, context),
        };
        let draws = Ask {
            label: "Resamples:",
            help: "Type how many times to resample the recorded walks, such as 200; or nothing, for no intervals.",
            takes_names: false,
            answer: |_, text, context| set(Setting::Resample, text, context),
        };
        let bindings = vec![
bind([("H", Do(next_rows))], "the contributions (hot spots, elasticities); again, per end, vertex, arc, start, tier or cause").hint("contributions"),
bind([("I", Do(next_order))], "sort the contributions by weight, lost, onward (committor), time or net flux"),
bind([("&", baseline)], "compare against a baseline, or stop comparing").hint("baseline"),
bind([("~", Do(toggle_long_run))], "the long run, or the walks between the ends").hint("long run"),
bind([("U", frame_time)], "type the time between two frames (dt)"),
bind([("_", draws)], "resample the recorded walks, for intervals"),
];
        vec![keys::ends(), Section { title: Self::TITLE, bindings }, keys::model()]
    }

    fn settings(&self, document: &Document) -> Vec<Control> {
        let mut settings = if self.shows_the_long_run() {
            vec![Control::new("~", "in", "the long run")]
        } else {
            keys::end_settings(document)
        };
        settings.extend(
            document
                .baseline_name()
                .map(|name| Control::new("&", "against", without_middle(&name, BASELINE_WIDTH))),
        );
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
        for (key, setting) in [("U", Setting::Dt), ("_", Setting::Resample)] {
            settings.extend(
                document
                    .sum()
                    .options
                    .texts(setting)
                    .pop()
                    .map(|value| Control::new(key, setting.name(), value)),
            );
        }
        settings
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        let body = context.screen.body;
        self.has_flow = context.screen.holds_one_pane() || (is_wide(body) && body.height >= FLOW_HEIGHT);
        self.is_flow_alone = !self.has_flow && context.focus == FLOW;
        self.want(context);
        if self.shows_the_long_run() {
            return;
        }
        let area = if context.screen.holds_one_pane() {
            Some(body)
        } else {
            self.layout(context.document, body).get(FLOW).copied().filter(|area| !area.is_empty())
        };
        if let Some(area) = area {
            self.want_flow(inside(area), context);
        }
    }

    fn step_length(&mut self, way: Way) {
        self.ranking.step_limit(way);
    }

    fn exports(&self, menu: &mut Menu<'_>) {
        if !self.shows_the_long_run() {
            let cutoff = self.tree().map_or(tree::USUAL_CUTOFF, |tree| tree.cutoff());
            menu.offer(
                "the breakdown",
                breakdown_question(menu.document).giving(Setting::Cutoff, cutoff),
                Output::Svg,
            );
            menu.offer_asked("the routes", &self.routes.answer, Output::Csv);
        }
        menu.offer_asked("the cycles", &self.cycles.answer, Output::Csv);
        if let Some(question) = self.ranking.question() {
            menu.offer("the contributions", question, Output::Csv);
        }
    }
}
