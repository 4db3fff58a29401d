blueprint:
  name: "Plasma display: warn when it runs too hot"
  description: >-
    Warns you when a display says that it is about to shut down, or stays above a
    temperature limit.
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
    limit:
      name: Your own limit
      description: >-
        Optional. It is for the outside air temperature of a CMX, and the panel
        temperature of a television. Use the unit that the sensor shows.
        Without it, a television has none, and a CMX's is 53 °C (127 °F). That is the
        most that Pioneer allowed on two older CMX models; the other's limit was 45 °C.
      # With null, the editor draws no field.
      default: ""
      selector:
        number:
          min: 0
          max: 250
          mode: box
    duration:
      name: For at least
      default: { minutes: 2 }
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
        temperature_sensor:
          name: Temperature sensors
          description: Your limit then applies to these.
          default: []
          selector:
            entity:
              multiple: true
              filter:
                - integration: pioneer_plasma
                  domain: sensor
                  device_class: temperature

mode: queued
max: 50

variables:
  limit: !input limit
  phones: !input phones

triggers:
  - trigger: pioneer_plasma.runs_hot
    target:
      device_id: !input displays
      entity_id: !input temperature_sensor
    options:
      all_if_empty: true
      sensors: !input temperature_sensor
      above: !input limit
      for: !input duration

actions:
  - variables:
      # True for "Run actions" in the editor.
      is_test: "{{ not trigger.platform }}"
      sensor: "{{ trigger.entity_id | default(none) }}"
      title: >-
        {{ 'Test of the plasma heat warning' if is_test else device_name(trigger.device_id) ~ ' runs hot' }}
      message: >-
        {% if is_test %}This is a test. A real message names the display that runs hot.
        {%- elif trigger.reason == 'shutdown_warning' %}The display warns that it is about to shut down.
        Turn it off, let it cool, and clear its vents.
        {%- else %}{{ states[sensor].name }} is {{ states(sensor, rounded=True, with_unit=True) }}.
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
