/* One path of a render, told bounce by bounce. */
#ifndef INSPECT_PATH_REPORT_H
#define INSPECT_PATH_REPORT_H

#include "base/buffer.h"
#include "render/render.h"

/* The pixel is counted from the top left of the whole picture. */
bool report_path(const render_job *job, int x, int y, int sample, buffer *out, error *why);

#endif
