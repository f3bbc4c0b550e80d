
`ifdef {{ WATCH_FIFOS }}
  // The words in each of the core's FIFOs, and those of them that no rewind can take back.
  integer held[0:{{ fifos.len() - 1 }}], committed[0:{{ fifos.len() - 1 }}];

  // A pop makes room for a push in the same clock only if the FIFO `is_read_at_once`.
  task watch(input integer fifo, input [8*80-1:0] name, input integer depth, input is_read_at_once, is_reset, push, pop, commit, rewind);
    integer kept;
    begin
      reason = 0;
      if (^{push, pop, push && commit, rewind} === 1'bx) reason = "has an X on a control input";
      else if (pop && committed[fifo] == 0) reason = "underflows";
      else if (push && held[fifo] == depth && !(pop && is_read_at_once)) reason = "overflows";
      if (!is_reset && reason != 0) begin
        $sformat(reason, "the FIFO %0s %0s", name, reason);
        fail(reason);
      end
      kept = committed[fifo] - pop;
      held[fifo] = is_reset ? 0 : rewind ? kept : held[fifo] + push - pop;
      committed[fifo] = is_reset || push && commit ? held[fifo] : kept;
    end
  endtask

  task watch_fifos;
    begin
{%- for fifo in fifos %}
{%- let path = format!("dut.{}", fifo.instance) %}
      watch({{ loop.index0 }}, "{{ fifo.instance }}", {{ fifo.depth }}, {{ fifo.is_read_at_once as u8 }},
            rst || {{ path }}.rst, {{ path }}.push, {{ path }}.pop, {% if fifo.rewinds %}{{ path }}.commit, {{ path }}.rewind{% else %}1, 0{% endif %});
{%- endfor %}
    end
  endtask
`endif
