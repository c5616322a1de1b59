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
    source: &source
      example: HDMI 1
      selector:
        text:

save_preset:
  target: *projector
  fields:
    name: &name
      required: true
      example: Night
      selector:
        text:
    include_source: &flag
      default: false
      selector:
        boolean:

apply_preset:
  target: *projector
  fields:
    name: *name
    source: *source
    turn_on: *flag

rename_preset:
  target: *projector
  fields:
    name: *name
    new_name:
      required: true
      example: Late night
      selector:
        text:

delete_preset:
  target: *projector
  fields:
    name: *name

send_command:
  target: *projector
  fields:
    command:
      required: true
      example: "02 00 00 60 00 00"
      selector:
        text:

load_memory:
  target: *projector
  fields: &memory
    memory:
      required: true
      example: 1
      selector:
        number: {min: 1, max: 4, mode: box}

save_memory:
  target: *projector
  fields: *memory

reset_counter:
  target: *projector
  fields:
    counter:
      required: true
      selector:
        select:
          options: [lamp_time, filter_time]
          translation_key: counter
