//! The keys that several views share.

use crate::formats::Result;
use crate::formats::model::typed_end;
use crate::tui::action::{Action, Motion};
use crate::tui::context::{Context, Request};
use crate::tui::document::{Document, Edit, Folding, Side};
use crate::tui::keymap::{Binding, Section, bind};
use crate::tui::views::view::Command::{self, Ask, Do};
use crate::tui::views::view::Control;

fn edit_walk<V>(_: &mut V, context: &mut Context<'_>) {
    context.request(Request::Act(Action::EditWalk));
}

pub(in crate::tui::views) fn edit_elsewhere<V>() -> Binding<Command<V>> {
    bind([("i", Do(edit_walk))], "edit the walk, in the Walk view")
}

/// For a view that shows the walk and its tree.
pub(in crate::tui::views) fn walk<V>() -> Section<Command<V>> {
    let delete = Do(|_, context| context.edit(Edit::DeleteCycle(context.outline.node().index())));
    let bindings = vec![
        bind([("i", Do(edit_walk))], "edit the walk").hint("walk"),
        bind([("x", delete)], "delete the selected cycle"),
        bind([("w", Do(|_, context| context.edit(Edit::NextWalk)))], "the file's next walk"),
        bind(
            [
                ("J", Do(|_, context| context.outline.step(Motion::NextSibling))),
                ("K", Do(|_, context| context.outline.step(Motion::PreviousSibling))),
            ],
            "next, previous sibling",
        ),
        bind(
            [
                ("E", Do(|_, context| context.outline.fold_all(Folding::None))),
                ("C", Do(|_, context| context.outline.fold_all(Folding::All))),
            ],
            "unfold all, fold all",
        ),
        bind(
            [("c", Do(|_, context| context.outline.fold_all(Folding::Resummable)))],
            "fold just the resummable cycles",
        ),
    ];
    Section { title: "The walk and its tree", bindings }
}

fn choose_end(side: Side, text: &str, context: &mut Context<'_>) -> Result<()> {
    let mut framing = context.document.chosen_framing();
    let members = if text.is_empty() {
        Vec::new()
    } else {
        typed_end(text, context.document.graph(), framing.blocks.as_deref())?
    };
    *(if side == Side::From { &mut framing.start } else { &mut framing.end }) = members.into_iter().collect();
    context.edit(Edit::Frame(framing));
    Ok(())
}

/// For a view of the walks between two vertices.
pub(in crate::tui::views) fn ends<V>() -> Section<Command<V>> {
    let help = "Type a vertex's name, or nothing to follow the current walk.";
    let from = Ask {
        label: "From:",
        help,
        takes_names: true,
        answer: |_, text, context| choose_end(Side::From, text, context),
    };
    let to = Ask {
        label: "To:",
        help,
        takes_names: true,
        answer: |_, text, context| choose_end(Side::To, text, context),
    };
    let bindings = vec![
        bind([("f", from), ("t", to)], "choose the vertex that walks go from, to").hint("ends"),
        edit_elsewhere(),
    ];
    Section { title: "Partition and Sums", bindings }
}

/// The settings that those keys change.
pub(in crate::tui::views) fn end_settings(document: &Document) -> Vec<Control> {
    let [from, to] = document.end_names();
    vec![Control::new("f", "from", from), Control::new("t", "to", to)]
}
