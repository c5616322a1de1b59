# Our own assessment. Home Assistant grades only the integrations that it ships.
# A rule that holds only in part counts as todo.
rules:
  # Bronze
  action-setup: done
  appropriate-polling: done
  brands:
    status: done
    comment: The icon ships in brand/.
  common-modules: done
  config-flow: done
  config-flow-test-coverage: done
  dependency-transparency:
    status: done
    comment: >-
      Its one requirement, wakeonlan, is the one that Home Assistant itself uses. The protocol core
      is vendored, and serialx comes with usb.
  docs-actions: done
  docs-conditions: done
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers: done
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure:
    status: todo
    comment: In part. It always tests, but after a failed test the user may still add the projector.
  test-before-setup:
    status: exempt
    comment: >-
      A projector is often without mains, and its entities must exist and come back within
      seconds, which retried set-up cannot give. A rejected password starts reauthentication.
  unique-config-entry:
    status: todo
    comment: >-
      In part. A projector that tells neither a serial number nor a MAC is known by its port or
      host alone, so it can be added twice by two different ways.

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable: done
  integration-owner:
    status: todo
    comment: There is no public repository or owner yet; see docs/development.md.
  log-when-unavailable: done
  parallel-updates: done
  reauthentication-flow: done
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery:
    status: todo
    comment: >-
      In part. Networked Hitachis are discovered by DHCP. A Sony is found only while the search step
      listens, and a serial line announces nothing.
  discovery-update-info:
    status: done
    comment: DHCP and the search give an entry its new address, unless it was set up by host name.
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: exempt
    comment: An entry is one device.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default: done
  entity-translations:
    status: todo
    comment: >-
      In part. Sources and presets bear the user's names, and an ADCP option that no table lists is
      shown as the projector spells it.
  exception-translations:
    status: done
    comment: The keys of settings and the names of faults within a message stay English.
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: exempt
    comment: An entry is one device.

  # Platinum
  async-dependency: done
  inject-websession:
    status: exempt
    comment: It makes no HTTP requests.
  strict-typing: done
