//! The parser of the command line, which is made from the lists of commands and options.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Command as Parser, value_parser};
use color_eyre::eyre::{Result, bail};

use crate::formats::examples::is_built_in;
use crate::formats::notation::nearest;
use crate::formats::{Options, Setting, Topic};
use crate::render;
use crate::study::{Command, Subject};

/// The graph, where it is named without `-g`.
const BARE_GRAPH: &str = "GRAPH";
const ABOUT: &str =
    "Explore walks on directed graphs: their syntax trees, irreducible cores, cells and resummed sums.";
const MORE: &str = "With no command, the explorer opens, on the example \"figure\" if no graph is named. Press T in it for a \
                    tour, and ? for the keys.";

/// A value of the wrong form is bad usage, which the parser reports. That of these is bad input.
const CHECKED_LATER: [Setting; 2] = [Setting::Signature, Setting::Set];

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help).action(ArgAction::SetTrue)
}

fn argument(setting: Setting) -> Arg {
    let heading = match setting.topic() {
        Topic::Question => None,
        Topic::Model => Some("The model"),
        Topic::Reading => Some("Reading"),
        Topic::Log => Some("Reading a log"),
        Topic::Filter => Some("Filtering a log"),
        Topic::Change => Some("Changing the graph"),
        Topic::Run => Some("Limits"),
    };
    let argument = switch(setting.name(), setting.help()).help_heading(heading);
    if setting.is_switch() {
        return argument;
    }
    let check = move |text: OsString| match Options::default().set_unnamed(setting, &text) {
        Err(error) if !CHECKED_LATER.contains(&setting) => Err(error),
        _ => Ok(text),
    };
    let argument = argument
        .value_name(setting.placeholder())
        .action(if setting.repeats() { ArgAction::Append } else { ArgAction::Set })
        .short(setting.row().short)
        .allow_hyphen_values(setting.row().may_be_negative);
    match setting.choices() {
        choices if choices.is_empty() => argument.value_parser(OsStringValueParser::new().try_map(check)),
        choices => argument.value_parser(PossibleValuesParser::new(choices)),
    }
}

fn positional(name: &'static str, setting: Setting) -> Arg {
    Arg::new(name)
        .value_name(setting.placeholder())
        .help(setting.help())
        .value_parser(value_parser!(OsString))
}

fn subcommand(command: Command) -> Parser {
    let definition = command.definition();
    let mut parser = Parser::new(command.name()).about(definition.about);
    parser = match definition.subject {
        Subject::Walk => {
            let walk =
                positional(Setting::Walk.name(), Setting::Walk).num_args(1..).allow_negative_numbers(true);
            parser.arg(if command == Command::Formula {
                walk.required_unless_present_any(
                    [Setting::From, Setting::FromFile, Setting::Graph].map(Setting::name),
                )
            } else {
                walk.required(true)
            })
        }
        Subject::Graph => {
            let any =
                ArgGroup::new("any graph").args([BARE_GRAPH, Setting::Graph.name(), Setting::Walks.name()]);
            parser.arg(positional(BARE_GRAPH, Setting::Graph)).group(any.multiple(true).required(true))
        }
        Subject::Log => parser.arg(
            positional(Setting::Log.name(), Setting::Log)
                .required_unless_present_any([Setting::Walks, Setting::Graph].map(Setting::name)),
        ),
        Subject::Nothing => parser,
    };
    let formats = render::outputs(command).iter().map(|output| output.name());
    let mut format = Arg::new("format")
        .long("format")
        .value_name("FORMAT")
        .value_parser(PossibleValuesParser::new(formats));
    if command == Command::Convert {
        let file = |name| Arg::new(name).value_name("FILE").value_parser(value_parser!(PathBuf));
        parser = parser.args([
            file("FILE").help("The file to write [default: stdout]").conflicts_with("output"),
            file("output").short('o').long("output").help("The same as FILE"),
            switch("force", "Replace the file without asking").short('f'),
        ]);
        format = format.help("What to write [default: by the file's extension, else ron]");
    } else {
        format = format.help("What to write").default_value("text");
    }
    let named = command.settings().filter(|setting| !matches!(setting, Setting::Walk | Setting::Log)).map(
        |setting| {
            let default =
                definition.defaults.iter().find(|(known, _)| *known == setting).map(|(_, value)| *value);
            let argument = argument(setting).required(definition.needs.contains(&setting));
            argument.default_value(default)
        },
    );
    parser.args(named).arg(format)
}

/// Those that the explorer starts with.
fn of_the_explorer() -> impl Iterator<Item = Setting> {
    Setting::all().filter(|&setting| {
        setting.topic() == Topic::Model
            || matches!(setting, Setting::Function | Setting::Against | Setting::AgainstSheet)
            || Command::Tree.settings().any(|taken| taken == setting)
    })
}

pub(crate) fn program() -> Parser {
    let sources = [BARE_GRAPH, Setting::Graph.name(), Setting::Walks.name(), Setting::Walk.name()];
    let shell = Arg::new("shell")
        .value_name("SHELL")
        .required(true)
        .value_parser(value_parser!(clap_complete::Shell));
    Parser::new("walkscope")
        .version(env!("CARGO_PKG_VERSION"))
        .about(ABOUT)
        .long_about(format!("{ABOUT}\n\n{MORE}"))
        .args_conflicts_with_subcommands(true)
        .max_term_width(100)
        .arg(positional(BARE_GRAPH, Setting::Graph))
        .args(of_the_explorer().map(argument))
        .arg(switch("new", "Start from an empty graph").conflicts_with_all(sources))
        .arg(switch("ascii", "Draw with ASCII characters only"))
        .arg(switch("no-mouse", "Leave the mouse to the terminal, so that text can be selected"))
        .subcommands(Command::all().map(subcommand))
        .subcommand(
            Parser::new("completions")
                .about("Print a script that completes commands and options in a shell")
                .arg(shell)
                .arg(argument(Setting::Budget).hide(true)),
        )
}

/// The options that were given among these, and the graph's bare name if `-g` has given a graph already.
pub(super) fn options(
    matches: &ArgMatches,
    settings: impl Iterator<Item = Setting>,
) -> Result<(Options, Option<PathBuf>)> {
    let mut options = Options::default();
    for setting in settings.filter(|setting| !setting.is_switch() || matches.get_flag(setting.name())) {
        for text in matches.get_raw(setting.name()).into_iter().flatten() {
            options.set(setting, text)?;
        }
    }
    let bare = matches.try_get_one::<OsString>(BARE_GRAPH).ok().flatten().map(PathBuf::from);
    if options.graph.is_none() {
        return Ok((Options { graph: bare, ..options }, None));
    }
    Ok((options, bare))
}

pub(super) const TWO_GRAPHS: &str = "two graphs are named, one with -g and one without; drop one";

pub(crate) fn explorer_options(matches: &ArgMatches) -> Result<Options> {
    let (options, None) = options(matches, of_the_explorer())? else { bail!(TWO_GRAPHS) };
    Ok(options)
}

/// Says what a first word that names no command and no graph may have meant.
pub(crate) fn misspelled_command(word: &str) -> Option<String> {
    if Path::new(word).exists() || is_built_in(word) {
        return None;
    }
    let command = program();
    let names: Vec<&str> = command.get_subcommands().map(Parser::get_name).collect();
    let meant = nearest(word, names.iter()).filter(|_| !names.contains(&word) && !word.starts_with('-'))?;
    Some(format!("{word} is no command, file or example; did you mean {meant}?"))
}
