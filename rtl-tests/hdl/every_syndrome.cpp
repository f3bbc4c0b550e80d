// Drives formal/solver.v through all 2^BITS syndromes, under stalls: first with no erasure, then with
// pseudo-random ones. Prints the jobs that were solved right.
#include "Vcheck.h"
#include <cstdio>
#include <random>

int main(int count, char** arguments) {
    Verilated::commandArgs(count, arguments);
    Vcheck check;
    std::minstd_rand random(1);
    const unsigned long all = 1ul << BITS;
    unsigned long started = 0, solved = 0;
    while (solved < 2 * all && !check.wrong) {
        check.clk = 0;
        check.run = random() % 16 != 0;
        check.any_syndromes = (check.starting ? started : random()) % all;
        check.any_places = random() % all;
        check.any_erased = started < all ? 0 : (2u << random() % ERASURES_MOST) - 1;
        check.eval();
        started += check.run && check.starting;
        solved += check.run && check.solved;
        check.clk = 1;
        check.eval();
    }
    std::printf("%lu\n", solved - check.wrong);
}
