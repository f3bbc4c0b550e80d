/* Carries blocks between a SystemVerilog simulation and `rsgen encode --json` or
 * `rsgen decode --json`, which runs beside it. It knows nothing of Reed-Solomon codes.
 *
 * The program is the one that the variable RSGEN names, or else `rsgen` on the PATH.
 * This file is C or C++, for a POSIX system. Compile one copy, however many codes you use. */

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#ifdef __cplusplus
extern "C" {
#endif

extern char **environ;

enum { MOST_WORDS = 128, LONGEST_SYMBOL = 16, PIECE = 4096 };

typedef struct {
    /* A socket, not a pipe, so that writing to a program that has ended raises no signal. */
    int socket;
    /* The program's standard error, and how much of it concerns blocks that were answered. */
    FILE *remarks;
    off_t old_remarks;
    char unsent[PIECE];
    size_t unsent_length;
    char *answer;
    size_t answer_room;
    const char *cursor;
    char fault[1024];
} Model;

/* Starts the program with `arguments`, which are separated by spaces. No shell sees them.
 * Returns 0 or an error number. */
static int is_variable(const char *entry, const char *name) {
    return !strncmp(entry, name, strlen(name)) && entry[strlen(name)] == '=';
}

/* Vivado points these variables at a Python of its own, which breaks an rsgen from pip. */
static char **environment_without_python_home(void) {
    size_t count = 0, kept = 0;
    while (environ[count]) count++;
    char **entries = (char **)calloc(count + 1, sizeof *entries);
    if (!entries) abort();
    for (char **entry = environ; *entry; entry++) {
        int is_pythons = is_variable(*entry, "PYTHONHOME") || is_variable(*entry, "PYTHONPATH");
        if (!is_pythons || !getenv("PYTHONHOME")) entries[kept++] = *entry;
    }
    return entries;
}

static int start(Model *model, const char *program, char *arguments) {
    char *words[MOST_WORDS] = {(char *)program}, *rest;
    for (int i = 1; i < MOST_WORDS - 1; i++) {
        words[i] = strtok_r(i == 1 ? arguments : NULL, " ", &rest);
        if (!words[i]) break;
    }
    int ends[2];
    model->remarks = tmpfile();
    if (!model->remarks || socketpair(AF_UNIX, SOCK_STREAM, 0, ends)) return errno;
    /* A later program must not hold this end open, or this one would outlive the simulation. */
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    model->socket = ends[0];

    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, ends[1], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&streams, fileno(model->remarks), STDERR_FILENO);
    /* Ctrl-C goes to a whole process group, and may only pause the simulator. So the program has a
     * group of its own. It ends when the socket closes. */
    posix_spawnattr_t settings;
    posix_spawnattr_init(&settings);
    posix_spawnattr_setflags(&settings, POSIX_SPAWN_SETPGROUP);
    pid_t child;
    char **environment = environment_without_python_home();
    int error = posix_spawnp(&child, program, &streams, &settings, words, environment);
    free(environment);
    posix_spawnattr_destroy(&settings);
    posix_spawn_file_actions_destroy(&streams);
    close(ends[1]);
    return error;
}

/* If the program has ended, the answer that then fails to come reports it. */
static void send_unsent(Model *model) {
    for (size_t done = 0; done < model->unsent_length && !model->fault[0];) {
        size_t left = model->unsent_length - done;
        ssize_t sent = send(model->socket, model->unsent + done, left, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) break;
        if (sent > 0) done += (size_t)sent;
    }
    model->unsent_length = 0;
}

/* Reads one line, however often a signal breaks the wait. Returns 0 if the program has ended. */
static int receive_answer(Model *model) {
    size_t length = 0;
    while (length == 0 || model->answer[length - 1] != '\n') {
        if (model->answer_room <= length + PIECE) {
            model->answer_room = 2 * (length + PIECE);
            model->answer = (char *)realloc(model->answer, model->answer_room);
            if (!model->answer) abort();
        }
        ssize_t received = recv(model->socket, model->answer + length, PIECE, 0);
        if (received > 0) length += (size_t)received;
        model->answer[length] = '\0';
        if (received == 0 || (received < 0 && errno != EINTR)) return 0;
    }
    return 1;
}

/* A fault in starting is reported by the first `rsgen_ask`. */
void *rsgen_open(const char *arguments) {
    const char *program = getenv("RSGEN");
    if (!program || !*program) program = "rsgen";
    Model *model = (Model *)calloc(1, sizeof(Model));
    char *copy = strdup(arguments);
    if (!model || !copy) abort();
    int error = start(model, program, copy);
    free(copy);
    if (error) {
        snprintf(model->fault, sizeof model->fault,
                 "cannot run %s: %s; put rsgen on the PATH, or set RSGEN to its file", program,
                 strerror(error));
    }
    return model;
}

/* Adds a symbol to the next block. */
void rsgen_put(void *handle, int symbol, unsigned char erased) {
    Model *model = (Model *)handle;
    if (model->unsent_length + 2 * LONGEST_SYMBOL > sizeof model->unsent) send_unsent(model);
    char *end = model->unsent + model->unsent_length;
    model->unsent_length += (size_t)snprintf(end, LONGEST_SYMBOL, "%d%s ", symbol, erased ? "?" : "");
}

/* Ends the block and waits for its answer. Returns "", or why there is none. */
const char *rsgen_ask(void *handle) {
    Model *model = (Model *)handle;
    model->unsent[model->unsent_length++] = '\n';
    send_unsent(model);
    if (model->fault[0]) return model->fault;

    int remarks = fileno(model->remarks);
    if (receive_answer(model)) {
        model->old_remarks = lseek(remarks, 0, SEEK_END);
    } else if (pread(remarks, model->fault, sizeof model->fault - 1, model->old_remarks) <= 0) {
        strcpy(model->fault, "rsgen ended without an answer");
    }
    return model->fault;
}

/* Turns to the value of `key` in the answer: a number, or a list of numbers. */
void rsgen_select(void *handle, const char *key) {
    Model *model = (Model *)handle;
    char quoted[64];
    int length = snprintf(quoted, sizeof quoted, "\"%s\":", key);
    const char *found = model->answer ? strstr(model->answer, quoted) : NULL;
    model->cursor = found ? found + length : "";
}

/* The next number of the selected value, or -1 after its last. */
int rsgen_next(void *handle) {
    Model *model = (Model *)handle;
    const char *digits = model->cursor + strspn(model->cursor, "[, ");
    if (!isdigit((unsigned char)*digits)) return -1;
    char *end;
    int number = (int)strtol(digits, &end, 10);
    model->cursor = end;
    return number;
}

#ifdef __cplusplus
}
#endif
