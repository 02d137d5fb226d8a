/* Describes one key of a scene file, such as a sphere's `radius`. Reading a file, --dump-scene and
 * the schema all work from lists of these. */
#ifndef BASE_KEY_H
#define BASE_KEY_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    KEY_FLOAT,
    KEY_DOUBLE,
    KEY_INT,
    KEY_SEED,
    KEY_BOOL,
    KEY_CHOICE,
    KEY_VECTOR,
    KEY_SCALE, /* one number or three; it is 1 if it is left out */
    KEY_BACKGROUND,
    KEY_NUMBERS,
    KEY_FORMULA,
    KEY_PATH,
    KEY_TEXTURE,
    KEY_MATERIAL,
    KEY_OBJECTS
} key_kind;

typedef struct {
    const char *name; /* NULL ends a list */
    key_kind kind;
    size_t offset;   /* of the value, in the struct that the list fills */
    double min, max; /* of a number or its components; for a choice, `max` counts the names */
    bool required;   /* a key that is left out is 0 */
    const char *const *names;
    bool is_point; /* a vector that moves with the scene; mark all of a shape's, or none */
} file_key;

/* Wide enough for a scene in any unit from a millionth to a million times the books'. */
#define FAR 1e12
#define TINY 1e-12
#define BRIGHTEST 1e6
#define ANYWHERE .min = -FAR, .max = FAR

#endif
