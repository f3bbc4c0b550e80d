{#- In:     correctable, degree, roots, [at_infinity], [errors]
    Out:    good, count -#}
// A codeword is in reach only if every root of the locator is a place of this code.
{{ module }}
  assign good = correctable && roots == degree;
{%- if module.has("errors") %}
  assign count = nonzero_symbols(errors);

  // An erased symbol may have been right, so not every root is an error.
  function {{ count.named("nonzero_symbols") }}(input {{ word }} x);
    integer j;
    begin
      nonzero_symbols = {{ count.zero() }};
      for (j = 0; j < {{ word.count }}; j = j + 1) nonzero_symbols = nonzero_symbols + {{ count.extend("|x[j*M+:M]", 1) }};
    end
  endfunction
{%- else if module.has("at_infinity") %}
  assign count = roots + {{ count.extend("at_infinity", 1) }};
{%- else %}
  assign count = roots;
{%- endif %}
{{- module.end() }}
