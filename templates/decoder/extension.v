// The errors of the extension symbols. Once the rest of the word is corrected, each of those
// symbols is all that is left in the syndrome that it belongs to.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire first,
    input  wire {{ cx.parts() }} parts,  // {{ cx.parts_meaning() }}
    input  wire {{ cx.group() }} received,
    input  wire {{ cx.rows() }} body_roots,
    input  wire {{ cx.group() }} body_errors,
    output wire {{ cx.group() }} errors,
    output wire {{ cx.rows() }} roots,  // in step with changes_q, one clock after the errors
    output reg  {{ cx.rows() }} changes_q
);
  localparam M = {{ cx.m() }};

  wire late_first;
  {{ first_wait }} first_wait (
      .clk(clk), .rst(rst), .enable(run), .in(first), .out(late_first));

  wire {{ cx.symbols(cx.code().extend()) }} leftovers;
  {{ syndromes }} sums (
      .clk(clk),
{%- if cx.has_turns() %}
      .rst(rst),
{%- endif %}
      .run(run),
      .data(received ^ body_errors),
      .parts(parts),
      .step(run),
      .first(late_first),
      .syndromes(leftovers)
  );
{%- let tails = Bus::new(cx.code().extend(), *cx.rows().count) %}

  wire {{ tails }} tails;  // the lanes that hold each extension symbol
  wire {{ cx.group() }} late_errors;
  {{ error_wait }} error_wait (
      .clk(clk), .rst(rst), .enable(run),
      .in({ {{- cx.parts().part("parts", 1..cx.parts().count) }}, body_errors}), .out({tails, late_errors}));
  assign errors = late_errors
{%- for tail in 0..tails.count %} ^
      {{ gate.apply(&tails.item("tails", *tail), &Bus::repeat(*cx.rows().count, &format!("leftovers[{tail}*M+:M]"))) }}
{%- endfor %};

  {{ root_wait }} root_wait (
      .clk(clk), .rst(rst), .enable(run), .in(body_roots), .out(roots));
  always @(posedge clk) begin
    if (run) begin
{%- for row in 0..cx.rows().count %}
      {{ cx.rows().item("changes_q", *row) }} <= |errors[{{ row }}*M+:M];
{%- endfor %}
    end
  end
{{- gate }}
endmodule
