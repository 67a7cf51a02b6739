//! Lines drawn in Braille dots, two across and four down in each character.

use ratatui::style::Style;

use super::pen::Pen;

/// A place in characters, from the corner of the area. The middle of a character is at a half.
pub(in crate::tui) type Place = (f64, f64);

const DOTS: [[u8; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

pub(in crate::tui) struct Dots {
    width: usize,
    cells: Vec<(u8, Style)>,
}

impl Dots {
    pub fn new(pen: &Pen<'_>) -> Self {
        Self { width: pen.width(), cells: vec![(0, Style::new()); pen.width() * pen.height()] }
    }

    /// Sets every `stride`-th dot along a line. A character has one style: that of its latest line.
    pub fn line(&mut self, from: Place, to: Place, stride: usize, style: Style) {
        let (across, down) = (2.0 * (to.0 - from.0), 4.0 * (to.1 - from.1));
        let steps = across.abs().max(down.abs()).ceil().clamp(1.0, 8_000.0);
        for step in (0..=steps as usize).step_by(stride) {
            let share = step as f64 / steps;
            let (x, y) = (2.0 * from.0 + share * across, 4.0 * from.1 + share * down);
            if x >= 0.0
                && y >= 0.0
                && (x as usize) < 2 * self.width
                && let Some(cell) = self.cells.get_mut(y as usize / 4 * self.width + x as usize / 2)
            {
                *cell = (cell.0 | DOTS[x as usize % 2][y as usize % 4], style);
            }
        }
    }

    pub fn paint(&self, pen: &mut Pen<'_>) {
        for (index, &(dots, style)) in self.cells.iter().enumerate().filter(|(_, cell)| cell.0 != 0) {
            let glyph = char::from_u32(0x2800 + u32::from(dots)).unwrap_or(' ');
            pen.row(index / self.width).put(index % self.width, glyph.encode_utf8(&mut [0; 4]), style);
        }
    }
}
