#include "scene/transform.h"
#include "scenes/catalog.h"

static bool is_same_object(const object_description *a, const object_description *b)
{
    bool is_same = is_book_instance(a) && !a->place.group && a->kind == b->kind &&
                   a->filling == b->filling && a->place.rotate_y == b->place.rotate_y &&
                   a->place.translate.x == b->place.translate.x &&
                   a->place.translate.y == b->place.translate.y &&
                   a->place.translate.z == b->place.translate.z;
    for (int i = 0; i < SETTINGS_ROOM; i++)
        is_same &= a->settings[i] == b->settings[i];
    return is_same;
}

static bool has_objects_of(const scene *s, const catalog_entry *entry)
{
    scene numbered;
    scene_start(&numbered, s->random.source);
    entry->build(&numbered);
    bool is_same = !numbered.failed && numbered.object_count == s->object_count;
    for (int i = 0; is_same && i < s->object_count; i++)
        is_same = is_same_object(&s->objects[i], &numbered.objects[i]);
    scene_free(&numbered);
    return is_same;
}

bool has_numbered_objects(const scene *s)
{
    for (int book = 1; book <= BOOK_COUNT; book++)
        for (int i = 0; i < catalog_of(book)->scene_count; i++)
            if (has_objects_of(s, &catalog_of(book)->scenes[i]))
                return true;
    return false;
}
