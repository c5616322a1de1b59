blueprint:
  name: Projector voice commands
  description: >-
    Adds what Assist has no sentences for: changing the source, blanking the picture, asking for
    the lamp hours and "movie night". For a second projector, put its name in the sentences.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    projector:
      name: Projector
      selector:
        entity:
          filter: {integration: projector_control, domain: media_player}
    picture_mute:
      name: Picture mute switch
      selector:
        entity:
          filter: {integration: projector_control, domain: switch}
    lamp_time:
      name: Lamp time sensor
      selector:
        entity:
          filter: {integration: projector_control, domain: sensor, device_class: duration}
    movie_night:
      name: Movie night script
      default: []
      selector:
        entity:
          filter: {domain: script}
    sentences:
      name: Sentences
      icon: mdi:microphone
      collapsed: true
      input:
        source_sentences:
          name: Change the source
          default: ["(switch|change) [the] projector [source|input] to {source}"]
          selector: &sentences
            text:
              multiple: true
        blank_sentences:
          name: Blank the picture
          default: ["(blank|hide) [the] (picture|projector)"]
          selector: *sentences
        show_sentences:
          name: Show the picture
          default: ["(unblank|show) [the] picture", "unblank [the] projector"]
          selector: *sentences
        lamp_sentences:
          name: Ask for the lamp hours
          default: ["how many lamp hours [(does|are on) the projector [have]]"]
          selector: *sentences
        movie_sentences:
          name: Start movie night
          default: ["[start|it's|it is] movie night"]
          selector: *sentences

mode: parallel
triggers:
  - {trigger: conversation, id: source, command: !input source_sentences}
  - {trigger: conversation, id: blank, command: !input blank_sentences}
  - {trigger: conversation, id: show, command: !input show_sentences}
  - {trigger: conversation, id: lamp, command: !input lamp_sentences}
  - {trigger: conversation, id: movie, command: !input movie_sentences}
variables:
  projector: !input projector
  lamp_time: !input lamp_time
  movie_night: !input movie_night

actions:
  - choose:
      - conditions: "{{ trigger.id == 'lamp' }}"
        sequence:
          - set_conversation_response: >-
              {% if has_value(lamp_time) %}The lamp has run for {{ states(lamp_time) }} hours.
              {% else %}The projector has not told its lamp hours.{% endif %}
      - conditions: "{{ trigger.id == 'movie' and not movie_night }}"
        sequence:
          - set_conversation_response: No movie night script is chosen in the voice automation.
      - conditions: "{{ trigger.id == 'movie' }}"
        sequence:
          # This returns at once, so the answer does not wait for warm-up.
          - action: script.turn_on
            target: {entity_id: !input movie_night}
          - set_conversation_response: Starting movie night.
      - conditions: "{{ not is_state(projector, 'on') }}"
        sequence:
          - set_conversation_response: >-
              The projector {{ 'is off' if is_state(projector, 'off') else 'does not answer' }}.
      - conditions: "{{ trigger.id == 'source' }}"
        sequence:
          - variables:
              # Speech arrives with its own idea of case, hyphens and numbers.
              matches: >-
                {% macro plain(text) -%}
                  {{ (' ' ~ text | lower ~ ' ') | replace(' one ', '1') | replace(' two ', '2')
                     | replace(' three ', '3') | regex_replace('^ the |[\\W_]', '') }}
                {%- endmacro %}
                {% set found = namespace(names=[]) %}
                {% for name in state_attr(projector, 'source_list')
                   if plain(name) == plain(trigger.slots.source) %}
                  {% set found.names = found.names + [name] %}
                {% endfor %}
                {{ found.names }}
          - if: "{{ matches | length == 0 }}"
            then:
              - set_conversation_response: >-
                  The projector's sources are {{ state_attr(projector, 'source_list') | join(', ') }}.
            else:
              - action: media_player.select_source
                target: {entity_id: !input projector}
                data: {source: "{{ matches[0] }}"}
                continue_on_error: true
              - set_conversation_response: >-
                  {{ 'Switched' if is_state_attr(projector, 'source', matches[0])
                     else 'The projector would not switch' }} to {{ matches[0] }}.
    default:
      - variables:
          picture_mute: !input picture_mute
          wanted: "{{ 'on' if trigger.id == 'blank' else 'off' }}"
      - action: "switch.turn_{{ wanted }}"
        target: {entity_id: !input picture_mute}
        continue_on_error: true
      - set_conversation_response: >-
          {% if not is_state(picture_mute, wanted) %}The projector would not do that.
          {% else %}The picture is {{ 'blanked' if wanted == 'on' else 'back' }}.{% endif %}
