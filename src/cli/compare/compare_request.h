/* What `raytracer compare` was asked to do, and the files that this involves. */
#ifndef CLI_COMPARE_COMPARE_REQUEST_H
#define CLI_COMPARE_COMPARE_REQUEST_H

#include "compare/judge.h"
#include "compare/stems.h"

typedef struct {
    const char *paths[2], *mask, *diff, *junit, *html;
    match_rules rules;
    bool json, update, prune, folders;
    picture_list sides[2], names; /* in each folder, and one for each pair */
    bool has_links;               /* among the expected pictures; only known with --update */
    bool is_unlisted;             /* a folder cannot be listed, or neither holds a picture */
    error why_unlisted;
} compare_request;

/* Ends the program on any mistake, before anything is written. */
compare_request parse_compare_request(char **arguments);
void compare_request_free(compare_request *request);

/* Two files named directly are one pair, whose name is NULL. */
int pair_count(const compare_request *request);
const char *pair_name(const compare_request *request, int index);

/* Free these. `side` is 0 for the expected picture and 1 for the new one. */
buffer picture_path(const compare_request *request, int side, const char *name);
buffer heat_map_path(const compare_request *request, const char *name);

/* Fails if an output would replace an input or another output, or if --prune looks like a slip. */
void refuse_harm_to_inputs(const compare_request *request);

#endif
