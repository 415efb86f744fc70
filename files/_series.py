"""A value that is constant, or given at dates."""

import io
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import numpy as np

from ..core._clock import Clock, moment
from ..core._errors import InputError, located, unknown
from ..core._grids import Floats
from ._text import read_text


@dataclass(frozen=True, eq=False)
class TimeSeries:
    """Values at rising model times, joined by straight lines. ``place`` names it in errors."""

    seconds: Floats
    values: Floats
    clock: Clock
    place: str

    def at(self, seconds: float) -> float:
        """The value at a model time."""
        self.require(seconds)
        return float(np.interp(seconds, self.seconds, self.values))

    def mean(self, began: float, ended: float) -> float:
        """The exact mean over an interval, so that no peak falls between two steps."""
        self.require(ended)
        first, last = np.searchsorted(self.seconds, (began, ended))
        if first == last:
            return self.at((began + ended) / 2)
        times = np.r_[began, self.seconds[first:last], ended]
        values = np.interp(times, self.seconds, self.values)
        return float(np.trapezoid(values, times) / (ended - began))

    def require(self, seconds: float) -> None:
        """Refuse a time outside the series."""
        if not self.seconds[0] - 1e-6 <= seconds <= self.seconds[-1] + 1e-6:
            first, last, wanted = map(self.clock.date, (*self.seconds[[0, -1]], seconds))
            raise InputError(
                f"{self.place}: the series runs from {first} to {last}, and the run needs "
                f"{wanted}. Extend the series, or change the run's start or end."
            )


def read_dated_column(path: Path, column: object) -> list[tuple[datetime, str]]:
    """ISO dates from a table's first column, with the text of another. Blanks are left out."""
    import pandas as pd

    with located(path):
        lines = [line for line in read_text(path).splitlines() if line.strip(" \t,;")]
        lines = [line for line in lines if not line.lstrip().startswith("#")]
        separator = next((mark for mark in "\t;" if lines and mark in lines[0]), ",")
        try:
            text = io.StringIO("\n".join(lines))
            table = pd.read_csv(
                text, sep=separator, header=None, dtype=str, skipinitialspace=True
            ).fillna("")
        except ValueError as error:
            raise InputError(f"is not a table with a row of names: {error}") from None
        names, *rows = ([cell.strip() for cell in row] for row in table.to_numpy())
        if names[0][:4].isdigit():
            raise InputError("has no row of names. Add one, like 'time,flow'.")
        offered = [name.lower() for name in names[1:] if name]
        if column is None and len(offered) != 1:
            raise InputError(f"has {len(offered)} columns after the dates. Name one as 'column'.")
        wanted = offered[0] if column is None else str(column).lower()
        if offered.count(wanted) != 1:
            raise unknown("column", column, filter(None, names[1:]))
        index = [name.lower() for name in names].index(wanted, 1)
        comma = "." if separator == ";" else ","
        return [(moment(row[0]), row[index].replace(",", comma)) for row in rows if row[index]]
