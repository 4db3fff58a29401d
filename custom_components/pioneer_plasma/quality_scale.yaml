# Our own assessment. Home Assistant awards no grade to a custom integration.
rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: done
    comment: >-
      The status is read every 5 s, and slow values less often. A display that has just
      missed a poll is asked again after 1.5 s. A disabled one is never asked.
  brands:
    status: done
    comment: The icon ships in brand/, as is the way for custom integrations.
  common-modules: done
  config-flow-test-coverage: done
  config-flow: done
  dependency-transparency:
    status: done
    comment: serialx is the one requirement. The protocol library ships as source, in pdp/.
  docs-actions: done
  docs-conditions:
    status: exempt
    comment: It has no conditions of its own; its entities bring theirs.
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers: done
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data:
    status: done
    comment: >-
      It is set once the port is open. hass.data holds only what belongs to no entry:
      running searches, and recent voice commands.
  test-before-configure: done
  test-before-setup:
    status: done
    comment: >-
      A port that will not open defers set-up. A silent display does not, because
      others on the same port may answer.
  unique-config-entry: done

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable: done
  integration-owner:
    status: exempt
    comment: >-
      The project has no public address yet, so there is no account to name. Core
      would not grant this exemption: add a code owner on publishing.
  log-when-unavailable:
    status: done
    comment: >-
      One line each way, at level info. Home Assistant 2026.10 has no
      UpdateFailedUnreachable, so there the first line is an error.
  parallel-updates: done
  reauthentication-flow:
    status: exempt
    comment: The protocol has no authentication.
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery-update-info:
    status: exempt
    comment: Nothing is discovered.
  discovery:
    status: exempt
    comment: >-
      A display never speaks unasked. Serial adapters are generic, and probing them
      upsets other devices.
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: exempt
    comment: >-
      A new display stays silent until its owner agrees to give it an ID. Once added,
      it appears without a reload.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default: done
  entity-translations: done
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues:
    status: todo
    comment: >-
      The one about unusual replies only asks for a report, which core would not count
      as actionable.
  stale-devices:
    status: done
    comment: >-
      A display without power looks like one that is gone, so the user deletes its
      subentry, and the device goes with it.

  # Platinum
  async-dependency: done
  inject-websession:
    status: exempt
    comment: It makes no HTTP requests.
  strict-typing:
    status: todo
    comment: >-
      Strict mypy passes, but voluptuous is not checked, select.py overrides four final
      methods, and the coordinator's config entry is not the typed one.
