//! Any character, in a form that pdfLaTeX takes.

use unicode_normalization::UnicodeNormalization;

const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho \
    varsigma sigma tau upsilon varphi chi psi omega";
const CAPITAL_GREEK: [(char, &str); 10] = [
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];
const LETTERS: [(char, &str); 9] = [
    ('ß', "ss"),
    ('ø', "o"),
    ('Ø', "O"),
    ('æ', "ae"),
    ('Æ', "AE"),
    ('œ', "oe"),
    ('Œ', "OE"),
    ('ł', "l"),
    ('Ł', "L"),
];
const ACCENTS: [(char, char); 11] = [
    ('\u{300}', '`'),
    ('\u{301}', '\''),
    ('\u{302}', '^'),
    ('\u{303}', '~'),
    ('\u{304}', '='),
    ('\u{306}', 'u'),
    ('\u{307}', '.'),
    ('\u{308}', '"'),
    ('\u{30a}', 'r'),
    ('\u{30c}', 'v'),
    ('\u{327}', 'c'),
];

fn look_up<T: Copy>(table: &[(char, T)], c: char) -> Option<T> {
    table.iter().find(|entry| entry.0 == c).map(|entry| entry.1)
}

/// One character in text mode. What pdfLaTeX has no glyph for is given by its code point.
pub(crate) fn character(c: char) -> String {
    let greek = (c as usize).checked_sub('α' as usize).and_then(|index| GREEK.split(' ').nth(index));
    let parts: Vec<char> = c.nfd().collect();
    match (&parts[..], greek.or(look_up(&CAPITAL_GREEK, c)), look_up(&LETTERS, c)) {
        _ if c.is_ascii_alphanumeric()
            || matches!(c, '.' | ',' | ':' | ';' | '+' | '/' | '(' | ')' | '=') =>
        {
            c.into()
        }
        _ if c == ' ' => "\\ ".into(),
        _ if c.is_ascii_graphic() => format!("{{\\ttfamily\\char{}}}", u32::from(c)),
        (_, Some(letter), _) => format!("$\\{letter}$"),
        (_, _, Some(letter)) => format!("{{\\{letter}}}"),
        (&[base, mark], ..)
            if base.is_ascii_alphabetic()
                && let Some(accent) = look_up(&ACCENTS, mark) =>
        {
            format!("\\{accent}{{{base}}}")
        }
        _ => format!("[U+{:04X}]", u32::from(c)),
    }
}
