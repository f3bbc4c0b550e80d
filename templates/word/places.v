{#- In:     locator
    Out:    flags -#}
// The place that has this locator. It is compared a few bits at a time, so the places share the results.
{{ module }}
{%- for parts in places %}
  assign {{ flags.item("flags", *loop.index0) }} = {% for (bits, value) in parts %}{{ bits }} == {{ value }}{% if !loop.last %} && {% endif %}{% endfor %};
{%- endfor %}
{{- module.end() }}
