// The key-equation solver against the textbook's Berlekamp-Massey algorithm, which is written here
// from its definition. A job, any syndromes with any erasures, starts every INTERVAL clocks
// and is solved CLOCKS later. In simulation, `run` stalls everything and `late` holds the next job back.
module check #(
    parameter M = 3, POLY = 11, R = 4,
    // The locator's highest degree, and the jobs that are started; 0 for no end.
    parameter C = 2, JOBS = 1,
    parameter INTERVAL = 5, CLOCKS = 5,
    // The clocks after a job's start in which its syndromes stand still, as a serial solver needs.
    parameter HELD = 0
) (
    input clk, run, late,
    input [R*M-1:0] any_syndromes, any_places,
    input [R-1:0] any_erased,
    output starting, solved, uncorrectable,
    output reg wrong = 0
);
  localparam JOB = 2 * R * M + R, POLYNOMIAL = (R + 1) * M;

  function [M-1:0] times(input [M-1:0] a, b);
    integer i;
    begin
      times = 0;
      for (i = M - 1; i >= 0; i = i - 1)
        times = (times << 1) ^ (times[M-1] ? POLY[M-1:0] : {M{1'b0}}) ^ (b[i] ? a : {M{1'b0}});
    end
  endfunction

  // Polynomials have their lowest term in the lowest bits.
  function [POLYNOMIAL-1:0] scaled(input [POLYNOMIAL-1:0] terms, input [M-1:0] factor);
    integer i;
    for (i = 0; i <= R; i = i + 1) scaled[i*M+:M] = times(terms[i*M+:M], factor);
  endfunction

  function [M-1:0] product_term(input [POLYNOMIAL-1:0] terms, input [R*M-1:0] syndromes, input integer degree);
    integer i;
    begin
      product_term = 0;
      for (i = 0; i < R; i = i + 1)
        if (i <= degree && degree - i <= R) product_term = product_term ^ times(syndromes[i*M+:M], terms[(degree-i)*M+:M]);
    end
  endfunction

  // The length, and the locator up to a factor.
  function [3+POLYNOMIAL:0] textbook(input [R*M-1:0] syndromes, places, input [R-1:0] erased);
    reg [POLYNOMIAL-1:0] sigma, earlier, next;
    reg [M-1:0] discrepancy, earlier_discrepancy;
    reg [3:0] length, erasures;
    integer step;
    begin
      {length, erasures} = 0;
      sigma = 1;
      earlier = 1;
      earlier_discrepancy = 1;
      for (step = 0; step < R; step = step + 1) begin
        discrepancy = product_term(sigma, syndromes, step);
        next = scaled(sigma, earlier_discrepancy) ^ scaled(earlier << M, discrepancy);
        if (erased[step]) begin
          next = sigma ^ scaled(sigma << M, places[step*M+:M]);
          earlier = next;
          length = length + 1;
          erasures = length;
        end else if (discrepancy != 0 && 2 * length <= step + erasures) begin
          {earlier, earlier_discrepancy} = {sigma, discrepancy};
          length = step + 1 + erasures - length;
        end else earlier = earlier << M;
        sigma = next;
      end
      textbook = {2 * length > R + erasures ? 4'd15 : length, sigma};
    end
  endfunction

  wire [(C+1)*M-1:0] locator;
  wire [C*M-1:0] evaluator;
  wire [$clog2(C+1)-1:0] degree;
  wire done;

  // The evaluator is the part of locator * syndromes from degree R up.
  function is_right(input [JOB-1:0] job);
    reg [POLYNOMIAL-1:0] sigma;
    reg [3:0] length;
    integer i;
    begin
      {length, sigma} = textbook(job[0+:R*M], job[R*M+:R*M], job[2*R*M+:R]);
      is_right = degree == length && locator[0+:M] != 0 && scaled(locator, sigma[0+:M]) == scaled(sigma, locator[0+:M]);
      for (i = 0; i < C; i = i + 1) is_right = is_right && evaluator[i*M+:M] == product_term(locator, job[0+:R*M], R + i);
      is_right = length == 15 ? uncorrectable : is_right && !uncorrectable;
    end
  endfunction

  // The erasures stand first in their list.
`ifdef ERASURES
  wire [R-1:0] erased = any_erased & ~(any_erased + 1'b1);
`else
  wire [R-1:0] erased = 0;
`endif
  // In a decoder the first job comes many clocks after a reset; here it comes after one.
  reg started = 0, settled = 0;
  reg [7:0] phase = 0, jobs = 0;
  reg [CLOCKS-1:0] due = 0;
  localparam UNDER_WAY_BITS = $clog2(CLOCKS / INTERVAL + 2);
  reg [JOB-1:0] under_way[0:2**UNDER_WAY_BITS-1];
  reg [UNDER_WAY_BITS-1:0] oldest = 0;
`ifdef FORMAL
  wire moves = 1, waits = 0;
  always @* assert (!wrong);
`else
  wire moves = run, waits = late && phase == 0;
`endif
  assign starting = settled && phase == 0 && !waits && (JOBS == 0 || jobs < JOBS);
  assign solved = due[CLOCKS-1];

  reg [R*M-1:0] held;
  always @(posedge clk) if (starting) held <= any_syndromes;
  wire [R*M-1:0] syndromes = phase != 0 && phase <= HELD ? held : any_syndromes;

  `CORE solver (
`ifdef ERASURES
      .in_masks(erased), .in_places(any_places), .in_overflow(1'b0),
`endif
      .clk(clk), .rst(!started), .run(moves), .in_valid(starting), .in_syndromes(syndromes),
      .out_valid(done), .out_locator(locator), .out_evaluator(evaluator), .out_degree(degree),
      .out_uncorrectable(uncorrectable)
  );

  always @(posedge clk) begin
    started <= 1;
    if (started && moves) settled <= 1;
    if (settled && moves) begin
      phase <= phase == INTERVAL - 1 || waits ? 0 : phase + 1;
      due <= {due, starting};
      if (starting) under_way[jobs[UNDER_WAY_BITS-1:0]] <= {erased, any_places, any_syndromes};
      jobs <= jobs + starting;
      oldest <= oldest + solved;
      if (done != solved) wrong <= 1;
      if (solved) if (!is_right(under_way[oldest])) wrong <= 1;
    end
  end
endmodule
