blueprint:
  name: Movie night
  description: >-
    Turns the projector on, picks a source and applies a picture preset, while the screen comes
    down and the lights dim. It needs no delays: commands wait for the projector by themselves.
  domain: script
  homeassistant:
    min_version: 2026.10.0
  input:
    projector:
      name: Projector
      selector:
        entity:
          filter: {integration: projector_control, domain: media_player}
    source:
      name: Source
      description: As the player lists it. It wins over any source that the preset holds.
      default: ""
      selector:
        text:
    named_preset:
      name: Picture preset
      description: One that you have saved for this projector.
      default: ""
      selector:
        entity:
          filter: {integration: projector_control, domain: scene}
    preset:
      name: Further settings
      description: As the Get settings action returns them; all, or some. They follow the preset.
      default: {}
      selector:
        object:
    plug:
      name: Smart plug
      description: If one cuts the projector's mains, it is turned on first.
      default: []
      selector:
        entity:
          multiple: true
          filter: {domain: switch}
    screen:
      name: Screen
      default: []
      selector:
        entity:
          multiple: true
          filter: {domain: cover}
    screen_action:
      name: What brings the screen down
      default: cover.close_cover
      selector:
        select:
          options:
            - {label: Closing it, value: cover.close_cover}
            - {label: Opening it, value: cover.open_cover}
    lights:
      name: Lights
      default: []
      selector:
        entity:
          multiple: true
          filter: {domain: light}
    light_level:
      name: Light level
      description: At 0 the lights go off.
      default: 0
      selector:
        number: {min: 0, max: 100, unit_of_measurement: "%"}

mode: restart
icon: mdi:movie-open
variables:
  projector: !input projector
  source: !input source
  named_preset: !input named_preset
  preset: !input preset
  plug: !input plug
  screen: !input screen
  lights: !input lights

sequence:
  - if: "{{ plug | length > 0 }}"
    then:
      - action: switch.turn_on
        target: {entity_id: !input plug}
  # Side by side, so that a stuck screen or a dead bulb does not hold up the film.
  - parallel:
      - if: "{{ screen | length > 0 }}"
        then:
          - action: !input screen_action
            target: {entity_id: !input screen}
            continue_on_error: true
      - if: "{{ lights | length > 0 }}"
        then:
          - action: light.turn_on
            target: {entity_id: !input lights}
            data: {brightness_pct: !input light_level}
            continue_on_error: true
      - sequence:
          # Home Assistant would skip an unavailable projector without a word.
          - wait_template: "{{ not is_state(projector, 'unavailable') }}"
            timeout: 60
          - if: "{{ not wait.completed }}"
            then:
              - stop: The projector does not answer.
                error: true
          - action: media_player.turn_on
            target: {entity_id: !input projector}
          - if: "{{ source is not none and source | string | trim != '' }}"
            then:
              - action: media_player.select_source
                target: {entity_id: !input projector}
                data: {source: !input source}
          - if: "{{ named_preset not in (none, '', []) }}"
            then:
              - if: "{{ state_attr(named_preset, 'preset') is none }}"
                then:
                  - stop: The chosen picture preset no longer exists, or its scene is disabled.
                    error: true
              # As one template, so that a name such as 1.50 stays text.
              - action: projector_control.apply_preset
                target: {entity_id: !input projector}
                data: >-
                  {{ {'name': state_attr(named_preset, 'preset'), 'source': source | default('', true) | string | trim
                      or (preset.get('source', '') if preset is mapping else '')} }}
          - if: "{{ preset is mapping and preset | length > 0 }}"
            then:
              - action: projector_control.apply_settings
                target: {entity_id: !input projector}
                data: {settings: !input preset, source: !input source}
