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

mode: queued
max: 50

variables:
  phones: !input phones

triggers:
  - trigger: pioneer_plasma.shut_down
    target:
      entity_id: !input fault_sensor

actions:
  - variables:
      title: "{{ device_name(trigger.device_id) }} shut down"
      message: "The display reports a fault. Cause: {{ trigger.cause_text }}."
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
