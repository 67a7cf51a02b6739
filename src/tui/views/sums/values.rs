//! The direct value, the verdict on convergence, and the chart's legend.

use super::state::SumsView;
use crate::engine::Error;
use crate::formats::notation::{formal_label, progress_text, rounded, verdict};
use crate::tui::context::{Context, Scene};
use crate::tui::document::Edit;
use crate::tui::jobs::Wait;
use crate::tui::theme::{FAINT, PLAIN, STRONG, WARNING, colour};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::list::mark;
use crate::tui::widgets::pen::{Pen, span};

/// Lines differ in their markers as well as in their colour.
pub(super) const MARKERS: [&str; 6] = ["●", "■", "▲", "◆", "○", "×"];
pub(super) const TO_LOWER: &str = "the order with [, or the signature with -";

fn draw(view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
    let Some(setup) = view.setup.value() else { return String::new() };
    let (report, is_absolute) = (setup.report(&[]), setup.convergence.is_absolute);
    let mut lines = vec![span(report.title(), PLAIN)];
    let digits = if pen.width() > 40 { 12 } else { 7 };
    match &setup.direct {
        Some(direct) if direct.is_matrix() => {
            let text = format!("{direct:.4}");
            lines.extend(text.split_inclusive("], ").take(3).enumerate().map(|(row, entries)| {
                span(format!("{} {entries}", if row == 0 { "=" } else { "  " }), STRONG)
            }));
        }
        Some(direct) => lines.push(span(format!("= {direct:.digits$}{}", formal_label(is_absolute)), STRONG)),
        None => lines.push(span("no direct value: singular?", WARNING)),
    }
    lines.push(match is_absolute {
        Some(true) => span("converges absolutely", PLAIN),
        Some(false) => span("not absolutely convergent", WARNING),
        None => span("convergence unknown: formal?", WARNING),
    });
    lines.extend(
        setup
            .convergence
            .radius
            .map(|radius| span(format!("spectral radius of |A| {}", rounded(radius, 3)), FAINT)),
    );
    let noise = view.lines.iter().filter_map(|(_, slot)| slot.value()?.numerical_error).reduce(f64::max);
    lines.extend(noise.map(|noise| span(format!("numerical error {noise:.0e}"), FAINT)));
    if pen.height() > lines.len() + view.lines.len() + 1 {
        lines.push(span("", PLAIN));
    }
    lines.push(span(format!("  {} at order {}", report.measure(), view.order()), FAINT));
    lines.truncate(pen.height().saturating_sub(view.lines.len()).max(2));
    let top = lines.len();
    for (row, line) in lines.into_iter().enumerate() {
        pen.row(row).spans(1, [line]);
    }

    let width = view.lines.iter().map(|(signature, _)| signature.to_string().len()).max().unwrap_or(0);
    for (index, (signature, slot)) in view.lines.iter().enumerate() {
        let result = match (slot.value(), slot.wait()) {
            (Some(series), _) => {
                span(format!("{:.0e}", report.error(series, series.terms.len() - 1)).replace("e0", ""), PLAIN)
            }
            (_, Some(Wait::Running(progress))) => span(progress_text(progress), FAINT),
            (_, Some(Wait::Failed(failure))) => match failure.error.cause() {
                Some(Error::Singular { vertex, .. }) => span(format!("{vertex} is singular"), WARNING),
                Some(Error::Overflow) => span("overflows", WARNING),
                Some(Error::BudgetSpent) => span("budget spent", WARNING),
                _ => span(failure.text(TO_LOWER), WARNING),
            },
            (None, None) => span("", PLAIN),
        };
        let label =
            span(format!("{} {signature:<width$}  ", MARKERS[index % MARKERS.len()]), colour(index).bold());
        let is_pinned = view.pinned.contains(signature);
        let note = if signature != scene.document.signature() {
            ""
        } else if is_pinned {
            "  K"
        } else {
            "  K, unpinned"
        };
        let mut line = pen.row(top + index);
        line.spans(1, [label, result, span(note, FAINT)]);
        line.selects(index, 0);
        if scene.is_focused && index == view.line.index(view.lines.len()) {
            mark(true, &mut line);
        }
    }
    String::new()
}

pub(super) struct ValuesPane;

impl Pane<SumsView> for ValuesPane {
    fn title(&self) -> &'static str {
        "Values"
    }

    fn draw(&self, view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        draw(view, scene, pen)
    }

    fn explain(&self, view: &SumsView, _: Scene<'_>) -> String {
        let Some(setup) = view.setup.value() else { return String::new() };
        let opening = if setup.is_scaled_down {
            format!("At scale 1 this sum diverges, so the weights are scaled by {}.", setup.scale)
        } else {
            verdict(setup.convergence.is_absolute).into()
        };
        format!("{opening} Each line is the error of one signature's series.")
    }

    fn items(&self, view: &SumsView, _: Scene<'_>) -> Items {
        let series: Vec<_> = view.lines.iter().map(|(_, slot)| slot.value().cloned()).collect();
        Items::new(series.len(), move |row| {
            Some(Item::Text(series[row].as_ref()?.partial_sums.last()?.to_string()))
        })
    }

    fn cursor<'v>(&self, view: &'v SumsView) -> Option<&'v Cursor> {
        Some(&view.line)
    }

    fn accept(&self, view: &mut SumsView, context: &mut Context<'_>) {
        if let Some((signature, _)) = view.lines.get(self.selection(view, context.scene())) {
            context.edit(Edit::Signature(signature.clone()));
        }
    }
}
