shut_down:
  target: &display
    # With an integration in the entity filter, the editor counts no targets.
    entity:
      domain: media_player
      device_class: tv
    device:
      integration: pioneer_plasma

input_changed:
  target: *display
  fields:
    input:
      # So that the editor shows the field. It may stay empty.
      required: true
      default: []
      context:
        filter_target: target
      selector:
        state:
          attribute: source
          multiple: true

runs_hot:
  target: *display
  fields:
    above:
      selector:
        number:
          mode: box
          step: any
    for:
      required: true
      default: "00:02:00"
      selector:
        duration:
    sensors:
      selector:
        entity:
          multiple: true
          filter:
            integration: pioneer_plasma
            device_class: temperature

burn_in_risk:
  target: *display
  fields:
    for:
      required: true
      default: "00:15:00"
      selector:
        duration:
    sensors:
      selector:
        entity:
          multiple: true
          filter:
            integration: pioneer_plasma
            domain: [binary_sensor, sensor]

stopped_answering: &lasting
  target: *display
  fields:
    for:
      required: true
      default: "00:05:00"
      selector:
        duration:

started_answering: &ended
  target: *display
  fields:
    for:
      selector:
        duration:

signal_lost: *lasting

signal_returned: *ended
