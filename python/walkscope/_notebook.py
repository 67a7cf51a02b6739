"""Results as tables, and as HTML in which every name is escaped."""

import base64
from html import escape
from typing import Any

SHOWN_ROWS = 30
# A hue for each local depth, which reads on dark and on light.
HUES = ["#0087d7", "#d75f00", "#00875f", "#af5fd7", "#878700", "#d75f87"]
# The lists that have an entry for each order or length, with the name of that.
SERIES = {"terms": "order", "counts": "length", "shares": "length"}
# These lists may happen to be as long as a series, but have no entry for each of its terms.
NO_SERIES = ("from", "to", "dressing", "core", "members", "samples")


def rows(data: Any, main_list: str | None) -> list[dict[str, Any]]:
    """The rows of the list that the report names as its main table."""
    if isinstance(data, list):
        signatures = [{key: part[key] for key in ("signature",) if key in part} for part in data]
        return [first | row for first, part in zip(signatures, data, strict=True) for row in rows(part, main_list)]
    if not isinstance(data, dict):
        return []
    if main_list is None:
        return [data]
    listed = data[main_list]
    if main_list in SERIES:
        beside = [key for key, value in data.items() if isinstance(value, list) and len(value) == len(listed)]
        columns = [key for key in beside if key not in NO_SERIES]
        return [{SERIES[main_list]: at} | {key: data[key][at] for key in columns} for at in range(len(listed))]
    return [row if isinstance(row, dict) else {main_list.removesuffix("s"): row} for row in listed]


def cell(value: Any) -> str:
    if isinstance(value, list):
        return " → ".join(map(cell, value))
    return escape("" if value is None else f"{value:.6g}" if isinstance(value, float | complex) else str(value))


def paragraph(words: str) -> str:
    return f"<p>{escape(words)}</p>"


def text(lines: str) -> str:
    return f"<pre>{escape(lines)}</pre>"


def picture(svg: str) -> str:
    """As an image, so that its styles and the page's stay apart."""
    return f'<img style="max-width:100%" src="data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}">'


def table(data: Any, main_list: str | None) -> str:
    listed = rows(data, main_list)
    facts = data.items() if isinstance(data, dict) and listed != [data] else ()
    summary = ", ".join(f"{key}: {cell(value)}" for key, value in facts if not isinstance(value, list | dict | None))
    head = "".join(f"<th>{escape(key)}</th>" for key in (listed[0] if listed else ()))
    body = "".join(
        "<tr>" + "".join(f'<td style="text-align:left">{cell(value)}</td>' for value in row.values()) + "</tr>"
        for row in listed[:SHOWN_ROWS]
    )
    more = paragraph(f"{SHOWN_ROWS} of {len(listed):,} rows; to_pandas() has all.") if len(listed) > SHOWN_ROWS else ""
    return f"<p>{summary}</p><table><tr>{head}</tr>{body}</table>{more}"


def tree(data: dict[str, Any]) -> str:
    lines = [f"<b>{cell(data['path'])}</b>  base path"]
    for cycle in data["cycles"][: 4 * SHOWN_ROWS]:
        level = cycle["local_depth"]
        style, fate = ("font-style:italic", "resummed") if cycle["resummable"] else ("font-weight:bold", "core")
        words = f"{cell(cycle['cycle'])}  ℓ{level} {fate}"
        lines.append(f'{"  " * cycle["depth"]}<span style="color:{HUES[level % len(HUES)]};{style}">{words}</span>')
    hidden = len(data["cycles"]) + 1 - len(lines)
    return "<pre>" + "\n".join(lines) + "</pre>" + (paragraph(f"and {hidden:,} more cycles") if hidden else "")
