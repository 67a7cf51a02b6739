//! The options that say which walks are meant: labels, blocks, ends and how walks stop.

use crate::engine::{End, Job, Weight};
use crate::formats::model::{
    EndOrigin, GivenEnd, Several, frame_time, in_blocks, labelled, level_of_labels, typed_end,
};
use crate::formats::{Amounts, ModelKind};
use crate::formats::{Document, Error, Options, Result, Setting, refuse, words};

impl Document {
    /// Takes the labels, the blocks, the ends and the rest that the options give, in place of its own.
    pub(in crate::study) fn frame(&mut self, options: &Options, job: &Job) -> Result<()> {
        check_economy_options(options)?;
        if let Some(path) = &options.labels {
            let labels = self.joined_texts(path, Setting::Labels, options, job)?;
            self.graph = labelled(&self.graph, &labels)?;
        }
        match &options.blocks {
            Some(path) if path.as_os_str() == "none" && !path.exists() => self.framing.blocks = None,
            Some(path) => {
                let blocks = match path.to_string_lossy().strip_prefix("level:").filter(|_| !path.exists()) {
                    Some(level) => {
                        level_of_labels(self, level).map_err(|error| error.about(Setting::Blocks))?
                    }
                    None => self.joined_texts(path, Setting::Blocks, options, job)?,
                };
                self.framing.blocks = Some(in_blocks(&self.graph, &blocks)?);
            }
            None => {}
        }
        let start = self.given_parts(Setting::From, options, job)?;
        if !start.is_empty() {
            self.has_start_weights = start.iter().any(|part| part.has_weights);
            self.end_names[0] = name_of(&start);
            self.framing.start = added(start, options.among([Setting::FromFile, Setting::From]).next())?;
        }
        let mut end = self.given_parts(Setting::To, options, job)?;
        // How a file's walks stop goes with its own end.
        if !end.is_empty() || options.absorb || options.reactive {
            (self.framing.absorb, self.framing.reactive) = (options.absorb, options.reactive);
        }
        if options.kind == Some(ModelKind::Economy) {
            end.iter_mut().try_for_each(|part| self.make_per_unit(part, options, job))?;
        }
        if !end.is_empty() {
            self.end_names[1] = name_of(&end);
            self.framing.end = added(end, options.among([Setting::ToFile, Setting::To]).next())?;
        }
        for text in &options.without {
            let lost =
                typed_end(text, self, Several::Refused).map_err(|error| error.about(Setting::Without))?;
            if lost.origin != EndOrigin::Typed {
                refuse!(words!(Setting::Without, " takes vertices, and no row or column; name each of them"));
            }
            self.framing.without.extend(lost.members.iter().map(|member| member.0));
        }
        self.framing.rates |= options.rates;
        if self.framing.rates && options.stochastic {
            refuse!(words!("rates make a chain by themselves; leave out ", Setting::Stochastic.dropped()));
        }
        if let Some(text) = &options.dt {
            self.framing.frame_time = Some(frame_time(text).map_err(|error| error.about(Setting::Dt))?);
        }
        if self.framing.rates && self.framing.frame_time.is_some() {
            refuse!(words!("rates already say how long each step takes; leave out ", Setting::Dt.dropped()));
        }
        Ok(())
    }

    /// What each option says of the start, or of the end.
    fn given_parts(&mut self, typed: Setting, options: &Options, job: &Job) -> Result<Vec<GivenEnd>> {
        let (by_file, path, several) = match typed {
            Setting::From => (Setting::FromFile, &options.from_file, Several::Added),
            _ => (Setting::ToFile, &options.to_file, Several::Refused),
        };
        let mut parts = Vec::new();
        for text in options.texts(typed) {
            let mut part = typed_end(&text, self, several).map_err(|error| error.about(typed))?;
            self.tell(part.notes.drain(..));
            parts.push(part);
        }
        if let Some(path) = path {
            parts.push(self.joined_weights(path, by_file, options, job)?);
        }
        Ok(parts)
    }

    /// Divides a part of an economy's end by output, if it holds totals.
    fn make_per_unit(&mut self, part: &mut GivenEnd, options: &Options, job: &Job) -> Result<()> {
        match (part.origin, options.amounts) {
            (EndOrigin::File, None) if part.has_weights => {
                let cause = words!(
                    "the end could hold each sector's total, or its amount per unit of output; say which with ",
                    Setting::Amounts.to("total"),
                    " or ",
                    Setting::Amounts.to("per-unit")
                );
                return Err(Error::ambiguous(Setting::Amounts, cause));
            }
            (EndOrigin::File, Some(Amounts::Total)) if !part.has_weights => {
                refuse!(words!(
                    "the end is a list of sectors, with no totals; leave out ",
                    Setting::Amounts.dropped()
                ))
            }
            (EndOrigin::File, Some(Amounts::Total)) | (EndOrigin::Row, _) => {}
            _ => return Ok(()),
        }
        let outputs = match self.outputs.clone().filter(|outputs| outputs.len() == self.graph.vertex_count())
        {
            Some(outputs) => outputs,
            None => self.gross_output(options, job)?.into(),
        };
        for (sector, weight) in &mut part.members {
            let inverse = outputs[*sector as usize].entry(0, 0).inverse();
            *weight = inverse.map_or(Weight::from(0), |inverse| weight.times(&inverse));
        }
        Ok(())
    }
}

/// Refuses the options of an economy where they would have no effect.
fn check_economy_options(options: &Options) -> Result<()> {
    let is_implied =
        options.kind == Some(ModelKind::Coefficients) && options.amounts == Some(Amounts::PerUnit);
    let mut given = options.among([Setting::GrossOutput, Setting::Amounts]);
    let unused = given.find(|&setting| !(is_implied && setting == Setting::Amounts));
    if let Some(unused) = unused.filter(|_| options.kind != Some(ModelKind::Economy)) {
        refuse!(words!(
            "only a table of transactions is divided by output; leave out ",
            unused.dropped(),
            ", or give ",
            Setting::As.to("economy")
        ));
    }
    if options.amounts.is_some() && options.to_file.is_none() {
        refuse!(words!("no end comes from ", Setting::ToFile, "; leave out ", Setting::Amounts.dropped()));
    }
    Ok(())
}

/// An end has a name if all its parts have.
fn name_of(parts: &[GivenEnd]) -> Option<String> {
    Some(parts.iter().map(|part| part.name.as_deref()).collect::<Option<Vec<_>>>()?.join(" and "))
}

fn added(parts: Vec<GivenEnd>, given_by: Option<Setting>) -> Result<End> {
    let end: End = parts.into_iter().flat_map(|part| part.members).collect();
    if end.is_empty() {
        refuse!(words!(given_by, ": every weight is 0, so no vertex is left; give one a weight"));
    }
    Ok(end)
}
