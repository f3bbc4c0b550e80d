{#- In:     clk, rst, run, in_valid, [in_step], [in_drop], in_syndromes, [in_masks], [in_places],
            [in_overflow], [in_skips], [in_after_end], [in_factor], [in_ratio]
    Out:    out_syndromes, [out_masks], [out_places], [out_overflow], [out_skips_q], out_valid_q,
            [out_after_end_q], [out_factor_q], [out_ratio_q]
    Wires:  pause_step, pause_starts, pause_ends, [reader_step], [read_slot], [last_slot],
            [ram_read_address] -#}
// Holds the jobs of a block, and gives each bank of solvers one every {{ text::counted(cx.plan.solver.interval(), "clock") }}.
// The last has left before the next block is complete.
{{ module }}
  reg busy_q;
{{- module.instance("pause") }}
  assign pause_step = run && busy_q;
  wire job_done = busy_q && pause_ends;
{%- if chooses %}

  // The groups that a bank serves go one after another.
  reg {{ group.named("group_q") }}, shown_q;
  wire last_group = group_q == {{ group.decimal(cx.plan.solver.groups_per_bank - 1) }};
  always @(posedge clk) begin
    if (run && job_done) group_q <= last_group ? {{ group.zero() }} : group_q + {{ group.one() }};
    if (run) shown_q <= group_q;
    if (rst) group_q <= {{ group.zero() }};
  end
  wire slot_done = job_done && last_group;
{%- else %}
  wire slot_done = job_done;
{%- endif %}
{%- if cx.has_slots() %}

  // Each row of a block overwrites the one before it in one half of the RAM, while the other is read.
  reg half_q;
  always @(posedge clk) begin
    if (run && in_valid) half_q <= !half_q;
    if (rst) half_q <= 1'b0;
  end
  wire writes = run && in_step;
{{ module.instances() }}
  assign reader_step = run && slot_done;
  assign ram_read_address = {!half_q, read_slot};
  wire block_done = slot_done && last_slot;
{%- else %}

  wire writes = run && in_valid;
{{ module.instances() }}
  wire block_done = slot_done;
{%- endif %}
{%- for fact in chosen.iter() %}
  assign out_{{ fact.name }} = held_{{ fact.name }}[shown_q*{{ fact.bus.width() }}+:{{ fact.bus.width() }}];
{%- endfor %}

  always @(posedge clk) begin
{%- for fact in held.iter() %}
    if (run && in_valid) out_{{ fact.name }}_q <= in_{{ fact.name }};
{%- endfor %}
    if (run) begin
      busy_q <= in_valid || (busy_q && !block_done);
      out_valid_q <= busy_q && pause_starts;
    end
    if (rst) begin
      busy_q <= 1'b0;
      out_valid_q <= 1'b0;
    end
  end
{{- module.end() }}
