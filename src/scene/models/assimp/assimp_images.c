/* Finds a model's images, inside it or beside it. */
#include "base/memory.h"
#include "image/decode.h"
#include "scene/models/assimp/importer.h"
#include "scene/models/nearby_files.h"

#include <stdlib.h>

/* One that is inside is called *0, *1 and so on, or in FBX by the name that its file had. */
static int embedded_number(const struct aiScene *scene, const char *name)
{
    long number = name[0] == '*' ? strtol(name + 1, NULL, 10) : -1;
    for (unsigned i = 0; i < scene->mNumTextures && number < 0; i++)
        if (strcmp(scene->mTextures[i]->mFilename.data, name) == 0)
            number = i;
    for (unsigned i = 0; i < scene->mNumTextures && number < 0; i++)
        if (strcmp(without_folders(scene->mTextures[i]->mFilename.data), without_folders(name)) ==
            0)
            number = i;
    return number >= 0 && number < (long)scene->mNumTextures ? (int)number : -1;
}

static void hold(mesh *m, const char *path, buffer content)
{
    for (int i = 0; i < m->held_count; i++)
        if (strcmp(m->held_files[i].path, path) == 0)
            return;
    needed(MAKE_ROOM(m->held_files, m->held_count));
    m->held_files[m->held_count++] = (held_file){needed(copy_of_text(path)), content};
}

static bool read_image(importer *im, const char *name, model_image *found, error *why)
{
    buffer path = {0}, content = {0};
    int number = embedded_number(im->scene, name);
    if (number >= 0) {
        const struct aiTexture *inside = im->scene->mTextures[number];
        content = (buffer){(char *)inside->pcData, .size = inside->mHeight ? 0 : inside->mWidth};
        buffer_print(&path, "%s#%d", im->mesh->path, number);
    } else if (!read_side_file(im, name, &path, &content, why)) {
        buffer_free(&path);
        return false;
    }
    free(found->path);
    found->path = needed(path.data);
    bool is_read = image_decode(content.data, content.size, READ_FULLY, &found->pixels,
                                &(image_oddities){0}, why) ||
                   FAILED(why, "cannot read '%s': %s", found->path, why->message);
    if (number < 0)
        buffer_free(&content);
    else if (is_read)
        hold(im->mesh, found->path, content);
    im->pixel_count += is_read ? image_values(&found->pixels) / 3 : 0;
    return is_read;
}

const model_image *find_model_image(importer *im, const char *name)
{
    int count = im->image_names.count, number = names_add(&im->image_names, name);
    needed(number < 0 ? NULL : im);
    if (number == count) {
        needed(MAKE_ROOM(im->images, count));
        im->images[number] = needed(calloc(1, sizeof(model_image)));
    }
    model_image *found = im->images[number];
    error why;
    if (found && !found->pixels.data && !read_image(im, name, found, &why)) {
        import_remark(im, "%s; it is drawn without that image", why.message);
        im->images[number] = NULL;
    }
    return im->images[number];
}

void forget_pixels(importer *im)
{
    im->pixel_count = 0;
    for (int i = 0; i < im->image_names.count; i++) {
        if (im->images[i]) {
            image_free(&im->images[i]->pixels);
            im->images[i]->pixels = (image){0};
        }
    }
}
