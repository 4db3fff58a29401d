blueprint:
  name: "Plasma display: when the input changes"
  description: >-
    Runs actions when the display goes from one input to another. Switching off,
    an outage and a restart do not count.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    input_select:
      name: Input
      description: The display's select called Input.
      selector:
        entity:
          filter:
            integration: pioneer_plasma
            domain: select
    to_input:
      name: Only when it changes to
      default: any
      selector:
        select:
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

mode: queued

variables:
  wanted: !input to_input

triggers:
  - trigger: state
    entity_id: !input input_select
    not_from: [unavailable, unknown]
    not_to: [unavailable, unknown]

conditions:
  # An entity that is being added or removed has no state on one side.
  - "{{ trigger.from_state is not none and trigger.to_state is not none }}"
  - "{{ wanted in ('any', trigger.to_state.state) }}"

actions:
  - variables:
      from_input: "{{ trigger.from_state.state }}"
      to_input: "{{ trigger.to_state.state }}"
  - sequence: !input actions
