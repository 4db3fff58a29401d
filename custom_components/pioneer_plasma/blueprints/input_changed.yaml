blueprint:
  name: "Plasma display: when the input changes"
  description: >-
    Runs actions when a display goes from one input to another. Switching off,
    an outage and a restart do not count. A television needs the option "Follow the
    remote control" to notice a change by its own remote.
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
    to_input:
      name: Only when it changes to
      default: any
      selector:
        select:
          mode: dropdown
          options:
            - { value: any, label: Any input }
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
    actions:
      name: Actions
      description: These can use `{{ from_input }}` and `{{ to_input }}`, such as `input_2`.
      selector:
        action:
    by_entity:
      name: Choose entities instead of displays
      collapsed: true
      input:
        input_select:
          name: Selects
          description: Such as Input or Sub input. They are not used if you chose displays.
          default: []
          selector:
            entity:
              multiple: true
              filter:
                - integration: pioneer_plasma
                  domain: select

mode: queued

trigger_variables:
  displays: !input displays
  selects: !input input_select

variables:
  wanted: !input to_input
  # "Run actions" in the editor has no trigger, and gets the input that is asked for.
  from_input: >-
    {{ trigger.from_state.state if trigger.from_state | default(none) else trigger.from_input | default('input_1') }}
  to_input: >-
    {{ trigger.to_state.state if trigger.to_state | default(none)
       else trigger.to_input | default(wanted | replace('any', 'input_2')) }}

triggers:
  - trigger: pioneer_plasma.input_changed
    enabled: "{{ displays | length > 0 or selects | length == 0 }}"
    target:
      device_id: !input displays
      entity_id: !input input_select
    options:
      all_if_empty: true
  - trigger: state
    enabled: "{{ displays | length == 0 and selects | length > 0 }}"
    entity_id: !input input_select
    not_from: [unavailable, unknown]
    not_to: [unavailable, unknown]

conditions:
  # An entity that is being added or removed has no state on one side.
  - "{{ trigger.platform != 'state' or none not in (trigger.from_state, trigger.to_state) }}"
  - "{{ wanted in ('any', to_input) }}"

actions:
  - sequence: !input actions
