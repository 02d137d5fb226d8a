/* A film on disk. After the 8 bytes "RTCHECK\n" come 64-bit whole numbers, lowest byte first:
 *
 *  1. the version, which is 2;
 *  2. the fingerprint, a hash of the seed, the way of sampling and the scene's data;
 *  3. the x, y, width and height of the window being rendered;
 *  4. the number of samples done;
 *  5. the scheme, a hash of the release and its scene files' keys;
 *  6. the exposure, as the bits of a float; the tone (none, soft) and the encoding (gamma2, srgb),
 *     each counted from 0; and flags: 1 for `gamma: false`, plus 2 if item 9 is there;
 *  7. the AOV (none, normal, albedo, depth), and the unit of its distances as the bits of a float;
 *  8. each pixel's red, green and blue sums, in units of 2^-20, of each sample's light up to 2^22;
 *  9. if any sample was brighter, the rest: three more such lists, in units of 1, 2^43 and 2^86;
 * 10. the CRC-32 of all that.
 *
 * Version 1 lacks items 5, 6, 7 and 9, so its depths come out divided by a power of two. */
#ifndef RENDER_CHECKPOINT_H
#define RENDER_CHECKPOINT_H

#include "render/session.h"

/* What a film is a picture of. Two fingerprints can be compared only if their schemes are equal. */
typedef struct {
    uint64_t fingerprint, scheme;
} checkpoint_label;

/* Version 1 has no scheme and no development, which are zeros but for a depth_unit of 1. */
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
