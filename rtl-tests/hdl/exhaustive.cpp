// Streams standard input, a byte a symbol, through rs_decoder without gaps.
// For each block it writes the symbols, then m_axis_tuser, then stat_corrected.
#include <cstdio>

#include "Vrs_decoder.h"

int main() {
    Vrs_decoder decoder;
    decoder.rst = 1;
    decoder.m_axis_tready = 1;
    decoder.s_axis_tlast = 0;
    int symbol = getchar();
    for (int quiet = 0; quiet < 1000; quiet++) {
        decoder.s_axis_tvalid = !decoder.rst && symbol != EOF;
        decoder.s_axis_tdata = symbol == EOF ? 0 : symbol;
        decoder.clk = 0;
        decoder.eval();
        if (decoder.s_axis_tvalid && decoder.s_axis_tready) {
            symbol = getchar();
            quiet = 0;
        }
        if (!decoder.rst && decoder.m_axis_tvalid) {
            putchar(decoder.m_axis_tdata);
            if (decoder.m_axis_tlast) {
                putchar(decoder.m_axis_tuser);
                putchar(decoder.stat_corrected);
            }
        }
        decoder.clk = 1;
        decoder.eval();
        decoder.rst = 0;
    }
}
