//! What stands in the place of the panes while the graph is empty.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;

use super::action::Action;
use super::context::Scene;
use super::keymap::{Section, bind};
use super::screen::rows;
use super::theme::{FAINT, PLAIN, STRONG};
use super::widgets::border::framed;
use super::widgets::field;
use super::widgets::pen::Frame;

pub(super) const EXPLANATION: &str = "The graph is empty. Give it an arc with A, or type a walk with i.";
pub(super) const TYPING: &str = "Type a walk, such as a b a c a. Enter then makes a graph of its steps.";

const WAYS: [(&str, &str); 4] = [
    ("A", "adds an arc: x y, or with a weight, x y 1/2"),
    ("i", "types a walk, whose steps become the graph"),
    ("o", "opens an example or a file"),
    ("T", "starts a tour of the ideas"),
];

pub(super) fn keys() -> Section<Action> {
    Section {
        title: "An empty graph",
        bindings: vec![bind([("i", Action::EditWalk)], "type a walk").hint("walk")],
    }
}

/// Whether an action makes sense with no graph.
pub(super) fn allows(action: &Action) -> bool {
    use Action::*;
    matches!(
        action,
        EditWalk
            | Paste(_)
            | AddArc
            | AskParameter
            | NewGraph
            | Open
            | Undo
            | Redo
            | Help
            | Palette
            | ToggleMouse
            | Tour(_)
    )
}

pub(super) fn draw(scene: Scene<'_>, body: Rect, frame: &mut Frame) {
    let [walk, ways] = rows(body, [Length(3), Fill(1)]);
    framed(&mut frame.pen(walk), "Walk", scene.is_editing, |pen| {
        pen.on_click(Action::EditWalk);
        let editor = scene.document.editor();
        if editor.value().is_empty() && !scene.is_editing {
            pen.put(1, "none yet", FAINT);
        } else {
            field::draw(editor, None, scene.is_editing, &mut pen.part(1, 0, usize::MAX, usize::MAX));
        }
        String::new()
    });
    framed(&mut frame.pen(ways), "A new graph", !scene.is_editing, |pen| {
        for (row, (key, way)) in WAYS.into_iter().enumerate() {
            let mut line = pen.row(row + 1);
            line.put(2, key, STRONG);
            line.put(5, way, PLAIN);
        }
        String::new()
    });
}
