/* Mistakes and choices that amount to another scene: the rows' alter. */
#ifndef CHECK_MISTAKES_SCENE_CHANGES_H
#define CHECK_MISTAKES_SCENE_CHANGES_H

#include "scenes/catalog.h"

void ignore_scale(scene *s);
void leave_unshuffled(scene *s);
void leave_vectors_as_drawn(scene *s);
void draw_positive_vectors(scene *s);
void toggle_antialiasing(scene *s);
void focus_on_lookat(scene *s);
void focus_at_one(scene *s);
void double_field_of_view(scene *s);
void close_lens(scene *s);
void double_defocus(scene *s);
void use_order_of_books(scene *s);
void scatter_over_hemisphere(scene *s);
void leave_out_schlick(scene *s);
void leave_out_fuzz(scene *s);
void invert_refraction(scene *s);
void blacken_glass(scene *s);
void reverse_rotations(scene *s);
void take_degrees_for_radians(scene *s);
void fly_by_log10(scene *s);
void checker_by_sines(scene *s);
void enlarge_checker(scene *s);
void swap_checker(scene *s);
void take_map_as_linear(scene *s);
void keep_map_in_bytes(scene *s);
void view_earth_from_side(scene *s);
void light_both_sides(scene *s);
void use_old_places(scene *s);
void use_old_layout(scene *s);
void open_lens(scene *s);

#endif
