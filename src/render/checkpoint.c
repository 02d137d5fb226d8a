#include "render/checkpoint.h"

#include "base/checksum.h"
#include "platform/files.h"
#include "render/render.h"

static const char MAGIC[] = "RTCHECK\n";

/* The file is the magic and then 64-bit words: these, the sums, and a checksum. */
enum { VERSION_WORD = 1, FINGERPRINT_WORD, AREA_WORD, SAMPLES_WORD = AREA_WORD + 4, SUMS_WORD };
enum { VERSION = 1, WORD = 8 };

static void put_word(buffer *out, uint64_t word)
{
    uint8_t bytes[WORD];
    for (int i = 0; i < WORD; i++)
        bytes[i] = (uint8_t)(word >> 8 * i);
    buffer_append(out, bytes, WORD);
}

static int64_t word_at(const buffer *in, size_t index)
{
    uint64_t word = 0;
    for (size_t i = 0; i < WORD; i++)
        word |= (uint64_t)(uint8_t)in->data[index * WORD + i] << 8 * i;
    return (int64_t)word;
}

bool checkpoint_save(const char *path, uint64_t fingerprint, const film *f, error *why)
{
    const int header[] = {f->area.x, f->area.y, f->area.width, f->area.height, f->samples};
    buffer out = {0};
    buffer_reserve(&out, (SUMS_WORD + 3 * film_pixels(f) + 1) * WORD);
    buffer_append(&out, MAGIC, WORD);
    put_word(&out, VERSION);
    put_word(&out, fingerprint);
    for (int i = 0; i < SUMS_WORD - AREA_WORD; i++)
        put_word(&out, (uint64_t)header[i]);
    for (size_t i = 0; i < film_pixels(f); i++) {
        put_word(&out, (uint64_t)f->sums[i].red);
        put_word(&out, (uint64_t)f->sums[i].green);
        put_word(&out, (uint64_t)f->sums[i].blue);
    }
    put_word(&out, crc32_add(0, out.data, out.size));
    bool saved = write_file(path, &out, why);
    buffer_free(&out);
    return saved;
}

static bool decode(const buffer *in, uint64_t fingerprint, film *f, error *why)
{
    size_t words = in->size / WORD;
    if (in->size < WORD || memcmp(in->data, MAGIC, WORD) != 0)
        return FAILED(why, "it is not a checkpoint");
    if (words > VERSION_WORD && word_at(in, VERSION_WORD) != VERSION)
        return FAILED(why, "its version is not %d, the only one that this release reads", VERSION);
    if (words <= SUMS_WORD || in->size % WORD ||
        word_at(in, words - 1) != crc32_add(0, in->data, in->size - WORD) ||
        (uint64_t)word_at(in, SAMPLES_WORD) > MAX_SAMPLES)
        return FAILED(why, "it is damaged: its checksum is wrong");
    if ((uint64_t)word_at(in, FINGERPRINT_WORD) != fingerprint ||
        words != SUMS_WORD + 3 * film_pixels(f) + 1 || word_at(in, AREA_WORD) != f->area.x ||
        word_at(in, AREA_WORD + 1) != f->area.y || word_at(in, AREA_WORD + 2) != f->area.width)
        return FAILED(why, "it belongs to another scene, size, seed or sampling method");
    f->samples = (int)word_at(in, SAMPLES_WORD);
    for (size_t i = 0, at = SUMS_WORD; i < film_pixels(f); i++, at += 3)
        f->sums[i] = (pixel_sum){word_at(in, at), word_at(in, at + 1), word_at(in, at + 2)};
    return true;
}

bool checkpoint_load(const char *path, uint64_t fingerprint, film *f, error *why)
{
    path_kind kind = kind_of_path(path);
    if (kind != PATH_FILE)
        return kind == PATH_MISSING ||
               FAILED(why, "the checkpoint '%s' must be an ordinary file", path);
    buffer in = {0};
    bool loaded = read_file(path, UINT32_MAX, &in, why) &&
                  (decode(&in, fingerprint, f, why) ||
                   FAILED(why, "cannot resume from '%s': %s", path, why->message));
    buffer_free(&in);
    return loaded;
}
