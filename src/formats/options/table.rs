//! The one list of options. The commands, the explorer's forms and every message take theirs from it.

/// Hands the list to a macro. A row has the option's help, its [`Setting`](super::Setting), its name with
/// that of its value, any marks from [`OptionRow`](super::setting::OptionRow), and its field in [`Options`](super::Options).
macro_rules! with_every_option {
    ($define:ident) => {
        $define! {
            Question {
                /// Names, such as a b a or 12321; a nesting expression, such as "1 * 121^2"; or - for stdin
                Walk "walk" "WALK" .short('w').negative() => walk: Option<String>,
                /// A file of walks or an event log; - for stdin; or an example, such as tickets
                Log "log" "FILE" .file() => log: Option<PathBuf>,
                /// Which cycles are resummed: 3,2,0 or exclusive (3,2,0), or max
                Signature "signature" "SIG" .short('k').key("s") => signatures: Vec<Signature>,
                /// The last term, which is the length of the longest core; for a sum, up to 20 by default
                Order "order" "N" .key("[ ]") => order: Option<usize>,
                /// The function of the matrix A of weights: walks, the default, is (I − A)⁻¹
                Function "function" "FUNCTION" .key("m").saved() => function: Option<Function>,
                /// Work in fractions; 0.1 is exactly 1/10
                Exact "exact" "" => exact: bool,
                /// Take the sums at evenly spaced values of a parameter, or of "scale"; 50 points by default
                Sweep "sweep" "NAME=FROM:TO[:POINTS]" => sweep: Option<String>,
                /// The relative error to reach
                Tolerance "tolerance" "T" => tolerance: Option<Share>,
                /// The greatest length to count and list; 10 past the shortest by default
                MaxLength "max-length" "N" .key("[ ]") => max_length: Option<usize>,
                /// How many rows to list
                Limit "limit" "M" => limit: Option<usize>,
                /// List routes until they carry this share of the sum; the limit is then 100000 by default
                Cover "cover" "SHARE" => cover: Option<Share>,
                /// List no branch whose path has more steps than this
            Depth "depth" "N" => depth: Option<usize>,
            /// List no branch with less than this share of the sum
            Cutoff "cutoff" "SHARE" => cutoff: Option<Share>,
            /// List only the branch of this path, and what lies below it
            Under "under" "PATH" .negative() => under: Option<String>,
            /// The cycles of a graph's walks in the long run, and not between two ends
            LongRun "long-run" "" .key("~") => long_run: bool,
            /// Also draw this many walks, each uniformly from all up to the greatest length
                Sample "sample" "M" => sample: Option<usize>,
                /// Also give the total weight of the cell's walks
                Weight "weight" "" => weight: bool,
                /// Estimate from drawn walks, with standard errors: for graphs too large for exact work
                Estimate "estimate" "" => estimate: bool,
                /// How many walks an estimate draws, 200000 by default; four times as many halve the errors
                Draws "draws" "N" => draws: Option<usize>,
                /// Makes what is drawn repeatable
                Seed "seed" "N" => seed: Option<u64>,
                /// How many steps to take; each arc out of a vertex is equally likely
                Steps "steps" "N" => steps: Option<usize>,
                /// Give every arc a symbol of its own
                Symbolic "symbolic" "" => symbolic: bool,
                /// Only say whether this walk is a divisor
                Test "test" "OTHER" .negative() => test: Option<String>,
                /// What to list first: count, steps, time or gap for a log; weight, onward, lost, time or net for contributions
            Sort "sort" "ORDER" => sort: Option<SortKey>,
                /// What each row is; by default arc for a log, and for a model end if the end has several vertices, and otherwise vertex
                Per "per" "ROWS" => per: Option<RowKind>,
                /// Compare with this model, which is read with the same options unless it is saved with its ends
                Against "against" "BASELINE" .file().saved() => against: Option<PathBuf>,
                /// The baseline's sheet; given alone, another sheet of the same workbook
                AgainstSheet "against-sheet" "NAME" .saved() => against_sheet: Option<String>,
                /// Give intervals from this many draws, which weigh the recorded walks anew
                Resample "resample" "N" => resample: Option<usize>,
            /// Make one row of the rotations of a cycle
            MergeRotations "merge-rotations" "" => merge_rotations: bool,
            /// List each cell's or cycle's cases; in CSV, write a row for each
                Cases "cases" "" => cases: bool,
                /// Give each cell's probability under the observed chain, which has no memory
                Expected "expected" "" => expected: bool,
                /// Write decimals in place of fractions, for pandas and R
                Floats "floats" "" => floats: bool,
            }
            Model {
                /// Where walks start: a vertex, VERTEX=WEIGHT, all, or block:NAME; several add
                From "from" "A" .key("f").keyword("start").negative() => from: Vec<String>,
                /// Where they end, likewise
                To "to" "B" .key("t").keyword("end").negative() => to: Vec<String>,
                /// The start, as a list of vertices or a weight for each
                FromFile "from-file" "FILE[:COLUMN]" .key("f").keyword("start_file").file() => from_file: Option<PathBuf>,
                /// The end, likewise
                ToFile "to-file" "FILE[:COLUMN]" .key("t").keyword("end_file").file() => to_file: Option<PathBuf>,
                /// Each vertex's block, so that cores are walks of blocks; or none
                Blocks "blocks" "FILE[:COLUMN]" .key("B").file() => blocks: Option<PathBuf>,
                /// The weights are the rates of a chain in continuous time
                Rates "rates" "" => rates: bool,
                /// Lose the walks that touch this vertex, or block:NAME
                Without "without" "V" .negative() => without: Vec<String>,
                /// Delete the arcs out of the end, so that walks stop when they first reach it
                Absorb "absorb" "" .key("a") => absorb: bool,
                /// Only walks that leave the start for the last time, weighed by the chain's stationary law
                Reactive "reactive" "" => reactive: bool,
                /// The time between two frames; each step of the chain takes the lag times this
                Dt "dt" "T" => dt: Option<String>,
                /// Whether an economy's end from a file holds totals, or amounts per unit of output
                Amounts "amounts" "AMOUNTS" => amounts: Option<Amounts>,
            }
            Reading {
                /// A file, - for stdin, an example, or a family such as grid:3x4
                Graph "graph" "GRAPH" .short('g').file() => graph: Option<PathBuf>,
                /// A file of walks or events, or a folder of them; several add. With no graph, their arcs are the graph, weighed by use
                Walks "walks" "FILE" .file() => walks: Vec<PathBuf>,
                /// The graph file's format, in place of the detected one
                InputFormat "input-format" "FORMAT" => format: Option<Format>,
                /// What the matrix is; this settles its direction and how it is normalised
                As "as" "KIND" .keyword("kind").saved() => kind: Option<ModelKind>,
                /// How many of the first rows and columns of an economy's table are sectors
                Sectors "sectors" "N" => sectors: Option<usize>,
                /// Each sector's output, for an economy: row:NAME, column:NAME, FILE or FILE:COLUMN
                GrossOutput "gross-output" "OUTPUT" .file() => gross_output: Option<PathBuf>,
                /// The number of the first vertex in a matrix with no labels, and in a bare list of values
                NumberFrom "number-from" "FIRST" => number_from: Option<FirstNumber>,
                /// The column of an edge list that holds the vertex that each arc leaves
                Source "source" "COLUMN" .keyword("source_column") => source_column: Option<String>,
                /// The column of an edge list that holds the vertex that each arc reaches
                Target "target" "COLUMN" .keyword("target_column") => target_column: Option<String>,
                /// The sheet of a workbook, the array of an .npz file, or the list to unroll in JSON
                Sheet "sheet" "NAME" => sheet: Option<String>,
                /// The column or attribute that holds the weights, or none
                Weights "weights" "NAME" => weights: Option<String>,
                /// The column or attribute that holds the vertices' names
                Names "names" "NAME" => names: Option<String>,
                /// Names to show for the vertices, from another file; options take the old ones too
                Labels "labels" "FILE[:COLUMN]" .file() => labels: Option<PathBuf>,
                /// The decimal mark of a table, where 1,250 could be read either way
                Decimal "decimal" "MARK" => decimal: Option<DecimalMark>,
                /// The encoding of text that is not UTF-8, such as windows-1252
                Encoding "encoding" "LABEL" => encoding: Option<&'static Encoding>,
            }
            Log {
                /// How the file of walks is laid out, in place of the detected layout
                Layout "layout" "LAYOUT" => layout: Option<Layout>,
                /// The column that says which walk a row belongs to; several are joined
                Case "case" "COLUMN" => case: Vec<String>,
                /// The column of the vertex, or the columns A..B of a wide table; several are joined
                Step "step" "COLUMN" => step: Vec<String>,
                /// Where rows are changes, the column of the vertex that is left
                Previous "previous" "COLUMN" => previous: Option<String>,
                /// The column of the events' times, or none for the file's order; a date and a time are joined
                Time "time" "COLUMN" => time: Vec<String>,
                /// The column of the times at which events end, or none
                EndTime "end-time" "COLUMN" => end_time: Vec<String>,
                /// How times are written, as a strftime pattern such as %d.%m.%Y %H.%M
                TimeFormat "time-format" "PATTERN" => time_format: Option<String>,
                /// What times that are plain numbers count
                TimeUnit "time-unit" "UNIT" => time_unit: Option<TimeUnit>,
            /// How to read a date such as 01/02/2024
                Dates "dates" "ORDER" => dates: Option<DateOrder>,
                /// The column that says how many walks a row stands for; several add
                Count "count" "COLUMN" => count: Vec<String>,
                /// What parts the steps, where one cell holds a whole walk; with '', each character is one
                Split "split" "S" .negative() => split: Option<String>,
                /// The first row of the table of walks is data
                NoHeader "no-header" "" => no_header: bool,
            /// Compare groups of cases: by COLUMN, first:COLUMN, last:COLUMN, a condition, (duration)>14d, (year) or (month)
            By "by" "COLUMN" .key("%") => by: Option<String>,
                /// Start every recorded walk at (start), and finish it at (end)
                Ends "ends" "" => ends: bool,
                /// Whether the start and the completion of an activity make one event, or each row is a step
                Lifecycle "lifecycle" "USE" => lifecycle: Option<LifecycleUse>,
                /// The walks are pieces of a longer run; each arc counts the pairs of visits that are N steps apart
                Lag "lag" "N" => lag: Option<usize>,
            }
            Filter {
            /// Keep the whole cases in which some row meets the condition
            Having "having" "CONDITION" => having: Vec<Filter>,
            /// Keep the whole cases in which no row does
            Lacking "lacking" "CONDITION" => lacking: Vec<Filter>,
                /// Keep only such rows or events: COLUMN=VALUE, or with !=, <, <=, >, >=, or ~ for contains
            Where "where" "CONDITION" => filters: Vec<Filter>,
            /// A longer pause starts a new case, as in 30m; units are s, m, h and d
            Gap "gap" "TIME" => gap: Option<Pause>,
            /// Cut each walk at its first arrival at this step
            EndAt "end-at" "STEP" => end_at: Vec<String>,
            /// Take a run of one step as one visit, at the time of its first
            Collapse "collapse" "" => collapse: bool,
            }
            Change {
                /// Turn each arc round, for a matrix that runs from its columns to its rows
                Transpose "transpose" "" => transpose: bool,
                /// Add the reverse of each arc that has none
                Undirected "undirected" "" => undirected: bool,
                /// Add a loop to each vertex without one
                Loops "loops" "" => loops: bool,
                /// Add each arc's weight to its reverse, which doubles each loop
                Symmetric "symmetric" "" => symmetric: bool,
                /// Keep only the largest part in which every vertex can reach every other
                Connected "connected" "" => connected: bool,
                /// Make each vertex's outgoing weights sum to 1
                Stochastic "stochastic" "" => stochastic: bool,
                /// Then multiply all weights by Z, such as 0.1, 1/3, -2i or -i*t; auto chooses a Z at which sums converge
                Scale "scale" "Z" .key("z").saved().negative() => scale: Option<String>,
                /// Give a parameter a value, as in p=1/3; weights may then be expressions such as 1-p
                Set "set" "NAME=VALUE" .key("$") => parameters: Parameters,
            }
            Run {
                /// Stop the work after this long; 30 by default, for work that can grow exponentially
                Budget "budget" "SECONDS" => budget: Option<Duration>,
                /// The most memory that the work may take, besides the graph as it was read; 2G by default
                Memory "memory" "SIZE" => memory: Option<Bytes>,
                /// Make every warning an error
                Strict "strict" "" => strict: bool,
            }
        }
    };
}
pub(super) use with_every_option;
