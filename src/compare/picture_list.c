#include "compare/picture_list.h"

#include "base/memory.h"
#include "base/words.h"
#include "platform/files.h"

#include <stdlib.h>
#include <string.h>

enum { DEEPEST_FOLDER = 32 }; /* a link to a parent would otherwise never end */

typedef struct {
    const char *root, *within; /* `within` is empty, or ends with a slash */
    picture_list *pictures, *folders;
    bool out_of_memory;
} visit;

static bool add_name(picture_list *list, const char *name)
{
    char **grown = array_grow(list->names, list->count, sizeof *list->names);
    if (!grown)
        return false;
    list->names = grown;
    grown[list->count] = copy_of_text(name);
    return grown[list->count] && ++list->count;
}

static bool is_picture_name(const char *name)
{
    static const char *const extensions[] = {".png", ".jpg", ".jpeg", ".hdr",
                                             ".pfm", ".ppm", ".pgm",  ".pnm"};
    for (int i = 0; i < COUNT_OF(extensions); i++)
        if (ends_with_ignoring_case(name, extensions[i]))
            return true;
    return false;
}

static void visit_entry(void *context, const char *name)
{
    visit *v = context;
    buffer path = {0};
    buffer_print(&path, "%s/%s%s", v->root, v->within, name);
    bool is_folder = !path.failed && kind_of_path(path.data) == PATH_DIRECTORY;
    buffer_print(&path, "%s", is_folder ? "/" : "");
    if (path.failed)
        v->out_of_memory = true;
    else if (name[0] != '.' && (is_folder || is_picture_name(name)))
        v->out_of_memory |=
            !add_name(is_folder ? v->folders : v->pictures, path.data + strlen(v->root) + 1);
    buffer_free(&path);
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static void sort_uniquely(picture_list *list)
{
    int kept = 0;
    if (list->count > 0)
        qsort(list->names, (size_t)list->count, sizeof *list->names, by_name);
    for (int i = 0; i < list->count; i++) {
        if (kept > 0 && strcmp(list->names[i], list->names[kept - 1]) == 0)
            free(list->names[i]);
        else
            list->names[kept++] = list->names[i];
    }
    list->count = kept;
}

bool list_pictures(picture_list *list, const char *folder, error *why)
{
    picture_list folders = {0};
    visit v = {folder, "", list, &folders, !add_name(&folders, "")};
    bool fine = true;
    for (int i = 0; fine && i < folders.count; i++) {
        buffer path = {0};
        int depth = 0;
        v.within = folders.names[i];
        for (const char *c = v.within; *c; c++)
            depth += *c == '/';
        buffer_print(&path, "%s/%s", folder, v.within);
        v.out_of_memory |= path.failed;
        fine = depth > DEEPEST_FOLDER
                   ? FAILED(why, "'%s' has folders more than %d deep", folder, DEEPEST_FOLDER)
                   : path.failed || list_directory(path.data, visit_entry, &v, why);
        buffer_free(&path);
    }
    picture_list_free(&folders);
    sort_uniquely(list);
    return fine && (!v.out_of_memory || FAILED(why, "not enough memory to list '%s'", folder));
}

void picture_list_free(picture_list *list)
{
    for (int i = 0; i < list->count; i++)
        free(list->names[i]);
    free(list->names);
    *list = (picture_list){0};
}
