//! Draws text into a part of the screen, cut to fit, and records what a click on it does.

use std::borrow::Cow;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Style};
use ratatui::text::Span;
use ratatui::widgets::{Clear, Widget};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::formats::notation::{printable, wrapped};
use crate::tui::action::{Action, PaneAction};
use crate::tui::theme::SELECTED;

/// One drawn screen.
#[derive(Default)]
pub(in crate::tui) struct Frame {
    pub buffer: Buffer,
    pub cursor: Option<Position>,
    /// Later ones lie on top.
    pub clicks: Vec<(Rect, Action)>,
}

impl Frame {
    pub fn action_at(&self, at: Position) -> Option<Action> {
        self.clicks.iter().rfind(|(area, _)| area.contains(at)).map(|(_, action)| action.clone())
    }

    pub fn pane_at(&self, at: Position) -> Option<usize> {
        self.clicks.iter().find_map(|(area, action)| match action {
            Action::Pane(PaneAction::Focus(pane)) if area.contains(at) => Some(*pane),
            _ => None,
        })
    }

    pub fn pen(&mut self, area: Rect) -> Pen<'_> {
        Pen { frame: self, area }
    }
}

/// Rows and columns count from the corner of its area, and nothing is drawn outside it.
pub(in crate::tui) struct Pen<'a> {
    pub frame: &'a mut Frame,
    pub area: Rect,
}

pub(in crate::tui) fn span<'a>(text: impl Into<Cow<'a, str>>, style: Style) -> Span<'a> {
    Span::styled(text, style)
}

impl Pen<'_> {
    pub fn width(&self) -> usize {
        self.area.width.into()
    }

    pub fn height(&self) -> usize {
        self.area.height.into()
    }

    fn rect(&self, column: usize, row: usize, width: usize, height: usize) -> Rect {
        let (column, row) = (column.min(self.width()), row.min(self.height()));
        let (width, height) = (width.min(self.width() - column), height.min(self.height() - row));
        Rect::new(self.area.x + column as u16, self.area.y + row as u16, width as u16, height as u16)
    }

    pub fn part(&mut self, column: usize, row: usize, width: usize, height: usize) -> Pen<'_> {
        Pen { area: self.rect(column, row, width, height), frame: self.frame }
    }

    pub fn row(&mut self, row: usize) -> Pen<'_> {
        self.part(0, row, usize::MAX, 1)
    }

    pub fn below(&mut self, row: usize) -> Pen<'_> {
        self.part(0, row, usize::MAX, usize::MAX)
    }

    /// Writes on the first row, and gives the column after the text. Text that is cut ends in an ellipsis.
    pub fn put(&mut self, column: usize, text: &str, style: Style) -> usize {
        let (area, text) = (self.rect(column, 0, usize::MAX, 1), printable(text));
        if self.height() > 0 && self.width() > 0 && !text.is_empty() {
            let (end, _) = if area.is_empty() {
                (area.x, 0)
            } else {
                self.frame.buffer.set_stringn(area.x, area.y, &text, area.width.into(), style)
            };
            if usize::from(end - area.x) < text.width().min(usize::from(area.width) + 1)
                && !text.trim().is_empty()
            {
                self.ellipsis();
            }
        }
        column + text.width()
    }

    fn ellipsis(&mut self) {
        let (last, buffer) = (Position::new(self.area.right() - 1, self.area.y), &mut self.frame.buffer);
        // Half of a wide character cannot stay.
        if last.x > self.area.x && buffer[(last.x - 1, last.y)].symbol().width() > 1 {
            buffer[(last.x - 1, last.y)].set_char(' ');
        }
        buffer[last].set_char('…');
    }

    /// Writes spans until the row is full, so they may be endless.
    pub fn spans<'s>(&mut self, mut column: usize, spans: impl IntoIterator<Item = Span<'s>>) -> usize {
        for span in spans {
            column = self.put(column, &span.content, span.style);
            if column > self.width() + 1 {
                break;
            }
        }
        column
    }

    /// Writes against the right edge, and gives the column at which the text starts.
    pub fn right(&mut self, text: &str, style: Style) -> usize {
        let column = self.width().saturating_sub(text.width());
        self.put(column, text, style);
        column
    }

    /// Wraps text over the whole area.
    pub fn paragraph(&mut self, text: &str, style: Style) {
        let text: String = printable(text).chars().take(2 * self.width() * self.height()).collect();
        // The library's own wrapping writes past the edge where a wide character meets it.
        let mut row = 0;
        for line in wrapped(&text, self.width()) {
            let mut column = 0;
            for letter in line.graphemes(true) {
                if column + letter.width() > self.width() {
                    (row, column) = (row + 1, 0);
                }
                column = self.row(row).put(column, letter, style);
            }
            row += 1;
        }
    }

    pub fn clear(&mut self) {
        Clear.render(self.area, &mut self.frame.buffer);
    }

    pub fn restyle(&mut self, style: Style) {
        self.frame.buffer.set_style(self.area, style);
    }

    /// Inverts all but bars, whose full part would then look empty.
    pub fn highlight(&mut self) {
        for position in self.area.positions() {
            let cell = &mut self.frame.buffer[position];
            if !matches!(cell.symbol(), "█" | "▒" | "░" | "▏" | "▎" | "▍" | "▌" | "▋" | "▊" | "▉")
            {
                cell.set_style(SELECTED.fg(Color::Reset).not_dim());
            }
        }
    }

    pub fn on_click(&mut self, action: Action) {
        self.frame.clicks.push((self.area, action));
    }

    /// A click selects this item, which is on this row of its pane.
    pub fn selects(&mut self, index: usize, row: usize) {
        self.on_click(Action::Pane(PaneAction::Select { index, row }));
    }

    pub fn folds(&mut self, index: usize, row: usize) {
        self.on_click(Action::Pane(PaneAction::FoldAt { index, row }));
    }

    pub fn place_cursor(&mut self) {
        self.frame.cursor = (!self.area.is_empty()).then_some(self.area.as_position());
    }
}
