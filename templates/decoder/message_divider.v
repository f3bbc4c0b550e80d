// The message of a non-systematic code is the corrected codeword over the generator.
// The output stage adds out_received and out_errors, which gives that quotient.
{{ module }}
{{- module.instances() }}
  assign out_errors = out_first ? {{ symbol.zero() }} : leading;
{{- module.end() }}
