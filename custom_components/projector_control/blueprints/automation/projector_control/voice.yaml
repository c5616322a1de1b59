blueprint:
  name: Projector voice commands
  description: >-
    Adds what Assist has no sentences for: the source, brightness, presets, blanking, the lamp
    hours and "movie night". They work with the projector's name and with "the projector".
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    projector:
      name: Projector
      selector:
        entity:
          filter: {integration: projector_control, domain: media_player}
    overrides:
      name: Other entities
      description: Leave these empty to use the projector's own.
      icon: mdi:tune
      collapsed: true
      input:
        movie_night:
          name: Movie night script
          description: If empty, the one made for this projector from the Movie night blueprint.
          default: ""
          selector:
            entity:
              filter: {domain: script}
        picture_mute:
          name: Picture mute switch
          default: ""
          selector:
            entity:
              filter: {integration: projector_control, domain: switch}
        lamp_time:
          name: Lamp time sensor
          default: ""
          selector:
            entity:
              filter: {integration: projector_control, domain: sensor, device_class: duration}
    sentences:
      name: Sentences
      description: >-
        `{projector}` is its name or "the projector". `{known_source}` and `{known_preset}` match
        only the ones that it has, while `{source}`, `{preset}` and `{level}` match anything.
      icon: mdi:microphone
      collapsed: true
      input:
        source_sentences:
          name: Change the source
          default:
            - "(switch|change|set) [{projector}['s]] [[the] (source|input)] [over|back] to [the] {known_source} [source|input]"
            - "(select|show|watch) [the] {known_source} [source|input] on {projector}"
            - "select [the] (source|input) {known_source} [on {projector}]"
            - "put {projector} on [the] {known_source} [source|input]"
            - "(switch|change) {projector} [source|input] to {source}"
            - "set {projector} (source|input) to {source}"
            - "(switch|change|set) [the] (source|input) (of|on) {projector} to {source}"
          selector: &sentences
            text:
              multiple: true
        level_sentences:
          name: Set the brightness, contrast, color or sharpness
          default:
            - "(set|change|turn|put|adjust|increase|raise|decrease|lower|reduce) {projector}['s] {setting} [up|down] (to|at) {level}"
            - "(set|change|turn|put|adjust|increase|raise|decrease|lower|reduce) [the] {setting} (of|on|for) {projector} (to|at) {level}"
            - "(set|change|turn|put|adjust) [the] {setting} to {level} (on|for) {projector}"
            - "(set|change|turn|put) {projector} to ({level} {setting}|{setting} {level})"
            - "(dim|brighten) {projector} to {level}"
            - "[set] {projector}['s] {setting} {level}"
          selector: *sentences
        raise_sentences:
          name: Raise one of those
          default:
            - "(turn up|increase|raise) ({projector}['s] {setting}|[the] {setting} (of|on) {projector})"
            - "[turn] {projector}['s] {setting} up"
            - "(brighten {projector}|make {projector} brighter)"
          selector: *sentences
        lower_sentences:
          name: Lower one of those
          default:
            - "(turn down|decrease|lower|reduce) ({projector}['s] {setting}|[the] {setting} (of|on) {projector})"
            - "[turn] {projector}['s] {setting} down"
            - "(dim {projector}|make {projector} (darker|dimmer))"
          selector: *sentences
        preset_sentences:
          name: Recall a preset
          default:
            - "(switch|change|set) [{projector}] [over|back] to [the] {known_preset}"
            - "(switch|change|set) {projector} to [the] {known_preset} (preset|mode)"
            - "(recall|apply|use|load|select|activate) [the] {known_preset} (on|to|for) {projector}"
            - "(recall {known_preset}|(switch|change|set) [the] preset to {known_preset})"
            - "(recall|apply|use|load|select|activate|switch to) [the] ({known_preset} preset|preset {known_preset})"
            - "(switch|change|set) {projector}['s] (preset to {preset}|to preset {preset}|to {preset} preset)"
            - "(recall|apply|use|load|select|activate) ({preset} preset|[the] preset {preset}) (on|to|for) {projector}"
          selector: *sentences
        blank_sentences:
          name: Blank the picture
          default:
            - "((blank|hide|mute) [the] picture|blank [the] screen) [(of|on) {projector}]"
            - "((blank|hide) {projector}|(blank|hide|mute) {projector}['s] picture|blank {projector}['s] screen)"
          selector: *sentences
        show_sentences:
          name: Show the picture
          default:
            - "((unblank|show|unmute) [the] picture|unblank [the] screen) [(of|on) {projector}]"
            - "(unblank {projector}[['s] screen]|(unblank|show|unmute) {projector}['s] picture)"
          selector: *sentences
        lamp_sentences:
          name: Ask for the lamp hours
          default:
            - "how many (lamp|tube) hours [(does|are on|on|has) {projector} [have]]"
            - "how many hours (does|do|are on|on|has|have) {projector}['s] (lamp|tubes) [have|run|been on]"
            - "[what are|what is|what's|tell me] {projector}['s] (lamp|tube) (hours|time)"
            - "[what are|what is|what's|tell me] [the] (lamp|tube) (hours|time) [(of|on|for) {projector}]"
          selector: *sentences
        movie_sentences:
          name: Start movie night
          default: ["[start|it's|it is] movie night [(on|in) {projector}]"]
          selector: *sentences
        own_sentences:
          name: Assist's own, with "the projector"
          description: These are passed on to Assist, with the name in place of `{the_projector}`.
          default:
            - "(turn|switch) ((on|off) {the_projector}|{the_projector} (on|off))"
            - "(mute|unmute) {the_projector}"
            - "(set|change|turn) ({the_projector} volume|[the] volume (of|on) {the_projector}) to {level}"
            - "turn ({the_projector} volume (up|down)|(up|down) [the] volume on {the_projector})"
          selector: *sentences

mode: parallel
triggers:
  - trigger: projector_control.sentence
    id: source
    target: &projector {entity_id: !input projector}
    options: {command: !input source_sentences}
  - {trigger: projector_control.sentence, id: level, target: *projector, options: {command: !input level_sentences}}
  - {trigger: projector_control.sentence, id: raise, target: *projector, options: {command: !input raise_sentences}}
  - {trigger: projector_control.sentence, id: lower, target: *projector, options: {command: !input lower_sentences}}
  - {trigger: projector_control.sentence, id: preset, target: *projector, options: {command: !input preset_sentences}}
  - {trigger: projector_control.sentence, id: blank, target: *projector, options: {command: !input blank_sentences}}
  - {trigger: projector_control.sentence, id: show, target: *projector, options: {command: !input show_sentences}}
  - {trigger: projector_control.sentence, id: lamp, target: *projector, options: {command: !input lamp_sentences}}
  - {trigger: projector_control.sentence, id: movie, target: *projector, options: {command: !input movie_sentences}}
  - {trigger: projector_control.sentence, id: own, target: *projector, options: {command: !input own_sentences}}
variables:
  projector: !input projector
  chosen:
    movie_night: !input movie_night
    picture_mute: !input picture_mute
    lamp_time: !input lamp_time

actions:
  - choose:
      - conditions: "{{ trigger.is_ambiguous }}"
        sequence:
          - set_conversation_response: There is more than one projector. Say it again with the name.

      - conditions: "{{ trigger.id == 'own' }}"
        sequence:
          - action: conversation.process
            data: {text: "{{ trigger.with_name }}", language: en, agent_id: conversation.home_assistant}
            response_variable: reply
          - set_conversation_response: "{{ reply.response.speech.get('plain', {}).get('speech', '') }}"

      - conditions: "{{ trigger.id == 'lamp' }}"
        sequence:
          - set_conversation_response: >-
              {% set sensor = chosen.lamp_time or trigger.entities.get('lamp_time') %}
              {% if sensor and has_value(sensor) -%}
                The {{ 'tubes have' if trigger.has_tubes else 'lamp has' }} run for {{ states(sensor) }} hours.
              {%- else -%}
                The projector has not told its {{ 'tube' if trigger.has_tubes else 'lamp' }} hours.
              {%- endif %}

      - conditions: "{{ trigger.id == 'movie' }}"
        sequence:
          - if: "{{ not chosen.movie_night and trigger.movie_nights | length != 1 }}"
            then:
              - set_conversation_response: >-
                  No movie night script is chosen in the voice automation, and this projector has
                  {{ 'several' if trigger.movie_nights else 'none' }}.
            else:
              # This returns at once, so the answer does not wait for warm-up.
              - action: script.turn_on
                target: {entity_id: "{{ chosen.movie_night or trigger.movie_nights }}"}
              - set_conversation_response: Starting movie night.

      # Without this blueprint, Assist takes "switch the projector to off" for the power.
      - conditions: >-
          {{ trigger.id == 'source' and trigger.source is none
             and trigger.slots.get('source', '') | lower in ['on', 'off'] }}
        sequence:
          - action: "media_player.turn_{{ trigger.slots.source | lower }}"
            target: *projector
            continue_on_error: true
          - set_conversation_response: The projector is {{ states(projector) }}.

      - conditions: "{{ not is_state(projector, 'on') }}"
        sequence:
          - set_conversation_response: >-
              The projector {{ 'is off' if is_state(projector, 'off') else 'does not answer' }}.

      - conditions: "{{ trigger.id == 'source' }}"
        sequence:
          - if: "{{ trigger.source is none }}"
            then:
              - set_conversation_response: >-
                  The projector's sources are {{ state_attr(projector, 'source_list') | join(', ') }}.
            else:
              # As one template, so that a name such as 1.50 stays text.
              - action: media_player.select_source
                target: *projector
                data: "{{ {'source': trigger.source} }}"
                continue_on_error: true
              - set_conversation_response: >-
                  {{ 'Switched' if is_state_attr(projector, 'source', trigger.source)
                     else 'The projector would not switch' }} to {{ trigger.source }}.

      - conditions: "{{ trigger.id == 'preset' }}"
        sequence:
          - if: "{{ trigger.preset is none }}"
            then:
              - set_conversation_response: >-
                  {% if trigger.presets %}The projector's presets are {{ trigger.presets | join(', ') }}.
                  {% else %}The projector has no presets.{% endif %}
            else:
              - action: projector_control.apply_preset
                target: *projector
                data: "{{ {'name': trigger.preset} }}"
                response_variable: report
                continue_on_error: true
              - set_conversation_response: >-
                  {% if report is not defined %}The projector would not recall
                  {%- elif report[projector].refused %}The projector took only a part of
                  {%- else %}Recalled{% endif %} {{ trigger.preset }}.

      - conditions: "{{ trigger.id in ['level', 'raise', 'lower'] }}"
        sequence:
          - variables:
              setting: "{{ trigger.slots.get('setting', 'brightness') }}"
              level: "{{ trigger.entities.get(setting, 'number.none') }}"
              lowest: "{{ state_attr(level, 'min') | int(0) }}"
              highest: "{{ state_attr(level, 'max') | int(0) }}"
              wanted: >-
                {% set step = [1, ((highest - lowest) / 20) | round | int] | max %}
                {% if trigger.id != 'level' %}
                  {% set moved = states(level) | int(0) + (step if trigger.id == 'raise' else -step) %}
                  {{ [lowest, moved, highest] | median | int if has_value(level) else none }}
                {% elif trigger.is_percent %}
                  {{ (lowest + (highest - lowest) * trigger.number / 100) | round | int
                     if 0 <= trigger.number <= 100 else none }}
                {% else %}{{ trigger.number }}{% endif %}
          - choose:
              - conditions: "{{ lowest == highest or (trigger.id != 'level' and wanted is none) }}"
                sequence:
                  - set_conversation_response: The projector's {{ setting }} is not available.
              - conditions: "{{ wanted is none or not lowest <= wanted <= highest }}"
                sequence:
                  - set_conversation_response: >-
                      Say a {{ setting }} from {{ lowest }} to {{ highest }}, or a percentage
                      {{- ', such as %d percent' % wanted if wanted is number and 0 <= wanted <= 100 }}.
            default:
              - action: number.set_value
                target: {entity_id: "{{ level }}"}
                data: {value: "{{ wanted }}"}
                continue_on_error: true
              - set_conversation_response: >-
                  {% if states(level) | int(none) == wanted %}The {{ setting }} is {{ wanted }}.
                  {% elif has_value(level) %}The {{ setting }} is {{ states(level) }}, and would not go to {{ wanted }}.
                  {% else %}The projector would not do that.{% endif %}

    default:
      - variables:
          picture_mute: "{{ chosen.picture_mute or trigger.entities.get('picture_mute') }}"
          wanted: "{{ 'on' if trigger.id == 'blank' else 'off' }}"
      - if: "{{ picture_mute is none }}"
        then:
          - set_conversation_response: The projector's picture mute is not available.
        else:
          - action: "switch.turn_{{ wanted }}"
            target: {entity_id: "{{ picture_mute }}"}
            continue_on_error: true
          - set_conversation_response: >-
              {% if not is_state(picture_mute, wanted) %}The projector would not do that.
              {% else %}The picture is {{ 'blanked' if wanted == 'on' else 'back' }}.{% endif %}
