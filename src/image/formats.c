#include "image/formats.h"

#include "base/memory.h"
#include "base/words.h"
#include "image/exr.h"
#include "image/integrity.h"

#include <stdio.h>
#include <string.h>

/* Words with a space after each. */
static const struct {
    file_format format;
    const char *signatures, *extensions;
} formats[] = {
    {FILE_PNG, "\x89PNG ", ".png .apng "},
    {FILE_JPEG, "\xff\xd8 ", ".jpg .jpeg .jpe .jfif "},
    {FILE_HDR, "#?R ", ".hdr .rgbe "},
    {FILE_BMP, "BM ", ".bmp .dib "},
    {FILE_TGA, "", ".tga .targa "},
    {FILE_PPM, "P2 P3 P5 P6 ", ".ppm .pgm .pnm "},
    {FILE_PFM, "PF Pf ", ".pfm "},
    {FILE_EXR, "v/1\x01 ", ".exr "},
    {FILE_FOREIGN, "II* GIF8 RIFF DDS 8BPS qoif \xabKTX P1\n P4\n P7\n ",
     ".sxr .tif .tiff .tx .gif .webp .avif .heic .heif .jxl .jxr .jp2 .j2k .dds .ktx .ktx2 "
     ".astc .basis .pvr .psd .psb .xcf .qoi .pam .pbm .phm .pcx .ico .icns .svg .dpx .cin .sgi "
     ".rgb .rgba .pic .ras .iff .xpm .xbm .fits .dng .raw .ff "},
};

file_format format_by_content(const uint8_t *bytes, size_t size)
{
    for (int i = 0; i < COUNT_OF(formats); i++) {
        for (const char *word = formats[i].signatures; *word; word += strcspn(word, " ") + 1) {
            size_t length = strcspn(word, " ");
            if (size >= length && memcmp(bytes, word, length) == 0)
                return formats[i].format;
        }
    }
    return has_tga_header(bytes, size) ? FILE_TGA : FILE_UNKNOWN;
}

file_format format_by_name(const char *path)
{
    for (int i = 0; i < COUNT_OF(formats); i++) {
        for (const char *word = formats[i].extensions; *word; word += strcspn(word, " ") + 1) {
            char extension[8];
            snprintf(extension, sizeof extension, "%.*s", (int)strcspn(word, " "), word);
            if (ends_with_ignoring_case(path, extension))
                return formats[i].format != FILE_EXR || exr_is_available(&(error){{0}})
                           ? formats[i].format
                           : FILE_FOREIGN;
        }
    }
    return FILE_UNKNOWN;
}
