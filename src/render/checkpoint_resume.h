/* Takes up a checkpoint's work, but only if this render would have drawn the same samples. */
#ifndef RENDER_CHECKPOINT_RESUME_H
#define RENDER_CHECKPOINT_RESUME_H

#include "base/buffer.h"
#include "render/checkpoint.h"

bool checkpoint_label_of(const render_job *job, checkpoint_label *label, error *why);

/* Fills the session's new film. A file that is not there yet is no error, and leaves it empty. If
 * the fingerprint could not vouch for the file, a copy is kept, and `copy` gets its name. */
bool checkpoint_resume(const char *path, checkpoint_label label, session *s, buffer *copy,
                       error *why);

#endif
