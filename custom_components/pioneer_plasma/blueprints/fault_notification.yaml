blueprint:
  name: "Plasma display: notify on a fault"
  description: >-
    Tells you that a display has shut itself down, and why.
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
            message: "{{ message }}\n\n[Open Repairs](/config/repairs)"
      selector:
        action:
    by_entity:
      name: Choose entities instead of displays
      collapsed: true
      input:
        fault_sensor:
          name: Fault sensors
          description: Each stands for its display.
          default: []
          selector:
            entity:
              multiple: true
              filter:
                - integration: pioneer_plasma
                  domain: binary_sensor
                  device_class: problem

mode: queued
max: 50

variables:
  phones: !input phones

triggers:
  - trigger: pioneer_plasma.shut_down
    target:
      device_id: !input displays
      entity_id: !input fault_sensor
    options:
      all_if_empty: true

actions:
  - variables:
      # True for "Run actions" in the editor.
      is_test: "{{ not trigger.platform }}"
      title: >-
        {{ 'Test of the plasma fault message' if is_test else device_name(trigger.device_id) ~ ' shut down' }}
      message: >-
        {% if is_test %}This is a test. A real message names the display, and says why it shut down.
        {%- else %}The display reports a fault. Cause: {{ trigger.cause_text }}.
        Before you turn it on, read what to do under Settings > System > Repairs.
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
