//! How the rows of the Routes view are put to the user, and taken elsewhere.

use crate::engine::{Names, Vertex};
use crate::layout::shortening::shortened;

/// The most vertices of a path that a sentence names, and the most columns for each.
const NAMED: usize = 3;
const NAME: usize = 44;

/// Such as `a › b › c`, or the end of a longer one.
pub(super) fn path_text(path: &[Vertex], names: &Names) -> String {
    let longest = path.iter().map(|&part| names.get(part).len()).max().unwrap_or(0);
    let shown = &path[path.len().saturating_sub(if longest > NAME / 2 {
        1
    } else if longest > NAME / 4 {
        NAMED
    } else {
        2 * NAMED
    })..];
    let words: Vec<String> = shown.iter().map(|&part| shortened(names.get(part), names, NAME)).collect();
    format!("{}{}", if shown.len() < path.len() { "… › " } else { "" }, words.join(" › "))
}
