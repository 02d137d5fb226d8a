/* A film on disk. docs/long-renders.md gives the format. */
#ifndef RENDER_CHECKPOINT_H
#define RENDER_CHECKPOINT_H

#include "render/session.h"

/* What a film is a picture of. Two fingerprints can be compared only if their schemes are equal. */
typedef struct {
    uint64_t fingerprint, scheme;
} checkpoint_label;

/* Version 1 has no scheme and no development, which are left as zeros. */
typedef struct {
    checkpoint_label label;
    development development;
    film film;
} checkpoint;

bool checkpoint_save(const char *path, const checkpoint *saved, error *why);

/* Whether it is an ordinary file that starts as a checkpoint does. */
bool is_checkpoint(const char *path);

/* Fails if a checkpoint of any version is there, which no other output may replace. */
bool check_no_checkpoint(const char *path, error *why);

/* Reads any version. Free its film, unless this fails. */
bool checkpoint_load(const char *path, checkpoint *loaded, error *why);

#endif
