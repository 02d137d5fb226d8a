/* A film on disk. docs/long-renders.md gives the format. */
#ifndef RENDER_CHECKPOINT_H
#define RENDER_CHECKPOINT_H

#include "engine/film.h"

/* `fingerprint` stands for everything that decides the samples, apart from their count. */
bool checkpoint_save(const char *path, uint64_t fingerprint, const film *f, error *why);

/* Fills a new film. A file that is not there yet is no error, and leaves it empty. */
bool checkpoint_load(const char *path, uint64_t fingerprint, film *f, error *why);

#endif
