"""Names that are stored in config entries, and so must never change."""

import logging

DOMAIN = "projector_control"
LOGGER = logging.getLogger(f"custom_components.{DOMAIN}")

CONF_BAUD_RATE = "baud_rate"
CONF_WRAPPED = "wrapped"
CONF_GROUP_INDEX = "group_index"
CONF_DEVICE_INDEX = "device_index"
# Present and true only if the user picked a probed model that detection did not offer.
CONF_MODEL_CHOSEN = "model_chosen"

CONF_POLL_INTERVAL = "poll_interval"
CONF_SOURCES = "sources"
CONF_SOURCE_NAMES = "source_names"
CONF_FORMER_SOURCE_NAMES = "former_source_names"
CONF_SILENCE_IS_OFF = "silence_is_off"
CONF_VOLUME_TOP = "volume_top"
CONF_INVERT_MUTE = "invert_mute"
CONF_WAKE_ON_LAN = "wake_on_lan"
CONF_WAKE_MAC = "wake_mac"
CONF_WAKE_ADDRESS = "wake_address"
CONF_WAKE_PORT = "wake_port"
