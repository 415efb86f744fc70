"""Joins the instances of a scenario by standard name. Nothing is compiled here."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil, inf
from typing import Any

import numpy as np

from ..components import Loads, Transport
from ..components._solved import Solved
from ..core import Component, Role, Variable, forcing
from ..core._errors import InputError, located, unknown
from ..core._fields import Field, Kind
from ..core.vocabulary import WATER_DEPTH, WATER_POOLS
from ._guest_wiring import join_guests
from ._initial import settle_contents, settle_initial_values
from ._instance import Instance, carries, read_instance
from ._notes import assumptions, split_boundaries
from ._order import check_processes, check_waterways, give_way, moves_water, running_order
from ._scenario import Entry, Scenario
from ._slots import Slot, matter_name, per_area
from ._values import one_value

_OWN = (Kind.STATE, Kind.DIAGNOSTIC, Kind.CONTRIBUTION, Kind.EXCHANGE, Kind.PARAMETER)
_PLACES = ("water", "bed")


class Wiring:
    """The instances in running order, their slots, and what the user should know about them."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.instances: list[Instance] = []
        self.slots: list[Slot] = []
        self.notes: list[str] = []
        self.profiles: dict[str, list[Slot]] = {}
        """The layers of each profile, by its name in the results."""
        self.depth: Slot | None = None
        """The depth to which the water pools refer."""
        self._shared: dict[tuple[str, str], Slot] = {}
        self._by_name: dict[str, Slot] = {}
        with located(scenario.path):
            self._wire()

    @property
    def pools(self) -> list[Slot]:
        """The pools of water and bed."""
        return [slot for slot in self.slots if slot.kind is Kind.POOL]

    @property
    def substeps(self) -> int:
        """How many equal steps make one ``step`` of the clock."""
        longest = min(instance.cls.longest_step for instance in self.instances)
        return max(1, ceil(self.scenario.clock.step / longest - 1e-9))

    def find(self, name: str) -> Slot:
        """A slot by BMI name, short name or ``instance.key``."""
        try:
            return self._by_name[name]
        except (KeyError, TypeError):
            raise unknown("variable", name, self._by_name) from None

    def _wire(self) -> None:
        scenario = self.scenario
        declared: Any = Component.dry_depth
        with located("dry_depth"):
            value = one_value(declared, scenario.dry_depth, scenario.site)
        self.dry_depth = self._add(Slot("dry_depth", "dry_depth", declared, value))
        # Movers come last: their fields depend on the pools that the others declare.
        for entry in sorted(scenario.entries, key=lambda e: (carries(e.cls), e.cls is Transport)):
            self._add_instance(entry)
        self._hold()
        self._add_mover_if_needed()
        self._share_sole_outputs()
        self._join_inputs()
        join_guests(self.instances, self.slots)
        self.instances = running_order(self.instances, [entry.name for entry in scenario.entries])
        self.notes += give_way(self.instances)
        check_processes(self.instances)
        self.given = settle_initial_values(self.instances, scenario.site)
        """The slots to which the config or the grid gives a value."""
        check_waterways(self.instances, scenario)
        for instance in self.instances:
            with located(instance.place):
                instance.component().check()
        settle_contents(self.instances)
        self._find_depth()
        self._add_net_fluxes()
        self._index()
        self.notes += assumptions(self.instances, self.slots, self.given)
        self.notes += split_boundaries(scenario.waterways)

    def _add(self, slot: Slot) -> Slot:
        self.slots.append(slot)
        return slot

    def _add_instance(self, entry: Entry) -> None:
        water = {slot.short_name: slot for slot in self.pools if slot.in_water}
        pools = {name: replace(slot.variable, name=slot.name) for name, slot in water.items()}
        if carries(entry.cls):
            pools = {pool.short_name: pool for pool in self._pools_of_mover(entry)} | pools
        instance = read_instance(entry, self.scenario, pools)
        self.instances.append(instance)
        if entry.dropped:
            self.notes.append(
                f"'{entry.name}' is now {entry.cls.__name__}, which does not inherit these keys: "
                f"{', '.join(entry.dropped)}."
            )
        for key, declared in instance.fields.items():
            variable = declared.variable
            if key == "dry_depth":
                instance.slots[key] = [self.dry_depth]
            elif instance.lanes and key in water:
                instance.slots[key] = [water[key]]
            elif declared.kind is Kind.POOL and declared.shared:
                bed = instance.bed if variable.place == "bed" else ""
                instance.slots[key] = [self._shared_slot(declared, bed)]
            elif declared.kind in (*_OWN, Kind.POOL):
                instance.slots[key] = [self._add(slot) for slot in _own_slots(instance, key)]
            elif declared.kind is Kind.PROFILE and variable.description:
                name = instance.label(key).replace(".", "_").replace("-", "_")
                names = (f"{name}_{layer + 1}" for layer in range(instance.layers))
                slots = [Slot(layer, layer, declared, 0.0, instance.name) for layer in names]
                instance.slots[key] = self.profiles[name] = list(map(self._add, slots))
            elif declared.kind is Kind.GIVEN:
                areas = self.scenario.grid.areas
                value = 0.0 if declared.like else float(areas[0]) if np.ptp(areas) == 0 else areas
                fixed = replace(declared, kind=Kind.PARAMETER, fixed=True)
                label = instance.label(key)
                instance.slots[key] = [
                    self._add(Slot(label, label.replace(".", "_"), fixed, value))
                ]
            elif declared.kind is Kind.FOOD and not self._is_offered(variable):
                instance.slots[key] = [self._shared_slot(replace(declared, kind=Kind.POOL), "")]

    def _pools_of_mover(self, entry: Entry) -> Iterator[Variable]:
        """The pools that it declares or its config names. Alone, it carries all the usual ones."""
        declared = [f.variable for f in entry.cls.fields.values() if f.kind is Kind.POOL]
        keys = [f"_{key}" for key in entry.written]
        if issubclass(entry.cls, Solved):
            keys += [f"_{name}" for name in self.scenario.waterways.named_pools]
            with located(f"components.{entry.name}" if entry.name else ""):
                more = entry.cls.more_pools(entry.written)
                declared += [pool for pool in more if not self._providers(pool.name)]
        for pool in dict.fromkeys([*WATER_POOLS, *declared]):
            named = any(key.endswith((f"_{pool.short_name}", pool.name)) for key in keys)
            wanted = pool in declared or not entry.name or (named and not self._is_offered(pool))
            computed = any(slot.kind is not Kind.POOL for slot in self._providers(pool.name))
            if wanted and pool.place == "water" and not computed:
                yield pool

    def _is_offered(self, variable: Variable) -> bool:
        """Whether some instance has an own pool of ``variable``."""
        fields = (f for entry in self.scenario.entries for f in entry.cls.fields.values())
        own_pools = (f for f in fields if f.kind is Kind.POOL and not f.shared)
        return any(f.variable.name == variable.name for f in own_pools)

    def _shared_slot(self, declared: Field, bed: str) -> Slot:
        variable, prefix = declared.variable, f"{bed}_" if bed else ""
        if (bed, variable.name) not in self._shared:
            slot = Slot(prefix + variable.name, prefix + variable.short_name, declared, 0.0)
            slot.initial = float(variable.default)
            self._shared[bed, variable.name] = self._add(slot)
        return _in_same_units(self._shared[bed, variable.name], variable)

    def _hold(self) -> None:
        known = {name: slot for slot in self.pools for name in (slot.name, slot.short_name)}
        for instance in self.instances:
            for key, slots in instance.slots.items():
                if slots[0].kind is Kind.POOL:
                    known.setdefault(instance.label(key), slots[0])
        for name in self.scenario.hold:
            if name not in (*known, *_PLACES):
                raise InputError(f"hold: {unknown('pool', name, [*known, *_PLACES])}")
            for pool in self.pools:
                pool.held |= pool is known.get(name) or pool.variable.place == name

    def _add_mover_if_needed(self) -> None:
        if self.scenario.lone or any(map(moves_water, self.instances)):
            return
        depths = self._providers(WATER_DEPTH.name)
        carried = any(slot.in_water and not slot.held for slot in self.slots)
        is_box = self.scenario.grid.areas.size == 1 and not self.scenario.waterways.config
        cls = Transport if self._from_flow(depths) and not is_box else Loads
        if depths and (carried or (cls is Transport and self.scenario.waterways.named_pools)):
            name = cls.__name__.lower()
            while any(instance.name == name for instance in self.instances):
                name = f"added_{name}"
            self._add_instance(Entry(name, cls))
            self.notes.append(
                f"The depth changes and nothing moves the water, so {cls.__name__} is added as "
                f"'{name}', with the sea at the initial concentrations."
            )

    def _providers(self, standard_name: str) -> list[Slot]:
        kinds = (Kind.STATE, Kind.DIAGNOSTIC, Kind.POOL)
        return [s for s in self.slots if s.kind in kinds and s.variable.name == standard_name]

    def _from_flow(self, slots: list[Slot]) -> list[Slot]:
        """Those that a flow model computes. They supersede the tide that drives it."""
        flows = {instance.name for instance in self.instances if instance.role is Role.FLOW}
        return [slot for slot in slots if slot.owner in flows]

    def provider(self, variable: Variable) -> Slot | None:
        """The slot that the bare standard name stands for, if a component computes it."""
        slot = self._by_name.get(variable.name)
        return slot if slot and slot.is_output else None

    def _share_sole_outputs(self) -> None:
        """Give bare names to what one instance alone provides, and to the sums of shares."""
        for slot in list(self.slots):
            variable = slot.variable
            if slot.kind is Kind.DIAGNOSTIC and slot.declared.shared:
                providers = self._providers(variable.name)
                if (self._from_flow(providers) or providers) == [slot]:
                    slot.name, slot.short_name = variable.name, variable.short_name
            elif slot.kind is Kind.CONTRIBUTION and not self.scenario.lone:
                total = Field(Kind.DIAGNOSTIC, variable, shared=True)
                self._shared_slot(total, "").shares.append(slot)

    def _join_inputs(self) -> None:
        unused = set(self.scenario.inputs)
        for instance in self.instances:
            choices = dict(instance.inputs)
            for key, declared in instance.fields.items():
                variable = declared.variable
                with located(instance.place), located(key):
                    if declared.kind is Kind.FOOD and (instance.food or key not in instance.slots):
                        instance.slots[key] = self._food(instance, declared)
                    elif declared.kind is Kind.FORCING:
                        spellings = (key, variable.short_name, variable.name)
                        chosen = [choices.pop(n) for n in spellings if n in choices]
                        chosen += [v for n, v in self.scenario.inputs.items() if n in spellings]
                        unused -= set(spellings)
                        instance.slots[key] = [
                            self._input(declared, next(iter(chosen), None), instance)
                        ]
            for name in choices:
                raise InputError(
                    f"{instance.place}.inputs: {unknown('input', name, _inputs(instance))}"
                )
        for name in unused:
            known = [key for instance in self.instances for key in _inputs(instance)]
            raise InputError(f"inputs: {unknown('input', name, known)}")

    def _input(self, declared: Field, chosen: Any, reader: Instance | None = None) -> Slot:
        variable = declared.variable
        providers = self._providers(variable.name)
        if declared.stands_for and not providers:
            providers = self._providers(declared.stands_for.name)
        if reader and reader.role is Role.FLOW:
            providers = [slot for slot in providers if slot not in self._from_flow(providers)]
        elif chosen is None:
            providers = self._from_flow(providers) or providers
        owners = [slot.owner for slot in providers if slot.owner]
        if chosen is not None:
            if chosen not in owners:
                raise unknown(f"provider of {variable.name}", chosen, owners)
            providers = [slot for slot in providers if slot.owner == chosen]
        if len(providers) > 1:
            example = f"inputs: {{{variable.short_name}: {next(iter(owners), 'instance')}}}"
            raise InputError(
                f"{variable.name} has {len(providers)} providers: {', '.join(owners)}. "
                f"Disable one, or choose with '{example}'."
            )
        return (
            _in_same_units(providers[0], variable) if providers else self._shared_slot(declared, "")
        )

    def _food(self, eater: Instance, declared: Field) -> list[Slot]:
        variable = declared.variable
        offered = {s.owner: s for s in self._providers(variable.name) if s.kind is Kind.POOL}
        eaten = eater.food or list(offered)
        if len(eaten) > declared.rows or len(set(eaten)) < len(eaten):
            raise InputError(f"'food' must list up to {declared.rows} instances, each once.")
        for name in eaten:
            if name not in offered:
                raise unknown("food", name, filter(None, offered))
        return [_in_same_units(offered[name], variable) for name in eaten]

    def _find_depth(self) -> None:
        users = [i for i in self.instances if any(s.in_water for r in i.slots.values() for s in r)]
        depths = {
            slots[0]
            for instance in users
            if instance.role is not Role.FLOW  # It may also read the depth of the tide.
            for slots in instance.slots.values()
            if slots[0].variable.name == WATER_DEPTH.name
        }
        if len(depths) > 1:
            raise InputError("inputs: instances that share the water must read the same depth.")
        if users:
            self.depth = depths.pop() if depths else self._input(forcing(WATER_DEPTH), None)
        for instance in self.instances:
            if instance.cls.depth_of_pools and moves_water(instance):
                self.depth = instance.slots[instance.cls.depth_of_pools][0]

    def _add_net_fluxes(self) -> None:
        for pool in self.pools:
            variable = Variable(
                f"{matter_name(pool.variable, pool.name)}__net_flux",
                f"{pool.short_name}_net_flux",
                f"{per_area(pool.variable)} s-1",
                f"Mean gain over the last update: {pool.variable.description.lower()}",
                within=(-inf, inf),
            )
            declared = Field(Kind.DIAGNOSTIC, variable)
            pool.net_flux = self._add(Slot(variable.name, variable.short_name, declared, 0.0))

    def _index(self) -> None:
        for slot in self.slots:
            # A lone component may read a sum to which it contributes: the host adds the shares.
            if (
                self.scenario.lone
                and slot.kind is Kind.CONTRIBUTION
                and ("", slot.name) in self._shared
            ):
                slot.name = f"own_{slot.name}"
            for name in (slot.name, slot.short_name):
                if self._by_name.setdefault(name, slot) is not slot:
                    raise InputError(f"two variables are called '{name}'. Rename an instance.")
        for instance in self.instances:
            for key, slots in instance.slots.items():
                for row, slot in enumerate(slots, 1):
                    suffix = f"_{row}" if len(slots) > 1 else ""
                    self._by_name.setdefault(instance.label(key) + suffix, slot)


def _own_slots(instance: Instance, key: str) -> Iterator[Slot]:
    declared = instance.fields[key]
    prefix = f"{instance.name}_" if instance.name else ""
    value = instance.values.get(key, declared.default)
    name = prefix + declared.variable.name if declared.variable.name else instance.label(key)
    short_name = prefix.replace("-", "_") + key
    for row in range(max(declared.rows, 1)):
        initial = value[row] if isinstance(value, list | tuple) else value
        slot = Slot(name, short_name, declared, initial, instance.name)
        if not isinstance(initial, np.ndarray):
            slot.initial = float(initial)
        if declared.rows:
            is_standard = bool(declared.variable.name)
            slot.name = (
                name.replace("__", f"~class-{row + 1}__") if is_standard else f"{name}_{row + 1}"
            )
            slot.short_name = f"{short_name}_{row + 1}"
        yield slot


def _inputs(instance: Instance) -> list[str]:
    fields = [(key, f) for key, f in instance.fields.items() if f.kind is Kind.FORCING]
    return [name for key, f in fields for name in (key, f.variable.name)]


def _in_same_units(slot: Slot, variable: Variable) -> Slot:
    if slot.variable.units != variable.units:
        raise InputError(
            f"{variable.name} is declared in '{variable.units}' and in '{slot.variable.units}'. "
            "Components that share a variable must declare the same units."
        )
    return slot
