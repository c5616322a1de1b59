"""What the scripts run: the demo, the generators and the release build."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
INTEGRATION = ROOT / "custom_components" / "projector_control"
