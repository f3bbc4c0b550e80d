// Drives formal/solver.v under stalls, with jobs that come back to back or late. The arguments count
// the jobs of three rounds: syndromes that count up from 0, the same with erasures, and drawn ones.
// Prints the jobs that were solved right before any wrong one, and how many there were of each kind.
#include "Vcheck.h"
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <random>

static std::mt19937_64 chance(1);
static const uint64_t SYMBOL = (1u << SYMBOL_BITS) - 1, ALL = (1ull << SYMBOL_BITS * SYNDROMES) - 1;

// Zeros and repeats make discrepancies vanish, which uniform symbols seldom do.
static uint64_t draw_syndromes() {
    uint64_t syndromes = 0;
    for (int i = 0; i < SYNDROMES; i++) {
        const uint64_t symbols[] = {0, syndromes, chance(), chance()};
        syndromes = syndromes << SYMBOL_BITS | (symbols[chance() % 4] & SYMBOL);
    }
    return syndromes;
}

int main(int count, char** arguments) {
    Verilated::commandArgs(count, arguments);
    Vcheck check;
    check.clk = 0;
    check.eval();
    const uint64_t plain = std::atol(arguments[1]), counted = plain + std::atol(arguments[2]);
    const uint64_t all = counted + std::atol(arguments[3]);
    uint64_t started = 0, solved = 0, uncorrectable = 0, clocks = 0, in_phase[2] = {}, back_to_back = 0;
    uint64_t last_start = 0;
    while (solved < all && !check.wrong) {
        check.clk = 0;
        check.run = chance() % 16 != 0;
        check.late = chance() % 4 == 0;
        check.eval();
        const bool starts = check.run && check.starting, ends = check.run && check.solved;
        check.any_syndromes = !starts           ? chance() & ALL
                              : started < plain ? started
                              : started < counted ? started - plain
                                                  : draw_syndromes();
        check.any_places = chance() & ALL;
        check.any_erased = started < plain ? 0 : (1u << chance() % (SYNDROMES + 1)) - 1;
        started += starts;
        in_phase[clocks % 2] += starts;
        back_to_back += starts && clocks - last_start == INTERVAL;
        last_start = starts ? clocks : last_start;
        solved += ends;
        uncorrectable += ends && check.uncorrectable;
        clocks += check.run;
        check.clk = 1;
        check.eval();
    }
    std::printf(R"({"right": %lu, "uncorrectable": %lu, "even": %lu, "odd": %lu, "back_to_back": %lu})",
                solved - check.wrong, uncorrectable, in_phase[0], in_phase[1], back_to_back);
}
