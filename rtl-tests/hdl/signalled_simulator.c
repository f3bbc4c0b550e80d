/* Calls the DPI bridge as a simulator does that has a timer, or that pauses at Ctrl-C. */

#include "rsgen_dpi.c"

#include <signal.h>
#include <sys/time.h>

enum { N = 4095, K = 4063, BLOCKS = 20 };

static void carry_on(int number) { (void)number; }

int main(int count, char **arguments) {
    int has_timer = count > 1 && !strcmp(arguments[1], "timer");
    /* Without SA_RESTART, each signal breaks the system call that it meets. */
    struct sigaction action = {.sa_handler = carry_on};
    struct itimerval often = {{0, 200}, {0, 200}};
    /* A group of its own, so that its Ctrl-C reaches only what it has started. */
    if (setpgid(0, 0) || sigaction(SIGINT, &action, NULL) || sigaction(SIGALRM, &action, NULL) ||
        (has_timer && setitimer(ITIMER_REAL, &often, NULL)))
        return 2;

    void *model = rsgen_open("encode --json --m 12 --k 4063");
    for (int block = 0; block < BLOCKS; block++) {
        for (int i = 0; i < K; i++) rsgen_put(model, i + block, 0);
        const char *fault = rsgen_ask(model);
        if (*fault) return puts(fault), 1;
        rsgen_select(model, "symbols");
        for (int i = 0; i < N; i++) printf("%d%c", rsgen_next(model), i < N - 1 ? ' ' : '\n');
        if (!has_timer) kill(0, SIGINT);
    }
    return 0;
}
