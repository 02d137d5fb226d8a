/* The keys of a scene file. These tables drive reading, writing and the JSON Schema. */
#ifndef SCENE_FILE_FORMAT_H
#define SCENE_FILE_FORMAT_H

#include "base/buffer.h"
#include "base/key.h"
#include "extras/field_texture.h"
#include "scene/scene.h"

enum { SCENE_FILE_VERSION = 1 };

/* A mapping with a `type`. Its keys are those of both lists. */
typedef struct {
    const char *type;
    const file_key *keys[2];
} form;

enum { NO_INDEX = -1 };

typedef struct {
    texture texture;
    const char *file;
    int draws_before; /* NO_INDEX to go on from the noise before */
    field_texture field;
    formula_source formula;
} texture_entry;

enum {
    FORM_EARTH = TEXTURE_KIND_COUNT,
    FORM_FORMULA,
    TEXTURE_FORMS,
    FORM_GROUP = SHAPE_KIND_COUNT,
    OBJECT_FORMS
};

texture_entry texture_entry_defaults(int type);

extern const file_key camera_keys[]; /* fill a camera */
extern const file_key time_key;      /* fills a scene */

/* YAML's spellings, by turns true and false. */
enum { TRUTH_NAME_COUNT = 18 };
extern const char *const truth_names[TRUTH_NAME_COUNT];

typedef form form_family(int type);
form texture_form(int type);  /* fills a texture_entry; the type is a texture_kind or a FORM_ */
form material_form(int type); /* fills a material_description; the type is a material_kind */
form object_form(int type);   /* fills a hittable; the type is a shape_kind or FORM_GROUP */

/* The chapter's early steps have no scale, octaves or turbulence. */
bool step_has_key(noise_step step, const char *name);

/* One sentence, or NULL. `type` is that of the key's form, and may be NULL. */
const char *key_description(const char *type, const char *name);

void print_schema(buffer *out);

#endif
