// Streams standard input, a byte a symbol, through rs_decoder without gaps. With ERASURES, a byte's
// top bit is its erasure flag. For each block it writes the symbols, then m_axis_tuser, then
// stat_corrected. Standard error gets the longest latency, and the longest time between two blocks.
#include <algorithm>
#include <cstdio>
#include <queue>

#include "Vrs_decoder.h"

static const int ERASED = 0x80, LONGEST_SILENCE = 10000;

int main() {
    Vrs_decoder decoder;
    decoder.rst = 1;
    decoder.m_axis_tready = 1;
    decoder.s_axis_tlast = 0;
    int symbol = getchar();
    long taken = 0, last_start = 0, latency = 0, period = 0;
    std::queue<long> starts;
    bool is_first_out = true;
    for (long clock = 0, quiet = 0; quiet < LONGEST_SILENCE; clock++, quiet++) {
        decoder.s_axis_tvalid = !decoder.rst && symbol != EOF;
        decoder.s_axis_tdata = symbol == EOF ? 0 : symbol & ~ERASED;
#ifdef ERASURES
        decoder.s_axis_tuser = (symbol & ERASED) != 0;
#endif
        decoder.clk = 0;
        decoder.eval();
        if (decoder.s_axis_tvalid && decoder.s_axis_tready) {
            if (taken % BLOCK_SYMBOLS == 0) {
                if (taken > 0) period = std::max(period, clock - last_start);
                starts.push(last_start = clock);
            }
            taken++;
            symbol = getchar();
            quiet = 0;
        }
        if (!decoder.rst && decoder.m_axis_tvalid) {
            if (is_first_out) {
                latency = std::max(latency, clock - starts.front());
                starts.pop();
            }
            is_first_out = decoder.m_axis_tlast;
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
    std::fprintf(stderr, "%ld %ld\n", latency, period);
}
