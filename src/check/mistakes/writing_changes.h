/* Ways to write a picture otherwise than the books do. Each function undoes one. */
#ifndef CHECK_MISTAKES_WRITING_CHANGES_H
#define CHECK_MISTAKES_WRITING_CHANGES_H

#include "check/mistakes/mistakes.h"

float without_gamma(float stored);
float with_square_root(float stored);
float with_gamma_twice(float stored);
float with_gamma_2_2(float stored);
float with_srgb(float stored);
void reverse_rows(value_place *place);
void reverse_columns(value_place *place);
void swap_red_and_blue(value_place *place);

#endif
