blueprint:
  name: "Plasma display: tell me when it goes dark"
  description: >-
    Tells you when a display stops answering or loses its signal, and when it is back.
    Only a CMX reports its signal. For shutdowns, use "notify on a fault" too.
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
    silent_for:
      name: No answer for at least
      default: { minutes: 5 }
      selector:
        duration:
    no_signal_for:
      name: No signal for at least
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

mode: queued
# A whole chain can go dark at once.
max: 256

variables:
  phones: !input phones
  # For each trigger and reason: what follows the display's name, and the message.
  words:
    stopped_answering:
      - does not answer
      - Check its mains and its cable, and any adapter or bridge.
    outage: [is back, It answers again.]
    no_signal: [has no signal, Check the source and its cable.]
    out_of_range: [has no picture, It cannot show the signal that it gets.]
    power_management:
      - has gone dark
      - It saves power, because its computer sends no signal.
    signal_returned: [is back, It shows a picture again.]

triggers:
  - trigger: pioneer_plasma.stopped_answering
    id: stopped_answering
    target: &displays
      device_id: !input displays
    options: &silent
      all_if_empty: true
      for: !input silent_for
  - trigger: pioneer_plasma.started_answering
    target: *displays
    options: *silent
  - trigger: pioneer_plasma.signal_lost
    target: *displays
    options: &no_signal
      all_if_empty: true
      for: !input no_signal_for
  - trigger: pioneer_plasma.signal_returned
    id: signal_returned
    target: *displays
    options: *no_signal

conditions:
  - "{{ trigger.reason | default('') != 'start' }}"

actions:
  - variables:
      # True for "Run actions" in the editor.
      is_test: "{{ not trigger.platform }}"
      news: "{{ none if is_test else words[trigger.reason | default(trigger.id)] }}"
      title: >-
        {{ 'Test of the message about a dark plasma' if is_test else device_name(trigger.device_id) ~ ' ' ~ news[0] }}
      message: >-
        {{ 'This is a test. A real message names the display, and says what is wrong.' if is_test else news[1] }}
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
