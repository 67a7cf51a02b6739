//! The Walk pane: the walk coloured by its tree, or its text while that is typed or at fault.

use ratatui::layout::Constraint::{self, Length};
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::exports::tree_question;
use crate::engine::{Names, Node, SyntaxTree, Vertex};
use crate::formats::notation::{base_text, counted, printable, spelled, why};
use crate::study::Question;
use crate::study::recorded::elapsed_text;
use crate::tui::action::Action;
use crate::tui::context::{Context, Request, Scene};
use crate::tui::document::Document;
use crate::tui::screen::wrapped_lines;
use crate::tui::theme::{FAINT, HUES, NOTE, PLAIN, STRONG, colour, cycle_style};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::field;
use crate::tui::widgets::pen::{Pen, span};
use crate::tui::widgets::ribbon::Ribbon;
use crate::tui::widgets::text::walk_width;

pub(in crate::tui::views) struct WalkPane;

/// The pane's height, at the top of a body.
pub(in crate::tui::views) fn height(document: &Document, body: Rect) -> Constraint {
    let printed = walk_width(document.graph().names(), document.analysis().tree().walk());
    Length(2 + wrapped_lines(printed.max(document.editor().value().len()), body.width, body.height / 7))
}

/// The style of a position of the walk: that of the node whose step enters it.
pub(in crate::tui::views) fn step_style(scene: Scene<'_>, position: usize) -> Style {
    let analysis = scene.document.analysis();
    let (owner, reduction) = (analysis.walk.owner(position), &analysis.reduction);
    match owner.index() {
        0 => STRONG,
        _ if scene.outline.is_veiled(owner) => PLAIN,
        _ => cycle_style(reduction.local_depth(owner), reduction.is_resummable(owner)),
    }
}

/// `len` vertices, by their names.
pub(in crate::tui::views) fn named(
    document: &Document,
    len: usize,
    vertex: impl Fn(usize) -> Option<Vertex> + Send + 'static,
) -> Items {
    let loaded = document.loaded().clone();
    Items::new(len, move |index| Some(Item::Text(spelled(loaded.graph().name(vertex(index)?)).into())))
}

/// Spells out a mark such as `at 2, 1/3`, for the first cycle that has one.
fn place_in_hedge(node: Node<'_>, names: &Names, tree: &SyntaxTree) -> String {
    if node.index() == 0 || !node.starts_hedge() || node.ends_hedge() {
        return String::new();
    }
    let size = node.last_in_hedge().place_in_hedge() + 1;
    format!(
        " 1/{size}: it is the first of {size} cycles off {}.",
        spelled(names.get(tree.walk()[node.start()]))
    )
}

/// What the step of a replay does, or else why the selected node stays or goes.
pub(in crate::tui::views) fn explain_selection(Scene { document, outline, .. }: Scene<'_>) -> String {
    /// The most columns of a cycle that a sentence spells out.
    const SPELLED: usize = 72;
    let (analysis, whole) = (document.analysis(), document.graph().names());
    let fits = walk_width(whole, &Vec::from_iter(outline.node().base().take(SPELLED))) <= SPELLED;
    let names = if fits { whole } else { document.names() };
    if !outline.is_replaying() {
        return why(outline.node(), &analysis.reduction, analysis.signature(), names)
            + &place_in_hedge(outline.node(), names, analysis.tree());
    }
    let position = outline.position();
    let owner = analysis.walk.owner(position);
    let at = spelled(names.get(analysis.tree().walk()[position]));
    let event = if position == 0 {
        format!("the walk starts at {at}. Press . to step on")
    } else if owner.parent().is_some() && owner.end() == position {
        let cycle = base_text(owner, names, 8);
        format!("back at {at}, so the cycle {cycle} closes. It is erased from the path and joins the tree")
    } else {
        format!("{at} is not on the path, so the path grows by it")
    };
    let [step, steps] = [position, analysis.walk.steps()].map(crate::engine::grouped);
    format!("Step {step} of {steps}: {event}.")
}

fn ribbon(scene: Scene<'_>, pen: &mut Pen<'_>) {
    let analysis = scene.document.analysis();
    let (node, now) = (scene.outline.node(), scene.outline.position());
    let is_replaying = scene.outline.is_replaying();
    let is_cycle = node.index() > 0;
    let lit = if is_replaying && !(is_cycle && node.end() == now) {
        Some(now..=now)
    } else {
        is_cycle.then(|| node.start()..=node.end())
    };
    // Names stand whole wherever they fit, with a quarter to spare for the ends of lines.
    let whole = scene.document.graph().names();
    let fits = 4 * walk_width(whole, analysis.tree().walk()) <= 3 * pen.width() * pen.height();
    let ribbon = Ribbon {
        names: if fits { whole } else { scene.document.names() },
        walk: analysis.tree().walk(),
        selected: now,
        has_cursor: scene.is_focused || is_replaying,
        lit,
    };
    ribbon.draw(
        |position| if is_replaying && position > now { FAINT } else { step_style(scene, position) },
        pen,
    );
}

impl<V> Pane<V> for WalkPane {
    fn title(&self) -> &'static str {
        "Walk"
    }

    fn is_editor(&self) -> bool {
        true
    }

    fn question(&self, _: &V, scene: Scene<'_>) -> Option<Question> {
        Some(tree_question(scene.document))
    }

    fn draw(&self, _: &V, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let fault = scene.document.fault();
        if scene.is_editing || fault.is_some() {
            pen.on_click(Action::EditWalk);
            let span = fault.and_then(|fault| fault.span());
            let mut pen = pen.part(1, 0, usize::MAX, usize::MAX);
            field::draw(scene.document.editor(), span, scene.is_editing, &mut pen);
        } else {
            ribbon(scene, pen);
        }
        let steps = counted(scene.document.analysis().walk.steps(), "step");
        match fault {
            Some(_) => "not a walk".into(),
            None if scene.document.is_made_up() => {
                format!("made up, {steps}; i types yours\nmade up, {steps}\n{steps}")
            }
            None if let Some((case, log)) = scene.document.case().zip(scene.document.loaded().log()) => {
                let time =
                    case.seconds().map(|time| format!(", {}", elapsed_text(log, time))).unwrap_or_default();
                format!("case {}: {steps}{time}\ncase {0}\n{steps}", printable(&case.label()))
            }
            None => steps,
        }
    }

    fn legend(&self, scene: Scene<'_>) -> Vec<Span<'static>> {
        let signature = scene.document.signature();
        let depths = if signature.is_maximal() { HUES } else { HUES.min(signature.entries().len() + 1) };
        let mut spans = vec![span(" depth ", FAINT)];
        spans.extend((0..depths).map(|level| span(format!("ℓ{level} "), colour(level).bold().not_dim())));
        spans.extend([span(" core ", STRONG.not_dim()), span(" resummed ", NOTE.not_dim())]);
        spans
    }

    fn explain(&self, _: &V, scene: Scene<'_>) -> String {
        explain_selection(scene)
    }

    fn items(&self, _: &V, scene: Scene<'_>) -> Items {
        let walk = scene.document.analysis().walk.clone();
        named(scene.document, walk.steps() + 1, move |position| Some(walk.tree.walk()[position]))
    }

    fn selection(&self, _: &V, scene: Scene<'_>) -> usize {
        scene.outline.position()
    }

    fn select(&self, _: &mut V, position: usize, _: Option<usize>, context: &mut Context<'_>) {
        context.outline.go_to(position);
    }

    fn selected(&self, _: &V, scene: Scene<'_>) -> Option<Item> {
        Some(Item::Walk(scene.document.analysis().tree().walk().to_vec()))
    }

    fn accept(&self, _: &mut V, context: &mut Context<'_>) {
        context.request(Request::Act(Action::EditWalk));
    }
}
