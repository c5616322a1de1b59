"""Names that are stored in config entries, and so must never change."""

import logging

DOMAIN = "projector_control"
LOGGER = logging.getLogger(f"custom_components.{DOMAIN}")

CONF_BAUD_RATE = "baud_rate"
CONF_WRAPPED = "wrapped"
CONF_GROUP_INDEX = "group_index"
CONF_DEVICE_INDEX = "device_index"

CONF_POLL_INTERVAL = "poll_interval"
CONF_SOURCES = "sources"
CONF_SOURCE_NAMES = "source_names"
CONF_SILENCE_IS_OFF = "silence_is_off"
CONF_VOLUME_TOP = "volume_top"
CONF_INVERT_MUTE = "invert_mute"
