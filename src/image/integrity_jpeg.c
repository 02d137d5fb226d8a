/* A marker is 0xff and a code. Most start a segment, which has a length; between segments lies the
 * compressed data. stb trusts a file's tables, and goes outside its arrays if they are wrong. */
#include "image/integrity.h"

#include <string.h>

enum {
    FIRST_FRAME = 0xc0,
    PROGRESSIVE_FRAME = 0xc2,
    HUFFMAN_TABLES = 0xc4,
    FIRST_RESTART = 0xd0,
    END = 0xd9,
    SCAN = 0xda,
    QUANTIZATION_TABLES = 0xdb,
    EXIF = 0xe1
};
enum { MOST_CHANNELS = 4, TABLE_SLOTS = 4, LONGEST_CODE = 16, MOST_CODES = 256 };

/* What the segments so far have defined. */
typedef struct {
    bool is_progressive, has_dc[TABLE_SLOTS], has_ac[TABLE_SLOTS], has_quantization[TABLE_SLOTS];
    size_t channel_count;
    struct {
        uint8_t name, quantization;
        bool has_pixels;
    } channels[MOST_CHANNELS];
} jpeg_state;

/* Each of these returns what is wrong with its segment, or NULL. */

static const char *take_huffman_tables(jpeg_state *j, byte_span data)
{
    for (size_t at = 0; at < data.size;) {
        size_t codes = 0, is_ac = data.bytes[at] >> 4, slot = data.bytes[at] & 15;
        for (size_t i = at + 1; i <= at + LONGEST_CODE && i < data.size; i++)
            codes += data.bytes[i];
        at += 1 + LONGEST_CODE + codes;
        if (codes > MOST_CODES)
            return "has a Huffman table of more than 256 codes";
        if (at > data.size || is_ac > 1 || slot >= TABLE_SLOTS)
            return "has a malformed Huffman table";
        (is_ac ? j->has_ac : j->has_dc)[slot] = true;
    }
    return NULL;
}

static const char *take_quantization_tables(jpeg_state *j, byte_span data)
{
    for (size_t at = 0; at < data.size;) {
        size_t is_wide = data.bytes[at] >> 4, slot = data.bytes[at] & 15;
        at += is_wide ? 129 : 65;
        if (at > data.size || slot >= TABLE_SLOTS)
            return "has a malformed quantization table";
        j->has_quantization[slot] = true;
    }
    return NULL;
}

/* A channel has a name, its sampling rates across and down, and a quantization table. */
static const char *take_frame(jpeg_state *j, byte_span data)
{
    size_t count = data.size > 5 ? data.bytes[5] : 0;
    if (count < 1 || count > MOST_CHANNELS || data.size != 6 + 3 * count || j->channel_count)
        return "has a malformed list of channels";
    const uint8_t *list = data.bytes + 6;
    int most_across = 0, most_down = 0;
    for (size_t i = 0; i < count; i++) {
        int across = list[3 * i + 1] >> 4, down = list[3 * i + 1] & 15;
        most_across = across > most_across ? across : most_across;
        most_down = down > most_down ? down : most_down;
    }
    for (size_t i = 0; i < count; i++) {
        int across = list[3 * i + 1] >> 4, down = list[3 * i + 1] & 15;
        if (across == 0 || down == 0 || most_across % across || most_down % down)
            return "has sampling rates that do not divide each other";
        j->channels[i].name = list[3 * i];
        j->channels[i].quantization = list[3 * i + 2];
    }
    j->channel_count = count;
    return NULL;
}

/* A progressive scan holds a block's mean (DC), its detail (AC), or more bits of one of them. */
static const char *take_scan(jpeg_state *j, byte_span data)
{
    size_t count = data.size > 0 ? data.bytes[0] : 0;
    if (count == 0 || data.size != 4 + 2 * count)
        return "has a malformed scan header";
    bool is_detail = data.bytes[data.size - 3] > 0, refines = data.bytes[data.size - 1] >> 4;
    bool uses_dc = !j->is_progressive || (!is_detail && !refines);
    bool uses_ac = !j->is_progressive || is_detail;
    for (size_t i = 0; i < count; i++) {
        size_t c = 0, dc = data.bytes[2 + 2 * i] >> 4, ac = data.bytes[2 + 2 * i] & 15;
        while (c < j->channel_count && j->channels[c].name != data.bytes[1 + 2 * i])
            c++;
        if (c == j->channel_count)
            return "names a channel that the picture lacks";
        if (dc >= TABLE_SLOTS || ac >= TABLE_SLOTS || (uses_dc && !j->has_dc[dc]) ||
            (uses_ac && !j->has_ac[ac]))
            return "uses a Huffman table that the file lacks";
        size_t slot = j->channels[c].quantization;
        if (slot >= TABLE_SLOTS || !j->has_quantization[slot])
            return "uses a quantization table that the file lacks";
        j->channels[c].has_pixels |= uses_dc;
    }
    return NULL;
}

static bool take_segment(jpeg_state *j, uint8_t code, byte_span data, size_t at, error *why)
{
    const char *fault = NULL;
    if (code >= FIRST_FRAME && code <= PROGRESSIVE_FRAME) {
        if (data.size >= 5 && !image_size_is_allowed(big_endian(data.bytes + 3, 2),
                                                     big_endian(data.bytes + 1, 2), why))
            return false;
        j->is_progressive = code == PROGRESSIVE_FRAME;
        fault = take_frame(j, data);
    } else if (code == HUFFMAN_TABLES) {
        fault = take_huffman_tables(j, data);
    } else if (code == QUANTIZATION_TABLES) {
        fault = take_quantization_tables(j, data);
    } else if (code == SCAN) {
        if (j->channel_count == 0)
            return FAILED(why, "the JPEG is damaged, or is neither baseline nor progressive");
        fault = take_scan(j, data);
    }
    return !fault || FAILED(why, "the JPEG is damaged: the segment at byte %zu %s", at, fault);
}

static bool has_all_pixels(const jpeg_state *j, error *why)
{
    size_t filled = 0;
    for (size_t c = 0; c < j->channel_count; c++)
        filled += j->channels[c].has_pixels;
    if (filled == 0)
        return FAILED(why, "the JPEG holds no pixels");
    return filled == j->channel_count || FAILED(why, "the JPEG is damaged: a channel is missing");
}

bool jpeg_is_whole(const uint8_t *bytes, size_t size, byte_span *exif, error *why)
{
    jpeg_state j = {0};
    *exif = (byte_span){0};
    for (size_t at = 2; at + 2 <= size; at++) {
        uint8_t code = bytes[at + 1];
        if (bytes[at] != 0xff || code == 0 || code == 0xff || (code >= FIRST_RESTART && code < END))
            continue;
        if (code == END)
            return has_all_pixels(&j, why);
        size_t length = at + 4 <= size ? big_endian(bytes + at + 2, 2) : 0;
        if (length < 2 || length > size - at - 2)
            break;
        byte_span data = {bytes + at + 4, length - 2};
        if (!take_segment(&j, code, data, at, why))
            return false;
        if (code == EXIF && !exif->bytes && data.size > 6 && memcmp(data.bytes, "Exif", 5) == 0)
            *exif = (byte_span){data.bytes + 6, data.size - 6};
        at += 1 + length;
    }
    return file_is_cut_short("JPEG", size, why);
}
