blueprint:
  name: "Plasma display: burn-in guard"
  description: >-
    Warns you after a still picture or no signal has lasted for a while, then
    switches the display off unless the picture has come back.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    player:
      name: Display
      selector:
        entity:
          filter:
            integration: pioneer_plasma
            domain: media_player
    sensors:
      name: Sensors to watch
      description: The display's Still picture and Signal sensors, whichever it has.
      selector:
        entity:
          multiple: true
          filter:
            - integration: pioneer_plasma
              domain: binary_sensor
            - integration: pioneer_plasma
              domain: sensor
              device_class: enum
    warn_after:
      name: Warn after
      default: { minutes: 15 }
      selector:
        duration:
    switch_off_after:
      name: Then switch off after
      default: { minutes: 5 }
      selector:
        duration:
    notify_actions:
      name: How to warn you
      description: These actions can use `{{ title }}` and `{{ message }}`.
      default:
        - action: persistent_notification.create
          data:
            title: "{{ title }}"
            message: "{{ message }}"
      selector:
        action:

mode: single
max_exceeded: silent

variables:
  player: !input player
  sensors: !input sensors

triggers:
  - trigger: state
    entity_id: !input sensors
    to: ["on", no_signal]
    for: !input warn_after

actions:
  - variables:
      title: "{{ device_name(player) }} risks burn-in"
      message: >-
        The display has {{ 'no signal' if trigger.to_state.state == 'no_signal' else 'a still picture' }},
        and will be switched off if that goes on.
  # A warning that cannot be delivered must not keep the panel lit.
  - sequence: !input notify_actions
    continue_on_error: true
  - wait_template: "{{ sensors | select('is_state', ['on', 'no_signal', 'unavailable']) | list == [] }}"
    timeout: !input switch_off_after
  - condition: template
    value_template: "{{ not wait.completed }}"
  - action: media_player.turn_off
    target:
      entity_id: !input player
