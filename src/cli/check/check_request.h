/* What `raytracer check` was asked to do, and the files that this involves. */
#ifndef CLI_CHECK_CHECK_REQUEST_H
#define CLI_CHECK_CHECK_REQUEST_H

#include "check/check.h"

typedef struct {
    char *path;
    char *refusal; /* why it is not to be read, or NULL */
} check_input;

typedef struct {
    const catalog_entry *meant; /* or NULL */
    const char *earth, *diff, *csv, *junit, *html;
    bool json;
    bool is_many; /* several were named, or a folder, however few it holds */
    check_input *inputs;
    int count;
} check_request;

/* Ends the program on any mistake, before anything is written. */
check_request parse_check_request(char **arguments);
void check_request_free(check_request *request);

/* Fails if an output is one of the files that were named, or that have been read so far. */
void guard_check_outputs(const check_request *request);

#endif
