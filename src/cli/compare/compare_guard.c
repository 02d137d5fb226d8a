#include "cli/compare/compare_request.h"

#include "cli/common/input.h"
#include "cli/common/messages.h"
#include "cli/common/output_guard.h"
#include "platform/files.h"

#include <stdlib.h>
#include <string.h>

/* Expected and new by turns. Looked up once, as every heat map is held against all of them. */
static file_identity *identify_pictures(const compare_request *r)
{
    file_identity *pictures = allocated(calloc(2 * (size_t)pair_count(r), sizeof *pictures));
    for (int i = 0; i < 2 * pair_count(r); i++) {
        buffer path = picture_path(r, i % 2, pair_name(r, i / 2));
        pictures[i] = identify_file(input_file(path.data));
        buffer_free(&path);
    }
    return pictures;
}

static void guard_inputs(const compare_request *r, const file_identity *pictures,
                         const char *option, const char *output)
{
    if (!output)
        return;
    file_identity written = identify_file(output);
    for (int i = 0, count = 2 * pair_count(r); i < count; i++) {
        if (is_same_identity(written, pictures[i])) {
            buffer path = picture_path(r, i % 2, pair_name(r, i / 2));
            refuse_overwriting(option, output, path.data);
            buffer_free(&path);
        }
    }
    spare_checkpoint(output);
    refuse_overwriting(option, output, r->mask);
    refuse_overwriting(option, output, r->paths[0]); /* a folder that --update is yet to make */
}

static void keep_from_reports(const compare_request *r, const char *diff)
{
    keep_apart("--diff and --junit", diff, r->junit);
    keep_apart("--diff and --html", diff, r->html);
}

static void guard_against_heat_maps(const compare_request *r, const file_identity *pictures)
{
    for (int side = 0; r->folders && side < 2; side++) {
        bool hidden;
        if (is_within(r->diff, r->paths[side], &hidden) && !hidden)
            fail(
                "--diff '%s' is within the input '%s', where heat maps would be taken for pictures",
                r->diff, r->paths[side]);
    }
    keep_from_reports(r, r->diff);
    for (int i = 0; i < pair_count(r); i++) {
        buffer map = heat_map_path(r, pair_name(r, i));
        if (strcmp(map.data, "-") != 0) {
            guard_inputs(r, pictures, "--diff", map.data);
            keep_from_reports(r, map.data);
        }
        buffer_free(&map);
    }
}

static void guard_mask(const compare_request *r, const file_identity *pictures)
{
    file_identity mask = identify_file(input_file(r->mask));
    for (int i = 0; i < 2 * pair_count(r); i += 2)
        if (is_same_identity(mask, pictures[i]))
            fail("--update could change the mask '%s', which is an expected picture too", r->mask);
}

static void guard_against_pruning(const compare_request *r)
{
    if (!r->folders)
        fail("--prune needs two folders");
    if (r->sides[1].count == 0)
        fail("'%s' holds no picture, so --prune would remove every expected one", r->paths[1]);
    bool hidden;
    if (is_within(r->paths[1], r->paths[0], &hidden) && !hidden)
        fail("'%s' is within '%s', so --prune could remove new pictures", r->paths[1], r->paths[0]);
}

void refuse_harm_to_inputs(const compare_request *request)
{
    if (request->prune)
        guard_against_pruning(request);
    file_identity *pictures = identify_pictures(request);
    guard_inputs(request, pictures, "--junit", request->junit);
    guard_inputs(request, pictures, "--html", request->html);
    keep_apart("--junit and --html", request->junit, request->html);
    if (request->diff)
        guard_against_heat_maps(request, pictures);
    if (request->update && request->mask)
        guard_mask(request, pictures);
    free(pictures);
}
