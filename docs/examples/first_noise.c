#include <raytracer/noise.h>
#include <stdio.h>

int main(void)
{
    noise_settings settings = noise_defaults(NOISE_IMPROVED, 3);
    noise_field *field;
    if (noise_create(&settings, &field) != NOISE_OK)
        return 1;
    const double point[3] = {3.14, 42, 7};
    printf("%.6f\n", noise_at(field, point));
    noise_destroy(field);
}
