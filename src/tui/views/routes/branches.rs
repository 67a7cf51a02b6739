//! The Breakdown pane.

use ratatui::style::Style;

use super::state::{ROUTES, RoutesView, breakdown_question};
use super::terms;
use super::tree::{RowKind, TreeRow, USUAL_CUTOFF};
use crate::engine::{Names, grouped};
use crate::formats::Setting;
use crate::layout::figures::without_middle;
use crate::layout::flame::{FALL, RISE, signed};
use crate::study::Question;
use crate::study::models::no_walk;
use crate::study::questions::breakdown::singular_minor;
use crate::tui::action::Motion;
use crate::tui::context::{Context, Scene};
use crate::tui::theme::{FAINT, NOTE, PLAIN, STRONG, colour};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::views::shared::routes::{amount, visit_walk};
use crate::tui::views::shared::table_pane::walk_item;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::text::percent;
use crate::tui::widgets::{bar, list, waiting};
use crate::tui::wording::Worded;

pub(super) const TO_LOWER: &str = "the size of the graph, or choose other ends with f and t";
/// The columns of a share, and those that are kept for a name however deep it lies.
const SHARE: usize = 7;
const NAME: usize = 16;

pub(super) struct BreakdownPane;

fn selected(view: &RoutesView) -> Option<(usize, &TreeRow)> {
    let rows = &view.tree()?.rows;
    let index = view.branch.index(rows.len());
    Some((index, rows.get(index)?))
}

fn label(row: &TreeRow, names: &Names) -> String {
    match row.kind {
        RowKind::Own => "its own".into(),
        RowKind::More(count) => format!("and {} more", grouped(count)),
        _ => row.path.last().map_or("", |&part| names.get(part)).into(),
    }
}

/// What a row's change looks like. `None` without a baseline.
fn change_cell(row: &TreeRow) -> Option<(String, Style)> {
    let change = row.amount.change()?;
    let style = match change.floats()[0].re {
        0.0 => FAINT,
        change => colour(if change > 0.0 { RISE } else { FALL }),
    };
    Some((signed(&change, 3), style))
}

/// Such as `It rose by 0.2, from 0.5 in the baseline. `. It is empty without a baseline.
fn change_sentence(row: &TreeRow) -> String {
    let Some((baseline, change)) = row.amount.baseline.as_ref().zip(row.amount.change()) else {
        return String::new();
    };
    match change.floats()[0].re {
        _ if change.norm() == 0.0 => "It is as in the baseline. ".into(),
        ..0.0 => format!("It fell by {:.3}, from {baseline:.3}. ", change.nothing().minus(&change)),
        _ => format!("It rose by {change:.3}, from {baseline:.3}. "),
    }
}

/// The lines that lead to a row, but for those of the first levels, and its mark.
fn front(row: &TreeRow, skipped: usize) -> (String, &'static str) {
    let guide = |(level, &goes_on): (usize, &bool)| match (level + 1 == row.guides.len(), goes_on) {
        (true, true) => " ├",
        (true, false) => " └",
        (false, true) => " │",
        (false, false) => "  ",
    };
    let mark = match row.kind {
        RowKind::Open => "▾",
        RowKind::Closed | RowKind::More(_) => "▸",
        RowKind::Singular => "!",
        RowKind::Leaf | RowKind::Own => "─",
    };
    (
        row.guides.iter().enumerate().skip(skipped).map(guide).collect::<String>().chars().skip(1).collect(),
        mark,
    )
}

impl Pane<RoutesView> for BreakdownPane {
    fn title(&self) -> &'static str {
        "Breakdown"
    }

    fn draw(&self, view: &RoutesView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let Some((account, tree)) = view.account().zip(view.tree()) else {
            waiting::draw(view.account.wait().or(view.tree.wait()), TO_LOWER, pen);
            return String::new();
        };
        if tree.rows.is_empty() {
            let reason = if account.model.has_walks() {
                "The walks cancel to 0 from every start; choose other ends with f and t.".into()
            } else {
                no_walk(&account.model).for_screen()
            };
            waiting::nothing(&reason, pen);
        }
        let changes =
            view.branch.window(tree.rows.len(), pen.height()).filter_map(|row| change_cell(&tree.rows[row]));
        // The changes take the place of the bars, which leaves a narrow pane room for the names.
        let figure_width =
            changes.map(|(text, _)| text.chars().count()).max().unwrap_or((pen.width() / 8).min(10));
        let followed = view.selected_path();
        let deepest = view
            .branch
            .window(tree.rows.len(), pen.height())
            .map(|row| tree.rows[row].guides.len())
            .max()
            .unwrap_or(0);
        let skipped = deepest.saturating_sub(pen.width().saturating_sub(SHARE + figure_width + NAME + 4) / 2);
        list::draw(&view.branch, tree.rows.len(), scene.is_focused, pen, |index, line| {
            let row = &tree.rows[index];
            let is_part = matches!(row.kind, RowKind::Own | RowKind::More(_));
            let style = if is_part {
                NOTE
            } else if view.leader == ROUTES && followed.starts_with(&row.path) {
                STRONG
            } else {
                PLAIN
            };
            let figure =
                row.share.map_or_else(|| format!("{:.2}", row.amount.weight), |share| percent(Some(share)));
            let column = line.put(0, &format!("{figure:>0$} ", SHARE - 1), PLAIN);
            if let Some((change, style)) = change_cell(row) {
                line.put(column, &format!("{change:>figure_width$}"), style);
            } else {
                bar::fine(row.share.unwrap_or(0.0), &mut line.part(column, 0, figure_width, 1));
            }
            let (guides, mark) = front(row, skipped);
            let column = line.put(column + figure_width + 1, &guides, FAINT);
            line.part(column, 0, 1, 1).folds(index, 0);
            let column = line.put(column, mark, if mark == "─" { FAINT } else { PLAIN }) + 1;
            line.put(
                column,
                &without_middle(&label(row, account.model.names()), line.width().saturating_sub(column)),
                style,
            );
        });
        let change =
            tree.total.change().map(|change| format!(", {}", signed(&change, 3))).unwrap_or_default();
        let total =
            format!("{:.4}{change}{}", tree.total.weight, if tree.is_formal { " (formal)" } else { "" });
        let busy = if view.tree.wait().is_some() { "…" } else { "" };
        format!("under {}, in all {total}{busy}\n{total}{busy}", account.signature)
    }

    fn explain(&self, view: &RoutesView, scene: Scene<'_>) -> String {
        let Some((account, (_, row))) = view.account().zip(selected(view)) else {
            return "f and t choose where walks start and end. S has the rest of the model.".into();
        };
        let (amount, path) = (
            amount(&row.amount.weight, row.share, scene.document),
            terms::path_text(&row.path, account.model.names()),
        );
        let meaning = match row.kind {
            _ if row.share.is_none() => {
                format!(
                    "The walks cancel to 0, so there are no shares. This part weighs {:.4}.",
                    row.amount.weight
                )
            }
            RowKind::Closed => format!("{amount} {path}, with all beyond it. → opens it."),
            RowKind::Open => format!("{amount} {path}. The rows in it add up to that."),
            RowKind::Leaf | RowKind::Own => format!("{amount} {path}, and ends there, after any loops."),
            RowKind::More(count) if row.path.is_empty() => {
                format!("{amount} {} other starts. → lists more.", grouped(count))
            }
            RowKind::More(count) => {
                format!("{amount} {} lighter branches of {path}. → lists more.", grouped(count))
            }
            RowKind::Singular => singular_minor(&path).for_screen(),
        };
        change_sentence(row) + &meaning
    }

    fn items(&self, view: &RoutesView, _: Scene<'_>) -> Items {
        let Some((account, tree)) = view.account().zip(view.tree()) else { return Items::none() };
        // A search is for the name on a row, and not for those above it.
        let labels: Vec<String> = tree.rows.iter().map(|row| label(row, account.model.names())).collect();
        Items::new(labels.len(), move |row| Some(Item::Text(labels[row].clone())))
    }

    fn selected(&self, view: &RoutesView, scene: Scene<'_>) -> Option<Item> {
        let model = &view.account()?.model;
        Some(walk_item(&selected(view)?.1.path, model.names(), scene.document.graph()))
    }

    /// It lists the usual branches, and all that show.
    fn question(&self, view: &RoutesView, scene: Scene<'_>) -> Option<Question> {
        Some(
            breakdown_question(scene.document)
                .giving(Setting::Cutoff, view.tree().map_or(USUAL_CUTOFF, |tree| tree.cutoff())),
        )
    }

    fn cursor<'v>(&self, view: &'v RoutesView) -> Option<&'v Cursor> {
        Some(&view.branch)
    }

    fn step(&self, view: &mut RoutesView, motion: Motion, _: &mut Context<'_>) {
        let Some(tree) = view.tree().cloned() else { return };
        let index = view.branch.index(tree.rows.len());
        let Some(row) = tree.rows.get(index) else { return };
        match (motion, row.kind) {
            (Motion::Right, RowKind::Closed | RowKind::More(_)) => view.unfolding.open(row),
            (Motion::Right, RowKind::Open) => view.branch.select(index + 1),
            (Motion::Right, _) => {}
            (Motion::Left, RowKind::Open) => view.unfolding.close(&row.path),
            (Motion::Left, _) => view.branch.select(
                tree.rows[..index]
                    .iter()
                    .rposition(|above| above.guides.len() < row.guides.len())
                    .unwrap_or(index),
            ),
            _ => view.branch.step(motion, tree.rows.len()),
        }
    }

    fn fold(&self, view: &mut RoutesView, context: &mut Context<'_>) {
        let is_open = selected(view).is_some_and(|(_, row)| row.kind == RowKind::Open);
        self.step(view, if is_open { Motion::Left } else { Motion::Right }, context);
    }

    fn accept(&self, view: &mut RoutesView, context: &mut Context<'_>) {
        match selected(view) {
            Some((_, TreeRow { kind: RowKind::More(_), .. })) => self.fold(view, context),
            _ => self.selected(view, context.scene()).into_iter().for_each(|item| visit_walk(item, context)),
        }
    }
}
