"""Reads a value at a boundary or in a discharge, which may change with time."""

import os
from collections.abc import Mapping
from math import inf, isfinite
from typing import Any

import numpy as np

from ...core._clock import Clock, moment
from ...core._errors import InputError, located, unknown
from ...core._units import quantity
from ...files._scenarios import folder_of
from ...files._series import TimeSeries, read_dated_column
from ...files._text import existing_file
from ._waterways import Varying

_FILE_KEYS = ("file", "column", "units")


def with_files_read(written: Any) -> Any:
    """A value as a config can store it: a number, text, or a list of ``[date, value]``."""
    is_file = isinstance(written, str) and written.lower().endswith((".csv", ".tsv", ".txt"))
    if is_file or isinstance(written, os.PathLike):
        written = {"file": written}
    if isinstance(written, Mapping) and "file" in written:
        for key in written.keys() - _FILE_KEYS:
            raise unknown("key", key, _FILE_KEYS)
        if not isinstance(written["file"], str | os.PathLike):
            raise InputError("file: should be the name of a table.")
        path = existing_file(written["file"], folder_of(written["file"]))
        rows = read_dated_column(path, written.get("column"))
        with located(path):
            units = written.get("units", "")
            return [[str(date), f"{quantity(text, '1')!r} {units}".strip()] for date, text in rows]
    if isinstance(written, Mapping):
        written = list(written.items())
    if not isinstance(written, list | tuple):
        return _plain(written)
    if not all(isinstance(row, list | tuple) and len(row) == 2 for row in written):
        raise InputError("should be a number, a table's file, or a list of [date, value].")
    return [[str(moment(date)), _plain(value)] for date, value in written]


def _plain(value: Any) -> Any:
    if isinstance(value, str):
        return str(value)
    return value.item() if isinstance(value, np.generic) else value


def varying(
    stored: Any, units: str, within: tuple[float, float], clock: Clock, place: str
) -> Varying:
    """The result of `with_files_read`, checked against its variable and the span of the run."""

    def number(written: Any) -> float:
        value = quantity(written, units)
        if not within[0] <= value <= within[1] or not isfinite(value):
            low, high = within
            raise InputError(
                f"{value:g} is out of range. Give a finite value from {low:g} to {high:g} {units}."
            )
        return value

    with located(place):
        if not isinstance(stored, list):
            return number(stored)
        by_time: dict[float, float] = {}
        for date, written in stored:
            with located(date):
                value = number(written)
                if by_time.setdefault(clock.seconds(moment(date)), value) != value:
                    raise InputError("has two different values. Keep one.")
        if len(by_time) < 2:
            raise InputError("a series needs values at two dates or more.")
    seconds, values = np.array(sorted(by_time.items())).T.copy()
    series = TimeSeries(seconds, values, clock, place)
    for needed in {0.0, clock.span} - {inf}:
        series.require(needed)
    return series
