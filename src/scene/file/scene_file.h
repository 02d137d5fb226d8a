/* Scenes as YAML. See docs/scene-files.md. */
#ifndef SCENE_FILE_SCENE_FILE_H
#define SCENE_FILE_SCENE_FILE_H

#include "scene/file/format.h"

enum { MAX_SCENE_FILE = 256 << 20 };

/* Text that reads back as the very same scene. It needs no libyaml. */
void dump_scene(const scene *s, buffer *out);

/* A scene's parts, laid out for the tables of keys. */
int type_of_texture(const texture *tex);
texture_entry texture_as_written(const texture *tex);
material_description material_as_written(const material_description *described);
object_entry object_as_written(const object_description *object);

typedef struct {
    const char *path;           /* for messages, and to find images */
    const char *const *changes; /* each KEY=VALUE */
    int change_count;
    int frame, frames;       /* how far along a VALUE of the form A..B is */
    const generator *source; /* replaces the file's own, unless NULL */
    bool is_unseen; /* the text is a dump that the user never saw, so messages give no line */
} scene_source;

/* On failure nothing is left to free. */
bool read_scene(const buffer *text, const scene_source *from, scene *s, error *why);

#endif
