"""Groups of models that share rows. A model goes by its name without VPL- and ES."""

from ...table.model import Model

type Names = frozenset[str]

PREFIX = "VPL-"


def named(names: str) -> Names:
    """Give the models in a list that is separated by spaces."""
    return frozenset(names.split())


def short_name(model: Model) -> str:
    """Give the name that a model has here."""
    return model.name.removeprefix(PREFIX)


VW40S = named("VW40 VW50 VW60")
HW10S = named("HW10 HW15 HW20")
VW70S = named("VW70 VW80")
VW85S = named("VW85 VW90 VW95")
# With Dynamic, Standard and Cinema as their picture modes.
FIRST = VW40S | HW10S | VW70S | named("VW100 VW200")
SECOND = VW85S | named("HW30")

HW35S = named("HW35 HW40 HW58")
HW50S = named("HW50 HW55")
HW35_TO_58 = HW35S | HW50S
HW45 = named("HW45")
HW60S = named("HW60 HW65 HW68")

VW1000S = named("VW1000 VW1100")
VW270 = named("VW270")
VW270S = named("VW270 VW295")
VW300S = named("VW300 VW315 VW320 VW328 VW350 VW365")
VW500S = named("VW500 VW600")
LASER = named("VW760 VW870 VW885 VW995")
# The later 4K models with an iris and a lens memory.
UPPER_4K = VW500S | LASER | named("VW385 VW515 VW520 VW528 VW550 VW570 VW665 VW675 VW695")
LATER_4K = UPPER_4K | VW300S | VW270S | named("VW260 VW285")

# With HDMI inputs only, and an item for power.
LATER = HW45 | HW60S | LATER_4K
EARLIER = FIRST | SECOND | HW35_TO_58 | VW1000S
ALL = EARLIER | LATER
NETWORKED = HW60S | LATER_4K | VW1000S | named("VW100 VW200")
