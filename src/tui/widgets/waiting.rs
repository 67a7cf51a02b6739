//! What a pane says in place of a result.

use super::pen::Pen;
use crate::engine::Progress;
use crate::formats::notation::progress_text;
use crate::tui::jobs::Wait;
use crate::tui::theme::{FAINT, NOTE, WARNING};

pub(in crate::tui) fn working(progress: Progress) -> String {
    if progress.stage.is_empty() {
        "Working…".into()
    } else {
        format!("Working: {}", progress_text(progress))
    }
}

/// Says what is running or why it stopped, and for large work, what to lower.
pub(in crate::tui) fn draw(wait: Option<Wait<'_>>, to_lower: &str, pen: &mut Pen<'_>) {
    let mut pen = pen.part(1, 0, pen.width().saturating_sub(2), usize::MAX);
    match wait {
        Some(Wait::Running(progress)) => {
            pen.put(0, &working(progress), NOTE);
            pen.below(1).paragraph(&format!("If this takes long, lower {to_lower}."), FAINT);
        }
        Some(Wait::Failed(failure)) => {
            pen.paragraph(&failure.sentence(to_lower), WARNING);
        }
        None => {}
    }
}

/// Says why there is nothing to show.
pub(in crate::tui) fn nothing(reason: &str, pen: &mut Pen<'_>) {
    pen.part(1, 0, usize::MAX, usize::MAX).paragraph(reason, FAINT);
}
