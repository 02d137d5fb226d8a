/* The adapter to Intel's Open Image Denoise. */
#include "image/denoiser.h"

#include <OpenImageDenoise/oidn.h>

enum { WORKING_MEGABYTES = 1024 }; /* a larger picture is done in tiles */

static OIDNDevice open_device(int threads)
{
    OIDNDevice device = oidnNewDevice(OIDN_DEVICE_TYPE_CPU);
    if (device) {
        oidnSetDeviceInt(device, "numThreads", threads);
        oidnSetDeviceBool(device, "setAffinity", false);
        oidnCommitDevice(device);
    }
    return device;
}

/* A device keeps its first error, so one look at the end is enough. */
static bool close_device(OIDNDevice device, error *why)
{
    const char *message = NULL;
    bool fine = oidnGetDeviceError(device, &message) == OIDN_ERROR_NONE && device;
    if (!fine)
        error_describe(why, "cannot denoise: %s", message ? message : "the denoiser did not start");
    if (device)
        oidnReleaseDevice(device);
    return fine;
}

bool denoiser_is_available(error *why)
{
    return close_device(open_device(1), why);
}

static void attach(OIDNFilter filter, const char *role, const image *picture)
{
    oidnSetSharedFilterImage(filter, role, picture->linear, OIDN_FORMAT_FLOAT3,
                             (size_t)picture->width, (size_t)picture->height, 0, 0, 0);
}

bool denoise_image(image *light, const image *albedo, const image *normal, int threads, error *why)
{
    OIDNDevice device = open_device(threads);
    OIDNFilter filter = device ? oidnNewFilter(device, "RT") : NULL;
    if (filter) {
        attach(filter, "color", light);
        attach(filter, "albedo", albedo);
        attach(filter, "normal", normal);
        attach(filter, "output", light);
        oidnSetFilterBool(filter, "hdr", true);
        oidnSetFilterInt(filter, "maxMemoryMB", WORKING_MEGABYTES);
        oidnCommitFilter(filter);
        oidnExecuteFilter(filter);
        oidnReleaseFilter(filter);
    }
    return close_device(device, why);
}
