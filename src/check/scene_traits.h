/* What a scene must have for a mistake to show in it: the rows' can_show. */
#ifndef CHECK_SCENE_TRAITS_H
#define CHECK_SCENE_TRAITS_H

#include "scenes/catalog.h"

bool has_gamma(const scene *s, const catalog_entry *entry);
bool lacks_gamma(const scene *s, const catalog_entry *entry);
bool is_lopsided(const scene *s, const catalog_entry *entry);
bool has_colour(const scene *s, const catalog_entry *entry);
bool is_wide(const scene *s, const catalog_entry *entry);
bool has_lamp(const scene *s, const catalog_entry *entry);
bool has_hashed_noise(const scene *s, const catalog_entry *entry);
bool has_blended_noise(const scene *s, const catalog_entry *entry);
bool has_smoothed_noise(const scene *s, const catalog_entry *entry);
bool is_past_smoothing(const scene *s, const catalog_entry *entry);
bool has_scaled_noise(const scene *s, const catalog_entry *entry);
bool has_gradient_noise(const scene *s, const catalog_entry *entry);
bool has_remapped_noise(const scene *s, const catalog_entry *entry);
bool has_turbulence(const scene *s, const catalog_entry *entry);
bool has_bounces(const scene *s, const catalog_entry *entry);
bool has_antialiasing(const scene *s, const catalog_entry *entry);
bool has_jagged_edges(const scene *s, const catalog_entry *entry);
bool has_indirect_light(const scene *s, const catalog_entry *entry);
bool has_long_paths_by_day(const scene *s, const catalog_entry *entry);
bool has_random_bounces(const scene *s, const catalog_entry *entry);
bool has_lambertian(const scene *s, const catalog_entry *entry);
bool has_sky(const scene *s, const catalog_entry *entry);
bool has_no_lens_yet(const scene *s, const catalog_entry *entry);
bool has_moved_but_no_lens(const scene *s, const catalog_entry *entry);
bool has_shaded_sphere(const scene *s, const catalog_entry *entry);
bool is_short_list(const scene *s, const catalog_entry *entry);
bool has_metal(const scene *s, const catalog_entry *entry);
bool has_fuzz(const scene *s, const catalog_entry *entry);
bool lists_no_fuzz(const scene *s, const catalog_entry *entry);
bool needs_fuzz(const scene *s, const catalog_entry *entry);
bool has_schlick_glass(const scene *s, const catalog_entry *entry);
bool has_glass(const scene *s, const catalog_entry *entry);
bool is_first_metal(const scene *s, const catalog_entry *entry);
bool has_glass_and_no_lens_yet(const scene *s, const catalog_entry *entry);
bool has_schlick_and_no_lens_yet(const scene *s, const catalog_entry *entry);
bool has_quad_seen_from_behind(const scene *s, const catalog_entry *entry);
bool has_back_faces(const scene *s, const catalog_entry *entry);
bool has_field_of_view(const scene *s, const catalog_entry *entry);
bool has_defocus(const scene *s, const catalog_entry *entry);
bool has_motion(const scene *s, const catalog_entry *entry);
bool has_motion_in_tree(const scene *s, const catalog_entry *entry);
bool has_checker(const scene *s, const catalog_entry *entry);
bool is_checkered_spheres(const scene *s, const catalog_entry *entry);
bool has_map(const scene *s, const catalog_entry *entry);
bool is_earth(const scene *s, const catalog_entry *entry);
bool has_rotation(const scene *s, const catalog_entry *entry);
bool has_turned_block(const scene *s, const catalog_entry *entry);
bool has_medium(const scene *s, const catalog_entry *entry);
bool aims_at_light(const scene *s, const catalog_entry *entry);
bool mixes_densities(const scene *s, const catalog_entry *entry);
bool is_before_densities(const scene *s, const catalog_entry *entry);
bool has_one_sided_lamp(const scene *s, const catalog_entry *entry);
bool is_three_spheres(const scene *s, const catalog_entry *entry);

#endif
