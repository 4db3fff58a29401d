blueprint:
  name: "Plasma display: opening hours"
  description: >-
    Turns displays on and off by a schedule. It catches up after a restart, and for a
    display that was without mains. One that has shut down on a fault stays off.
    Switch on "Keep a display off after a fault" in the port's options, so that it
    stays off even after it was unplugged.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    schedule:
      name: Schedule
      description: >-
        The displays are on while this is on. Make one under Settings > Devices &
        services > Helpers.
      selector:
        entity:
          filter:
            domain: [schedule, input_boolean, binary_sensor, calendar]
    displays:
      name: Displays
      description: Leave this empty for all displays, also those that you add later.
      default: []
      selector:
        device:
          multiple: true
          filter:
            integration: pioneer_plasma
    source:
      name: Input
      default: unchanged
      selector:
        select:
          mode: dropdown
          options:
            - { value: unchanged, label: Leave it as it is }
            - { value: input_1, label: Input 1 }
            - { value: input_2, label: Input 2 }
            - { value: input_3, label: Input 3 }
            - { value: input_4, label: Input 4 }
            - { value: input_5, label: Input 5 }
            - { value: input_6, label: Input 6 }
            - { value: input_7, label: Input 7 }
            - { value: input_8, label: Input 8 }
            - { value: tv_analog, label: TV analog }
            - { value: tv_digital, label: TV digital }
            - { value: tv_satellite, label: Satellite }
            - { value: media_gallery, label: Media gallery }
    volume:
      name: Volume
      description: Leave this empty to keep the volume as it is.
      # With null, the editor draws no field.
      default: ""
      selector:
        number:
          min: 0
          max: 100
          unit_of_measurement: "%"
          mode: box
    lock:
      name: Lock
      description: For a CMX of generation 5 or 7. It stays locked after closing time.
      default: unchanged
      selector:
        select:
          mode: dropdown
          options:
            - { value: unchanged, label: Leave it as it is }
            - { value: buttons, label: Lock its buttons }
            - { value: remote, label: Lock its remote control }
            - { value: buttons_and_remote, label: Lock both }
            - { value: "off", label: Unlock it }

# Each display that comes back has a run of its own.
mode: parallel
max: 260

variables:
  schedule: !input schedule
  displays: !input displays
  source: !input source
  volume: !input volume
  lock: !input lock

triggers:
  - trigger: state
    entity_id: !input schedule
    to: ["on", "off"]
  - trigger: homeassistant
    event: start
  - trigger: pioneer_plasma.started_answering
    target:
      device_id: !input displays
    options:
      all_if_empty: true
  - trigger: pioneer_plasma.signal_returned
    target:
      device_id: !input displays
    options:
      all_if_empty: true

conditions:
  # A display that saved power at closing time may have refused to go off.
  - "{{ trigger.woke_up is not defined or (trigger.woke_up and is_state(schedule, 'off')) }}"

actions:
  - variables:
      devices: "{{ [trigger.device_id] if trigger.device_id is defined else displays }}"
      # One that is unavailable gets its turn when it answers.
      entities: >-
        {% set ours = integration_entities('pioneer_plasma') %}
        {{ (devices | map('device_entities') | flatten | select('in', ours) if devices else ours)
           | reject('is_state', 'unavailable') | list }}
      players: "{{ entities | select('match', 'media_player') | list }}"
  # Until a port has been set up, the actions below may not even exist.
  - condition: "{{ players | length > 0 }}"
  # Each action serves all displays at once, and one that fails does not stop the rest.
  - if: "{{ is_state(schedule, 'off') }}"
    then:
      - action: media_player.turn_off
        continue_on_error: true
        target:
          entity_id: "{{ players }}"
  - condition: state
    entity_id: !input schedule
    state: "on"
  - variables:
      # The Fault sensors of displays whose notice is open. Their port may lack the hold.
      faults: >-
        {% set found = namespace(faults=[]) %}
        {% for sensor in entities | select('is_state', 'on') if state_attr(sensor, 'cause') %}
        {% if ('pioneer_plasma', 'shutdown_' ~ device_attr(sensor, 'config_subentry_id')) in issues() %}
        {% set found.faults = found.faults + [sensor] %}
        {% endif %}
        {% endfor %}
        {{ found.faults }}
      kept_off: "{{ faults | map('device_id') | map('device_entities') | flatten | list }}"
      served: "{{ players | reject('in', kept_off) | list }}"
  - repeat:
      for_each: "{{ faults }}"
      sequence:
        - event: pioneer_plasma_kept_off
          event_data:
            device_id: "{{ device_id(repeat.item) }}"
            entity_id: "{{ device_entities(device_id(repeat.item)) | select('in', players) | first | default(repeat.item) }}"
            cause: "{{ state_attr(repeat.item, 'cause') }}"
  - action: media_player.turn_on
    continue_on_error: true
    target:
      entity_id: "{{ served }}"
  - if: "{{ source not in ('unchanged', '', none) }}"
    then:
      - action: media_player.select_source
        continue_on_error: true
        target:
          entity_id: "{{ served }}"
        data:
          source: !input source
  - if: "{{ volume is number }}"
    then:
      - action: media_player.volume_set
        continue_on_error: true
        target:
          # One player without the feature 4, a volume level, would fail it for all.
          entity_id: >-
            {% set found = namespace(players=[]) %}
            {% for player in served if state_attr(player, 'supported_features') | int(0) | bitwise_and(4) %}
            {% set found.players = found.players + [player] %}
            {% endfor %}
            {{ found.players }}
        data:
          volume_level: "{{ volume / 100 }}"
  - if: "{{ lock not in ('unchanged', '', none) }}"
    then:
      - action: select.select_option
        continue_on_error: true
        target:
          entity_id: >-
            {% set found = namespace(locks=[]) %}
            {% for select in entities | select('match', 'select') | reject('in', kept_off)
               if 'buttons_and_remote' in (state_attr(select, 'options') or []) %}
            {% set found.locks = found.locks + [select] %}
            {% endfor %}
            {{ found.locks }}
        data:
          option: !input lock
