//! The frame around a pane.

use ratatui::layout::Rect;
use ratatui::widgets::{Block, BorderType, Widget};
use unicode_width::UnicodeWidthStr;

use super::pen::Pen;
use crate::tui::theme::{FAINT, PLAIN, STRONG};

/// A pane's area without its frame, which it has only if there is room.
pub(in crate::tui) fn inside(area: Rect) -> Rect {
    if area.height < 3 || area.width < 8 {
        area
    } else {
        Rect::new(area.x + 1, area.y + 1, area.width - 2, area.height - 2)
    }
}

/// Draws a frame with a title around `content`, which gives back captions, one a line. The first
/// that fits is shown. The focus shows in the frame's weight.
pub(in crate::tui) fn framed(
    pen: &mut Pen<'_>,
    title: &str,
    is_focused: bool,
    content: impl FnOnce(&mut Pen<'_>) -> String,
) {
    pen.clear();
    let inside = inside(pen.area);
    let caption = content(&mut pen.frame.pen(inside));
    if inside == pen.area {
        return;
    }
    let (kind, style) = if is_focused { (BorderType::Double, PLAIN) } else { (BorderType::Rounded, FAINT) };
    Block::bordered().border_type(kind).border_style(style).render(pen.area, &mut pen.frame.buffer);
    let mut top = pen.part(1, 0, pen.width() - 2, 1);
    let end = top.put(0, &format!(" {title} "), STRONG.not_dim());
    let fits = |caption: &&str| !caption.is_empty() && end + caption.width() + 2 <= top.width();
    if let Some(caption) = caption.lines().find(fits) {
        top.right(&format!(" {caption} "), style);
    }
}
