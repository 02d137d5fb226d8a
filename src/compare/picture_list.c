#include "compare/picture_list.h"

#include "base/memory.h"
#include "image/formats.h"
#include "platform/files.h"

#include <stdlib.h>
#include <string.h>

/* Even without a ring, a few links can make more paths than could ever be walked. */
enum { DEEPEST_FOLDER = 32, MOST_LINKS = 10000 };

typedef struct {
    const char *root, *within; /* `within` is empty, or ends with a slash */
    picture_list *pictures, *folders;
    int links_followed;
    bool out_of_memory;
} visit;

static bool add_name(picture_list *list, const char *name)
{
    if (!MAKE_ROOM(list->names, list->count))
        return false;
    list->names[list->count] = copy_of_text(name);
    return list->names[list->count] && ++list->count;
}

/* Whether a link leads to a folder that holds it, or that holds any folder on the way to it. */
static bool leads_back(const visit *v, const char *link)
{
    buffer way = {0};
    bool found = false;
    buffer_print(&way, "%s/%s", v->root, v->within);
    for (size_t end = way.size; !found && end > strlen(v->root); end--) {
        if (way.data[end - 1] == '/') {
            way.data[end] = '\0';
            found = is_within(way.data, link, NULL);
        }
    }
    buffer_free(&way);
    return found;
}

static bool should_enter(visit *v, const char *folder)
{
    if (!is_link(folder))
        return true;
    return !leads_back(v, folder) && ++v->links_followed <= MOST_LINKS;
}

static void visit_entry(void *context, const char *name)
{
    visit *v = context;
    if (name[0] == '.')
        return;
    buffer path = {0};
    buffer_print(&path, "%s/%s%s", v->root, v->within, name);
    bool is_folder = !path.failed && kind_of_path(path.data) == PATH_DIRECTORY;
    bool is_wanted = is_folder ? should_enter(v, path.data) : format_by_name(name) != FILE_UNKNOWN;
    buffer_print(&path, "%s", is_folder ? "/" : "");
    if (path.failed)
        v->out_of_memory = true;
    else if (is_wanted)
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
    visit v = {folder, "", list, &folders, 0, !add_name(&folders, "")};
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
        if (v.links_followed > MOST_LINKS)
            fine = FAILED(why, "'%s' has more than %d paths through links", folder, MOST_LINKS);
        buffer_free(&path);
    }
    picture_list_free(&folders);
    sort_uniquely(list);
    return fine && (!v.out_of_memory || FAILED(why, "not enough memory to list '%s'", folder));
}

bool picture_list_has(const picture_list *list, const char *name)
{
    return list->count > 0 &&
           bsearch(&name, list->names, (size_t)list->count, sizeof *list->names, by_name);
}

bool picture_list_merge(picture_list *list, const picture_list *more)
{
    for (int i = 0; i < more->count; i++)
        if (!add_name(list, more->names[i]))
            return false;
    sort_uniquely(list);
    return true;
}

void picture_list_free(picture_list *list)
{
    for (int i = 0; i < list->count; i++)
        free(list->names[i]);
    free(list->names);
    *list = (picture_list){0};
}
