//! The extension module under the Python package. It knows no option and no command by name.

mod asking;
mod data;
mod objects;

/// The engine of walkscope. Only the package itself should use it.
#[pyo3::pymodule]
mod _engine {
    use std::ffi::OsString;

    use pyo3::prelude::*;
    use walkscope::formats::Setting;
    use walkscope::study::Command;

    #[pymodule_export]
    use crate::asking::{Document, Outcome, Report, ask, load};
    #[pymodule_export]
    use crate::data::{Data, Streamed};

    /// An option of a command.
    #[pyclass(frozen, get_all)]
    struct OptionInfo {
        name: &'static str,
        keyword: String,
        help: &'static str,
        is_switch: bool,
        repeats: bool,
    }

    /// A command, as the registry describes it.
    #[pyclass(frozen, get_all)]
    struct CommandInfo {
        name: &'static str,
        about: &'static str,
        /// The keyword of what it is about: the walk, the graph or the log.
        subject: Option<String>,
    }

    #[pyfunction]
    fn commands() -> Vec<CommandInfo> {
        let describe = |command: Command| CommandInfo {
            name: command.name(),
            about: command.about(),
            subject: command.subject().map(Setting::keyword),
        };
        Command::all().map(describe).collect()
    }

    #[pyfunction]
    fn options(command: &str) -> Vec<OptionInfo> {
        let describe = |setting: Setting| OptionInfo {
            name: setting.name(),
            keyword: setting.keyword(),
            help: setting.help(),
            is_switch: setting.is_switch(),
            repeats: setting.repeats(),
        };
        let settings = Command::all().filter(|known| known.name() == command).flat_map(Command::settings);
        settings.map(describe).collect()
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
