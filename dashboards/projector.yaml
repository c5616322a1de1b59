# A view for a projector named "Projector". Add a view, choose "Edit in YAML", and paste this.
# For another name, replace each ".projector" with yours, such as ".cinema".
# Cards for controls that your model lacks hide themselves.
title: Projector
path: projector
type: sections
max_columns: 3
sections:
  - type: grid
    cards:
      - type: heading
        heading: Projector
        icon: mdi:projector
        badges:
          - type: entity
            entity: sensor.projector_power_state
      - type: tile
        entity: sensor.projector_error_status
        name: The projector reports a fault
        color: red
        grid_options: {columns: full}
        visibility:
          - {condition: state, entity: binary_sensor.projector_problem, state: "on"}
      - type: tile
        entity: media_player.projector
        grid_options: {columns: full}
        icon_tap_action: {action: toggle}
        features:
          - type: media-player-playback
            controls: [turn_on, turn_off]
          - type: media-player-source
          - type: media-player-volume-slider
      - type: tile
        entity: switch.projector_picture_mute
        name: Picture mute
        grid_options: {columns: full}
        features_position: inline
        features: [{type: toggle}]
      - type: gauge
        entity: sensor.projector_lamp_time
        name: Lamp time
        # Set these to the rated life of your lamp or tubes.
        max: 4000
        severity: {green: 0, yellow: 3200, red: 3800}
        grid_options: {columns: full}
        visibility:
          - {condition: numeric_state, entity: sensor.projector_lamp_time, above: -1}

  - type: grid
    cards:
      - type: heading
        heading: Picture
        icon: mdi:tune
      - &choice
        type: tile
        entity: select.projector_color_temperature
        name: Color temperature
        hide_state: true
        grid_options: {columns: full}
        features_position: inline
        features: [{type: select-options}]
      - <<: *choice
        entity: select.projector_picture_mode
        name: Picture mode
        visibility:
          - {condition: state, entity: select.projector_picture_mode, state_not: [unavailable, unknown]}
      - <<: *choice
        entity: select.projector_aspect
        name: Aspect
        visibility:
          - {condition: state, entity: select.projector_aspect, state_not: [unavailable, unknown]}
      - &level
        type: tile
        entity: number.projector_brightness
        name: Brightness
        grid_options: {columns: full}
        features_position: inline
        features: [{type: numeric-input, style: slider}]
      - {<<: *level, entity: number.projector_contrast, name: Contrast}
      - {<<: *level, entity: number.projector_color, name: Color}
      - {<<: *level, entity: number.projector_tint, name: Tint}
      - {<<: *level, entity: number.projector_sharpness, name: Sharpness}

  - type: grid
    visibility:
      - {condition: state, entity: remote.projector_remote_control, state: ["on", "off"]}
    cards:
      - type: heading
        heading: Remote control
        icon: mdi:remote
      - &key
        type: button
        name: Menu
        icon: mdi:menu
        icon_height: 32px
        grid_options: {columns: 4, rows: 2}
        tap_action: &press
          action: perform-action
          perform_action: remote.send_command
          target: {entity_id: remote.projector_remote_control}
          data: {command: menu}
      - <<: *key
        name: Up
        icon: mdi:chevron-up
        tap_action: {<<: *press, data: {command: up}}
      - <<: *key
        name: Status
        icon: mdi:information-outline
        tap_action: {<<: *press, data: {command: status_on}}
      - <<: *key
        name: Left
        icon: mdi:chevron-left
        tap_action: {<<: *press, data: {command: left}}
      - <<: *key
        name: Enter
        icon: mdi:keyboard-return
        tap_action: {<<: *press, data: {command: enter}}
      - <<: *key
        name: Right
        icon: mdi:chevron-right
        tap_action: {<<: *press, data: {command: right}}
      - <<: *key
        name: Blank
        icon: mdi:projector-screen-off-outline
        tap_action: {<<: *press, data: {command: picture_mute}}
      - <<: *key
        name: Down
        icon: mdi:chevron-down
        tap_action: {<<: *press, data: {command: down}}
      - <<: *key
        name: Hide status
        icon: mdi:information-off-outline
        tap_action: {<<: *press, data: {command: status_off}}
