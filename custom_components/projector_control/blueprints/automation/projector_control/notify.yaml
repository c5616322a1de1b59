blueprint:
  name: Projector fault and maintenance notices
  description: >-
    Tells you of each new fault, and of a lamp, tubes or a filter that have run for longer than
    a limit. Hours that are over it are told at once, and again when Home Assistant starts.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    projector:
      name: Projector
      default: ""
      selector:
        entity:
          filter: {integration: projector_control, domain: media_player}
    lamp_hours:
      name: Lamp or tube limit
      default: 2000
      selector: &limit
        number: {min: 1, max: 20000, mode: box, unit_of_measurement: h}
    filter_hours:
      name: Filter limit
      default: 200
      selector: *limit
    notify:
      name: How to tell you
      description: The text is in the variable `message`.
      default:
        - action: persistent_notification.create
          data:
            title: Projector
            message: "{{ message }}"
            notification_id: "{{ trigger.entity_id }}"
      selector:
        action:
    sensors:
      name: Other sensors
      description: Leave these empty to use the projector's own.
      icon: mdi:eye-outline
      collapsed: true
      input:
        problem:
          name: Problem sensor
          default: ""
          selector:
            entity:
              filter: {integration: projector_control, domain: binary_sensor, device_class: problem}
        error_status:
          name: Error status sensor
          default: ""
          selector:
            entity:
              filter: {integration: projector_control, domain: sensor, device_class: enum}
        lamp_time:
          name: Lamp time sensors
          default: []
          selector: &hours
            entity:
              multiple: true
              filter: {integration: projector_control, domain: sensor, device_class: duration}
        filter_time:
          name: Filter time sensor
          default: []
          selector: *hours

mode: queued
trigger_variables:
  projector: !input projector
triggers:
  - trigger: projector_control.fault
    id: fault
    target: {entity_id: !input projector}
  - trigger: projector_control.fault
    id: fault
    enabled: "{{ not projector }}"
    target: {entity_id: !input problem}
  - trigger: projector_control.hours_above
    id: lamp
    target: {entity_id: !input projector}
    options: {part: lamp, above: !input lamp_hours, sensors: !input lamp_time}
  - trigger: projector_control.hours_above
    id: filter
    target: {entity_id: !input projector}
    options: {part: filter, above: !input filter_hours, sensors: !input filter_time}

actions:
  - variables:
      message: >-
        {{ device_name(trigger.entity_id) }}
        {%- if trigger.id == 'fault' and trigger.fault == 'unknown' %} reports a fault with an unknown code.
        {%- elif trigger.id == 'fault' %} reports a fault: {{ trigger.fault_name }}.
        {%- elif trigger.id == 'filter' %}'s filter has run for {{ trigger.hours }} hours. Clean it.
        {%- elif trigger.has_tubes %}'s tubes have run for {{ trigger.hours }} hours. Check them for wear.
        {%- else %}'s {{ (trigger.counter | regex_findall('lamp_\\d') + ['lamp'])[0] | replace('_', ' ') }}
        has run for {{ trigger.hours }} hours. Plan to replace it.
        {%- endif %}
  - sequence: !input notify
