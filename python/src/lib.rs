//! The extension module under the Python package. It knows no option and no command by name.

mod asking;
mod data;
mod objects;

/// The engine of walkscope. Only the package itself should use it.
#[pyo3::pymodule]
mod _engine {
    use std::ffi::OsString;

    use pyo3::prelude::*;
    use walkscope::study::Command;

    #[pymodule_export]
    use crate::asking::{Document, Outcome, Report, ask, load};
    #[pymodule_export]
    use crate::data::Data;

    /// A command's options: the name, the keyword, the help, whether it is a switch, and whether it repeats.
    #[pyfunction]
    fn options(command: &str) -> Vec<(&'static str, String, &'static str, bool, bool)> {
        let settings = Command::all().filter(|known| known.name() == command).flat_map(Command::settings);
        settings
            .map(|it| (it.name(), crate::objects::keyword(it), it.help(), it.is_switch(), it.repeats()))
            .collect()
    }

    /// Runs the program on a command line, and gives its exit status.
    #[pyfunction]
    fn launch(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| walkscope::__launch(arguments))
    }

    #[pyfunction]
    fn version() -> &'static str {
        env!("CARGO_PKG_VERSION")
    }
}
