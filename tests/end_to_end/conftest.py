"""These tests start real Home Assistant processes, and run on the real clock."""

import re

import pytest


@pytest.fixture
def complaints():
    """Give a function that lists an instance's warnings and errors about the integration."""

    def in_log_of(instance):
        records = re.split(r"\n(?=\d{4}-\d\d-\d\d )", instance.log())
        return [
            record
            for record in records
            if re.match(r"\S+ \S+ (WARNING|ERROR|CRITICAL)", record)
            and re.search("projector|serial|blocking call|never retrieved", record, re.IGNORECASE)
            and "has not been tested by Home Assistant" not in record
        ]

    return in_log_of
