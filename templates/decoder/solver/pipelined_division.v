// Divides each step's head by gamma. The head's reciprocal is looked up in every step,
// so that it is there in the next one if the step was a swap.
{{ module }}
{{- module.instance("reciprocal") }}

  reg swap_q, swapped_q;
  reg [M-1:0] first_stage_q, second_stage_q;  // 1 / gamma, for the codeword in each
  wire [M-1:0] over_gamma = swapped_q ? reciprocal : first_stage_q;
  always @(posedge clk) begin
    if (run) begin
      swap_q <= swap;
      swapped_q <= swap_q;
      second_stage_q <= over_gamma;
      first_stage_q <= second_stage_q;
    end
  end
{{ module.instances() }}
{{- module.end() }}
