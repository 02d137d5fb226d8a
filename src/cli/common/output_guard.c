#include "cli/common/output_guard.h"

#include "base/name_list.h"
#include "cli/common/input.h"
#include "cli/common/messages.h"
#include "platform/files.h"
#include "render/checkpoint.h"

#include <stdlib.h>
#include <string.h>

/* Names, as identities would go stale when an editor replaces a file. */
static name_list inputs;
static bool is_peeking; /* at an output, which does not make it an input */

void add_input(const char *path)
{
    if (path && !is_peeking)
        require_memory(names_add(&inputs, path) >= 0);
}

void remember_inputs(void)
{
    report_reads_to(add_input);
}

void spare_checkpoint(const char *output)
{
    is_peeking = true;
    error why;
    require(!output || check_no_checkpoint(output, &why), &why);
    is_peeking = false;
}

void require_writable(const char *output)
{
    error why;
    require(!output || check_writable(output, &why), &why);
    spare_checkpoint(output);
}

void guard_output(const char *option, const char *output)
{
    if (!output || strcmp(output, "-") == 0 || kind_of_path(output) != PATH_FILE)
        return;
    for (int i = 0; i < inputs.count; i++)
        refuse_overwriting(option, output, inputs.names[i]);
}

void keep_apart(const char *options, const char *first, const char *second)
{
    if (first && second && kind_of_path(first) != PATH_STREAM && is_same_file(first, second))
        fail("%s both name the file '%s'", options, second);
}

typedef struct {
    file_identity identity;
    int number;
} numbered_file;

static int by_identity(const void *first, const void *second)
{
    const numbered_file *a = first, *b = second;
    int order = memcmp(&a->identity, &b->identity, sizeof a->identity);
    return order ? order : a->number - b->number;
}

void guard_numbered_outputs(const char *option, int count, output_namer *name_of,
                            const void *context)
{
    numbered_file *files = allocated(calloc((size_t)count, sizeof *files));
    size_t listed = 0;
    for (int n = 0; n < count; n++) {
        buffer path = name_of(context, n);
        guard_output(option, path.data);
        spare_checkpoint(path.data);
        if (kind_of_path(path.data) != PATH_STREAM)
            files[listed++] = (numbered_file){identify_file(path.data), n};
        buffer_free(&path);
    }
    qsort(files, listed, sizeof *files, by_identity);
    for (size_t i = 1; i < listed; i++)
        if (is_same_identity(files[i - 1].identity, files[i].identity))
            fail("%s would write '%s' and '%s', which are one file", option,
                 name_of(context, files[i - 1].number).data,
                 name_of(context, files[i].number).data);
    free(files);
}
