blueprint:
  name: "Plasma display: burn-in guard"
  description: >-
    Warns you after a still picture or no signal has lasted for a while, then
    switches that display off unless the picture has come back. A CMX of generation 4
    or 5 cannot report a still picture, and a television cannot report a missing signal.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    displays:
      name: Displays
      description: Leave this empty for all displays, also those that you add later.
      default: []
      selector:
        device:
          multiple: true
          filter:
            integration: pioneer_plasma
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
    by_entity:
      name: Choose entities instead of displays
      collapsed: true
      input:
        sensors:
          name: Sensors
          description: To watch only Still picture, or only Signal. Other sensors are ignored.
          default: []
          selector:
            entity:
              multiple: true
              filter:
                - integration: pioneer_plasma
                  domain: binary_sensor
                - integration: pioneer_plasma
                  domain: sensor
                  device_class: enum
        player:
          name: Media players
          description: Each stands for its display.
          default: []
          selector:
            entity:
              multiple: true
              filter:
                integration: pioneer_plasma
                domain: media_player

# Each display has a run of its own.
mode: parallel
max: 256

variables:
  displays: !input displays
  phones: !input phones
  bad: ["on", no_signal]

triggers:
  - trigger: pioneer_plasma.burn_in_risk
    target:
      device_id: !input displays
      entity_id: !input player
    options:
      all_if_empty: true
      sensors: !input sensors
      for: !input warn_after

actions:
  - variables:
      # True for "Run actions" in the editor.
      is_test: "{{ not trigger.platform }}"
      sensors: "{{ trigger.sensors | default([]) }}"
      player: >-
        {{ none if is_test else device_entities(trigger.device_id) | select('match', 'media_player')
           | select('in', integration_entities('pioneer_plasma')) | first | default(none) }}
      unguarded: >-
        {% set found = namespace(names=[]) %}
        {% for device in integration_entities('pioneer_plasma') | map('device_id') | unique if is_test
           and ('pioneer_plasma', 'no_still_picture_' ~ device_attr(device, 'config_subentry_id')) in issues()
           and (not displays or device in displays) %}
        {% set found.names = found.names + [device_name(device)] %}
        {% endfor %}
        {{ found.names | sort }}
      title: >-
        {{ 'Test of the plasma burn-in guard' if is_test else device_name(trigger.device_id) ~ ' risks burn-in' }}
      message: >-
        {% if is_test %}This is a test. No display is switched off.
        {%- if unguarded %} These cannot report a still picture: {{ unguarded | join(', ') }}.{% endif %}
        {%- else %}The display has {{ 'no signal' if trigger.reason == 'no_signal' else 'a still picture' }},
        and will be switched off if that goes on.
        {%- endif %}
  # Side by side, since an action that no longer exists ends all that comes after it.
  - parallel:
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
      - sequence:
          - condition: "{{ player is not none }}"
          - wait_template: &recovered "{{ is_state(player, 'off') or sensors | select('is_state', bad + ['unavailable']) | list == [] }}"
            timeout: !input switch_off_after
          - condition: "{{ not wait.completed }}"
          # Switching off fails if the link drops out just then.
          - repeat:
              count: 10
              sequence:
                - if: "{{ is_state(player, 'unavailable') }}"
                  then:
                    - wait_template: "{{ not is_state(player, 'unavailable') }}"
                      timeout: { hours: 1 }
                    # The sensors return a moment after the display.
                    - delay: 1
                - if: "{{ sensors | select('is_state', bad) | list == [] }}"
                  then:
                    - stop: The display is off, or has a picture again.
                - action: media_player.turn_off
                  continue_on_error: true
                  target:
                    entity_id: "{{ player }}"
                - wait_template: *recovered
                  timeout: 30
