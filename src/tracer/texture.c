/* The book's texture::value, for every kind. */
#include "tracer/checker_texture.h"
#include "tracer/hit_record.h"
#include "tracer/image_texture.h"
#include "tracer/noise_texture.h"
#include "tracer/world.h"

static inline color texture_value(const world *w, const texture *tex, const hit_record *rec,
                                  point3 p, mask served)
{
    switch (tex->kind) {
    case TEXTURE_SOLID:
        return vec3_of(tex->solid_color);
    case TEXTURE_IMAGE:
        return image_texture_value(tex->image, get_uv(w, rec));
    case TEXTURE_NOISE:
        return grey(noise_texture_value(&tex->noise, p));
    case TEXTURE_FORMULA:
        return w->other_textures->value(w, tex, rec, served);
    case TEXTURE_CHECKER: /* it has no colour of its own: see below */
    case TEXTURE_KIND_COUNT:
        break;
    }
    UNREACHABLE();
}

/* Each lane may want a different texture. Take the first lane that is still waiting, and serve all
 * that want the same. A checker's lanes then wait again, for its even or its odd texture. */
void look_up_textures(const world *w, hit_record *rec)
{
    integer wanted = rec->mat.texture;
    while (any(wanted != NO_TEXTURE)) {
        int index = first_where(wanted != NO_TEXTURE, wanted);
        const texture *tex = &w->textures[index];
        mask served = wanted == index;
        point3 p = tex->space == SPACE_WORLD ? rec->p : w->other_textures->point(w, tex, rec);
        if (tex->kind == TEXTURE_CHECKER) {
            wanted = integer_select(served, checker_choice(&tex->checker, p), wanted);
        } else {
            color value = texture_value(w, tex, rec, p, served);
            rec->mat.texture_color = vec3_select(served, value, rec->mat.texture_color);
            wanted = integer_select(served, integer_of(NO_TEXTURE), wanted);
        }
    }
}
