/* The adapter to OpenEXR. It is C++ because the C interface of Debian's version cannot read DWA
 * compression, which Blender offers and many downloaded skies use. */
extern "C" {
#include "image/exr.h"
}

#include <Iex.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>
#include <ImfOutputFile.h>
#include <ImfPartType.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <ImfStdIO.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <set>
#include <vector>

namespace
{

enum { ALPHA = 3 };
using rgba = std::array<float, 4>;
using channel_names = std::array<std::string, 4>; /* alpha's may be empty */
using row_reader = std::function<void(int y, std::vector<rgba> &row)>;

/* A good file that we cannot make one picture of. */
struct unsupported : std::runtime_error {
    using std::runtime_error::runtime_error;
};

int64_t width_of(const Imath::Box2i &window)
{
    return int64_t{window.max.x} - window.min.x + 1;
}

int64_t height_of(const Imath::Box2i &window)
{
    return int64_t{window.max.y} - window.min.y + 1;
}

/* The layer without a name, or Blender's finished picture, or else the only layer. */
std::string main_layer(const Imf::ChannelList &channels)
{
    std::set<std::string> layers;
    channels.layers(layers);
    if (channels.findChannel("R") || channels.findChannel("Y"))
        return "";
    for (const std::string &layer : layers)
        if (layer.substr(layer.rfind('.') + 1) == "Combined")
            return layer + ".";
    return layers.size() == 1 ? *layers.begin() + "." : "";
}

channel_names choose_channels(const Imf::ChannelList &channels)
{
    const std::string layer = main_layer(channels);
    const std::string alpha = channels.findChannel(layer + "A") ? layer + "A" : "";
    for (const char *letters : {"RGB", "XYZ", "YYY"}) {
        channel_names names = {layer + letters[0], layer + letters[1], layer + letters[2], alpha};
        if (channels.findChannel(names[0]) && channels.findChannel(names[1]) &&
            channels.findChannel(names[2]))
            return names;
    }
    Imf::ChannelList::ConstIterator first = channels.begin(), second = first;
    if (first == channels.end() || ++second != channels.end())
        throw unsupported("it has no channels R, G and B, no Y, and no layer named Combined");
    return {first.name(), first.name(), first.name(), ""};
}

bool has_other_channels(const Imf::ChannelList &channels, const channel_names &used)
{
    for (auto each = channels.begin(); each != channels.end(); ++each) {
        const std::string name = each.name();
        if (name != "RY" && name != "BY" && std::find(used.begin(), used.end(), name) == used.end())
            return true;
    }
    return false;
}

bool has_other_primaries(const Imf::Header &header)
{
    const Imf::Chromaticities srgb;
    if (!Imf::hasChromaticities(header))
        return false;
    const Imf::Chromaticities &own = Imf::chromaticities(header);
    return !own.red.equalWithAbsError(srgb.red, 0.01f) ||
           !own.green.equalWithAbsError(srgb.green, 0.01f) ||
           !own.blue.equalWithAbsError(srgb.blue, 0.01f);
}

template <typename item> item *zeroed(size_t count)
{
    void *memory = calloc(count, sizeof(item));
    return memory ? static_cast<item *>(memory) : throw std::bad_alloc();
}

void store_pixel(const rgba &pixel, size_t at, image *picture, image_oddities *odd)
{
    float coverage = 1;
    if (picture->alpha) {
        float alpha = std::fmax(0.0f, std::fmin(pixel[ALPHA], 1.0f));
        picture->alpha[at] = static_cast<uint16_t>(std::lround(alpha * float{OPAQUE_ALPHA}));
        if (picture->alpha[at] > 0)
            coverage = static_cast<float>(picture->alpha[at]) / float{OPAQUE_ALPHA};
    }
    for (size_t i = 0; i < 3; i++) {
        float value = pixel[i] / coverage;
        picture->linear[3 * at + i] = std::isfinite(value) ? value : 0;
        if (std::isfinite(value))
            continue;
        odd->not_numbers++;
        if (!picture->value_classes)
            picture->value_classes = zeroed<uint8_t>(image_values(picture));
        value_class infinity = value > 0 ? VALUE_INFINITY : VALUE_MINUS_INFINITY;
        picture->value_classes[3 * at + i] = std::isnan(value) ? VALUE_NAN : infinity;
    }
}

/* The picture is the file's display window. Its data window may cover less of it, or more. */
void store_rows(const Imf::Header &header, const row_reader &read, image *picture,
                image_oddities *odd)
{
    const Imath::Box2i &data = header.dataWindow(), &shown = header.displayWindow();
    std::vector<rgba> row(static_cast<size_t>(width_of(data)));
    for (int y = std::max(data.min.y, shown.min.y); y <= std::min(data.max.y, shown.max.y); y++) {
        read(y, row);
        int64_t start = int64_t{y - shown.min.y} * picture->width - shown.min.x;
        for (int x = std::max(data.min.x, shown.min.x); x <= std::min(data.max.x, shown.max.x); x++)
            store_pixel(row[static_cast<size_t>(x - data.min.x)], static_cast<size_t>(start + x),
                        picture, odd);
    }
}

void read_channels(Imf::MultiPartInputFile &file, const channel_names &names, image *picture,
                   image_oddities *odd)
{
    Imf::InputPart part(file, 0);
    const Imath::Box2i &data = part.header().dataWindow();
    auto read = [&](int y, std::vector<rgba> &row) {
        Imf::FrameBuffer slices; /* of equal names, the last stays */
        for (size_t i = 0; i < names.size() && !names[i].empty(); i++)
            slices.insert(names[i], Imf::Slice::Make(Imf::FLOAT, &row[0][i], {data.min.x, y},
                                                     width_of(data), 1, sizeof(rgba)));
        part.setFrameBuffer(slices);
        part.readPixels(y);
        if (names[0] == names[2])
            for (rgba &pixel : row)
                pixel[0] = pixel[1] = pixel[2];
    };
    store_rows(part.header(), read, picture, odd);
}

/* Brightness, with colour at half the resolution. Only this class of the library's undoes that. */
void read_luminance_and_chroma(Imf::IStream &stream, image *picture, image_oddities *odd)
{
    stream.seekg(0);
    Imf::RgbaInputFile file(stream);
    std::vector<Imf::Rgba> halves(static_cast<size_t>(width_of(file.dataWindow())));
    file.setFrameBuffer(halves.data() - file.dataWindow().min.x, 1, 0);
    auto read = [&](int y, std::vector<rgba> &row) {
        file.readPixels(y);
        for (size_t x = 0; x < row.size(); x++)
            row[x] = {halves[x].r, halves[x].g, halves[x].b, halves[x].a};
    };
    store_rows(file.header(), read, picture, odd);
}

bool decode(Imf::IStream &stream, image *result, image_oddities *odd, error *why)
{
    Imf::Header::setMaxImageSize(MAX_IMAGE_SIDE, MAX_IMAGE_SIDE);
    Imf::Header::setMaxTileSize(MAX_IMAGE_SIDE, MAX_IMAGE_SIDE);
    Imf::MultiPartInputFile file(stream, 0, false);
    const Imf::Header &header = file.header(0);
    const Imath::Box2i &data = header.dataWindow(), &shown = header.displayWindow();
    if (header.hasType() && Imf::isDeepData(header.type()))
        throw unsupported("a deep OpenEXR picture is not supported");
    const channel_names names = choose_channels(header.channels());
    if (!image_size_is_allowed(width_of(data), height_of(data), why) ||
        !image_size_is_allowed(width_of(shown), height_of(shown), why) ||
        !image_create(result, static_cast<int>(width_of(shown)), static_cast<int>(height_of(shown)),
                      IMAGE_LINEAR, why))
        return false;
    if (!names[ALPHA].empty())
        result->alpha = zeroed<uint16_t>(image_values(result) / 3);
    odd->has_unread_parts = file.parts() > 1 || has_other_channels(header.channels(), names) ||
                            !shown.intersects(data.min) || !shown.intersects(data.max);
    odd->has_other_primaries = has_other_primaries(header);
    if (header.channels().findChannel("RY"))
        read_luminance_and_chroma(stream, result, odd);
    else
        read_channels(file, names, result, odd);
    return true;
}

bool is_opaque(const image *picture)
{
    return std::all_of(picture->alpha, picture->alpha + image_values(picture) / 3,
                       [](uint16_t alpha) { return alpha == OPAQUE_ALPHA; });
}

/* The library's message ends with the cause, after a name for the stream that is not the file's. */
std::string cause_of(const std::exception &failure)
{
    const std::string text = failure.what(), name_end = "\". ";
    size_t at = text.rfind(name_end);
    std::string cause = at == std::string::npos ? text : text.substr(at + name_end.size());
    std::replace_if(
        cause.begin(), cause.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    return cause;
}

void encode(const float *values, const uint16_t *alpha, int width, int height, size_t channels,
            Imf::OStream &stream)
{
    const std::string letters = std::string(channels == 1 ? "Y" : "RGB") + (alpha ? "A" : "");
    std::vector<rgba> row(static_cast<size_t>(width));
    Imf::Header header(width, height); /* with ZIP compression */
    Imf::FrameBuffer slices;
    for (size_t i = 0; i < letters.size(); i++) {
        header.channels().insert(letters.substr(i, 1), Imf::Channel(Imf::FLOAT));
        slices.insert(letters.substr(i, 1),
                      Imf::Slice(Imf::FLOAT, reinterpret_cast<char *>(&row[0][i]), sizeof(rgba)));
    }
    Imf::OutputFile file(stream, header);
    file.setFrameBuffer(slices);
    for (int y = 0; y < height; y++) {
        for (rgba &pixel : row) {
            float coverage = alpha ? static_cast<float>(*alpha++) / float{OPAQUE_ALPHA} : 1;
            for (size_t i = 0; i < channels; i++)
                pixel[i] = *values++ * coverage;
            pixel[channels] = coverage;
        }
        file.writePixels(1);
    }
}

} // namespace

bool exr_is_available(error * /* why */)
{
    return true;
}

bool exr_decode(const uint8_t *bytes, size_t size, bool keeps_alpha, image *result,
                image_oddities *odd, error *why)
{
    try {
        Imf::StdISStream stream;
        stream.str(std::string(reinterpret_cast<const char *>(bytes), size));
        if (!decode(stream, result, odd, why))
            return false;
        if (result->alpha && (!keeps_alpha || is_opaque(result))) {
            free(result->alpha);
            result->alpha = nullptr;
        }
        return true;
    } catch (const unsupported &failure) {
        odd->is_unsupported = true;
        error_describe(why, "%s", failure.what());
    } catch (const std::bad_alloc &) {
        error_describe(why, "not enough memory");
    } catch (const std::exception &failure) {
        error_describe(why, "it is cut short, damaged or too large; OpenEXR says: %s",
                       cause_of(failure).c_str());
    }
    image_free(result);
    return false;
}

bool exr_encode(const float *values, const uint16_t *alpha, int width, int height, int channels,
                buffer *out, error *why)
{
    try {
        Imf::StdOSStream stream;
        encode(values, alpha, width, height, static_cast<size_t>(channels), stream);
        const std::string content = stream.str();
        buffer_append(out, content.data(), content.size());
        return !out->failed || FAILED(why, "not enough memory to encode the picture");
    } catch (const std::exception &failure) {
        return FAILED(why, "cannot encode the picture: %s", cause_of(failure).c_str());
    }
}
