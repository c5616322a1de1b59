blueprint:
  name: Shut the projector down safely
  description: >-
    Turns the projector off, and cuts its smart plug only once cooling has ended. If that is not
    known, or the projector is turned on again, the plug stays on.
  domain: script
  homeassistant:
    min_version: 2026.10.0
  input:
    projector:
      name: Projector
      selector:
        entity:
          filter: {integration: projector_control, domain: media_player}
    plug:
      name: Smart plug
      description: Without one, the script only turns the projector off and waits until it is cool.
      default: ""
      selector:
        entity:
          filter: {domain: switch}
    margin:
      name: Extra wait
      description: Time in standby before the cut. A CRT reports no cooling, so this is all it gets.
      default: 60
      selector:
        number: {min: 0, max: 900, unit_of_measurement: s}

mode: restart
icon: mdi:power-plug-off
variables:
  projector: !input projector
  plug: !input plug

sequence:
  - action: media_player.turn_off
    target: &projector {entity_id: !input projector}
  # Silence that is shown as off is no report of standby, so it has to be waited out.
  - if:
      - not: [{condition: projector_control.is_in_standby, target: *projector}]
    then:
      - wait_for_trigger:
          - {trigger: projector_control.cooled_down, target: *projector}
          - {trigger: state, entity_id: !input projector, to: "on"}
        timeout: {minutes: 15}
  - wait_template: "{{ not is_state(projector, 'off') }}"
    timeout: !input margin
  - if:
      - or:
          - "{{ wait.completed }}"
          - not: [{condition: projector_control.is_cool, target: *projector}]
    then:
      - stop: The projector is not known to be in standby, so its plug stays on.
        error: true
  - if: "{{ plug | length > 0 }}"
    then:
      - action: switch.turn_off
        target: {entity_id: "{{ plug }}"}
