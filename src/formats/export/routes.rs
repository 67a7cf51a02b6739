//! The heaviest routes, for people and for programs.

use std::io::{self, Write};

use num_complex::Complex64;

use super::json::Json;
use super::{csv, results};
use crate::engine::{Caveat, Names, Route, Routes, Signature};
use crate::formats::notation::{WalkText, complex, float, formal_label, spelled};

/// What is the matter with the routes between two named vertices, if anything is. It is one
/// sentence, and leaves the mend to the caller.
pub(crate) fn remark(routes: &Routes, ends: [&str; 2]) -> Option<String> {
    let [from, to] = ends.map(spelled);
    Some(match routes.caveat? {
        Caveat::NoPath => format!("No path leads from {from} to {to}."),
        Caveat::Diverges if routes.routes.is_empty() => {
            format!("The sum from {from} to {to} diverges, so its routes have no weights.")
        }
        Caveat::Diverges if routes.certain > 0 => "The sum diverges, so these weights are formal.".into(),
        Caveat::Diverges => {
            "The sum diverges, so these are only the shortest cores, with formal weights.".into()
        }
        Caveat::NoBound => {
            "Nothing bounds the longer cores here, so these are only the heaviest of the shortest.".into()
        }
        Caveat::ThinlySpread => "The weight is spread too thinly for any route to be certain.".into(),
        Caveat::CutShort => "The search was stopped before any route was certain.".into(),
        Caveat::Underflows => {
            "Some weights are too small for floating point, and have lost their digits.".into()
        }
    })
}

/// The routes of a sum, gathered for writing.
#[derive(Clone, Copy)]
pub(crate) struct RoutesReport<'a> {
    pub routes: &'a Routes,
    pub signature: &'a Signature,
    pub ends: [&'a str; 2],
    pub names: &'a Names,
}

impl<'a> RoutesReport<'a> {
    /// These keys are a promise: add to them, and never change one.
    pub fn json(self) -> Json<'a> {
        let one = move |route: &'a Route| {
            let number = |re: Option<f64>, im: f64| {
                Json::from(
                    re.map(|re| Json::value(vec![[re.into(), im.into()]], route.weight.is_complex(), None)),
                )
            };
            Json::Object(vec![
                ("core", results::walk(&route.core, self.names)),
                ("weight", results::value(&route.weight)),
                ("share", number(self.share(route), route.imaginary_share)),
                ("mean_length", number(route.mean_length, route.imaginary_mean_length)),
            ])
        };
        Json::Object(vec![
            ("signature", self.signature.to_string().into()),
            ("from", self.ends[0].into()),
            ("to", self.ends[1].into()),
            ("total", self.routes.total.as_ref().map(results::value).into()),
            ("routes", Json::list(self.routes.routes.iter().map(one))),
            ("certain", self.routes.certain.into()),
            ("complete", self.routes.is_complete.into()),
            ("absolutely_convergent", self.routes.converges_absolutely.into()),
            ("remark", remark(self.routes, self.ends).into()),
        ])
    }

    pub fn csv(self, output: &mut dyn Write) -> io::Result<()> {
        let label = formal_label(self.routes.converges_absolutely);
        writeln!(
            output,
            "core,{},share,cumulative_share,mean_length,certain",
            csv::cell(&format!("weight{label}"))
        )?;
        for (row, [share, cumulative, mean_length]) in self.figures().enumerate() {
            let route = &self.routes.routes[row];
            let text = |figure: Option<Complex64>| {
                figure.map(|figure| complex_text(figure, float)).unwrap_or_default()
            };
            writeln!(
                output,
                "{},{},{},{},{},{}",
                csv::name_cell(&WalkText::new(self.names, &route.core).to_string()),
                csv::value_cell(&route.weight),
                text(share),
                text(cumulative),
                text(mean_length),
                row < self.routes.certain,
            )?;
        }
        Ok(())
    }

    /// A share has no error of its own, so it is given only where both its parts are right.
    fn share(self, route: &Route) -> Option<f64> {
        let is_right = route.weight.is_right() && self.routes.total.as_ref()?.is_right();
        route.share.filter(|_| is_right)
    }

    /// For each route: its share, that of the routes so far, and its mean length.
    pub fn figures(self) -> impl Iterator<Item = [Option<Complex64>; 3]> + 'a {
        let mut cumulative = Complex64::ZERO;
        self.routes.routes.iter().map(move |route| {
            let share = self.share(route).map(|re| Complex64::new(re, route.imaginary_share));
            cumulative += share.unwrap_or_default();
            let mean_length = route.mean_length.map(|re| Complex64::new(re, route.imaginary_mean_length));
            [share, share.and(Some(cumulative)), mean_length]
        })
    }
}

/// A number, with its imaginary part if it has one.
pub(crate) fn complex_text(number: Complex64, part: impl Fn(f64) -> String) -> String {
    complex([number.re, number.im].map(part))
}
