{#- A part of any module that has in_parity. It declares chosen_parity. #}
{%- let r = cx.spec.code.r() %}
{%- let parity = Bus::holding(*r) %}
{%- if (r + 1).is_power_of_two() %}
  wire {{ parity.named("chosen_parity") }} = |in_parity ? in_parity : {{ parity.decimal(*r) }};
{%- else %}
  wire {{ parity.named("chosen_parity") }} = |in_parity && in_parity <= {{ parity.decimal(*r) }} ? in_parity : {{ parity.decimal(*r) }};
{%- endif %}