/* Keeps an output off the inputs and off the other outputs, by whatever name or link. */
#ifndef CLI_COMMON_OUTPUT_GUARD_H
#define CLI_COMMON_OUTPUT_GUARD_H

#include "base/buffer.h"

/* From now on every file that is read counts as an input. Only one thread may read them. */
void remember_inputs(void);

/* Counts a file as an input though it may never be read. It may be NULL. */
void add_input(const char *path);

/* Fails if `output` holds a checkpoint, whatever its name. It may be NULL. */
void spare_checkpoint(const char *output);

/* Likewise, and also if it cannot be written. */
void require_writable(const char *output);

/* Fails if `output`, which `option` names, is one of the inputs. It may be NULL. */
void guard_output(const char *option, const char *output);

/* Fails if two outputs are one file. They may share a stream, such as /dev/null, or be NULL. */
void keep_apart(const char *options, const char *first, const char *second);

/* Both, for the pictures of --frames or --all. `name_of` gives a path, which this frees. */
typedef buffer output_namer(const void *context, int number);
void guard_numbered_outputs(const char *option, int count, output_namer *name_of,
                            const void *context);

#endif
