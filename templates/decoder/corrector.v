// Finds the errors of each beat that the sweep names, and fetches the beat that they belong to.
// Each of the sweep's signals is delayed to the stage that needs it.
module {{ module }} (
    input  wire clk,
    input  wire rst,
    input  wire run,
    input  wire in_valid,  // only while run is high
    input  wire {{ cx.beat() }} in_data,
    input  wire load,
{%- for signal in cx.solution_for(*cx.layout().groups) %}
    input  wire {{ signal }},
{%- endfor %}
{%- for signal in cx.sweep() %}
    input  wire {{ signal.prefixed("sweep_") }},
{%- endfor %}
{%- for signal in cx.outcome() %}
    output wire {{ signal }}{% if !loop.last %},{% endif %}{{ signal.comment() }}
{%- endfor %}
);
{%- let groups = Bus::bits(*cx.layout().groups) %}
{%- for (signal, source, wait) in cues %}
  wire {{ signal }};
  {{ wait }} {{ signal.name }}_wait (
      .clk(clk), .rst(rst), .enable(run), .in(sweep_{{ source }}), .out({{ signal.name }}));
{%- endfor %}
  {{ mark_wait }} mark_wait (
      .clk(clk), .rst(rst), .enable(run),
      .in({{ Signal::concat(&cx.marks(), "sweep_") }}), .out({{ Signal::concat(&cx.marks(), "") }}));
{%- let fetched = text::pick(fetch_wait.is_some(), "fetched", "received") %}
{% if fetch_wait.is_some() %}
  wire {{ cx.beat() }} fetched;
{%- endif %}
  {{ buffer }} buffer (
      .clk(clk), .rst(rst), .run(run), .push(in_valid), .in(in_data), .pop(run && fetch), .out({{ fetched }}));
{%- if let Some(wait) = fetch_wait %}
  {{ wait }} received_wait (
      .clk(clk), .rst(rst), .enable(run), .in(fetched), .out(received));
{%- endif %}
{%- let regrouped = error_wait.is_some() || cx.is_transposed() %}
{% if regrouped %}
  wire {{ cx.beat() }} found;
{%- endif %}
{%- if report.is_some() %}
  wire {{ groups }} word_failed;
  wire {{ Bus::new(*groups.count, cx.changes().width()) }} word_corrected;
{%- endif %}
  {{ search }} search{{ groups }} (
      .clk(clk),
      .rst(rst),
      .run(run),
      .load(load),
{%- for signal in cx.solution() %}
      .{{ signal.name }}({{ signal.name }}),
{%- endfor %}
{%- for signal in cx.search_cues() %}
      .{{ signal.name }}({{ signal.name }}),
{%- endfor %}
{%- if fetch_wait.is_some() %}
      .received({{ cx.by_group("fetched", cx.m()) }}),
{%- endif %}
      .errors({% if regrouped %}found{% else %}errors{% endif %}),
      .failed({% if report.is_some() %}word_{% endif %}failed),
      .corrected({% if report.is_some() %}word_{% endif %}corrected)
  );
{%- if let Some(wait) = error_wait %}

  {{ wait }} error_wait (
      .clk(clk), .rst(rst), .enable(run), .in({{ cx.by_lane("found") }}), .out(errors));
{%- else if regrouped %}

  assign errors = {{ cx.by_lane("found") }};
{%- endif %}
{%- if let Some(report) = report %}

  {{ report }} report (
      .clk(clk),
      .rst(rst),
      .run(run),
{%- if cx.has_turns() %}
      .turn_starts(reports_start),
{%- endif %}
      .word_failed(word_failed),
      .word_corrected(word_corrected),
      .failed(failed),
      .corrected(corrected)
  );
{%- endif %}
endmodule
