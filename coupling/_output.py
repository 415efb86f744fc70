"""The config's ``output``: what a run records."""

from dataclasses import dataclass
from typing import Any

from ..core._clock import duration
from ..core._errors import located, unknown
from ._values import mapping, names


@dataclass(frozen=True)
class Output:
    """What a run records. No ``variables`` means all."""

    every: float
    mean: bool = False
    variables: tuple[str, ...] = ()

    @property
    def config(self) -> dict[str, Any]:
        """The keys that give it again."""
        return {
            "every": self.every,
            "method": "mean" if self.mean else "snapshot",
            "variables": list(map(str, self.variables)),
        }


def read_output(written: Any, base: Output) -> Output:
    """``base`` with the keys of an ``output`` mapping laid over it."""
    given = mapping(written, ("every", "method", "variables"))
    with located("every"):
        every = duration(given.get("every", base.every))
    method = given.get("method", "mean" if base.mean else "snapshot")
    if method not in ("mean", "snapshot"):
        raise unknown("method", method, ("mean", "snapshot"))
    variables = names(given.get("variables", base.variables), "variables")
    return Output(every, method == "mean", tuple(variables))
