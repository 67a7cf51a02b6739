//! The keys of the Sums view, which change its settings.

use super::state::SumsView;
use super::sweep;
use crate::engine::{Weight, limits};
use crate::formats::Setting;
use crate::formats::notation::{complex, rounded};
use crate::tui::action::Way;
use crate::tui::context::{Context, Request};
use crate::tui::keymap::{Binding, bind};
use crate::tui::views::shared::pages;
use crate::tui::views::view::KeyAction::{self, Ask, Do};

/// The chart has a marker for this many lines, the current signature's among them.
const LINES: usize = 6;
/// A little over a twentieth, so that a scale of two digits always moves.
const SCALE_STEP: f64 = 1.055;

pub(super) fn bindings() -> Vec<Binding<KeyAction<SumsView>>> {
    vec![
        bind(
            [("v", Do(|view: &mut SumsView, _| view.compares ^= true))],
            "compare the signatures in a table, or leave it",
        )
        .hint("compare"),
        bind(
            [("b", Ask { label: "Sweep:", help: sweep::HELP, takes_names: false, answer: sweep::set_range })],
            "chart the sums against a parameter or the scale, as in p=0:1",
        )
        .hint("sweep"),
        bind([("#", Do(read_series))], "the series as a sum of dressed cores"),
        bind(
            [
                ("<", Do(|view, context| step_scale(view, Way::Back, context))),
                (">", Do(|view, context| step_scale(view, Way::On, context))),
            ],
            "scale the weights {down|up}",
        )
        .hint("scale"),
        bind([("*", Do(toggle_pin))], "pin or unpin the signature's line").hint("pin"),
        bind([("P", Do(|view: &mut SumsView, _| view.pinned.clear()))], "unpin all lines"),
    ]
}

pub(super) fn step_order(view: &mut SumsView, way: Way) {
    // Steps grow with the order, and each way undoes the other.
    let step = |from: usize| match from {
        ..20 => 2,
        20..100 => 10,
        100..1_000 => 100,
        _ => 1_000,
    };
    view.added = match way {
        Way::On => (view.added + step(view.added)).min(limits::ORDER.most as usize),
        Way::Back => view.added.saturating_sub(step(view.added.saturating_sub(1))),
    };
}

/// To a short decimal.
fn step_scale(view: &SumsView, way: Way, context: &mut Context<'_>) {
    let typed = context.document.sum().options.scale.as_ref().and_then(|text| text.parse::<Weight>().ok());
    let shown = typed.or(view.setup.latest().map(|setup| setup.scale()));
    let scale = shown.unwrap_or(Weight::ONE).entry(0, 0).float();
    let step = |part: f64| rounded(if way == Way::On { part * SCALE_STEP } else { part / SCALE_STEP }, 2);
    let text = if scale.norm() == 0.0 { "0.01".into() } else { complex([step(scale.re), step(scale.im)]) };
    context.request(Request::Mend(Setting::Scale.to(text)));
}

fn toggle_pin(view: &mut SumsView, context: &mut Context<'_>) {
    let signature = context.document.signature();
    if let Some(place) = view.pinned.iter().position(|pinned| pinned == signature) {
        view.pinned.remove(place);
        context.inform(format!("Unpinned {signature}: its line goes when the signature changes."));
    } else if view.pinned.len() + 1 < LINES {
        view.pinned.push(signature.clone());
        context.inform(format!("Pinned {signature}: its line stays when the signature changes."));
    } else {
        context.complain("The chart is full; unpin a line with *, or all with P.");
    }
}

fn read_series(view: &mut SumsView, context: &mut Context<'_>) {
    match view.setup.value() {
        Some(setup) => {
            context.request(Request::Read(pages::series(setup.clone(), context.document.signature().clone())))
        }
        None => context.complain("The sum is not yet known."),
    }
}
