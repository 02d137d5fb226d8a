/* A session's picture without its grain. */
#ifndef RENDER_DENOISE_H
#define RENDER_DENOISE_H

#include "render/session.h"

/* As develop_picture, for a job with a guide_kernel. The film stays as it is. */
bool session_develop_denoised(session *s, bool is_for_screen, image *picture, error *why);

#endif
