blueprint:
  name: Shut the projector down safely
  description: >-
    Turns the projector off, and cuts its smart plug only once it reports that cooling has ended.
    If it does not report that, or is turned on again, the plug stays on.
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
  power_state: >-
    {% for entity in device_entities(device_id(projector))
       if 'cooling_down' in (state_attr(entity, 'options') or []) %}{{ entity }}{% endfor %}

sequence:
  - action: media_player.turn_off
    target: {entity_id: !input projector}
  - wait_template: "{{ not is_state(power_state, ['cooling_down', 'unavailable']) }}"
    timeout: {minutes: 15}
  - wait_template: "{{ not is_state(power_state, 'standby') }}"
    timeout: !input margin
  - if: "{{ wait.completed or not is_state(power_state, 'standby') }}"
    then:
      - stop: The projector is not known to be in standby, so its plug stays on.
        error: true
  - action: switch.turn_off
    target: {entity_id: !input plug}
