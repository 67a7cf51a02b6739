//! The keys that several views share.

use super::pages;
use super::picture::HasPicture;
use crate::engine::{Function, Job};
use crate::formats::{AUTOMATIC_SCALE, Result, Setting, Word};
use crate::layout::figures::without_middle;
use crate::tui::action::{Action, Motion};
use crate::tui::context::{Context, Request};
use crate::tui::document::{Document, Edit, Folding};
use crate::tui::keymap::{Binding, Section, bind};
use crate::tui::views::view::Control;
use crate::tui::views::view::KeyAction::{self, Ask, Do};

/// The most columns of an end among the settings.
const END_WIDTH: usize = 24;

fn edit_walk<V>(_: &mut V, context: &mut Context<'_>) {
    context.request(Request::Act(Action::EditWalk));
}

pub(in crate::tui::views) fn edit_elsewhere<V>() -> Binding<KeyAction<V>> {
    bind([("i", Do(edit_walk))], "edit the walk")
}

/// For a view that shows the walk and its tree.
pub(in crate::tui::views) fn walk<V>() -> Section<KeyAction<V>> {
    let delete = Do(|_, context| context.edit(Edit::DeleteCycle(context.outline.node().index())));
    let bindings = vec![
        bind([("i", Do(edit_walk))], "edit the walk").hint("walk"),
        bind(
            [(";", Do(|_, context| context.request(Request::Read(pages::factors(context.document)))))],
            "the walk's prime factors, products and divisors",
        ),
        bind([("x", delete)], "delete the selected cycle"),
        bind([("w", Do(|_, context| context.edit(Edit::NextWalk)))], "the file's next walk"),
        bind(
            [
                ("J", Do(|_, context| context.outline.step(Motion::NextSibling))),
                ("K", Do(|_, context| context.outline.step(Motion::PreviousSibling))),
            ],
            "{next|previous} sibling",
        ),
        bind(
            [
                ("E", Do(|_, context| context.outline.fold_all(Folding::None))),
                ("C", Do(|_, context| context.outline.fold_all(Folding::All))),
            ],
            "{unfold|fold} the whole tree",
        ),
        bind(
            [("c", Do(|_, context| context.outline.fold_all(Folding::Resummable)))],
            "fold just the resummable cycles",
        ),
    ];
    Section { title: "The walk and its tree", bindings }
}

/// For a view that draws the graph.
pub(in crate::tui::views) fn drawing<V: HasPicture>(is_hinted: bool) -> Section<KeyAction<V>> {
    let arcs = Do(|view: &mut V, _| view.picture_mut().are_light_arcs_turned ^= true);
    let layout = Do(|view: &mut V, _| view.picture_mut().is_layout_turned ^= true);
    let bindings = vec![
        bind([("X", arcs)], "hide the light arcs, or bring them back").hint_if(is_hinted, "arcs"),
        bind([("|", layout)], "draw the graph in layers, or freely").hint_if(is_hinted, "layers"),
    ];
    Section { title: "The drawing", bindings }
}

/// For a view of the walks between two vertices.
pub(in crate::tui::views) fn ends<V>() -> Section<KeyAction<V>> {
    let from = Do(|_, context| context.request(Request::Act(Action::Pick(Setting::From))));
    let to = Do(|_, context| context.request(Request::Act(Action::Pick(Setting::To))));
    let bindings =
        vec![bind([("f", from), ("t", to)], "choose where walks {start|end}").hint("ends"), edit_elsewhere()];
    Section { title: "Partition, Sums and Routes", bindings }
}

/// The settings that those keys change.
pub(in crate::tui::views) fn end_settings(document: &Document) -> Vec<Control> {
    let [from, to] = document.end_names().map(|end| end.replace('"', ""));
    vec![
        Control::new("f", "from", without_middle(&from, END_WIDTH)),
        Control::new("t", "to", without_middle(&to, END_WIDTH)),
    ]
}

fn set_scale<V>(_: &mut V, text: &str, context: &mut Context<'_>) -> Result<()> {
    let remedy = Setting::Scale.to(if text.is_empty() { AUTOMATIC_SCALE } else { text });
    context.document.loaded().scenario.with(&remedy, &Job::new())?;
    context.request(Request::Mend(remedy));
    Ok(())
}

fn cycle_function<V>(_: &mut V, context: &mut Context<'_>) {
    let next = match context.document.sum().function() {
        Function::Walks => Function::Inverse,
        Function::Inverse => Function::Exponential,
        Function::Exponential => Function::Walks,
    };
    context.request(Request::Mend(Setting::Function.to(next.word())));
}

/// For a view of a sum.
pub(in crate::tui::views) fn model<V>() -> Section<KeyAction<V>> {
    let help = "Type a number for all weights to be multiplied by, such as 0.2, 1/3 or -i*t; or nothing, \
                for one at which the sum converges.";
    let bindings = vec![
        bind(
            [(
                "a",
                Do(|_, context| context.request(Request::Mend(context.document.toggling(Setting::Absorb)))),
            )],
            "end walks on their first arrival, or let them go on",
        )
        .hint("first arrival"),
        bind(
            [("B", Do(|_, context| context.request(Request::Act(Action::Pick(Setting::Blocks)))))],
            "gather the vertices into blocks, from a file",
        ),
        bind(
            [("z", Ask { label: "Scale:", help, takes_names: false, answer: set_scale })],
            "type a scale, such as 1/3 or -2i",
        ),
        bind([("m", Do(cycle_function))], "the matrix function: walks, inverse, exp"),
    ];
    Section { title: "Sums and Routes", bindings }
}
