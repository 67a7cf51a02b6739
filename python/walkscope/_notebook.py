"""Results as tables, and as HTML in which every name is escaped."""

import base64
from html import escape
from typing import Any

SHOWN_ROWS = 30
# A hue for each local depth, which reads on dark and on light.
HUES = ["#0087d7", "#d75f00", "#00875f", "#af5fd7", "#878700", "#d75f87"]
# The lists that have an entry for each order or length, with the name of that.
SERIES = {"terms": "order", "counts": "length", "shares": "length"}
# These lists say what was asked, and are no part of the answer.
ASKED = ("from", "to", "dressing")


def is_table(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(row, dict) for row in value)


def rows(data: Any) -> list[dict[str, Any]]:
    if isinstance(data, list):
        return [{key: part[key] for key in ("signature",) if key in part} | row for part in data for row in rows(part)]
    if not isinstance(data, dict):
        return []
    for key, index in SERIES.items():
        if key in data:
            lists = [it for it, value in data.items() if isinstance(value, list) and len(value) == len(data[key])]
            columns = [it for it in lists if it not in (*ASKED, "core", "members", "samples")]
            return [{index: place} | {it: data[it][place] for it in columns} for place in range(len(data[key]))]
    if "members" in data:
        return [{"member": member} for member in data["members"]]
    tables = [value for key, value in data.items() if key not in (*ASKED, "notes") and is_table(value)]
    return tables[0] if tables else [data]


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


def table(data: Any) -> str:
    listed = rows(data)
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
