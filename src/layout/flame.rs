//! A breakdown as a flame graph that hangs from its starts: each branch is as wide as it is heavy.

use std::io::{self, Write};

use super::figures::{percent, without_end};
use super::palette::hexadecimal;
use super::svg;
use crate::engine::{Amount, Breakdown, Names, Value};
use crate::formats::notation::wrapped;

const WIDTH: f64 = 1_200.0;
const MARGIN: f64 = 20.0;
const TOP: f64 = 60.0;
/// A row has room for two lines of a name, and a share.
const ROW: f64 = 58.0;
const LINE: f64 = 15.0;
/// A narrower box is not drawn, and one of fewer letters has no label.
const HAIR: f64 = 0.5;
const FEWEST_LETTERS: usize = 5;

/// The places in the palette of the colours of a fall and of a rise.
pub(crate) const FALL: usize = 0;
pub(crate) const RISE: usize = 1;

/// A change to so many digits, with a plus if it is a rise.
pub(crate) fn signed(change: &Value, digits: usize) -> String {
    format!("{}{change:.digits$}", if change.floats()[0].re > 0.0 { "+" } else { "" })
}

/// The colour of a change, or else the one that is given.
fn colour_of(amount: &Amount, otherwise: &str) -> String {
    match amount.change().map(|change| change.floats()[0].re) {
        Some(change) if change != 0.0 => hexadecimal(if change > 0.0 { RISE } else { FALL }),
        Some(_) => "gray".into(),
        None => otherwise.into(),
    }
}

/// Where the boxes in a branch go.
struct Shelf {
    left: f64,
    /// The width of a unit of weight.
    scale: f64,
    hue: usize,
}

pub(crate) struct Flame<'a> {
    pub found: &'a Breakdown,
    pub names: &'a Names,
    pub title: String,
    pub summary: String,
}

impl Flame<'_> {
    /// What a branch is as wide as. A change takes the room of all its parts, since those may cancel altogether.
    fn extent(amount: &Amount, parts: f64) -> f64 {
        if amount.baseline.is_some() { parts } else { amount.size() }
    }

    /// With signs, the parts of a branch are larger together than it is, and are drawn to fit.
    fn sizes(&self, top: usize) -> (Vec<f64>, f64) {
        let branches = &self.found.branches;
        let mut sums = Vec::<f64>::new();
        let mut sizes = vec![0.0; branches.len()];
        for (size, branch) in sizes.iter_mut().zip(branches).rev() {
            let depth = branch.path.len() - top;
            sums.resize(depth + 2, 0.0);
            *size = sums.pop().unwrap_or(0.0)
                + branch.own.as_ref().map_or(0.0, Amount::size)
                + branch.rest.size();
            sums[depth] += Self::extent(&branch.amount, *size);
        }
        (sizes, sums.first().unwrap_or(&0.0) + if top == 1 { self.found.rest.size() } else { 0.0 })
    }

    fn flame_box(
        &self,
        (left, depth, width): (f64, usize, f64),
        name: &str,
        amount: &Amount,
        fill: &str,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        let Amount { weight, baseline } = amount;
        let share = match amount.change() {
            Some(change) => signed(&change, 3),
            None => weight
                .over(&self.found.total.weight)
                .map_or_else(|| format!("{weight:.3}"), |share| percent(share.re, 1)),
        };
        let against = baseline.as_ref().map(|baseline| format!(" against {baseline:.6}")).unwrap_or_default();
        let (top, is_against) = (TOP + ROW * depth as f64, share.starts_with('-'));
        let stroke =
            if is_against { r#"stroke="black" stroke-dasharray="4 3""# } else { r#"stroke="white""# };
        let tip = svg::escaped(&format!("{name}: {weight:.6}{against}, {share}"));
        writeln!(
            output,
            r#"<rect x="{left:.1}" y="{top}" width="{width:.1}" height="{ROW}" rx="3" {fill} {stroke}><title>{tip}</title></rect>"#
        )?;
        let letters = ((width - 6.0) / svg::LETTER) as usize;
        if letters < FEWEST_LETTERS {
            return Ok(());
        }
        let mut lines = wrapped(name, letters);
        if lines.len() > 2 {
            lines = vec![lines[0].clone(), lines[1..].join(" ")];
        }
        for (row, line) in (1..).zip(&lines) {
            svg::text(
                output,
                (left + 4.0, top + 2.0 + LINE * f64::from(row)),
                "",
                &without_end(line, letters),
            )?;
        }
        svg::text(
            output,
            (left + 4.0, top + ROW - 8.0),
            r#"font-weight="bold" font-size="12""#,
            &without_end(&share, letters),
        )
    }

    pub(crate) fn write(&self, output: &mut dyn Write) -> io::Result<()> {
        let branches = &self.found.branches;
        let top = branches.first().map_or(1, |first| first.path.len());
        let (sizes, whole) = self.sizes(top);
        let mut shelves = vec![Shelf { left: MARGIN, scale: (WIDTH - 2.0 * MARGIN) / whole, hue: 0 }];
        let (mut boxes, mut rows, mut hues) = (Vec::new(), 0, 0..);
        let has_one_top = branches.iter().filter(|branch| branch.path.len() == top).count() == 1;
        for (place, branch) in branches.iter().enumerate() {
            let depth = branch.path.len() - top;
            shelves.truncate(depth + 1);
            let Shelf { left, scale, hue } = shelves[depth];
            let width = scale * Self::extent(&branch.amount, sizes[place]);
            let hue = if depth == usize::from(has_one_top) { hues.next().unwrap_or(0) } else { hue };
            shelves[depth].left += width;
            let mut inside = Shelf { left, scale: width / sizes[place], hue };
            if width >= HAIR {
                let colour = if has_one_top && depth == 0 { "gray".into() } else { hexadecimal(hue) };
                let name = self.names.get(branch.path[branch.path.len() - 1]);
                self.flame_box(
                    (left, depth, width),
                    name,
                    &branch.amount,
                    &format!(r#"fill="{}" fill-opacity="0.42""#, colour_of(&branch.amount, &colour)),
                    &mut boxes,
                )?;
                rows = rows.max(depth + 1);
                let has_children =
                    branches.get(place + 1).is_some_and(|next| next.path.len() > branch.path.len());
                if let Some(own) =
                    branch.own.as_ref().filter(|own| has_children && inside.scale * own.size() >= HAIR)
                {
                    let width = inside.scale * own.size();
                    self.flame_box(
                        (left, depth + 1, width),
                        "its own",
                        own,
                        &format!(r#"fill="{}" fill-opacity="0.14""#, colour_of(own, &colour)),
                        &mut boxes,
                    )?;
                    inside.left += width;
                }
            }
            shelves.push(inside);
        }

        svg::begin((WIDTH, TOP + ROW * rows as f64 + MARGIN), output)?;
        let legend = if self.found.total.baseline.is_some() {
            "Rises are orange, and falls blue. A branch is as wide as the changes in it."
        } else {
            "Below each branch are its own part and its heavier branches; the gap is the rest."
        };
        svg::heading(MARGIN, &self.title, &format!("{} {legend}", self.summary), output)?;
        output.write_all(&boxes)?;
        writeln!(output, "</svg>")
    }
}
