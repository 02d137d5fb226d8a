/* Cuts an OBJ or MTL file into lines as its bytes arrive, so that it is never held whole. */
#ifndef SCENE_MODELS_LINES_H
#define SCENE_MODELS_LINES_H

#include "base/buffer.h"

enum { LONGEST_LINE = 64 << 20 };

/* The line is UTF-8, without its ending, and joined to the next if it ended in a backslash. */
typedef bool line_taker(void *context, const char *line, error *why);

/* Start with the first three set, and the rest zero. */
typedef struct {
    const char *path; /* every message gets "path:line: " before it */
    line_taker *take;
    void *context;

    long long number; /* of the line that is being taken */
    long long ended;  /* line endings so far */
    buffer text;      /* what has arrived and has not been taken */
    size_t searched;  /* so much of it holds no line ending */
    buffer joined;    /* lines that go on in the next */
    buffer wide;      /* in a UTF-16 file: its byte order mark, then any half of a character */
    bool has_started;
    bool is_after_return;
    bool is_binary; /* why it failed, if it did */
} line_cutter;

/* The first piece shows the encoding, so it needs four bytes, unless the file is shorter. */
bool lines_add(line_cutter *lines, const char *bytes, size_t size, error *why);

/* Takes a last line that has no ending. */
bool lines_finish(line_cutter *lines, error *why);
void lines_free(line_cutter *lines);

#endif
