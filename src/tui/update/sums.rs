//! The settings of the Sums view.

use crate::engine::{Function, Weight, limits};
use crate::formats::notation::rounded;
use crate::tui::action::Way;
use crate::tui::state::State;

/// The chart has a colour and a marker for this many lines, the current signature's among them.
const LINES: usize = 6;

pub(super) fn step_order(state: &mut State, way: Way) {
    let added = state.sums.added;
    // Steps grow with the order, and each way undoes the other.
    let step = |below: usize| {
        [(20, 2), (100, 10), (1_000, 100)]
            .iter()
            .find(|(end, _)| below < *end)
            .map_or(1_000, |&(_, step)| step)
    };
    state.sums.added = match way {
        Way::On => (added + step(added)).min(limits::ORDER.most as usize),
        Way::Back => added.saturating_sub(step(added.saturating_sub(1))),
    };
}

/// About a twentieth up or down, to a short decimal.
pub(super) fn step_scale(state: &mut State, way: Way) {
    let current = state
        .sums
        .settings
        .scale
        .as_ref()
        .or(state.sums.setup.latest().map(|setup| &setup.scale))
        .unwrap_or(&Weight::ONE)
        .clone();
    let step = |part: f64| rounded(if way == Way::On { part * 1.055 } else { part / 1.055 }, 2);
    let current = current.entry(0, 0).float();
    let text = if current.norm() == 0.0 {
        "0.01".into()
    } else {
        format!("{}+{}i", step(current.re), step(current.im)).replace("+-", "-")
    };
    state.sums.settings.scale = text.parse().ok();
}

pub(super) fn cycle_function(state: &mut State) {
    let function = &mut state.sums.settings.function;
    *function = match *function {
        Function::Walks => Function::Inverse,
        Function::Inverse => Function::Exponential,
        Function::Exponential => Function::Walks,
    };
}

pub(super) fn toggle_pin(state: &mut State) {
    let (signature, pinned) = (state.signature.clone(), &mut state.sums.pinned);
    if pinned.extract_if(.., |own| *own == signature).count() > 0 {
        state.inform(format!("Unpinned {signature}: its line goes when the signature changes."));
    } else if pinned.len() + 1 < LINES {
        pinned.push(signature.clone());
        state.inform(format!("Pinned {signature}: its line stays when the signature changes."));
    } else {
        state.complain("The chart is full; unpin a line with p, or all with P.");
    }
}
