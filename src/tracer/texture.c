/* The book's texture::value, for every kind. */
#include "simd/lane_queue.h"
#include "tracer/checker_texture.h"
#include "tracer/hit_record.h"
#include "tracer/image_texture.h"
#include "tracer/noise_texture.h"
#include "tracer/world.h"

static inline color texture_value(const world *w, const texture *tex, const hit_record *rec,
                                  point3 p, mask lanes)
{
    switch (tex->kind) {
    case TEXTURE_SOLID:
        return vec3_of(tex->solid_color);
    case TEXTURE_IMAGE:
        return image_texture_value(tex->image, get_uv(w, rec));
    case TEXTURE_NOISE:
        return grey(noise_texture_value(&tex->noise, p));
    case TEXTURE_OTHER:
        return w->other_textures->value(w, tex, rec, lanes);
    case TEXTURE_CHECKER: /* it has no colour of its own: see below */
    case TEXTURE_KIND_COUNT:
        break;
    }
    UNREACHABLE();
}

/* The book's checker calls value() again. Here it goes round the loop, so no stack can overflow. */
void look_up_textures(const world *w, hit_record *rec)
{
    lane_queue shown = {rec->mat.texture, .waiting = rec->mat.texture != NO_TEXTURE};
    for (lane_group same; next_group(&shown, &same);) {
        const texture *tex = &w->textures[same.value];
        point3 p = tex->space ? w->other_textures->point(w, tex, rec) : rec->p;
        if (tex->kind == TEXTURE_CHECKER) {
            go_again(&shown, same, checker_choice(&tex->checker, p)); /* is_even ? even : odd */
        } else {
            color value = texture_value(w, tex, rec, p, same.lanes);
            rec->mat.texture_color = vec3_select(same.lanes, value, rec->mat.texture_color);
        }
    }
}
