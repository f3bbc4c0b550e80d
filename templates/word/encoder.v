// Encodes one codeword. Each parity bit is a sum of message bits.
{{ head }}
{%- if let Some(shares) = sums.shares %}
  wire {{ shares.output }} shares = shares_of(message);
  wire {{ parity }} parity = parity_of(shares);
{%- else %}
  wire {{ parity }} parity = parity_of(message);
{%- endif %}{{ rank }}

  assign codeword = {parity, message};
{%- if let Some(shares) = sums.shares %}

{{ shares }}
{%- endif %}

{{ sums.rows }}
endmodule
