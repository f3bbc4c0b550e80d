{#- In:     clk, rst, run, in_sending, in_last_sent, in_last, [in_start], [in_id], in_received, in_errors,
            in_failed, in_corrected, in_first
    Out:    out_sending, out_last_sent, out_last, [out_start], [out_id], out_received, out_errors,
            out_failed, out_corrected
    Wires:  in_codeword, out_first, divider_feedback, leading -#}
// The message of a non-systematic code is the corrected codeword over the generator.
// The output stage adds out_received and out_errors, which gives that quotient.
{{ module }}
{{- module.instances() }}
  assign in_codeword = in_received ^ in_errors;
  assign divider_feedback = out_received ^ out_errors;
  assign out_errors = out_first ? {{ symbol.zero() }} : leading;
{{- module.end() }}
