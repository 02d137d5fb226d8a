#include "scene/models/assimp/ply_length.h"

#include "base/memory.h"
#include "base/words.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PROPERTIES = 256 };
#define BLANKS " \t\r\n"

typedef struct {
    double count;
    int property_count;
    struct {
        size_t length_size; /* of the number that starts a list, or 0 */
        size_t size;
    } properties[MOST_PROPERTIES];
} ply_element;

typedef struct {
    const char *at, *end;
    bool is_text, is_big_endian;
} ply_body;

static size_t size_of_type(const char *name)
{
    static const char *const by_size[] = {"char",   "uchar", "int8",   "uint8",  "short",
                                          "ushort", "int16", "uint16", "double", "float64"};
    int index = index_of(name, by_size, COUNT_OF(by_size));
    return index < 0 ? 4 : index < 4 ? 1 : index < 8 ? 2 : 8;
}

static bool skip_values(ply_body *body, double count, size_t size)
{
    if (!(count >= 0 &&
          count * (double)(body->is_text ? 1 : size) <= (double)(body->end - body->at)))
        return false;
    for (size_t i = 0; body->is_text && i < (size_t)count; i++) {
        body->at += strspn(body->at, " \t");
        if (strchr("\r\n", *body->at)) /* or the end of the text */
            return false;
        body->at += strcspn(body->at, BLANKS);
    }
    body->at += body->is_text ? 0 : (size_t)count * size;
    return true;
}

static bool skip_list(ply_body *body, size_t length_size, size_t size)
{
    const char *start = body->at;
    if (!skip_values(body, 1, length_size))
        return false;
    double length = body->is_text ? strtod(start, NULL) : 0;
    for (size_t i = 0; !body->is_text && i < length_size; i++)
        length = 256 * length + (uint8_t)start[body->is_big_endian ? i : length_size - 1 - i];
    return skip_values(body, length, size);
}

/* As text, each item has a line of its own. */
static bool skip_element(ply_body *body, const ply_element *e)
{
    for (size_t i = 0; e->property_count > 0 && (double)i < e->count; i++) {
        body->at += body->is_text ? strspn(body->at, BLANKS) : 0;
        for (int k = 0; k < e->property_count; k++) {
            size_t length_size = e->properties[k].length_size, size = e->properties[k].size;
            if (!(length_size ? skip_list(body, length_size, size) : skip_values(body, 1, size)))
                return false;
        }
        body->at += body->is_text ? strcspn(body->at, "\r\n") : 0;
    }
    return true;
}

/* Returns the start of the next line. */
static const char *take_words(const char *line, char words[4][32])
{
    for (int i = 0; i < 4; i++) {
        line += strspn(line, " \t");
        size_t length = strcspn(line, BLANKS), kept = length < 31 ? length : 31;
        memcpy(words[i], line, kept);
        words[i][kept] = 0;
        line += length;
    }
    line += strcspn(line, "\r\n");
    return line + strspn(line, "\r\n");
}

bool ply_is_whole(const buffer *file, error *why)
{
    const char *last = strstr(file->data, "end_header");
    if (!last || !strchr(last, '\n'))
        return FAILED(why, "it is cut short, or is not PLY: its header has no end");
    ply_body body = {strchr(last, '\n') + 1, .end = file->data + file->size};
    ply_element element = {0};
    bool is_whole = true;
    for (const char *line = file->data; line < last && is_whole;) {
        char words[4][32];
        line = take_words(line, words);
        if (strcmp(words[0], "format") == 0) {
            body.is_text = strcmp(words[1], "ascii") == 0;
            body.is_big_endian = strcmp(words[1], "binary_big_endian") == 0;
        } else if (strcmp(words[0], "element") == 0) {
            is_whole = skip_element(&body, &element);
            element = (ply_element){.count = strtod(words[2], NULL)};
        } else if (strcmp(words[0], "property") == 0) {
            if (element.property_count == MOST_PROPERTIES)
                return FAILED(why, "the limit is %d properties of an element", MOST_PROPERTIES);
            bool is_list = strcmp(words[1], "list") == 0;
            element.properties[element.property_count].length_size =
                is_list ? size_of_type(words[2]) : 0;
            element.properties[element.property_count++].size =
                size_of_type(words[is_list ? 3 : 1]);
        }
    }
    return (is_whole && skip_element(&body, &element)) ||
           FAILED(why, "it is cut short: it has less than its header promises");
}
