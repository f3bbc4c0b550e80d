/* RS(255,239) with libfec, from standard input to standard output: the yardstick of speed.rs. */
#include <fec.h>
#include <stdio.h>
#include <string.h>

enum { N = 255, K = 239 };

int main(int argc, char **argv) {
    void *code = init_rs_char(8, 0x11d, 1, 1, N - K, 0);
    int encoding = argc > 1 && strcmp(argv[1], "encode") == 0;
    unsigned char block[N];
    while (fread(block, encoding ? K : N, 1, stdin) == 1) {
        if (encoding) {
            encode_rs_char(code, block, block + K);
        } else if (decode_rs_char(code, block, NULL, 0) < 0) {
            return 1;
        }
        fwrite(block, encoding ? N : K, 1, stdout);
    }
    return 0;
}
