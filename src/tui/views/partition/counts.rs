//! Irreducible walks against all walks, by length, as a table with bars.

use std::ops::Range;

use super::irreducible::absent;
use super::state::PartitionView;
use crate::engine::{Count, grouped};
use crate::formats::notation::{counted, progress_text};
use crate::layout::figures::percent;
use crate::study::Question;
use crate::tui::action::{Action, PaneAction};
use crate::tui::context::{Context, Request, Scene};
use crate::tui::jobs::Wait;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::text::short;
use crate::tui::widgets::{bar, list, waiting};

/// The columns that " ±0.4%" takes.
const ERROR_WIDTH: usize = 6;
/// The longest counts are among so many of the last lengths.
const WIDEST: usize = 40;

pub(super) struct CountsPane;

/// How many walks of one length are irreducible.
enum Cores {
    Exact(Count),
    Estimated {
        share: f64,
        error: f64,
    },
    /// Too few were drawn to tell, or none yet.
    Unknown,
}

fn lengths(view: &PartitionView) -> Range<usize> {
    let range = view.all_walks.latest().and_then(|set| Some(set.min_length()?..set.max_length() + 1));
    range.unwrap_or(0..0)
}

fn all(view: &PartitionView, length: usize) -> Count {
    view.all_walks.latest().map_or(0.into(), |set| set.count(length))
}

fn cores(view: &PartitionView, length: usize) -> Cores {
    if let Some(set) = view.irreducible.set().filter(|set| length <= set.max_length()) {
        return Cores::Exact(set.count(length));
    }
    if all(view, length).is_zero() {
        return Cores::Exact(0.into());
    }
    let estimate =
        view.shares.shown().and_then(|it| (*it.shares.get(length)?).zip(*it.standard_errors.get(length)?));
    estimate.map_or(Cores::Unknown, |(share, error)| Cores::Estimated { share, error })
}

/// A share of a count of any size, to two digits.
fn roughly(share: f64, all: &Count) -> String {
    let digits = all.to_string();
    let leading: f64 = format!("0.{}", &digits[..digits.len().min(8)]).parse().unwrap_or(f64::NAN);
    let scaled = format!("{:.1e}", share * leading);
    match scaled.split_once('e').and_then(|(front, power)| Some((front, power.parse::<i64>().ok()?))) {
        Some((front, power)) => format!("≈{front}e{}", power + digits.len() as i64),
        None => "?".into(),
    }
}

impl Pane<PartitionView> for CountsPane {
    fn question(&self, view: &PartitionView, scene: Scene<'_>) -> Option<Question> {
        view.irreducible_question(scene.document)
    }

    fn title(&self) -> &'static str {
        "By length"
    }

    fn draw(&self, view: &PartitionView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let lengths = lengths(view);
        if lengths.is_empty() {
            match view.all_walks.wait() {
                Some(wait) => waiting::draw(Some(wait), "the length with [", pen),
                None => absent(view, pen),
            }
            return String::new();
        }
        let exact_to = view.irreducible.set().map(|set| set.max_length());
        let is_all_exact = exact_to.is_some_and(|last| last + 1 >= lengths.end);
        let digits = match pen.width() {
            57.. => 15,
            _ if is_all_exact => 7,
            _ => 6,
        };
        let widths = lengths.clone().rev().take(WIDEST).map(|length| short(&all(view, length), digits).len());
        let width = widths.max().unwrap_or(0).max(if is_all_exact { 5 } else { 7 });
        let text =
            |length: &str, cores: &str, all: &str| format!("{length:>5} {cores:>width$} {all:>width$} ");
        let heading = list::heading(1, pen);
        pen.part(1, 0, usize::MAX, heading).put(0, &(text("steps", "cores", "walks") + " share"), FAINT);
        list::draw(&view.lengths, lengths.len(), scene.is_focused, &mut pen.below(heading), |row, line| {
            let length = lengths.start + row;
            let (cores, all) = (cores(view, length), all(view, length));
            let count = match &cores {
                Cores::Exact(count) => short(count, digits),
                Cores::Estimated { share, .. } => roughly(*share, &all),
                Cores::Unknown => "?".into(),
            };
            let column = line.put(0, &text(&length.to_string(), &count, &short(&all, digits)), PLAIN) + 1;
            let room = line.width().saturating_sub(column + if is_all_exact { 1 } else { ERROR_WIDTH });
            match cores {
                Cores::Exact(count) => bar::draw(&count, &all, &mut line.part(column, 0, room, 1)),
                Cores::Estimated { share, error } => {
                    bar::estimated(share, &mut line.part(column, 0, room, 1));
                    line.put(column + room, &format!(" ±{:.1}%", (100.0 * error).max(0.1)), FAINT);
                }
                Cores::Unknown => {}
            }
        });
        let exact = exact_to.map_or("none exact".into(), |last| format!("exact to {last}"));
        match (view.sampler.wait(), view.sampler.draws()) {
            _ if is_all_exact => "irreducible against all".into(),
            (Some(Wait::Running(progress)), _) => format!("{exact}, {}\n{exact}…", progress_text(progress)),
            (_, Some(draws)) => {
                format!("{exact}, then ≈ from {}\n{exact}, then ≈", counted(draws.len(), "draw"))
            }
            _ => exact,
        }
    }

    fn explain(&self, view: &PartitionView, scene: Scene<'_>) -> String {
        if lengths(view).is_empty() {
            return String::new();
        }
        let length = lengths(view).start + self.selection(view, scene);
        let all = all(view, length);
        let noun = if all == 1.into() { "walk" } else { "walks" };
        let walks = format!("Of the {} {noun} of {}", short(&all, 24), counted(length, "step"));
        let signature = scene.document.signature();
        match cores(view, length) {
            Cores::Exact(count) => {
                let verb = if count == 1.into() { "is" } else { "are" };
                format!(
                    "{walks}, {} {verb} irreducible under {signature}. Enter goes to them.",
                    grouped(count)
                )
            }
            Cores::Estimated { share, error } => format!(
                "{walks}, about {} are irreducible under {signature}, with a standard error of {}: \
                 an estimate from drawn walks.",
                percent(share, 1),
                percent(error, 2)
            ),
            Cores::Unknown => {
                format!("{walks}, too few irreducible ones have been drawn to tell their share.")
            }
        }
    }

    fn items(&self, view: &PartitionView, _: Scene<'_>) -> Items {
        let (set, lengths) = (view.irreducible.set().cloned(), lengths(view));
        Items::new(lengths.len(), move |row| {
            let length = lengths.start + row;
            let set = set.as_ref().filter(|set| length <= set.max_length())?;
            Some(Item::Text(set.count(length).to_string()))
        })
    }

    fn cursor<'v>(&self, view: &'v PartitionView) -> Option<&'v Cursor> {
        Some(&view.lengths)
    }

    /// Goes to the first irreducible walk of the selected length.
    fn accept(&self, view: &mut PartitionView, context: &mut Context<'_>) {
        let length = lengths(view).start + self.selection(view, context.scene());
        view.irreducible.cursor.select(view.listed().shorter_than(length));
        context.request(Request::Act(Action::Pane(PaneAction::Focus(0))));
    }
}
