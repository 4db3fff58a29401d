send_command:
  target:
    entity:
      integration: pioneer_plasma
      domain: media_player
  fields:
    command:
      required: true
      example: POF
      selector:
        text:

get_fault_history:
  target:
    entity:
      integration: pioneer_plasma
      domain: media_player

get_health_report:
  target:
    entity:
      integration: pioneer_plasma
      domain: media_player
  fields:
    include_serial:
      selector:
        boolean:
