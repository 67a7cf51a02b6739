//! The parts of the screen that every view has.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Constraint, Layout, Rect};

/// On a smaller screen, only the focused pane is shown.
const FULL_SIZE: (u16, u16) = (64, 18);
const WIDE: u16 = 120;

#[derive(Clone, Copy, Default)]
pub(super) struct Screen {
    pub whole: Rect,
    pub header: Rect,
    /// For a view that has settings.
    pub settings: Rect,
    pub body: Rect,
    pub explanation: Rect,
    pub hints: Rect,
    pub is_zoomed: bool,
}

impl Screen {
    /// As the screen gets lower, the lines around the body go one by one. A `band` of so many lines
    /// takes the place of the explanation.
    pub fn new(whole: Rect, has_settings: bool, is_zoomed: bool, band: Option<u16>) -> Self {
        let line_from = |height: u16| u16::from(whole.height >= height);
        let [header, settings, body, explanation, hints] = rows(
            whole,
            [
                Length(line_from(6)),
                Length(if has_settings { line_from(9) } else { 0 }),
                Fill(1),
                Length(band.map_or(line_from(8) + line_from(12), |band| band.min(whole.height / 2))),
                Length(line_from(2)),
            ],
        );
        Self { whole, header, settings, body, explanation, hints, is_zoomed }
    }

    pub fn holds_one_pane(&self) -> bool {
        self.is_zoomed || self.whole.width < FULL_SIZE.0 || self.whole.height < FULL_SIZE.1
    }
}

pub(super) fn is_wide(area: Rect) -> bool {
    area.width >= WIDE
}

pub(super) fn rows<const N: usize>(area: Rect, heights: [Constraint; N]) -> [Rect; N] {
    Layout::vertical(heights).areas(area)
}

pub(super) fn columns<const N: usize>(area: Rect, widths: [Constraint; N]) -> [Rect; N] {
    Layout::horizontal(widths).areas(area)
}

/// The lines that this many characters take in a pane of this width, within a bound.
pub(super) fn wrapped_lines(characters: usize, width: u16, most: u16) -> u16 {
    (characters / usize::from(width.saturating_sub(8).max(1)) + 1).min(most.max(1).into()) as u16
}
