/* Command-line options. One table gives a command both its parser and its --help. */
#ifndef CLI_COMMON_OPTIONS_H
#define CLI_COMMON_OPTIONS_H

#include "base/memory.h"

#include <stdbool.h>
#include <stdint.h>

/* One of the pointers says where the value goes, and so what kind it is. */
typedef struct {
    const char *name, *value_name, *help;
    char letter; /* the short form, if any */
    bool *flag;
    const char **text;
    int *count; /* if set, `text` is an array with room for `max`, and the option can repeat */
    int *whole;
    uint32_t *seed;
    double *number;
    float *single;
    int *choice; /* an enum, which gets the index of one of `names`; there are `max` of them */
    const char *const *names;
    const char *what; /* a message's word for one of those, if not the option's name */
    double min, max;  /* for `whole`, `number` and `single` */
    bool given;       /* set by parse_options */
} option;

#define CHOICE(value, list) .choice = (int *)&(value), .names = (list), .max = COUNT_OF(list)

typedef struct {
    const char *usage; /* the start of --help */
    option *options;
    int option_count;
    const char **operands; /* receives the words that are not options */
    int operand_count;     /* how many there must be */
    bool takes_fewer;      /* then one is enough */
} command_line;

/* Returns how many operands there were. Ends the program on --help, and on any mistake.
 * `arguments` ends with NULL. */
int parse_options(const command_line *command, char **arguments);

bool option_given(const command_line *command, const char *name);

/* Fails if `name` was given with any of `others`, which are separated by spaces. */
void refuse_together(const command_line *command, const char *name, const char *others);

/* Fails if any of `dependents` was given and `needed` was not. */
void refuse_without(const command_line *command, const char *needed, const char *dependents);

/* The index of `text` among `names`. Fails if it is not there. */
int choose(const char *what, const char *text, const char *const names[], int count);

#endif
