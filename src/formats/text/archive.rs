//! Zip archives, which workbooks and `.npz` files are.

use std::fmt::Display;
use std::io::{self, BufReader, Read, Seek};

use zip::ZipArchive;

use super::container::{Container, SAVE_THE_SHEET, UNPACK_THE_TABLE, refuse_format};
use crate::engine::{Job, limits};
use crate::formats::error::{Error, Result};

const BLOCK: u64 = 256 << 10;

pub(crate) trait Stored: Read + Seek + Send {}

impl<T: Read + Seek + Send> Stored for T {}

pub(crate) struct Archive {
    zip: ZipArchive<BufReader<Box<dyn Stored>>>,
    /// Of its files.
    pub names: Vec<String>,
}

fn damaged(cause: impl Display) -> Error {
    Error::new(format!(
        "this zip archive or workbook is damaged or cut short ({cause}); fetch it again, or export it as CSV"
    ))
}

impl Archive {
    pub(crate) fn new(input: Box<dyn Stored>) -> Result<Self> {
        let zip = ZipArchive::new(BufReader::new(input)).map_err(damaged)?;
        let names = zip.file_names().flatten().map(String::from).collect();
        Ok(Self { zip, names })
    }

    /// Fails for an archive that is neither a workbook nor arrays.
    pub(crate) fn container(&self) -> Result<Container> {
        let has = |end: &str| self.names.iter().any(|name| name.to_lowercase().ends_with(end));
        if has("workbook.xml") {
            Ok(Container::Workbook)
        } else if !self.names.is_empty() && self.names.iter().all(|name| name.ends_with(".npy")) {
            Ok(Container::Npz)
        } else if has("workbook.bin") {
            refuse_format("an .xlsb workbook", SAVE_THE_SHEET)
        } else if has("mimetype") && has("content.xml") {
            refuse_format("an OpenDocument file, such as .ods", SAVE_THE_SHEET)
        } else {
            refuse_format("a zip archive", UNPACK_THE_TABLE)
        }
    }

    /// Refuses an archive that is damaged or unpacks to more than the limit, without holding any of it.
    /// The sizes that it declares may be false, so it is unpacked.
    pub fn check(&mut self, job: &Job) -> Result<()> {
        job.begin("unpacking", None);
        let mut total: u64 = 0;
        for index in 0..self.zip.len() {
            let mut file = self.zip.by_index(index).map_err(damaged)?;
            limits::FILE_BYTES.check(total.saturating_add(file.size()))?;
            while let count @ 1.. =
                io::copy(&mut file.by_ref().take(BLOCK), &mut io::sink()).map_err(damaged)?
            {
                total += count;
                job.check().and(limits::FILE_BYTES.check(total))?;
            }
        }
        Ok(())
    }

    pub fn file(&mut self, name: &str) -> Result<impl Read + use<'_>> {
        Ok(BufReader::new(self.zip.by_name(name).map_err(|cause| damaged(format!("{name}: {cause}")))?))
    }

    pub(crate) fn into_input(self) -> BufReader<Box<dyn Stored>> {
        self.zip.into_inner()
    }
}
