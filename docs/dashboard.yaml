# Paste this into a new dashboard's raw configuration editor, and replace
# pdp_427cmx with the name in your display's entity IDs.
# Contrast and brightness appear once you have enabled those entities.
views:
  - title: Plasma display
    type: sections
    max_columns: 3
    sections:
      - type: grid
        cards:
          - type: heading
            heading: Controls
          - type: tile
            entity: media_player.pdp_427cmx
            grid_options: { columns: 12 }
            icon_tap_action: { action: toggle }
            state_content: [state, source]
            features:
              - type: media-player-playback
                controls: [turn_on, turn_off]
              - type: media-player-volume-slider
          - type: entities
            entities:
              - { entity: select.pdp_427cmx_input, name: Input }
              - { entity: select.pdp_427cmx_lock_mode, name: Lock mode }
              - { entity: sensor.pdp_427cmx_signal, name: Signal }
      - type: grid
        cards:
          - type: heading
            heading: Picture
          - type: entities
            entities:
              - { entity: select.pdp_427cmx_screen_size, name: Screen size }
              - { entity: select.pdp_427cmx_picture_in_picture, name: Picture in picture }
              - { entity: select.pdp_427cmx_sub_input, name: Sub input }
              - { entity: button.pdp_427cmx_swap_screens, name: Swap screens }
          - type: entities
            visibility:
              - condition: numeric_state
                entity: number.pdp_427cmx_contrast
                above: -1
            entities:
              - { entity: number.pdp_427cmx_contrast, name: Contrast }
              - { entity: number.pdp_427cmx_brightness, name: Brightness }
      - type: grid
        cards:
          - type: heading
            heading: Health
          - type: entities
            state_color: true
            entities:
              - { entity: sensor.pdp_427cmx_power_state, name: Power }
              - { entity: binary_sensor.pdp_427cmx_fault, name: Fault }
              - { entity: sensor.pdp_427cmx_fault_cause, name: Cause }
              - { entity: sensor.pdp_427cmx_last_fault, name: Last fault }
              - { entity: sensor.pdp_427cmx_operating_hours, name: Operating hours }
          - type: history-graph
            hours_to_show: 24
            entities:
              - { entity: sensor.pdp_427cmx_outside_air_temperature, name: Air }
              - { entity: sensor.pdp_427cmx_inside_temperature, name: Inside }
              - { entity: sensor.pdp_427cmx_panel_temperature, name: Panel }
