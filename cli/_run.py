"""``sapal run``."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import Progress

from ..core._errors import InputError, located, unknown
from ..coupling import Simulation
from ..coupling._scenario import SCENARIO_KEYS, SITE_KEYS
from ..coupling._simulation import wire_scenario
from ..files._scenarios import DEFAULT_SCENARIO, merged, read_scenario
from ..files._yaml import parse
from ..studies import summarise
from ._screen import console, show_table

RESULTS, SUMMARY = "results.nc", "summary.json"


def run_scenario(name: str | None, out: Path, assignments: list[str], *, overwrite: bool) -> None:
    """Check everything, then run, write and report."""
    name = name or DEFAULT_SCENARIO
    document = read_scenario(name)
    wiring = wire_scenario(name, _changes(document.content, assignments))
    if document.defaulted:  # A BMI host's empty config means the default. Here it is a mistake.
        raise InputError(
            f"{document.path}: lists no components. Add them, or 'extends: {DEFAULT_SCENARIO}'."
        )
    scenario = wiring.scenario
    if scenario.clock.end is None:
        with located(scenario.path):
            raise InputError("end: a run needs one. Add a line like 'end: 2017-01-01'.")
    earlier = [file for file in (RESULTS, SUMMARY) if (out / file).exists()]
    if earlier and not overwrite:
        raise InputError(f"{out / earlier[0]} exists. Choose another --out, or add --overwrite.")

    console().print(
        f"{scenario.title}: {scenario.clock.start} to {scenario.clock.end}", style="bold"
    )
    for note in wiring.notes:
        console().print(note)
    with Progress(console=Console(stderr=True)) as progress:
        task = progress.add_task("Compiling", total=1.0)
        simulation = Simulation._of(wiring)
        try:
            out.mkdir(parents=True, exist_ok=True)
            simulation._recording(out / RESULTS, scenario.clock.span)  # Refuses a full disk.
            # An old summary must not stand beside the results of a run that is then interrupted.
            for file in earlier:
                (out / file).unlink()
        except OSError as error:
            raise InputError(f"cannot write in {out}: {error.strerror}. Change --out.") from None
        progress.update(task, description="Running")
        simulation.run_to_file(
            out / RESULTS, progress=lambda done: progress.update(task, completed=done)
        )
    summary = summarise(simulation)
    (out / SUMMARY).write_text(json.dumps(summary, indent=2) + "\n", encoding="utf-8")
    _report(summary)
    console().print(f"\nWrote {out / RESULTS} and {out / SUMMARY}")


def _changes(content: Mapping[str, Any], assignments: list[str]) -> dict[str, Any]:
    """``--set`` options as a mapping to lay over the scenario."""
    changes: dict[str, Any] = {}
    for assignment in assignments:
        with located(f"--set {assignment}"):
            path, equals, text = assignment.partition("=")
            if not equals or not text.strip():
                raise InputError("write KEY=VALUE, like ulva.cover=0.2.")
            current = merged(content, changes)
            instances = current.get("components")
            instances = instances if isinstance(instances, Mapping) else {}
            keys = path.strip().split(".")
            value = parse(text, tuple(keys))
            if keys[0] in instances and (keys[0] not in SCENARIO_KEYS or keys[0] in SITE_KEYS):
                keys.insert(0, "components")
            if keys[0] == "extends":
                raise InputError("name that scenario after 'sapal run' instead.")
            if keys[0] not in SCENARIO_KEYS:
                raise unknown("key or instance", keys[0], [*SCENARIO_KEYS, *map(str, instances)])
            changes = merged(changes, _nested(keys, value, current))
    return changes


def _nested(keys: list[str], value: Any, current: Any) -> Any:
    """``value`` under ``keys``, with its present neighbours, for mappings that are not merged."""
    if not keys:
        return value
    present = dict(current) if isinstance(current, Mapping) else {}
    inner = {keys[0]: _nested(keys[1:], value, present.get(keys[0]))}
    return inner if "type" in inner else present | inner


def _figure(value: float | None) -> str:
    return "" if value is None else f"{value:.5g}"


def _report(summary: Mapping[str, Any]) -> None:
    results = [
        (name, _figure(r["mean"]), _figure(r["value"]), r["units"], r["description"])
        for name, r in summary["results"].items()
    ]
    if results:
        columns = "Result", "Mean", "At the end", "Unit", "Meaning"
        show_table("Results", columns, results, numbers=[1, 2])
    rows = []
    for element, budget in summary["budget"].items():
        flows = budget["exchanges"].values()
        gained, lost = sum(max(f, 0) for f in flows), sum(max(-f, 0) for f in flows)
        amounts = (f"{grams:.6g}" for grams in (budget["initial"], gained, lost, budget["final"]))
        rows.append((element, *amounts, f"{budget['relative_residual']:.1e}"))
    headings = "Element", "Initial", "In", "Out", "Final", "Relative residual"
    show_table(f"Budget, in g over {summary['area_m2']:g} m2", headings, rows, numbers=range(1, 6))
