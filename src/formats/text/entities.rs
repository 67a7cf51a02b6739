//! Character references in the strings of GML and Pajek.

use quick_xml::escape::{resolve_xml_entity, unescape_with};

/// The entities of Latin-1, from U+00A0 on, which GML uses in place of those characters.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg \
    plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute \
    Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve \
    Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc \
    atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute \
    ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";

/// An ampersand that starts no entity is itself.
pub(crate) fn unescaped(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let entity = piece.split_once(';').and_then(|(name, rest)| {
            let latin = LATIN_1
                .split(' ')
                .position(|entity| entity == name)
                .map(|at| char::from(0xa0 + at as u8).to_string());
            Some((
                latin
                    .or_else(|| Some(unescape_with(&format!("&{name};"), resolve_xml_entity).ok()?.into()))?,
                rest,
            ))
        });
        match entity {
            Some((character, rest)) => plain.extend([&*character, rest]),
            None => plain.extend(["&", piece]),
        }
    }
    plain
}
