{#- The last line of a module that has the wire or the output upset. #}
{%- if flags.is_empty() %}
  assign upset = 1'b0;
{%- else %}
  assign upset = {{ text::when(flags.len() > 1, "|") }}{{ text::concat(flags.iter()) }};
{%- endif %}
