#include "tracer/camera.h"

#include "base/portable_math.h"

camera camera_defaults(void)
{
    return (camera){.aspect_ratio = 16.0 / 9.0,
                    .image_width = 400,
                    .samples_per_pixel = 100,
                    .max_depth = 50,
                    .vfov = 20,
                    .lookat = {0, 0, -1},
                    .vup = {0, 1, 0},
                    .focus_dist = 10,
                    .background = {.is_sky = true},
                    .antialiasing = true,
                    .gamma = true};
}

int camera_image_height(const camera *cam)
{
    int height = (int)(cam->image_width / cam->aspect_ratio);
    return height < 1 ? 1 : height;
}

viewport camera_initialize(const camera *cam)
{
    vec3 w = unit_vector(vec3_sub(vec3_of(cam->lookfrom), vec3_of(cam->lookat)));
    vec3 u = unit_vector(cross(vec3_of(cam->vup), w));
    vec3 v = cross(w, u);

    double half_height = tan_degrees(cam->vfov / 2) * cam->focus_dist;
    double pixel_size = 2 * half_height / camera_image_height(cam);
    vec3 upper_left = vec3_scale(w, real_of(-cam->focus_dist));
    upper_left = vec3_along(upper_left, u, (float)(-pixel_size * cam->image_width / 2));
    upper_left = vec3_along(upper_left, v, (float)half_height);
    float defocus_radius = (float)(cam->focus_dist * tan_degrees(cam->defocus_angle / 2));

    return (viewport){.center = cam->lookfrom,
                      .upper_left = vec3_lane(upper_left, 0),
                      .pixel_delta_u = vec3_lane(vec3_scale(u, real_of((float)pixel_size)), 0),
                      .pixel_delta_v = vec3_lane(vec3_scale(v, real_of((float)-pixel_size)), 0),
                      .defocus_disk_u = vec3_lane(vec3_scale(u, real_of(defocus_radius)), 0),
                      .defocus_disk_v = vec3_lane(vec3_scale(v, real_of(defocus_radius)), 0),
                      .has_defocus = defocus_radius > 0,
                      .antialiasing = cam->antialiasing};
}
