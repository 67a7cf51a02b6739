//! The options that say which walks are meant: labels, blocks, ends and how walks stop.

use std::path::{Path, PathBuf};

use crate::engine::{End, Graph, Job};
use crate::formats::model::{VertexColumn, in_blocks, labelled, typed_end};
use crate::formats::notation::spelled;
use crate::formats::{Document, Notice, Options, Result, Setting, refuse, warning, words};
impl Document {
    /// Takes the labels, the blocks, the ends and the rest that the options give, in place of its own.
    pub(in crate::study) fn frame(&mut self, options: &Options, job: &Job) -> Result<()> {
        if let Some(path) = &options.labels {
            let labels =
                self.column(path, Setting::Labels, options, job, |column, graph| column.texts(graph))?;
            self.graph = labelled(&self.graph, &labels)?;
        }
        match &options.blocks {
            Some(path) if path.as_os_str() == "none" && !path.exists() => self.framing.blocks = None,
            Some(path) => {
                let blocks =
                    self.column(path, Setting::Blocks, options, job, |column, graph| column.texts(graph))?;
                self.framing.blocks = Some(in_blocks(&self.graph, &blocks)?);
            }
            None => {}
        }
        if let Some(start) =
            self.given_end((Setting::From, Setting::FromFile, &options.from_file), options, job)?
        {
            self.framing.start = start;
        }
        // How a file's walks stop goes with its own end.
        let end = self.given_end((Setting::To, Setting::ToFile, &options.to_file), options, job)?;
        if end.is_some() || options.absorb || options.reactive {
            (self.framing.absorb, self.framing.reactive) = (options.absorb, options.reactive);
        }
        if let Some(end) = end {
            self.framing.end = end;
        }
        for text in &options.without {
            let lost = typed_end(text, &self.graph, self.framing.blocks.as_deref())
                .map_err(|error| error.about(Setting::Without))?;
            self.framing.without.extend(lost.iter().map(|member| member.0));
        }
        self.framing.rates |= options.rates;
        if self.framing.rates && options.stochastic {
            refuse!(words!("rates make a chain by themselves; leave out ", Setting::Stochastic.dropped()));
        }
        Ok(())
    }

    fn column<T>(
        &mut self,
        path: &Path,
        setting: Setting,
        options: &Options,
        job: &Job,
        take: impl FnOnce(&mut VertexColumn, &Graph) -> Result<T>,
    ) -> Result<T> {
        let mut column = VertexColumn::read(path, setting, options, &self.graph, job)
            .map_err(|error| error.about(setting))?;
        let taken =
            take(&mut column, &self.graph).map_err(|error| error.in_file(&column.file).about(setting))?;
        if column.went_by_position && self.is_order_incidental {
            let order = self.graph.names().iter().take(3).map(spelled).collect::<Vec<_>>().join(", ");
            column.notes.push(warning!("its values go by position, but the vertices are only in the order in which the arcs name them ({order}…); put their names in a first column"));
        }
        let file = column.file;
        self.tell(
            column
                .notes
                .into_iter()
                .map(|notice| Notice { words: words!("in {file}: ", notice.words), ..notice }),
        );
        Ok(taken)
    }

    fn given_end(
        &mut self,
        (typed, by_file, path): (Setting, Setting, &Option<PathBuf>),
        options: &Options,
        job: &Job,
    ) -> Result<Option<End>> {
        let mut members = Vec::new();
        for text in options.texts(typed) {
            members.extend(
                typed_end(&text, &self.graph, self.framing.blocks.as_deref())
                    .map_err(|error| error.about(typed))?,
            );
        }
        if let Some(path) = path {
            members.extend(
                self.column(path, by_file, options, job, |column, graph| column.end(graph, options))?,
            );
        }
        let Some(given) = options.among([by_file, typed]).next() else { return Ok(None) };
        match End::from_iter(members) {
            end if end.is_empty() => {
                refuse!(words!(given, ": every weight is 0, so no vertex is left; give one a weight"))
            }
            end => Ok(Some(end)),
        }
    }
}
