get_settings:
  target: &projector
    entity:
      integration: projector_control
      domain: media_player

apply_settings:
  target: *projector
  fields:
    settings:
      required: true
      example: '{"brightness": 5, "contrast": 10}'
      selector:
        object:

send_command:
  target: *projector
  fields:
    command:
      required: true
      example: "02 00 00 60 00 00"
      selector:
        text:
