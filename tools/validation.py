"""Rewrites the tables of docs/validation.md from ``sapal reproduce``. Run ``make validation``."""

import re
from pathlib import Path

from sapal.studies import PAPERS, Comparison, reproduce

PAGE = Path(__file__).resolve().parent.parent / "docs" / "validation.md"
HEADINGS = ("Quantity", "Published", "Computed", "Unit", "Status", "Within")


def cells(row: Comparison) -> tuple[str, ...]:
    """One line of a table."""
    figures = f"{row.published:.6g}", f"{float(f'{row.computed:.4g}'):.6g}"
    within = f"{'yes' if row.within else '**no**'} ({row.tolerance})"
    return row.quantity, *figures, row.units, row.status, within


def with_table(text: str, paper: str) -> str:
    """The page with a new table after the paper's mark."""
    rows = [HEADINGS, ("---",) * len(HEADINGS), *map(cells, reproduce(paper))]
    table = "".join(f"| {' | '.join(row)} |\n" for row in rows)
    mark = f"<!-- `make validation` writes this table from `sapal reproduce {paper}`. -->\n\n"
    return re.sub(rf"{re.escape(mark)}(\|.*\n)*", lambda _: mark + table, text)


if __name__ == "__main__":
    page = PAGE.read_text(encoding="utf-8")
    for name in PAPERS:
        page = with_table(page, name)
    PAGE.write_text(page, encoding="utf-8")
