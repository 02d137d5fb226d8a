/* The keys of a scene file. These tables drive reading, writing and the JSON Schema. */
#ifndef SCENE_FILE_FORMAT_H
#define SCENE_FILE_FORMAT_H

#include "base/buffer.h"
#include "base/key.h"
#include "formula/formula.h"
#include "scene/transform.h"

enum { SCENE_FILE_VERSION = 2, MOST_DRAWS_BEFORE = 2000000 };

enum { KEY_LISTS = 4 };

/* A mapping with a `type`. Its keys are those of all the lists, of which some may be NULL. */
typedef struct {
    const char *type;
    const file_key *keys[KEY_LISTS];
} form;

typedef struct {
    texture texture;
    const char *file;
    int draws_before;
    formula_source formula;
} texture_entry;

typedef struct {
    object_description object; /* first, so that a shape's keys count their offsets from here */
    const char *file;          /* of a mesh */
} object_entry;

typedef struct {
    const char *file;
    float rotate_y, strength;
} sky_entry;

enum {
    FORM_EARTH = TEXTURE_KIND_COUNT,
    TEXTURE_FORMS,
    FORM_GROUP = SHAPE_KIND_COUNT,
    OBJECT_FORMS
};

render_settings render_defaults(void);
texture_entry texture_entry_defaults(int type);
object_entry object_entry_defaults(int type);
#define SKY_DEFAULTS ((sky_entry){.file = "", .strength = 1})

extern const file_key camera_keys[]; /* fill a camera */
extern const file_key render_keys[]; /* fill a render_settings */
extern const file_key time_key;      /* fills a scene */

extern const char *const integrator_names[INTEGRATOR_COUNT];
extern const char *const sampler_names[SAMPLER_COUNT];

/* YAML's spellings, by turns true and false. */
enum { TRUTH_NAME_COUNT = 18 };
extern const char *const truth_names[TRUTH_NAME_COUNT];

typedef form form_family(int type);
form texture_form(int type);  /* fills a texture_entry; the type is a texture_kind or a FORM_ */
form material_form(int type); /* fills a material_description; the type is a material_kind */
form sky_form(int type);      /* fills a sky_entry; the only type is 0 */

/* Fills an object_entry; the type is a shape_kind or FORM_GROUP. The shapes that only come of
 * scaling or tilting others have an empty form. */
form object_form(int type);

/* NULL if the list has no such key, or is NULL itself. */
const file_key *key_among(const file_key *keys, const char *name);
const file_key *key_named(form f, const char *name); /* in any of its lists */

/* The chapter's early steps have no scale, octaves or turbulence. */
bool step_has_key(noise_step step, const char *name);

/* One sentence, or NULL. `type` is that of the key's form, and may be NULL. */
const char *key_description(const char *type, const char *name);

void print_schema(buffer *out);

#endif
