"""The science. Importing a component here registers it as a ``type`` for scenarios."""

from ..core import Component as _Component
from .benthos.clams import Clams as Clams
from .benthos.seagrass import Seagrass as Seagrass
from .chemistry.sediment_chemistry import SedimentChemistry as SedimentChemistry
from .chemistry.water_chemistry import WaterChemistry as WaterChemistry
from .flow.tidal_flow import TidalFlow as TidalFlow
from .flow.transport import Transport as Transport
from .forcing.light import Light as Light
from .forcing.loads import Loads as Loads
from .forcing.records import Records as Records
from .forcing.sluice import Sluice as Sluice
from .forcing.tide import Tide as Tide
from .forcing.water_temperature import WaterTemperature as WaterTemperature
from .forcing.weather import Weather as Weather
from .habitat import BedDweller as BedDweller
from .macroalgae.enteromorpha import Enteromorpha as Enteromorpha
from .macroalgae.green_algae import GreenAlgae as GreenAlgae
from .macroalgae.seaweed import Seaweed as Seaweed
from .macroalgae.ulva import Ulva as Ulva
from .marsh.salt_marsh import SaltMarsh as SaltMarsh
from .marsh.sediment_ammonium import SedimentAmmonium as SedimentAmmonium
from .particles.seston import Seston as Seston
from .particles.suspended_matter import SuspendedMatter as SuspendedMatter
from .plankton.phytoplankton import Phytoplankton as Phytoplankton

COMPONENTS: dict[str, type[_Component]] = {
    name: member
    for name, member in sorted(globals().items())
    if isinstance(member, type) and member not in (_Component, BedDweller)
}
