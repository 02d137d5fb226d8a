#include "render/checkpoint.h"

#include "base/checksum.h"
#include "platform/files.h"

static const char MAGIC[] = "RTCHECK\n";

/* The file is the magic and then 64-bit words: these, the sums, any excess, and a checksum. */
enum {
    VERSION_WORD = 1,
    FINGERPRINT_WORD,
    X_WORD,
    Y_WORD,
    WIDTH_WORD,
    HEIGHT_WORD,
    SAMPLES_WORD,
    SCHEME_WORD, /* version 1 has its sums from here on */
    EXPOSURE_WORD,
    TONE_WORD,
    ENCODING_WORD,
    FLAGS_WORD,
    AOV_WORD,
    DEPTH_UNIT_WORD,
    HEADER_WORDS
};
enum { VERSION = 2, WORD = 8 };
enum { SKIPS_GAMMA = 1, HAS_EXCESS = 2 };

typedef struct {
    uint64_t words[HEADER_WORDS];
    size_t count;
} header;

static void put_word(buffer *out, uint64_t word)
{
    uint8_t bytes[WORD];
    for (int i = 0; i < WORD; i++)
        bytes[i] = (uint8_t)(word >> 8 * i);
    buffer_append(out, bytes, WORD);
}

static uint64_t word_at(const char *bytes, size_t index)
{
    uint64_t word = 0;
    for (size_t i = 0; i < WORD; i++)
        word |= (uint64_t)(uint8_t)bytes[index * WORD + i] << 8 * i;
    return word;
}

typedef union {
    float value;
    uint32_t bits;
} float_bits;

static float float_in(uint64_t word)
{
    return (float_bits){.bits = (uint32_t)word}.value;
}

static size_t words_of_sums(const film *f, bool has_excess)
{
    return 3 * film_pixels(f) * (has_excess ? 1 + EXCESS_DIGITS : 1);
}

static void put_sums(buffer *out, const pixel_sum *sums, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        put_word(out, (uint64_t)sums[i].red);
        put_word(out, (uint64_t)sums[i].green);
        put_word(out, (uint64_t)sums[i].blue);
    }
}

static void take_sums(const char *bytes, size_t at, pixel_sum *sums, size_t count)
{
    for (size_t i = 0; i < count; i++, at += 3)
        sums[i] = (pixel_sum){(int64_t)word_at(bytes, at), (int64_t)word_at(bytes, at + 1),
                              (int64_t)word_at(bytes, at + 2)};
}

bool checkpoint_save(const char *path, const checkpoint *saved, error *why)
{
    const film *f = &saved->film;
    const development *how = &saved->development;
    const uint64_t words[HEADER_WORDS] = {
        word_at(MAGIC, 0),
        [VERSION_WORD] = VERSION,
        [FINGERPRINT_WORD] = saved->label.fingerprint,
        [X_WORD] = (uint64_t)f->area.x,
        [Y_WORD] = (uint64_t)f->area.y,
        [WIDTH_WORD] = (uint64_t)f->area.width,
        [HEIGHT_WORD] = (uint64_t)f->area.height,
        [SAMPLES_WORD] = (uint64_t)f->samples,
        [SCHEME_WORD] = saved->label.scheme,
        [EXPOSURE_WORD] = (float_bits){how->finish.exposure}.bits,
        [TONE_WORD] = (uint64_t)how->finish.tone,
        [ENCODING_WORD] = (uint64_t)how->finish.encoding,
        [FLAGS_WORD] = (how->skips_gamma ? SKIPS_GAMMA : 0u) | (f->excess ? HAS_EXCESS : 0u),
        [AOV_WORD] = (uint64_t)how->aov,
        [DEPTH_UNIT_WORD] = (float_bits){how->depth_unit}.bits,
    };
    buffer out = {0};
    buffer_reserve(&out, (HEADER_WORDS + words_of_sums(f, f->excess) + 1) * WORD);
    for (int i = 0; i < HEADER_WORDS; i++)
        put_word(&out, words[i]);
    put_sums(&out, f->sums, film_pixels(f));
    if (f->excess)
        put_sums(&out, f->excess, EXCESS_DIGITS * film_pixels(f));
    put_word(&out, crc32_add(0, out.data, out.size));
    bool is_saved = write_file(path, &out, why);
    buffer_free(&out);
    return is_saved;
}

/* Stops the reading at the first piece. */
static bool take_header(void *context, const char *bytes, size_t size, error *why)
{
    header *head = context;
    for (; head->count < HEADER_WORDS && head->count < size / WORD; head->count++)
        head->words[head->count] = word_at(bytes, head->count);
    return FAILED(why, "it is not a checkpoint");
}

static bool read_header(const char *path, header *head, error *why)
{
    *head = (header){0};
    if (kind_of_path(path) != PATH_FILE)
        return FAILED(why, "the checkpoint '%s' must be an ordinary file", path);
    if (read_file_in_pieces(path, UINT64_MAX, take_header, head, why) || head->count > 0)
        error_describe(why, "cannot read '%s': it is not a checkpoint", path);
    return head->words[0] == word_at(MAGIC, 0);
}

bool is_checkpoint(const char *path)
{
    return strcmp(path, "-") != 0 && read_header(path, &(header){0}, &(error){0});
}

bool check_no_checkpoint(const char *path, error *why)
{
    return !is_checkpoint(path) ||
           FAILED(why,
                  "'%s' holds a checkpoint, which would be lost; move it, or choose another name",
                  path);
}

static bool is_within_limits(const uint64_t *words)
{
    for (int i = X_WORD; i <= HEIGHT_WORD; i++)
        if (words[i] > MAX_IMAGE_SIDE)
            return false;
    uint64_t pixels = words[WIDTH_WORD] * words[HEIGHT_WORD];
    return pixels > 0 && pixels <= MAX_IMAGE_PIXELS && words[SAMPLES_WORD] > 0 &&
           words[SAMPLES_WORD] <= MAX_SAMPLES &&
           fabsf(float_in(words[EXPOSURE_WORD])) <= (int)MOST_STOPS &&
           words[TONE_WORD] < TONE_COUNT && words[ENCODING_WORD] < ENCODING_COUNT &&
           words[AOV_WORD] < AOV_COUNT && isfinite(float_in(words[DEPTH_UNIT_WORD]));
}

static checkpoint described_by(const uint64_t *words)
{
    finish_settings finish = {float_in(words[EXPOSURE_WORD]), (tone_curve)words[TONE_WORD],
                              (byte_encoding)words[ENCODING_WORD]};
    rect area = {(int)words[X_WORD], (int)words[Y_WORD], (int)words[WIDTH_WORD],
                 (int)words[HEIGHT_WORD]};
    float depth_unit = float_in(words[DEPTH_UNIT_WORD]); /* version 1 has none */
    return (checkpoint){{words[FINGERPRINT_WORD], words[SCHEME_WORD]},
                        {finish, (words[FLAGS_WORD] & SKIPS_GAMMA) != 0, (aov_kind)words[AOV_WORD],
                         depth_unit > 0 ? depth_unit : 1},
                        {.area = area, .samples = (int)words[SAMPLES_WORD]}};
}

typedef struct {
    buffer bytes;
    const char *path;
    size_t size; /* that the header gives it */
} content;

static bool take_content(void *context, const char *bytes, size_t size, error *why)
{
    content *file = context;
    if (size > file->size - file->bytes.size)
        return FAILED(why, "cannot read '%s': it is damaged: it goes on past its end", file->path);
    buffer_append(&file->bytes, bytes, size);
    return !file->bytes.failed || FAILED(why, "not enough memory");
}

static bool read_sums(const char *path, size_t first_word, bool has_excess, film *f, error *why)
{
    size_t last_word = first_word + words_of_sums(f, has_excess), size = (last_word + 1) * WORD;
    int samples = f->samples;
    content file = {.path = path, .size = size};
    bool fine = read_file_in_pieces(path, UINT64_MAX, take_content, &file, why);
    buffer in = file.bytes;
    if (fine && in.size < size)
        fine = FAILED(why, "cannot read '%s': it is damaged: its end is missing", path);
    if (fine && word_at(in.data, last_word) != crc32_add(0, in.data, size - WORD))
        fine = FAILED(why, "cannot read '%s': it is damaged: its checksum is wrong", path);
    fine = fine && film_create(f, f->area, why);
    f->samples = samples;
    if (fine && has_excess && !film_make_excess(f)) {
        fine = film_is_whole(f, why);
        film_free(f);
    }
    if (fine)
        take_sums(in.data, first_word, f->sums, film_pixels(f));
    if (fine && has_excess)
        take_sums(in.data, first_word + 3 * film_pixels(f), f->excess,
                  EXCESS_DIGITS * film_pixels(f));
    buffer_free(&in);
    return fine;
}

bool checkpoint_load(const char *path, checkpoint *loaded, error *why)
{
    header head;
    if (!read_header(path, &head, why))
        return false;
    uint64_t version = head.words[VERSION_WORD];
    if (version > VERSION)
        return FAILED(why, "cannot read '%s': it is damaged, or of a version later than %d", path,
                      VERSION);
    size_t length = version == 1 ? SCHEME_WORD : HEADER_WORDS;
    memset(head.words + length, 0, (HEADER_WORDS - length) * WORD);
    if (version == 0 || !is_within_limits(head.words))
        return FAILED(why, "cannot read '%s': it is damaged: its header is cut or wrong", path);
    *loaded = described_by(head.words);
    return read_sums(path, length, head.words[FLAGS_WORD] & HAS_EXCESS, &loaded->film, why);
}
