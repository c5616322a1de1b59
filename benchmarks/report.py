"""The table that a run prints."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """One measurement, beside its target."""

    work: str
    subject: str
    measured: float
    target: float
    unit: str
    limit: str = ""
    baseline: float | None = None

    @property
    def is_met(self) -> bool:
        """Whether it is within the target."""
        return self.measured <= self.target


def table(figures: list[Figure]) -> str:
    """Give Markdown, with the rows for one kind of work together."""
    works = list(dict.fromkeys(figure.work for figure in figures))
    lines = [
        "| Work | On | Limit | Measured | Target | First-come | Result |",
        "|---|---|---|---|---|---|---|",
    ]
    for figure in sorted(figures, key=lambda figure: works.index(figure.work)):
        cells = (
            figure.work,
            figure.subject,
            figure.limit,
            f"{figure.measured:.3g} {figure.unit}",
            f"{figure.target:g}",
            "" if figure.baseline is None else f"{figure.baseline:.3g}",
            "met" if figure.is_met else "**missed**",
        )
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)
