{#- In:     erased
    Out:    out_erasing, out_erasure, out_pending -#}
// The earliest of some erasures. The solver takes one a step, and each is found a step ahead.
{{ module }}
  assign out_erasing = |erased;
  assign out_erasure = locator_of(erased & -erased);
  assign out_pending = erased & (erased - {{ places.one() }});

{{ locator_of }}
{{- module.end() }}
