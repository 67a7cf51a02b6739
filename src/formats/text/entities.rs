//! Character references in the strings of GML and Pajek.

use quick_xml::escape::unescape;

/// Replaces references such as `&auml;` and `&#228;`. An ampersand that starts none is itself.
pub(crate) fn unescaped(text: &str) -> String {
    let first = text.find('&').unwrap_or(text.len());
    let mut plain = String::from(&text[..first]);
    for piece in text[first..].split('&').skip(1) {
        let piece = format!("&{piece}");
        plain += &unescape(&piece).unwrap_or_else(|_| piece.as_str().into());
    }
    plain
}
