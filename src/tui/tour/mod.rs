//! A short tour of the ideas, on the live panes. Every key but its own works as ever.

pub(super) mod script;

use ratatui::layout::Rect;

use self::script::{STEPS, Show, Step};
use super::action::{Action, TourAction, Way};
use super::document::{Analysis, Document};
use super::keymap::{Section, bind};
use super::theme::PLAIN;
use super::widgets::border::framed;
use super::widgets::pen::Frame;
use crate::engine::{Names, Node};
use crate::formats::notation::{base_text, why_depth};

/// The band under the panes, with its frame.
pub(super) const HEIGHT: u16 = 6;

pub(super) struct Tour {
    /// The document and the view to go back to.
    pub left: (Document, usize),
    place: usize,
    /// How many of this step's questions are answered, and whether all rightly.
    answered: usize,
    is_faultless: bool,
    verdict: String,
}

/// Those off the base path are always at ℓ0, so they are not asked.
fn questions(analysis: &Analysis) -> impl Iterator<Item = Node<'_>> {
    analysis.tree().cycles().filter(|cycle| cycle.depth() > 1)
}

impl Tour {
    pub fn new(left: (Document, usize)) -> Self {
        Self { left, place: 0, answered: 0, is_faultless: true, verdict: String::new() }
    }

    pub fn step(&self) -> &'static Step {
        &STEPS[self.place]
    }

    /// Says whether there is a step that way. A quiz that went wrong comes again.
    pub fn turn(&mut self, way: Way, analysis: &Analysis) -> bool {
        let is_failed = !self.is_faultless && self.question(analysis).is_none();
        self.place = match way {
            Way::On if is_failed => self.place,
            Way::On => self.place + 1,
            Way::Back => self.place.saturating_sub(1),
        };
        (self.answered, self.is_faultless) = (0, true);
        self.verdict.clear();
        self.place < STEPS.len()
    }

    /// The cycle whose local depth is being asked.
    pub fn question<'a>(&self, analysis: &'a Analysis) -> Option<Node<'a>> {
        questions(analysis).nth(self.answered).filter(|_| self.step().show == Show::Quiz)
    }

    pub fn guess(&mut self, depth: usize, analysis: &Analysis, names: &Names) {
        let Some(cycle) = self.question(analysis) else { return };
        let is_right = depth == analysis.reduction.local_depth(cycle);
        let reason = why_depth(cycle, &analysis.reduction, analysis.signature(), names);
        self.verdict = format!("{} {reason}", if is_right { "Yes:" } else { "No:" });
        self.is_faultless &= is_right;
        self.answered += 1;
    }

    pub fn keys(&self, analysis: &Analysis) -> Section<Action> {
        let is_asking = self.question(analysis).is_some();
        let turn = |way| Action::Tour(TourAction::Turn(way));
        let mut bindings = vec![
            bind([("Enter", turn(Way::On))], "the next step").hint(if is_asking { "skip" } else { "next" }),
            bind([("Backspace", turn(Way::Back))], "the step before").hint("back"),
            bind([("Esc", Action::Cancel)], "leave the tour").hint("leave the tour"),
        ];
        if is_asking {
            let guess = |depth| Action::Tour(TourAction::Guess(depth));
            bindings.insert(
                0,
                bind([("0", guess(0)), ("1", guess(1)), ("2", guess(2))], "answer").hint("answer"),
            );
        }
        Section { title: "The tour", bindings }
    }

    fn text(&self, document: &Document) -> String {
        let step = self.step();
        let sequel = match self.question(document.analysis()) {
            Some(cycle) => {
                format!("At which depth is the selected {}: 0 or 1?", base_text(cycle, document.names(), 8))
            }
            None if step.show != Show::Quiz => String::new(),
            None if self.is_faultless => "All right! Enter goes on.".into(),
            None => "Enter tries this tree again.".into(),
        };
        [step.text, &self.verdict, &sequel]
            .into_iter()
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn draw(&self, document: &Document, area: Rect, frame: &mut Frame) {
        framed(&mut frame.pen(area), &format!("Tour: {}", self.step().title), false, |pen| {
            pen.part(1, 0, pen.width().saturating_sub(2), usize::MAX).paragraph(&self.text(document), PLAIN);
            format!("{} of {}", self.place + 1, STEPS.len())
        });
    }
}
