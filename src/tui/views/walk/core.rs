//! The Core pane: the irreducible core, and its prime factorisation.

use unicode_width::UnicodeWidthStr;

use super::state::WalkView;
use crate::engine::{Names, SyntaxTree};
use crate::formats::notation::{Piece, WalkText, admitted, base_text, counted, factorisation, spelled};
use crate::study::{Command, Question};
use crate::tui::context::{Context, Request, Scene};
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::views::shared::pages;
use crate::tui::views::shared::walk::{named, step_style};
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::ribbon::Ribbon;
use crate::tui::widgets::text::walk_width;
use crate::tui::widgets::waiting;

/// How many of the vertices that a dressed vertex avoids are named.
const NAMED: usize = 8;

pub(super) struct CorePane;

/// The position of the core that the selection is at or hangs off.
pub(super) fn selected_position(scene: Scene<'_>) -> usize {
    scene.document.analysis().core_position(scene.outline.position())
}

/// In the tour's quiz, the core and its cell would give the answer away.
pub(super) fn is_veiled(scene: Scene<'_>, pen: &mut Pen<'_>) -> bool {
    scene.outline.veiled_from.inspect(|_| waiting::nothing("It shows once you have answered.", pen)).is_some()
}

fn factors(tree: &SyntaxTree, names: &Names, pen: &mut Pen<'_>) {
    if tree.node_count() == 1 {
        pen.row(0).put(0, "a simple path, with no cycles", FAINT);
        return;
    }
    let (mut row, mut column) = (0, 0);
    for piece in factorisation(tree) {
        let (text, style) = match piece {
            Piece::Prime(node) => (base_text(node, names, pen.width()), PLAIN),
            Piece::Nest => (" ⊙ ".into(), FAINT),
            Piece::Open => ("(".into(), FAINT),
            Piece::Close => (")".into(), FAINT),
        };
        if column > 0 && column + text.width() > pen.width() && row + 1 < pen.height() {
            (row, column) = (row + 1, 0);
        }
        column = pen.row(row).put(column, &text, style);
        if column > pen.width() + 3 {
            break;
        }
    }
}

impl Pane<WalkView> for CorePane {
    fn title(&self) -> &'static str {
        "Core"
    }

    fn question(&self, _: &WalkView, scene: Scene<'_>) -> Option<Question> {
        Some(scene.document.ask_of_walk(Command::Reduce, scene.document.analysis().tree().walk().into()))
    }

    fn follows_the_walk(&self) -> bool {
        true
    }

    fn draw(&self, _: &WalkView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let (analysis, names) = (scene.document.analysis(), scene.document.names());
        if is_veiled(scene, pen) {
            return String::new();
        }
        let node = scene.outline.node();

        // A resummed cycle lights up the one vertex that it hangs off.
        let lit = (node.index() > 0)
            .then(|| analysis.core_position(node.start())..=analysis.core_position(node.end()));
        let lines = (walk_width(names, analysis.core()) / pen.width().saturating_sub(6).max(1) + 1)
            .min(pen.height().div_ceil(2));
        let selected = selected_position(scene);
        Ribbon { names, walk: analysis.core(), selected, has_cursor: scene.is_focused, lit }.draw(
            |position| step_style(scene, analysis.walk_position(position)),
            &mut pen.part(0, 0, usize::MAX, lines),
        );
        factors(&analysis.core_tree, names, &mut pen.part(1, lines, usize::MAX, usize::MAX));
        let steps = counted(analysis.core().len() - 1, "step");
        if analysis.core().len() == analysis.tree().walk().len() {
            format!("the walk itself, {steps}")
        } else {
            steps
        }
    }

    fn explain(&self, _: &WalkView, scene: Scene<'_>) -> String {
        let (analysis, names) = (scene.document.analysis(), scene.document.names());
        let position = selected_position(scene);
        let level = analysis.dressing.level(position);
        let name = spelled(names.get(analysis.core()[position]));
        let here = if analysis.signature().ends_by(level) {
            format!("This {name} is at ℓ{level}, where no cycle can be put back")
        } else {
            let avoided: Vec<_> = analysis.dressing.avoided(position).take(NAMED + 1).collect();
            let mut cycles = admitted(analysis.signature(), level);
            if !avoided.is_empty() {
                cycles += &format!(" that avoid {}", WalkText::new(names, &avoided).abridged(NAMED));
            }
            format!("At this {name}, its cell puts back {cycles}")
        };
        format!("The core is the walk without its resummed cycles. {here}. Enter opens its dressing.")
    }

    fn items(&self, _: &WalkView, scene: Scene<'_>) -> Items {
        let analysis = scene.document.analysis().clone();
        named(scene.document, analysis.core().len(), move |position| Some(analysis.core()[position]))
    }

    fn selection(&self, _: &WalkView, scene: Scene<'_>) -> usize {
        selected_position(scene)
    }

    fn select(&self, _: &mut WalkView, position: usize, _: Option<usize>, context: &mut Context<'_>) {
        context.outline.go_to(context.document.analysis().walk_position(position));
    }

    fn accept(&self, _: &mut WalkView, context: &mut Context<'_>) {
        context.request(Request::Read(pages::dressing(selected_position(context.scene()), context.document)));
    }

    fn selected(&self, _: &WalkView, scene: Scene<'_>) -> Option<Item> {
        Some(Item::Walk(scene.document.analysis().core().to_vec()))
    }
}
