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

triggers:
  - trigger: numeric_state
    entity_id: !input temperature_sensor
    above: !input limit
    for: !input duration

actions:
  - variables:
      title: "{{ device_name(trigger.entity_id) }} runs hot"
      message: "{{ trigger.to_state.name }} is {{ states(trigger.entity_id, with_unit=True) }}."
  - sequence: !input notify_actions
