{%- let module = ports.module -%}
module {{ module }}_tb (
    output reg passed
);
  localparam WORDS = {{ file.words }}, BITS = {{ bits }}, LATENCY = {{ latency }};

  reg clk, enable;
{%- for port in inputs %}
  reg {{ port.signal }};
{%- endfor %}
{%- for port in outputs %}
  wire {{ port.signal }};
  reg {{ port.signal }}_expected, {{ port.signal.name }}_specified;
{%- endfor %}
  {{ module }} dut (
{%- for port in ports.list %}
      .{{ port.signal.name }}({{ port.signal.name }}){% if !loop.last %},{% endif %}
{%- endfor %}
  );

  reg [BITS:0] words[0:WORDS-1];  // the high bit shows that the word was read
  reg [BITS-1:0] offered, due;
  integer clock, taken;
{%- if let Some(recording) = recording %}
{%- include "bench/sample.v" %}
{%- endif %}

  initial begin
    passed = 0;
{%- for port in ports.list %}
    if ($bits(dut.{{ port.signal.name }}) != {{ port.signal.bus.width() }}) begin
      $display("FAIL {{ module }}: other ports: {{ port.signal.name }} has %0d bits, not {{ port.signal.bus.width() }}", $bits(dut.{{ port.signal.name }}));
      $fatal(1);
    end
{%- endfor %}
    words[WORDS-1] = 0;
    $readmemh("{{ file.name }}", words);
    if (words[WORDS-1][BITS] !== 1'b1) begin
      $display("FAIL {{ module }}: {{ file.name }} is missing or cut short");
      $fatal(1);
    end
    taken = 0;
    for (clock = 0; taken < WORDS + LATENCY; clock = clock + 1) begin
      clk = 0;
      // While the core stands still it is offered a wrong word, and must hold its result.
      enable = {% if recording.is_some() %}1{% else %}LATENCY == 0 || clock % 7 < 5{% endif %};
      offered = enable ? words[taken%WORDS][BITS-1:0] : ~offered;
      #1 {{ "{" }}{% for port in inputs.iter().rev() %}{{ port.signal.name }}{% if !loop.last %}, {% endif %}{% endfor %}} = offered[{{ input_bits - 1 }}:0];
      #4;
{%- if recording.is_some() %}
      sample;
      if (taken >= LATENCY) $display("{{ GIVEN }}%b", {{ outputs[0].name }});
{%- endif %}
      if (taken >= LATENCY) begin
        due = words[taken-LATENCY][BITS-1:0];
        {{ "{" }}{% for port in outputs.iter().rev() %}{{ port.signal.name }}_specified, {{ port.signal.name }}_expected{% if !loop.last %},
         {% endif %}{% endfor %}} = due[BITS-1:{{ input_bits }}];
{%- for port in outputs %}
{%- let name = port.signal.name %}
        if (^{{ name }} === 1'bx || ({{ name }} & {{ name }}_specified) !== {{ name }}_expected) begin
          $display("FAIL {{ module }}, word %0d: {{ name }} is %h, but the model has %h", taken - LATENCY + 1, {{ name }}, {{ name }}_expected);
          $fatal(1);
        end
{%- endfor %}
        if (taken % 4 == 0 && $test$plusargs("progress")) begin
          $display("progress {{ module }} %0d", taken - LATENCY);
          $fflush;
        end
      end
      clk = 1;
      #5 taken = taken + enable;
    end
    $display("checked {{ module }} %0d", taken - LATENCY);
    passed = 1;
  end
endmodule
