#include "image/netpbm.h"

#include "base/words.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const uint8_t *start, *at, *end;
    char word[48]; /* the last one read, cut to fit */
    int channels;
    int64_t maxval;
    image *picture;
    image_oddities *odd;
    bool out_of_memory;
} parser;

static bool is_blank(uint8_t c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static bool next_word(parser *p)
{
    for (bool in_comment = false; p->at < p->end; p->at++) {
        in_comment = (in_comment || *p->at == '#') && *p->at != '\n' && *p->at != '\r';
        if (!in_comment && !is_blank(*p->at))
            break;
    }
    size_t length = 0;
    for (; p->at < p->end && !is_blank(*p->at) && (*p->at != '#' || p->at[-1] == '.'); p->at++)
        if (length + 1 < sizeof p->word)
            p->word[length++] = (char)(*p->at > ' ' && *p->at < 127 ? *p->at : '?');
    p->word[length] = '\0';
    return length > 0;
}

static size_t line_number(const parser *p)
{
    size_t line = 1;
    for (const uint8_t *c = p->start; c < p->at; c++)
        line += *c == '\n';
    return line;
}

static bool stray_text(const parser *p, error *why)
{
    return FAILED(why,
                  "line %zu has the text '%s' where a number belongs; progress messages must go "
                  "to standard error, not into the picture",
                  line_number(p), p->word);
}

static bool cut_short(const parser *p, size_t values, error *why)
{
    size_t pixel = values / (size_t)p->channels, width = (size_t)p->picture->width;
    return FAILED(why, "it is cut short after %zu of %zu pixels, in row %zu of %d", pixel,
                  image_values(p->picture) / 3, pixel / width + 1, p->picture->height);
}

static bool header_number(parser *p, int64_t *value, error *why)
{
    if (!next_word(p))
        return FAILED(why, "it is cut short in its header");
    return parse_whole_number(p->word, value) || stray_text(p, why);
}

static void mark_not_finite(parser *p, size_t first, size_t count, double value)
{
    image *picture = p->picture;
    if (!picture->value_classes && !p->out_of_memory)
        picture->value_classes = calloc(image_values(picture), 1);
    p->out_of_memory = !picture->value_classes;
    value_class kind = value == INFINITY    ? VALUE_INFINITY
                       : value == -INFINITY ? VALUE_MINUS_INFINITY
                                            : VALUE_NAN;
    if (picture->value_classes)
        memset(picture->value_classes + first, (int)kind, count);
}

static void store(parser *p, size_t index, double value)
{
    p->odd->not_numbers += isnan(value) ? 1 : 0;
    p->odd->too_low += value < 0;
    p->odd->too_high += value > (double)p->maxval;
    int64_t level = value > (double)p->maxval ? p->maxval : value > 0 ? (int64_t)value : 0;
    p->odd->fractions += value > (double)level && level < p->maxval;
    size_t copies = 3 / (size_t)p->channels;
    /* The lowest int or long is what a cast makes of a NaN on x86. */
    if (!isfinite(value) || value == INT32_MIN || value == (double)INT64_MIN)
        mark_not_finite(p, index * copies, copies, value);
    for (size_t i = index * copies; i < (index + 1) * copies; i++) {
        if (p->picture->kind == IMAGE_BYTES)
            p->picture->bytes[i] = (uint8_t)level;
        else
            p->picture->words[i] = (uint16_t)((level * 65535 + p->maxval / 2) / p->maxval);
    }
}

/* Also the ways in which C libraries print NaN and infinity, such as -nan(ind) and 1.#INF. */
static bool word_value(const char *word, double *value)
{
    const char *digit = word;
    for (*value = 0; *digit >= '0' && *digit <= '9'; digit++)
        *value = *value * 10 + (*digit - '0');
    if (!*digit)
        return true;
    char *end;
    *value = strtod(word, &end);
    if (end != word && *end == '#')
        *value = strstr(end, "INF") ? *value * INFINITY : NAN;
    return end != word && (!*end || *end == '#' || (*end == '(' && isnan(*value)));
}

/* A file may hold several pictures, one after another, as a program that writes frames does. */
static bool starts_another_picture(const parser *p, const uint8_t *at)
{
    while (at < p->end && is_blank(*at))
        at++;
    return p->end - at > 2 && at[0] == 'P' && at[1] && strchr("1234567Ff", at[1]) &&
           (is_blank(at[2]) || at[2] == '#');
}

static bool read_plain(parser *p, size_t count, error *why)
{
    double value;
    for (size_t i = 0; i < count; i++) {
        if (!next_word(p))
            return cut_short(p, i, why);
        if (!word_value(p->word, &value))
            return stray_text(p, why);
        store(p, i, value);
    }
    if (!next_word(p))
        return true;
    p->odd->has_more_pictures = starts_another_picture(p, p->at - strlen(p->word));
    if (p->odd->has_more_pictures)
        return true;
    if (!word_value(p->word, &value))
        return stray_text(p, why);
    size_t line = line_number(p), extra = 1;
    while (next_word(p) && word_value(p->word, &value))
        extra++;
    bool is_one_row = extra == (size_t)p->picture->width * (size_t)p->channels;
    return FAILED(why, "line %zu has more values than the header's %dx%d pixels need%s", line,
                  p->picture->width, p->picture->height,
                  is_one_row ? "; there is one row too many, as when a loop counts both 0 and the "
                               "height"
                             : "");
}

/* Where `size` bytes end, if each line feed among them has become CRLF. NULL if they do not fit. */
static const uint8_t *end_in_text_mode(const parser *p, size_t size)
{
    const uint8_t *at = p->at;
    for (; size > 0 && at < p->end; size--)
        at += at + 1 < p->end && at[0] == '\r' && at[1] == '\n' ? 2 : 1;
    return size == 0 ? at : NULL;
}

/* Steps over the header's last line end, and checks that `count` values of `size` bytes follow. */
static bool find_pixels(parser *p, size_t count, size_t size, error *why)
{
    size_t left = (size_t)(p->end - p->at), needed = count * size;
    if (left <= needed)
        return cut_short(p, left ? (left - 1) / size : 0, why);
    bool is_crlf = left > needed + 1 && p->at[0] == '\r' && p->at[1] == '\n';
    p->at += 1 + is_crlf;
    left -= 1 + (size_t)is_crlf;
    const uint8_t *end = p->at + needed, *text_end = is_crlf ? end_in_text_mode(p, needed) : NULL;
    p->odd->had_crlf_in_pixels =
        text_end && text_end > end && (text_end == p->end || starts_another_picture(p, text_end));
    end = p->odd->had_crlf_in_pixels ? text_end : end;
    p->odd->has_more_pictures = starts_another_picture(p, end);
    for (const uint8_t *c = end; c < p->end && !p->odd->has_more_pictures; c++)
        if (!is_blank(*c))
            return FAILED(
                why,
                "%zu bytes follow the last pixel, at byte %zu; are progress messages mixed in?",
                left - needed, (size_t)(p->at - p->start) + needed);
    return true;
}

static uint32_t next_binary(parser *p, size_t size, bool big_endian)
{
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++) {
        p->at += p->odd->had_crlf_in_pixels && p->at + 1 < p->end && p->at[0] == '\r' &&
                 p->at[1] == '\n';
        value |= (uint32_t)*p->at++ << 8 * (big_endian ? size - 1 - i : i);
    }
    return value;
}

static bool read_raw(parser *p, size_t count, error *why)
{
    size_t size = p->maxval > 255 ? 2 : 1;
    if (!find_pixels(p, count, size, why))
        return false;
    if (p->maxval == 255 && p->channels == 3 && !p->odd->had_crlf_in_pixels)
        memcpy(p->picture->bytes, p->at, count);
    else
        for (size_t i = 0; i < count; i++)
            store(p, i, next_binary(p, size, true));
    return true;
}

/* The scale's sign gives the byte order. Its size stands for white, as netpbm has it. */
static bool read_floats(parser *p, size_t count, error *why)
{
    double scale;
    if (!next_word(p) || !parse_number(p->word, &scale) || scale == 0)
        return FAILED(why, "its PFM header has no scale");
    if (!find_pixels(p, count, sizeof(float), why))
        return false;
    p->odd->divisor = fabs(scale) == 1 ? 0 : fabs(scale);
    size_t row = (size_t)p->picture->width * 3, copies = 3 / (size_t)p->channels;
    for (size_t y = (size_t)p->picture->height; y-- > 0;) {
        for (size_t x = 0; x < row; x += copies) {
            uint32_t word = next_binary(p, sizeof word, scale > 0);
            float value;
            memcpy(&value, &word, sizeof value);
            value = (float)(value / fabs(scale));
            p->odd->not_numbers += isfinite(value) ? 0 : 1;
            if (!isfinite(value))
                mark_not_finite(p, y * row + x, copies, value);
            for (size_t i = 0; i < copies; i++)
                p->picture->linear[y * row + x + i] = isfinite(value) ? value : 0;
        }
    }
    return true;
}

static bool is_magic(const char *word)
{
    return word[0] == 'P' && word[1] && strchr("2356Ff", word[1]) && !word[2];
}

static bool read_magic(parser *p, error *why)
{
    if (!next_word(p))
        return FAILED(why, "it is empty");
    if (is_magic(p->word))
        return true;
    parser ahead = *p;
    for (int i = 0; i < 20000 && next_word(&ahead); i++)
        if (strcmp(ahead.word, "P3") == 0)
            return stray_text(p, why);
    return FAILED(why, "it is not a PNG, JPEG, HDR, TGA, BMP, PPM, PGM, PFM or EXR picture");
}

static bool read_size(parser *p, int64_t *width, int64_t *height, error *why)
{
    return header_number(p, width, why) && header_number(p, height, why) &&
           image_size_is_allowed(*width, *height, why);
}

static bool read_maxval(parser *p, error *why)
{
    return header_number(p, &p->maxval, why) &&
           ((p->maxval >= 1 && p->maxval <= 65535) ||
            FAILED(why, "its maximum value is %s, and must be from 1 to 65535", p->word));
}

/* A PFM has no maxval, which leaves it 0. */
static bool read_pixels(parser *p, int width, int height, bool is_plain, error *why)
{
    image_kind kind = p->maxval == 0 ? IMAGE_LINEAR : p->maxval == 255 ? IMAGE_BYTES : IMAGE_WORDS;
    if (!image_create(p->picture, width, height, kind, why))
        return false;
    size_t count = image_values(p->picture) / 3 * (size_t)p->channels;
    bool was_read = kind == IMAGE_LINEAR ? read_floats(p, count, why)
                    : is_plain           ? read_plain(p, count, why)
                                         : read_raw(p, count, why);
    return was_read && (!p->out_of_memory || FAILED(why, "not enough memory"));
}

bool netpbm_decode(const uint8_t *bytes, size_t size, image *result, image_oddities *odd,
                   error *why)
{
    parser p = {bytes, bytes, size ? bytes + size : bytes, .picture = result, .odd = odd};
    if (!read_magic(&p, why))
        return false;
    bool is_float = toupper(p.word[1]) == 'F', is_plain = strchr("23", p.word[1]);
    p.channels = strchr("25f", p.word[1]) ? 1 : 3;
    if (!is_plain && odd->encoding == TEXT_UTF16)
        return FAILED(why, "PowerShell's > has turned its binary pixels into UTF-16 text; write "
                           "P3, or write to a file directly");
    int64_t width = 0, height = 0;
    if (!read_size(&p, &width, &height, why) || (!is_float && !read_maxval(&p, why)))
        return false;

    if (!read_pixels(&p, (int)width, (int)height, is_plain, why)) {
        image_free(result);
        return false;
    }
    return true;
}
