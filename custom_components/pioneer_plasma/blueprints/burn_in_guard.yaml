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
    phones:
      name: Phones to notify
      description: Those with the Home Assistant app.
      default: []
      selector:
        device:
          multiple: true
          filter:
            integration: mobile_app
    notify_actions:
      name: Other ways to tell you
      description: By default, a notification in the sidebar. Actions can use `{{ title }}` and `{{ message }}`.
      default:
        - action: persistent_notification.create
          data:
            title: "{{ title }}"
            message: "{{ message }}"
      selector:
        action:

# One run lasts for as long as the picture is bad, through outages of up to an hour.
mode: single
max_exceeded: silent

variables:
  player: !input player
  sensors: !input sensors
  phones: !input phones
  bad: ["on", no_signal]

triggers:
  - trigger: state
    entity_id: !input sensors
    to: ["on", no_signal]
  # It may have begun before Home Assistant, or this automation, did.
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded

conditions:
  - &still_bad
    condition: template
    value_template: "{{ sensors | select('is_state', bad) | list != [] }}"

actions:
  - wait_template: &recovered "{{ sensors | select('is_state', bad + ['unavailable']) | list == [] }}"
    timeout: !input warn_after
  - &timed_out
    condition: template
    value_template: "{{ not wait.completed }}"
  - &sit_out_an_outage
    if: "{{ is_state(player, 'unavailable') }}"
    then:
      - wait_template: "{{ not is_state(player, 'unavailable') }}"
        timeout: { hours: 1 }
      # The sensors return a moment after the display.
      - delay: 1
  - *still_bad
  - variables:
      title: "{{ device_name(player) }} risks burn-in"
      message: >-
        The display has {{ 'no signal' if sensors | select('is_state', 'no_signal') | list else 'a still picture' }},
        and will be switched off if that goes on.
  # One way of telling you that fails must not stop what follows.
  - if: "{{ phones | length > 0 }}"
    then:
      - action: notify.send_message
        continue_on_error: true
        target:
          device_id: "{{ phones }}"
        data:
          title: "{{ title }}"
          message: "{{ message }}"
  - sequence: !input notify_actions
    continue_on_error: true
  - wait_template: *recovered
    timeout: !input switch_off_after
  - *timed_out
  # Switching off fails if the link drops out just then.
  - repeat:
      count: 10
      sequence:
        - *sit_out_an_outage
        - if: [*still_bad]
          then:
            - action: media_player.turn_off
              continue_on_error: true
              target:
                entity_id: !input player
          else:
            - stop: The display is off, or has a picture again.
        - wait_template: *recovered
          timeout: 30
