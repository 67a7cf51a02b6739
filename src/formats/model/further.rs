//! The rows below an economy's sectors and the columns beside them, as ends and as outputs.

use super::ends::{EndOrigin, GivenEnd};
use super::labels::{Several, listing, meant, whole};
use crate::engine::{End, Job, Weight};
use crate::formats::matrix_table::FurtherLine;
use crate::formats::notation::cited;
use crate::formats::{Document, Error, Options, Result, Setting, note, refuse, words};

impl Document {
    /// They no longer fit once a vertex is added or deleted.
    fn further_lines(&self, origin: EndOrigin) -> Vec<&FurtherLine> {
        let lines = self.matrix.iter().flat_map(|matrix| {
            if origin == EndOrigin::Row { &matrix.further_rows } else { &matrix.further_columns }
        });
        lines.filter(|line| line.values.len() == self.graph.vertex_count()).collect()
    }

    /// What `row:NAME` or `column:NAME` stands for. `None` if the text is neither.
    pub(super) fn further_end(&self, text: &str, several: Several) -> Result<Option<GivenEnd>> {
        let (side, name, origin) = match text.split_once(':') {
            Some((side @ "row", name)) => (side, name, EndOrigin::Row),
            Some((side @ "column", name)) => (side, name, EndOrigin::Column),
            _ => return Ok(None),
        };
        let lines = self.further_lines(origin);
        if lines.is_empty() {
            refuse!(words!(
                "{side}:NAME is a {side} beyond the sectors of a table that is read with ",
                Setting::As,
                " economy or coefficients, and this graph has none; name a vertex, or give a file"
            ));
        }
        let labels: Vec<&[String]> = lines.iter().map(|line| &*line.label).collect();
        let places =
            meant(&labels, name, if origin == EndOrigin::Column { several } else { Several::Refused })?;
        if places.is_empty() {
            let choices = listing(labels.iter().map(|label| whole(label)));
            refuse!("there is no {side} {} beyond the sectors; give one of {choices}", cited(name));
        }
        let added =
            (places.len() > 1).then(|| note!("added the ", places.len(), " columns of ", cited(name)));
        Ok(Some(GivenEnd {
            members: places
                .iter()
                .flat_map(|&place| (0..).zip(lines[place].values.iter().cloned()))
                .collect(),
            name: Some(name.into()),
            has_weights: true,
            origin,
            notes: added.into_iter().collect(),
        }))
    }

    /// Each sector's output, in the graph's order. It is also kept, to divide the ends by.
    pub(crate) fn gross_output(&mut self, options: &Options, job: &Job) -> Result<Vec<Weight>> {
        let outputs = match &options.gross_output {
            Some(path) => {
                let line = self.further_end(&path.to_string_lossy(), Several::Refused);
                let members = match line.map_err(|error| error.about(Setting::GrossOutput))? {
                    Some(line) => line.members,
                    None => self.joined_weights(path, Setting::GrossOutput, options, job)?.members,
                };
                let given = End::from_iter(members);
                self.graph
                    .vertices()
                    .map(|sector| given.weight(sector).cloned().unwrap_or(Weight::from(0)))
                    .collect()
            }
            None => self.row_of_outputs()?,
        };
        let is_unfit = |output: &Weight| output.is_complex() || output.entry(0, 0).re.is_negative();
        if let Some((sector, output)) =
            self.graph.names().iter().zip(&outputs).find(|(_, output)| is_unfit(output))
        {
            refuse!(words!(
                "the output of ",
                cited(sector),
                " is {output}, and an output is 0 or more; mend it, or give ",
                Setting::GrossOutput
            ));
        }
        self.outputs = Some(outputs.as_slice().into());
        Ok(outputs)
    }

    fn row_of_outputs(&mut self) -> Result<Vec<Weight>> {
        let rows = self.further_lines(EndOrigin::Row);
        let Some(row) = rows.iter().rfind(|row| whole(&row.label).to_lowercase().contains("output")) else {
            let cause = words!(
                "no row below the sectors is labelled as their output; give it with ",
                Setting::GrossOutput,
                ", as row:NAME, column:NAME or FILE:COLUMN"
            );
            return Err(Error::new(cause).settled_by(Setting::GrossOutput));
        };
        let (label, outputs) = (whole(&row.label), row.values.clone());
        self.tell([note!("took each sector's output from the row ", cited(&label))]);
        Ok(outputs)
    }
}
