//! The Graph pane: the graph, or the neighbourhood in focus, with the walk drawn on it.

use ratatui::style::Color;
use rustc_hash::FxHashSet;
use unicode_width::UnicodeWidthStr;

use super::embedding::Embedding;
use super::roles::{self, Role};
use super::state::{HasPicture, Picture};
use super::{layered_drawing, replay};
use crate::engine::{Vertex, grouped};
use crate::formats::notation::spelled;
use crate::layout::figures::weight_text;
use crate::study::Question;
use crate::tui::action::Motion;
use crate::tui::context::{Context, Scene};
use crate::tui::theme::{NOTE, PLAIN, SELECTED, STRONG};
use crate::tui::views::pane::{Items, Pane};
use crate::tui::views::shared::exports::drawing_question;
use crate::tui::views::shared::walk::{explain_selection, named};
use crate::tui::widgets::braille::{Dots, Place};
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::waiting;

/// A drawing has at most one weight for so many characters. With more arcs, only the heavy lines have theirs.
const AREA_PER_WEIGHT: usize = 40;
/// The most rows for each vertex along the side of a square of them.
const ROWS_APART: f64 = 8.0;

/// A vertex's name on the screen, with a space on each side.
struct Label {
    text: String,
    column: usize,
    row: usize,
    width: usize,
}

impl Label {
    fn middle(&self) -> Place {
        (self.column as f64 + self.width as f64 / 2.0, self.row as f64 + 0.5)
    }

    fn covers(&self, (column, row): (usize, usize)) -> bool {
        row == self.row && (self.column..self.column + self.width).contains(&column)
    }
}

fn labels(scene: Scene<'_>, embedding: &Embedding, pen: &Pen<'_>) -> Vec<Label> {
    let most =
        ((pen.width() as f64 / (embedding.vertices.len() as f64).sqrt()) as usize).saturating_sub(2).max(4);
    let label = |(&vertex, point): (&Vertex, &num_complex::Complex64)| {
        let text = spelled(scene.document.names().get(vertex)).into_owned();
        let width = text.width().min(most) + 2 + usize::from(scene.document.graph().has_arc(vertex, vertex));
        let column = (point.re * pen.width().saturating_sub(width) as f64).round() as usize;
        Label {
            text,
            column,
            row: (point.im * pen.height().saturating_sub(1) as f64).round() as usize,
            width,
        }
    };
    let mut labels: Vec<Label> = Vec::new();
    for mut label in embedding.vertices.iter().zip(&embedding.points).map(label) {
        make_way(&mut label, &labels, pen);
        labels.push(label);
    }
    labels
}

/// Moves a label to the nearest place where it hides no other, if there is one.
fn make_way(label: &mut Label, others: &[Label], pen: &Pen<'_>) {
    // Two labels may share the space between them.
    let is_free = |&(column, row): &(usize, usize)| {
        let meets = |other: &Label| {
            column + 1 < other.column + other.width && other.column + 1 < column + label.width
        };
        !others.iter().any(|other| other.row == row && meets(other))
    };
    if is_free(&(label.column, label.row)) {
        return;
    }
    let columns = 0..=pen.width().saturating_sub(label.width);
    let places = (0..pen.height()).flat_map(|row| columns.clone().map(move |column| (column, row)));
    // A character is about twice as tall as it is wide.
    let distance =
        |&(column, row): &(usize, usize)| column.abs_diff(label.column) + 2 * row.abs_diff(label.row);
    if let Some(place) = places.filter(is_free).min_by_key(distance) {
        (label.column, label.row) = place;
    }
}

/// The first free character on the way back from an arc's end, and the arrow for it.
fn arrowhead(
    from: &Label,
    to: &Label,
    is_free: impl Fn((usize, usize)) -> bool,
) -> Option<((usize, usize), &'static str)> {
    let (start, end) = (from.middle(), to.middle());
    let (across, down) = (end.0 - start.0, end.1 - start.1);
    let steps = (2.0 * across.abs().max(down.abs())) as usize;
    let back = (1..=steps / 2)
        .map(|step| step as f64 / steps as f64)
        .map(|share| ((end.0 - share * across) as usize, (end.1 - share * down) as usize));
    let place = back.into_iter().find(|&place| is_free(place))?;
    // A character is about twice as tall as it is wide.
    let eighth = ((2.0 * down).atan2(across) / std::f64::consts::FRAC_PI_4).round().rem_euclid(8.0);
    Some((place, ["→", "↘", "↓", "↙", "←", "↖", "↑", "↗"][eighth as usize % 8]))
}

/// Writes an arc's weight on it, nearer to its end, or a loop's by its vertex, if there is a free place.
fn put_weight(
    text: &str,
    labels: &[Label],
    (from, to): (usize, usize),
    taken: &mut FxHashSet<(usize, usize)>,
    pen: &mut Pen<'_>,
) {
    let (start, end) = (labels[from].middle(), labels[to].middle());
    let text = if from == to { format!("↺{text}") } else { text.into() };
    let middles: Vec<Place> = if from == to {
        let beside = |across| [(end.0 + across, end.1 - 1.0), (end.0 + across, end.1 + 1.0)];
        [0.0, 4.0, -4.0].into_iter().flat_map(beside).collect()
    } else {
        let along = |share: f64| (start.0 + share * (end.0 - start.0), start.1 + share * (end.1 - start.1));
        [0.7, 0.75, 0.65, 0.8, 0.6].map(along).into()
    };
    let width = text.width();
    let last_column = pen.width().saturating_sub(width);
    for (across, down) in middles.into_iter().filter(|middle| (0.0..pen.height() as f64).contains(&middle.1))
    {
        let (column, row) =
            (((across - width as f64 / 2.0).round() as usize).min(last_column), down as usize);
        // A column on each side keeps two numbers from reading as one.
        let places = (column.saturating_sub(1)..=column + width).map(|column| (column, row));
        if !places
            .clone()
            .any(|place| taken.contains(&place) || labels.iter().any(|label| label.covers(place)))
        {
            taken.extend(places.skip(1).take(width));
            pen.row(row).put(column, &text, NOTE.not_bold().not_dim().fg(Color::Reset));
            return;
        }
    }
}

/// Gives the number of arcs that are left out.
fn picture(view: &Picture, scene: Scene<'_>, embedding: &Embedding, pen: &mut Pen<'_>) -> usize {
    let (graph, vertices) = (scene.document.graph(), &embedding.vertices);
    let role = roles::of_arcs(view, scene);
    let style =
        |role, from: usize, to: usize| roles::style(role, (vertices[from], vertices[to]), view, scene);
    let labels = labels(scene, embedding, pen);
    let pairs = (0..vertices.len()).flat_map(|from| (0..vertices.len()).map(move |to| (from, to)));
    let present = pairs.filter(|&(from, to)| from != to && graph.has_arc(vertices[from], vertices[to]));
    let mut arcs: Vec<(Role, usize, usize)> =
        present.map(|(from, to)| (role(vertices[from], vertices[to]), from, to)).collect();
    // Where arcs would fill the pane, those that are not used give way.
    let all = arcs.len();
    if (all > 40 + pen.width() * pen.height() / 40) != view.are_light_arcs_turned {
        arcs.retain(|arc| arc.0 > Role::Unused);
    }
    let hidden = all - arcs.len();
    arcs.sort_unstable();
    let mut dots = Dots::new(pen);
    for &(role, from, to) in &arcs {
        role.line(
            labels[from.min(to)].middle(),
            labels[from.max(to)].middle(),
            style(role, from, to),
            &mut dots,
        );
    }
    dots.paint(pen);
    let mut taken = FxHashSet::default();
    for &(role, from, to) in arcs.iter().rev() {
        let is_free = |place| !taken.contains(&place) && !labels.iter().any(|label| label.covers(place));
        // An unused link that goes both ways needs no arrows.
        if (role > Role::Unused || !graph.has_arc(vertices[to], vertices[from]))
            && let Some((place, arrow)) = arrowhead(&labels[from], &labels[to], is_free)
        {
            pen.row(place.1).put(place.0, arrow, style(role, from, to));
            taken.insert(place);
        }
    }
    if scene.document.graph().is_weighted() {
        let loops = (0..vertices.len()).map(|place| (role(vertices[place], vertices[place]), place, place));
        arcs.extend(loops.filter(|&(_, place, _)| graph.has_arc(vertices[place], vertices[place])));
        arcs.sort_unstable();
        let most = pen.width() * pen.height() / AREA_PER_WEIGHT;
        if arcs.len() > most {
            arcs.retain(|arc| arc.0 >= Role::Kept);
        }
        for &(_, from, to) in arcs.iter().rev().take(most) {
            let weight = scene.document.graph().weight(vertices[from], vertices[to]);
            let text = weight.map(weight_text).unwrap_or_default();
            put_weight(&text, &labels, (from, to), &mut taken, pen);
        }
    }
    let focus = scene.outline.vertex_in_focus();
    let mut placed: Vec<_> = vertices.iter().zip(&labels).zip(&embedding.is_on_rim).collect();
    placed.sort_by_key(|((vertex, _), _)| **vertex == focus);
    for ((&vertex, label), &is_on_rim) in placed {
        let has_loop = graph.has_arc(vertex, vertex);
        let is_in_focus = vertex == focus && (scene.outline.is_replaying() || scene.outline.sought.is_some());
        let style = if is_in_focus {
            SELECTED.bold()
        } else if is_on_rim {
            PLAIN
        } else {
            STRONG
        };
        let mut place = pen.part(label.column, label.row, label.width, 1);
        place.clear();
        place.part(1, 0, label.width - 2 - usize::from(has_loop), 1).put(0, &label.text, style);
        place.put(
            label.width - 2,
            if has_loop { "↺" } else { "" },
            roles::style(role(vertex, vertex), (vertex, vertex), view, scene),
        );
        place.selects(vertex as usize, 0);
    }
    hidden
}

pub(in crate::tui::views) struct DrawingPane;

impl<V: HasPicture> Pane<V> for DrawingPane {
    fn question(&self, _: &V, scene: Scene<'_>) -> Option<Question> {
        Some(drawing_question(scene.document))
    }

    fn title(&self) -> &'static str {
        "Graph"
    }

    fn follows_the_walk(&self) -> bool {
        true
    }

    fn draw(&self, view: &V, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let view = view.picture();
        let rows = pen.height().saturating_sub(1);
        if let Some(diagram) = view.layered.shown().and_then(|layered| layered.as_ref().as_ref()) {
            roles::legend(view, scene, &mut pen.row(rows));
            return layered_drawing::draw(
                view,
                scene,
                diagram,
                &mut pen.part(1, 0, pen.width().saturating_sub(2), rows),
            );
        }
        let Some(embedding) = view.embedding.latest() else {
            waiting::draw(view.embedding.wait(), "the size of the graph", pen);
            return String::new();
        };
        let (shown, all) = (embedding.vertices.len(), scene.document.graph().vertex_count());
        // Stretched much past these, a drawing reads worse.
        let height = rows
            .saturating_sub(2 * usize::from(rows >= 16))
            .min((ROWS_APART * (shown as f64).sqrt()) as usize);
        let width = pen.width().min(4 * height + 8);
        let hidden = picture(
            view,
            scene,
            embedding,
            &mut pen.part((pen.width() - width) / 2, (rows - height) / 2, width, height),
        );
        roles::legend(view, scene, &mut pen.row(rows));
        let counts = [
            (shown < all).then(|| format!("{shown} of {} vertices", grouped(all))),
            (hidden > 0).then(|| format!("{hidden} unused arcs hidden (X)")),
        ];
        let counts: Vec<String> = counts.into_iter().flatten().collect();
        format!("{}\n{}", counts.join(", "), counts.join("\n"))
    }

    fn explain(&self, _: &V, scene: Scene<'_>) -> String {
        explain_selection(scene)
    }

    fn items(&self, _: &V, scene: Scene<'_>) -> Items {
        named(scene.document, scene.document.graph().vertex_count(), |vertex| Some(vertex as Vertex))
    }

    fn selection(&self, _: &V, scene: Scene<'_>) -> usize {
        scene.outline.vertex_in_focus() as usize
    }

    fn select(&self, _: &mut V, vertex: usize, _: Option<usize>, context: &mut Context<'_>) {
        context.outline.sought = Some(vertex as Vertex);
    }

    fn step(&self, _: &mut V, motion: Motion, context: &mut Context<'_>) {
        replay::step(motion, context);
    }

    fn wheel_steps(&self) -> usize {
        1
    }

    fn accept(&self, _: &mut V, context: &mut Context<'_>) {
        replay::play(context);
    }
}
