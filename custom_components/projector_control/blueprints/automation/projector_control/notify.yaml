blueprint:
  name: Projector fault and maintenance notices
  description: >-
    Tells you when the projector reports a fault, or when its lamp or filter passes a number of
    hours. It reminds you each time the projector comes back after being unreachable.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    problem:
      name: Problem sensor
      selector:
        entity:
          filter: {integration: projector_control, domain: binary_sensor, device_class: problem}
    error_status:
      name: Error status sensor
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
    lamp_hours:
      name: Lamp limit
      default: 2000
      selector: &limit
        number: {min: 1, max: 20000, mode: box, unit_of_measurement: h}
    filter_time:
      name: Filter time sensor
      default: []
      selector: *hours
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

mode: queued
triggers:
  - trigger: state
    id: fault
    entity_id: !input problem
    to: "on"
  - trigger: numeric_state
    id: lamp
    entity_id: !input lamp_time
    above: !input lamp_hours
  - trigger: numeric_state
    id: filter
    entity_id: !input filter_time
    above: !input filter_hours
variables:
  error_status: !input error_status

actions:
  # The error status is written a moment after the problem sensor.
  - delay: 1
  - variables:
      message: >-
        {{ device_name(trigger.entity_id) }}
        {%- if trigger.id == 'lamp' %}'s lamp has run for {{ trigger.to_state.state }} hours. Plan to replace it.
        {%- elif trigger.id == 'filter' %}'s filter has run for {{ trigger.to_state.state }} hours. Clean it.
        {%- elif has_value(error_status) %} reports a fault: {{ state_translated(error_status) }}.
        {%- else %} reports a fault with an unknown code.
        {%- endif %}
  - sequence: !input notify
