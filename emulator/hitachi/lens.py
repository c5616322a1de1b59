"""A motorized lens with three memories."""

_MOTORS = ("focus", "zoom", "vertical_shift", "horizontal_shift")


class Lens:
    """Where each motor stands, counted in steps."""

    def __init__(self) -> None:
        """Start centered, with nothing saved."""
        self.position = dict.fromkeys(_MOTORS, 0)
        self.memories: dict[int, dict[str, int]] = {}

    def obey(self, key: str, slot: int) -> None:
        """Carry out an action, if it is the lens's."""
        motor, _, way = key.removeprefix("lens_").rpartition("_")
        if motor in self.position:
            self.position[motor] += 1 if way == "plus" else -1
        elif key == "center_lens":
            self.position.update(vertical_shift=0, horizontal_shift=0)
        elif key == "save_lens_memory":
            self.memories[slot] = dict(self.position)
        elif key == "load_lens_memory":
            self.position.update(self.memories.get(slot, {}))
        elif key == "delete_lens_memory":
            self.memories.pop(slot, None)
