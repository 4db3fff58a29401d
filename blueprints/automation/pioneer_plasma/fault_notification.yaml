blueprint:
  name: "Plasma display: notify on a fault"
  description: Tells you that the display has shut itself down, and why.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    fault_sensor:
      name: Fault sensor
      description: The display's sensor called Fault.
      selector:
        entity:
          filter:
            integration: pioneer_plasma
            domain: binary_sensor
            device_class: problem
    notify_actions:
      name: How to tell you
      description: These actions can use `{{ title }}` and `{{ message }}`.
      default:
        - action: persistent_notification.create
          data:
            title: "{{ title }}"
            message: "{{ message }}"
      selector:
        action:

mode: queued

triggers:
  # Also from unavailable: a fault that began during an outage must not go unreported.
  - trigger: state
    entity_id: !input fault_sensor
    to: "on"

actions:
  - variables:
      title: "{{ device_name(trigger.entity_id) }} shut down"
      message: "The display reports a fault. Cause: {{ state_attr_translated(trigger.entity_id, 'cause') }}."
  - sequence: !input notify_actions
