/* From a label to its scene. */
#include "base/words.h"
#include "scenes/catalog.h"

const book_catalog *catalog_of(int book)
{
    return book == ONE_WEEKEND ? &first_book : book == NEXT_WEEK ? &second_book : &third_book;
}

static const catalog_entry *entry_named(const book_catalog *catalog, const char *label)
{
    for (int i = 0; i < catalog->scene_count; i++) {
        const catalog_entry *entry = &catalog->scenes[i];
        if (strcmp(label, entry->number) == 0 || strcmp(label, entry->name) == 0)
            return entry;
    }
    return NULL;
}

static void explain_unknown(int book, const char *label, error *why)
{
    static const char *const hints[] = {"--book 1 --list shows them all", "--list shows them all",
                                        "--book 3 --list shows them all"};
    error_describe(why, "unknown scene '%.80s'", label);
    for (int other = 1; other <= BOOK_COUNT; other++) {
        if (entry_named(catalog_of(other), label)) {
            error_describe(why, "%s; --book %d has it, and %s", why->message, other,
                           hints[book - 1]);
            return;
        }
    }
    suggestion search = {.typed = label};
    for (int i = 0; i < catalog_of(book)->scene_count; i++) {
        suggestion_consider(&search, catalog_of(book)->scenes[i].number);
        suggestion_consider(&search, catalog_of(book)->scenes[i].name);
    }
    suggestion_explain(&search, hints[book - 1], why);
}

const catalog_entry *catalog_find(int book, const char *label, error *why)
{
    if (strcmp(label, swatch_entry.name) == 0)
        return &swatch_entry;
    const book_catalog *catalog = catalog_of(book);
    for (int i = 0; i < catalog->other_count; i++) {
        const other_number *other = &catalog->others[i];
        if (strcmp(label, other->number) != 0)
            continue;
        if (other->shown_by)
            return entry_named(catalog, other->shown_by);
        error_describe(why, "image %s of %s is no scene here: %s", label, catalog->title,
                       other->why_not_drawn);
        return NULL;
    }
    const catalog_entry *entry = entry_named(catalog, label);
    if (!entry)
        explain_unknown(book, label, why);
    return entry;
}
