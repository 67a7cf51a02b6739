# Made from the registry of commands by python/tests/test_stubs.py.
# fmt: off
from typing import Any

from ._commands import load as load
from ._errors import BudgetError as BudgetError
from ._errors import Error as Error
from ._errors import InputError as InputError
from ._errors import OptionError as OptionError
from ._errors import Warning as Warning
from ._explorer import explore as explore
from ._results import Record as Record
from ._results import Result as Result
from ._sources import Graph as Graph

__version__: str

def tree(
    walk: Any = ..., graph: Any = ..., *, signature: Any = ..., walks: Any = ..., input_format: Any = ...,
    kind: Any = ..., sectors: Any = ..., gross_output: Any = ..., number_from: Any = ..., source_column: Any = ...,
    target_column: Any = ..., sheet: Any = ..., weights: Any = ..., names: Any = ..., labels: Any = ...,
    decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ..., step: Any = ..., previous: Any = ...,
    time: Any = ..., end_time: Any = ..., time_format: Any = ..., time_unit: Any = ..., dates: Any = ...,
    count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ..., ends: bool = ..., lifecycle: Any = ...,
    lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ..., gap: Any = ..., end_at: Any = ...,
    collapse: bool = ..., transpose: bool = ..., undirected: bool = ..., loops: bool = ..., symmetric: bool = ...,
    connected: bool = ..., stochastic: bool = ..., scale: Any = ..., set: Any = ..., budget: Any = ...,
    memory: Any = ..., strict: bool = ...
) -> Result: ...
def reduce(
    walk: Any = ..., graph: Any = ..., *, signature: Any = ..., walks: Any = ..., input_format: Any = ...,
    kind: Any = ..., sectors: Any = ..., gross_output: Any = ..., number_from: Any = ..., source_column: Any = ...,
    target_column: Any = ..., sheet: Any = ..., weights: Any = ..., names: Any = ..., labels: Any = ...,
    decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ..., step: Any = ..., previous: Any = ...,
    time: Any = ..., end_time: Any = ..., time_format: Any = ..., time_unit: Any = ..., dates: Any = ...,
    count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ..., ends: bool = ..., lifecycle: Any = ...,
    lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ..., gap: Any = ..., end_at: Any = ...,
    collapse: bool = ..., transpose: bool = ..., undirected: bool = ..., loops: bool = ..., symmetric: bool = ...,
    connected: bool = ..., stochastic: bool = ..., scale: Any = ..., set: Any = ..., budget: Any = ...,
    memory: Any = ..., strict: bool = ...
) -> Result: ...
def cell(
    walk: Any = ..., graph: Any = ..., *, signature: Any = ..., function: Any = ..., exact: bool = ...,
    max_length: Any = ..., limit: Any = ..., sample: Any = ..., weight: bool = ..., seed: Any = ..., rates: bool = ...,
    without: Any = ..., absorb: bool = ..., walks: Any = ..., input_format: Any = ..., kind: Any = ...,
    sectors: Any = ..., gross_output: Any = ..., number_from: Any = ..., source_column: Any = ...,
    target_column: Any = ..., sheet: Any = ..., weights: Any = ..., names: Any = ..., labels: Any = ...,
    decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ..., step: Any = ..., previous: Any = ...,
    time: Any = ..., end_time: Any = ..., time_format: Any = ..., time_unit: Any = ..., dates: Any = ...,
    count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ..., ends: bool = ..., lifecycle: Any = ...,
    lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ..., gap: Any = ..., end_at: Any = ...,
    collapse: bool = ..., transpose: bool = ..., undirected: bool = ..., loops: bool = ..., symmetric: bool = ...,
    connected: bool = ..., stochastic: bool = ..., scale: Any = ..., set: Any = ..., budget: Any = ...,
    memory: Any = ..., strict: bool = ...
) -> Result: ...
def irreducible(
    graph: Any = ..., *, signature: Any = ..., max_length: Any = ..., limit: Any = ..., sample: Any = ...,
    estimate: bool = ..., draws: Any = ..., seed: Any = ..., start: Any = ..., end: Any = ..., start_file: Any = ...,
    end_file: Any = ..., blocks: Any = ..., rates: bool = ..., without: Any = ..., absorb: bool = ...,
    reactive: bool = ..., dt: Any = ..., amounts: Any = ..., walks: Any = ..., input_format: Any = ..., kind: Any = ...,
    sectors: Any = ..., gross_output: Any = ..., number_from: Any = ..., source_column: Any = ...,
    target_column: Any = ..., sheet: Any = ..., weights: Any = ..., names: Any = ..., labels: Any = ...,
    decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ..., step: Any = ..., previous: Any = ...,
    time: Any = ..., end_time: Any = ..., time_format: Any = ..., time_unit: Any = ..., dates: Any = ...,
    count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ..., ends: bool = ..., lifecycle: Any = ...,
    lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ..., gap: Any = ..., end_at: Any = ...,
    collapse: bool = ..., transpose: bool = ..., undirected: bool = ..., loops: bool = ..., symmetric: bool = ...,
    connected: bool = ..., stochastic: bool = ..., scale: Any = ..., set: Any = ..., budget: Any = ...,
    memory: Any = ..., strict: bool = ...
) -> Result: ...
def group(
    log: Any = ..., *, signature: Any = ..., limit: Any = ..., sort: Any = ..., cases: bool = ..., expected: bool = ...,
    graph: Any = ..., walks: Any = ..., input_format: Any = ..., kind: Any = ..., sectors: Any = ...,
    gross_output: Any = ..., number_from: Any = ..., source_column: Any = ..., target_column: Any = ...,
    sheet: Any = ..., weights: Any = ..., names: Any = ..., labels: Any = ..., decimal: Any = ..., encoding: Any = ...,
    layout: Any = ..., case: Any = ..., step: Any = ..., previous: Any = ..., time: Any = ..., end_time: Any = ...,
    time_format: Any = ..., time_unit: Any = ..., dates: Any = ..., count: Any = ..., split: Any = ...,
    no_header: bool = ..., by: Any = ..., ends: bool = ..., lifecycle: Any = ..., lag: Any = ..., having: Any = ...,
    lacking: Any = ..., where: Any = ..., gap: Any = ..., end_at: Any = ..., collapse: bool = ...,
    transpose: bool = ..., undirected: bool = ..., loops: bool = ..., symmetric: bool = ..., connected: bool = ...,
    stochastic: bool = ..., scale: Any = ..., set: Any = ..., budget: Any = ..., memory: Any = ..., strict: bool = ...
) -> Result: ...
def cycles(
    source: Any = ..., *, log: Any = ..., signature: Any = ..., function: Any = ..., limit: Any = ...,
    long_run: bool = ..., sort: Any = ..., merge_rotations: bool = ..., cases: bool = ..., start: Any = ...,
    end: Any = ..., start_file: Any = ..., end_file: Any = ..., blocks: Any = ..., rates: bool = ...,
    without: Any = ..., absorb: bool = ..., reactive: bool = ..., dt: Any = ..., amounts: Any = ..., graph: Any = ...,
    walks: Any = ..., input_format: Any = ..., kind: Any = ..., sectors: Any = ..., gross_output: Any = ...,
    number_from: Any = ..., source_column: Any = ..., target_column: Any = ..., sheet: Any = ..., weights: Any = ...,
    names: Any = ..., labels: Any = ..., decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ...,
    step: Any = ..., previous: Any = ..., time: Any = ..., end_time: Any = ..., time_format: Any = ...,
    time_unit: Any = ..., dates: Any = ..., count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ...,
    ends: bool = ..., lifecycle: Any = ..., lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ...,
    gap: Any = ..., end_at: Any = ..., collapse: bool = ..., transpose: bool = ..., undirected: bool = ...,
    loops: bool = ..., symmetric: bool = ..., connected: bool = ..., stochastic: bool = ..., scale: Any = ...,
    set: Any = ..., budget: Any = ..., memory: Any = ..., strict: bool = ...
) -> Result: ...
def sum(
    graph: Any = ..., *, signature: Any = ..., order: Any = ..., function: Any = ..., exact: bool = ...,
    sweep: Any = ..., estimate: bool = ..., draws: Any = ..., seed: Any = ..., start: Any = ..., end: Any = ...,
    start_file: Any = ..., end_file: Any = ..., blocks: Any = ..., rates: bool = ..., without: Any = ...,
    absorb: bool = ..., reactive: bool = ..., dt: Any = ..., amounts: Any = ..., walks: Any = ...,
    input_format: Any = ..., kind: Any = ..., sectors: Any = ..., gross_output: Any = ..., number_from: Any = ...,
    source_column: Any = ..., target_column: Any = ..., sheet: Any = ..., weights: Any = ..., names: Any = ...,
    labels: Any = ..., decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ..., step: Any = ...,
    previous: Any = ..., time: Any = ..., end_time: Any = ..., time_format: Any = ..., time_unit: Any = ...,
    dates: Any = ..., count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ..., ends: bool = ...,
    lifecycle: Any = ..., lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ..., gap: Any = ...,
    end_at: Any = ..., collapse: bool = ..., transpose: bool = ..., undirected: bool = ..., loops: bool = ...,
    symmetric: bool = ..., connected: bool = ..., stochastic: bool = ..., scale: Any = ..., set: Any = ...,
    budget: Any = ..., memory: Any = ..., strict: bool = ...
) -> Result: ...
def signatures(
    graph: Any = ..., *, signature: Any = ..., order: Any = ..., function: Any = ..., tolerance: Any = ...,
    start: Any = ..., end: Any = ..., start_file: Any = ..., end_file: Any = ..., blocks: Any = ..., rates: bool = ...,
    without: Any = ..., absorb: bool = ..., reactive: bool = ..., dt: Any = ..., amounts: Any = ..., walks: Any = ...,
    input_format: Any = ..., kind: Any = ..., sectors: Any = ..., gross_output: Any = ..., number_from: Any = ...,
    source_column: Any = ..., target_column: Any = ..., sheet: Any = ..., weights: Any = ..., names: Any = ...,
    labels: Any = ..., decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ..., step: Any = ...,
    previous: Any = ..., time: Any = ..., end_time: Any = ..., time_format: Any = ..., time_unit: Any = ...,
    dates: Any = ..., count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ..., ends: bool = ...,
    lifecycle: Any = ..., lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ..., gap: Any = ...,
    end_at: Any = ..., collapse: bool = ..., transpose: bool = ..., undirected: bool = ..., loops: bool = ...,
    symmetric: bool = ..., connected: bool = ..., stochastic: bool = ..., scale: Any = ..., set: Any = ...,
    budget: Any = ..., memory: Any = ..., strict: bool = ...
) -> Result: ...
def routes(
    graph: Any = ..., *, signature: Any = ..., function: Any = ..., exact: bool = ..., limit: Any = ...,
    cover: Any = ..., seed: Any = ..., resample: Any = ..., start: Any = ..., end: Any = ..., start_file: Any = ...,
    end_file: Any = ..., blocks: Any = ..., rates: bool = ..., without: Any = ..., absorb: bool = ...,
    reactive: bool = ..., dt: Any = ..., amounts: Any = ..., walks: Any = ..., input_format: Any = ..., kind: Any = ...,
    sectors: Any = ..., gross_output: Any = ..., number_from: Any = ..., source_column: Any = ...,
    target_column: Any = ..., sheet: Any = ..., weights: Any = ..., names: Any = ..., labels: Any = ...,
    decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ..., step: Any = ..., previous: Any = ...,
    time: Any = ..., end_time: Any = ..., time_format: Any = ..., time_unit: Any = ..., dates: Any = ...,
    count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ..., ends: bool = ..., lifecycle: Any = ...,
    lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ..., gap: Any = ..., end_at: Any = ...,
    collapse: bool = ..., transpose: bool = ..., undirected: bool = ..., loops: bool = ..., symmetric: bool = ...,
    connected: bool = ..., stochastic: bool = ..., scale: Any = ..., set: Any = ..., budget: Any = ...,
    memory: Any = ..., strict: bool = ...
) -> Result: ...
def breakdown(
    graph: Any = ..., *, signature: Any = ..., function: Any = ..., exact: bool = ..., limit: Any = ...,
    depth: Any = ..., cutoff: Any = ..., under: Any = ..., against: Any = ..., against_sheet: Any = ...,
    start: Any = ..., end: Any = ..., start_file: Any = ..., end_file: Any = ..., blocks: Any = ..., rates: bool = ...,
    without: Any = ..., absorb: bool = ..., reactive: bool = ..., dt: Any = ..., amounts: Any = ..., walks: Any = ...,
    input_format: Any = ..., kind: Any = ..., sectors: Any = ..., gross_output: Any = ..., number_from: Any = ...,
    source_column: Any = ..., target_column: Any = ..., sheet: Any = ..., weights: Any = ..., names: Any = ...,
    labels: Any = ..., decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ..., step: Any = ...,
    previous: Any = ..., time: Any = ..., end_time: Any = ..., time_format: Any = ..., time_unit: Any = ...,
    dates: Any = ..., count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ..., ends: bool = ...,
    lifecycle: Any = ..., lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ..., gap: Any = ...,
    end_at: Any = ..., collapse: bool = ..., transpose: bool = ..., undirected: bool = ..., loops: bool = ...,
    symmetric: bool = ..., connected: bool = ..., stochastic: bool = ..., scale: Any = ..., set: Any = ...,
    budget: Any = ..., memory: Any = ..., strict: bool = ...
) -> Result: ...
def contributions(
    source: Any = ..., *, log: Any = ..., function: Any = ..., limit: Any = ..., long_run: bool = ..., seed: Any = ...,
    sort: Any = ..., per: Any = ..., against: Any = ..., against_sheet: Any = ..., resample: Any = ...,
    start: Any = ..., end: Any = ..., start_file: Any = ..., end_file: Any = ..., blocks: Any = ..., rates: bool = ...,
    without: Any = ..., absorb: bool = ..., reactive: bool = ..., dt: Any = ..., amounts: Any = ..., graph: Any = ...,
    walks: Any = ..., input_format: Any = ..., kind: Any = ..., sectors: Any = ..., gross_output: Any = ...,
    number_from: Any = ..., source_column: Any = ..., target_column: Any = ..., sheet: Any = ..., weights: Any = ...,
    names: Any = ..., labels: Any = ..., decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ...,
    step: Any = ..., previous: Any = ..., time: Any = ..., end_time: Any = ..., time_format: Any = ...,
    time_unit: Any = ..., dates: Any = ..., count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ...,
    ends: bool = ..., lifecycle: Any = ..., lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ...,
    gap: Any = ..., end_at: Any = ..., collapse: bool = ..., transpose: bool = ..., undirected: bool = ...,
    loops: bool = ..., symmetric: bool = ..., connected: bool = ..., stochastic: bool = ..., scale: Any = ...,
    set: Any = ..., budget: Any = ..., memory: Any = ..., strict: bool = ...
) -> Result: ...
def formula(
    graph: Any = ..., *, walk: Any = ..., signature: Any = ..., order: Any = ..., function: Any = ...,
    symbolic: bool = ..., start: Any = ..., end: Any = ..., start_file: Any = ..., end_file: Any = ...,
    blocks: Any = ..., rates: bool = ..., without: Any = ..., absorb: bool = ..., reactive: bool = ..., dt: Any = ...,
    amounts: Any = ..., walks: Any = ..., input_format: Any = ..., kind: Any = ..., sectors: Any = ...,
    gross_output: Any = ..., number_from: Any = ..., source_column: Any = ..., target_column: Any = ...,
    sheet: Any = ..., weights: Any = ..., names: Any = ..., labels: Any = ..., decimal: Any = ..., encoding: Any = ...,
    layout: Any = ..., case: Any = ..., step: Any = ..., previous: Any = ..., time: Any = ..., end_time: Any = ...,
    time_format: Any = ..., time_unit: Any = ..., dates: Any = ..., count: Any = ..., split: Any = ...,
    no_header: bool = ..., by: Any = ..., ends: bool = ..., lifecycle: Any = ..., lag: Any = ..., having: Any = ...,
    lacking: Any = ..., where: Any = ..., gap: Any = ..., end_at: Any = ..., collapse: bool = ...,
    transpose: bool = ..., undirected: bool = ..., loops: bool = ..., symmetric: bool = ..., connected: bool = ...,
    stochastic: bool = ..., scale: Any = ..., set: Any = ..., budget: Any = ..., memory: Any = ..., strict: bool = ...
) -> Result: ...
def divisors(
    walk: Any = ..., graph: Any = ..., *, limit: Any = ..., test: Any = ..., walks: Any = ..., input_format: Any = ...,
    kind: Any = ..., sectors: Any = ..., gross_output: Any = ..., number_from: Any = ..., source_column: Any = ...,
    target_column: Any = ..., sheet: Any = ..., weights: Any = ..., names: Any = ..., labels: Any = ...,
    decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ..., step: Any = ..., previous: Any = ...,
    time: Any = ..., end_time: Any = ..., time_format: Any = ..., time_unit: Any = ..., dates: Any = ...,
    count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ..., ends: bool = ..., lifecycle: Any = ...,
    lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ..., gap: Any = ..., end_at: Any = ...,
    collapse: bool = ..., transpose: bool = ..., undirected: bool = ..., loops: bool = ..., symmetric: bool = ...,
    connected: bool = ..., stochastic: bool = ..., scale: Any = ..., set: Any = ..., budget: Any = ...,
    memory: Any = ..., strict: bool = ...
) -> Result: ...
def draw(
    graph: Any = ..., *, limit: Any = ..., walks: Any = ..., input_format: Any = ..., kind: Any = ...,
    sectors: Any = ..., gross_output: Any = ..., number_from: Any = ..., source_column: Any = ...,
    target_column: Any = ..., sheet: Any = ..., weights: Any = ..., names: Any = ..., labels: Any = ...,
    decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ..., step: Any = ..., previous: Any = ...,
    time: Any = ..., end_time: Any = ..., time_format: Any = ..., time_unit: Any = ..., dates: Any = ...,
    count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ..., ends: bool = ..., lifecycle: Any = ...,
    lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ..., gap: Any = ..., end_at: Any = ...,
    collapse: bool = ..., transpose: bool = ..., undirected: bool = ..., loops: bool = ..., symmetric: bool = ...,
    connected: bool = ..., stochastic: bool = ..., scale: Any = ..., set: Any = ..., budget: Any = ...,
    memory: Any = ..., strict: bool = ...
) -> Result: ...
def random(
    graph: Any = ..., *, seed: Any = ..., steps: Any = ..., start: Any = ..., start_file: Any = ..., blocks: Any = ...,
    rates: bool = ..., without: Any = ..., walks: Any = ..., input_format: Any = ..., kind: Any = ...,
    sectors: Any = ..., gross_output: Any = ..., number_from: Any = ..., source_column: Any = ...,
    target_column: Any = ..., sheet: Any = ..., weights: Any = ..., names: Any = ..., labels: Any = ...,
    decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ..., step: Any = ..., previous: Any = ...,
    time: Any = ..., end_time: Any = ..., time_format: Any = ..., time_unit: Any = ..., dates: Any = ...,
    count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ..., ends: bool = ..., lifecycle: Any = ...,
    lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ..., gap: Any = ..., end_at: Any = ...,
    collapse: bool = ..., transpose: bool = ..., undirected: bool = ..., loops: bool = ..., symmetric: bool = ...,
    connected: bool = ..., stochastic: bool = ..., scale: Any = ..., set: Any = ..., budget: Any = ...,
    memory: Any = ..., strict: bool = ...
) -> Result: ...
def info(
    graph: Any = ..., *, walks: Any = ..., input_format: Any = ..., kind: Any = ..., sectors: Any = ...,
    gross_output: Any = ..., number_from: Any = ..., source_column: Any = ..., target_column: Any = ...,
    sheet: Any = ..., weights: Any = ..., names: Any = ..., labels: Any = ..., decimal: Any = ..., encoding: Any = ...,
    layout: Any = ..., case: Any = ..., step: Any = ..., previous: Any = ..., time: Any = ..., end_time: Any = ...,
    time_format: Any = ..., time_unit: Any = ..., dates: Any = ..., count: Any = ..., split: Any = ...,
    no_header: bool = ..., by: Any = ..., ends: bool = ..., lifecycle: Any = ..., lag: Any = ..., having: Any = ...,
    lacking: Any = ..., where: Any = ..., gap: Any = ..., end_at: Any = ..., collapse: bool = ...,
    transpose: bool = ..., undirected: bool = ..., loops: bool = ..., symmetric: bool = ..., connected: bool = ...,
    stochastic: bool = ..., scale: Any = ..., set: Any = ..., budget: Any = ..., memory: Any = ..., strict: bool = ...
) -> Result: ...
def convert(
    graph: Any = ..., path: Any = ..., *, force: bool = ..., function: Any = ..., floats: bool = ..., start: Any = ...,
    end: Any = ..., start_file: Any = ..., end_file: Any = ..., blocks: Any = ..., rates: bool = ...,
    without: Any = ..., absorb: bool = ..., reactive: bool = ..., dt: Any = ..., amounts: Any = ..., walks: Any = ...,
    input_format: Any = ..., kind: Any = ..., sectors: Any = ..., gross_output: Any = ..., number_from: Any = ...,
    source_column: Any = ..., target_column: Any = ..., sheet: Any = ..., weights: Any = ..., names: Any = ...,
    labels: Any = ..., decimal: Any = ..., encoding: Any = ..., layout: Any = ..., case: Any = ..., step: Any = ...,
    previous: Any = ..., time: Any = ..., end_time: Any = ..., time_format: Any = ..., time_unit: Any = ...,
    dates: Any = ..., count: Any = ..., split: Any = ..., no_header: bool = ..., by: Any = ..., ends: bool = ...,
    lifecycle: Any = ..., lag: Any = ..., having: Any = ..., lacking: Any = ..., where: Any = ..., gap: Any = ...,
    end_at: Any = ..., collapse: bool = ..., transpose: bool = ..., undirected: bool = ..., loops: bool = ...,
    symmetric: bool = ..., connected: bool = ..., stochastic: bool = ..., scale: Any = ..., set: Any = ...,
    budget: Any = ..., memory: Any = ..., strict: bool = ...
) -> Result: ...
def examples(
    *, budget: Any = ..., memory: Any = ..., strict: bool = ...
) -> Result: ...
