"""Prints the packages that Home Assistant would otherwise install at its first start.

Run it with the Python of the environment in question, since the pins are that release's.
"""

import importlib.util
import json
from pathlib import Path
import sys


def requirements(domains: list[str]) -> set[str]:
    """Give what these integrations need, with all that they depend on."""
    spec = importlib.util.find_spec("homeassistant")
    if spec is None or spec.origin is None:
        raise SystemExit("Home Assistant is not installed in this environment.")
    components = Path(spec.origin).parent / "components"
    found: set[str] = set()
    seen = set(domains)
    while domains:
        manifest = json.loads((components / domains.pop() / "manifest.json").read_text())
        found.update(manifest.get("requirements", ()))
        for domain in {*manifest.get("dependencies", ()), *manifest.get("after_dependencies", ())}:
            if domain not in seen:
                seen.add(domain)
                domains.append(domain)
    return found


def always_loaded() -> list[str]:
    """Give the integrations that start whatever the configuration says."""
    from homeassistant import bootstrap  # noqa: PLC0415 - slow, and only needed here

    return sorted(bootstrap.DEFAULT_INTEGRATIONS)


if __name__ == "__main__":
    print(*sorted(requirements([*sys.argv[1:], *always_loaded()])), sep="\n")
