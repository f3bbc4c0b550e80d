{#- Within counter.v: what a step makes of the register of the span `own`, by its `rule`. -#}
{%- match rule -%}
{%- when Rule::Follows(position) -%}
  {{ counter.at(**position) }}
{%- when Rule::Count(position) -%}
  count_q == {{ counter.count(**position) }}
{%- when Rule::FewBits { position, span, bits: _ } -%}
{%- let count = counter.count(**position) -%}
  {% if !span.holds(**position) %}!{% endif %}{{ counter.register(**span) }} && ~|((count_q ^ {{ count }}) & {{ count }}_BITS)
{%- when Rule::Range -%}
  {{ counter.at(counter.before(*own.first)) }} || ({{ counter.register(**own) }} && !{{ counter.at(*own.last) }})
{%- endmatch -%}
