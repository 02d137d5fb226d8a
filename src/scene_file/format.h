/* The keys of a scene file. These tables drive reading, writing and the JSON Schema. */
#ifndef SCENE_FILE_FORMAT_H
#define SCENE_FILE_FORMAT_H

#include "base/buffer.h"
#include "tracer/scene.h"

enum { SCENE_FILE_VERSION = 1 };

typedef enum {
    KEY_FLOAT,
    KEY_DOUBLE,
    KEY_INT,
    KEY_SEED,
    KEY_BOOL,
    KEY_CHOICE,
    KEY_VECTOR,
    KEY_BACKGROUND,
    KEY_REPEAT,
    KEY_RAMP,
    KEY_PATH,
    KEY_TEXTURE,
    KEY_MATERIAL,
    KEY_OBJECTS
} key_kind;

typedef struct {
    const char *name; /* NULL ends a list */
    key_kind kind;
    size_t offset;   /* of the value, in the struct that the form fills */
    double min, max; /* of a number or its components; for a choice, `max` counts the names */
    bool required;
    const char *const *names;
} key;

/* A mapping with a `type`. Its keys are those of both lists. */
typedef struct {
    const char *type;
    const key *keys[2];
} form;

enum { NO_INDEX = -1 };

typedef struct {
    texture texture;
    const char *file;
    int draws_before; /* NO_INDEX to go on from the noise before */
    field_texture field;
} texture_entry;

enum { FORM_EARTH = TEXTURE_FIELD + 1, TEXTURE_FORMS, FORM_GROUP = SHAPE_KIND_COUNT, OBJECT_FORMS };

extern const key camera_keys[];                        /* fill a camera */
extern const form texture_forms[TEXTURE_FORMS];        /* a texture_entry, by texture_kind */
extern const form material_forms[MATERIAL_KIND_COUNT]; /* a material */
extern const form object_forms[OBJECT_FORMS];          /* a hittable, by shape_kind */

/* The chapter's early steps have no scale, octaves or turbulence. */
bool step_has_key(noise_step step, const char *name);

void print_schema(buffer *out);

#endif
