// first_q is high in the beats that hold the first symbol of each codeword of a block.
{{ module }}
{{- module.instances() }}
  always @(posedge clk) begin
    if ({{ row_ends }}) first_q <= last;
    if (rst) first_q <= 1'b1;
  end
{{- module.end() }}
