//! A scenario as a document, which gives the same answers when it is opened again.

use std::sync::Arc;

use super::resolved::Scenario;
use crate::engine::Job;
use crate::formats::{Document, Result, Setting};

impl Scenario {
    /// The changes are made in its graph. The scale stays an option, so that it can be changed again.
    pub fn to_document(&self) -> Result<Document> {
        let mut document = Document { kept: None, ..self.document.clone() };
        let saved = self.options.among(Setting::all().filter(|setting| setting.row().is_saved));
        document.options = saved.map(|setting| (setting, self.options.texts(setting).concat())).collect();
        if let Some(matrix) = document.matrix.as_mut().map(Arc::make_mut) {
            let is_turned =
                self.inferred().options.parts().iter().any(|(setting, _)| *setting == Setting::Transpose);
            matrix.is_in_doubt = is_turned || (self.options.kind.is_none() && self.looks_like_coefficients());
            matrix.inner_totals.take_if(|_| self.options.kind.is_some());
        }
        if let (Some(added), None) = (&self.source.added_log, &self.document.kept) {
            let mut log = document.cases.as_deref().cloned().unwrap_or_default();
            for case in added.cases() {
                log.push(&added.variants()[case.variant].walk, case.origin)?;
            }
            document.cases = Some(log.into());
        }
        document.cases.clone().inspect(|log| document.add_log(log));
        Ok(document)
    }

    /// The same, with the scale in its weights, for programs that know no options.
    pub fn to_scaled_document(&self, job: &Job) -> Result<Document> {
        let mut document = Document { graph: self.weighted(job)?.clone(), ..self.to_document()? };
        document.options.shift_remove(&Setting::Scale);
        Ok(document)
    }
}
