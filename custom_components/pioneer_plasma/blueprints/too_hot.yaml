blueprint:
  name: "Plasma display: warn when it runs too hot"
  description: Warns you when one of the display's temperatures stays above a limit.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    temperature_sensor:
      name: Temperature
      description: Pioneer names the outside air temperature as the one to watch.
      selector:
        entity:
          filter:
            integration: pioneer_plasma
            domain: sensor
            device_class: temperature
    limit:
      name: Limit
      description: >-
        In the unit that the sensor shows. The default suits the outside air
        in °C; check the operating range in your display's manual.
      default: 40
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

mode: single
max_exceeded: silent

variables:
  sensor: !input temperature_sensor
  limit: !input limit
  phones: !input phones

triggers:
  - trigger: numeric_state
    entity_id: !input temperature_sensor
    above: !input limit
    for: !input duration
  # It may have begun before Home Assistant, or this automation, did.
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded

conditions:
  - "{{ states(sensor) | float(limit) > limit }}"
  # Unless it was seen to rise, this may be the same heat, after an outage.
  - >-
    {% set rose = trigger.from_state | default(none) is not none
                  and trigger.from_state.state != 'unavailable' %}
    {% set told = this.attributes.last_triggered %}
    {{ rose or told is none or told < as_datetime(this.last_changed)
       or now() - told > timedelta(hours=1) }}

actions:
  - variables:
      title: "{{ device_name(sensor) }} runs hot"
      message: "{{ states[sensor].name }} is {{ states(sensor, with_unit=True) }}."
  - if: "{{ trigger.platform != 'numeric_state' }}"
    then:
      - wait_template: "{{ not is_state(sensor, 'unavailable') and states(sensor) | float(limit) <= limit }}"
        timeout: !input duration
      - if: "{{ wait.completed }}"
        then:
          - stop: It has cooled down.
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
