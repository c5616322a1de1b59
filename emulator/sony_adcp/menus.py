"""The values of a projector's settings, and what is valid at present."""

from collections.abc import Hashable

from .firmware import Firmware, Menu

_4K_60 = "3840x2160/60p"


class Menus:
    """Keeps a value for each setting and each thing that it is kept for."""

    def __init__(self, firmware: Firmware) -> None:
        """Start with every setting at its starting value."""
        self._firmware = firmware
        self.values: dict[Hashable, str | int] = {}

    def slot(self, name: str) -> tuple[str | int, ...]:
        """Give the place in which a setting's value is kept at present."""
        return (name, *map(self.get, self._firmware.menus[name].kept_per))

    def get(self, name: str) -> str | int:
        """Give a setting's value."""
        return self.values.get(self.slot(name), self._firmware.menus[name].start)

    def put(self, name: str, value: str | int) -> None:
        """Change a setting, to any value at all."""
        self.values[self.slot(name)] = value

    def applies(self, name: str, signal: str | None) -> bool:
        """Tell whether the signal and the other settings leave a setting active."""
        if name == "film_mode":
            return signal != _4K_60
        if name == "pic_pos_sel":
            return self._firmware.has_lens_memory
        condition = self._firmware.menus[name].only_with
        return condition is None or self.get(condition[0]) == condition[1]

    def valid_now(self, name: str, signal: str | None) -> tuple[str, ...] | range:
        """Give the values that a setting takes with this signal."""
        values = self._firmware.menus[name].values
        if name == "aspect" and signal == _4K_60 and isinstance(values, tuple):
            return tuple(word for word in values if word != "stretch")
        return values

    def reset(self, run: str) -> None:
        """Erase what a reset command covers."""
        for name, menu in self._firmware.menus.items():
            if _is_covered(run, name, menu):
                self.values.pop(self.slot(name), None)


def _is_covered(reset: str, name: str, menu: Menu) -> bool:
    if reset == "picture_mode_reset":
        return "picture_mode" in menu.kept_per
    return reset == "panel_align_reset" and name.startswith("panel_align_shift")
