// Answers the questions of `raytracer quiz` with your own functions.
//
//     cc answer.c -o answer -lm && raytracer quiz -- ./answer
//
// Do steps 1 and 2. Whatever still answers "skip" is left out, so start with one function.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Step 1. Include your headers, and put your own types into these four definitions.
typedef double quiz_real;
typedef struct {
    quiz_real x, y, z;
} quiz_vector; // typedef vec3 quiz_vector;
#define QUIZ_VECTOR(x, y, z) ((quiz_vector){x, y, z})
#define QUIZ_PARTS(v) (v).x, (v).y, (v).z

// The plumbing, which needs no change.
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-variable"
#endif

typedef struct {
    quiz_vector origin, direction;
    quiz_real t_min, t_max;
} quiz_ray;

typedef struct {
    int count;
    quiz_vector center[64];
    quiz_real radius[64];
} quiz_spheres;

static quiz_real take_number(char **given)
{
    return (quiz_real)strtod(*given, given);
}

static int take_whole(char **given)
{
    return (int)strtod(*given, given);
}

static bool take_flag(char **given)
{
    return take_whole(given) != 0;
}

static quiz_vector take_vector(char **given)
{
    quiz_real x = take_number(given), y = take_number(given), z = take_number(given);
    return QUIZ_VECTOR(x, y, z);
}

static quiz_ray take_ray(char **given)
{
    quiz_vector origin = take_vector(given), direction = take_vector(given);
    quiz_real t_min = take_number(given), t_max = take_number(given);
    return (quiz_ray){origin, direction, t_min, t_max};
}

static quiz_spheres take_spheres(char **given)
{
    quiz_spheres spheres = {.count = take_whole(given)};
    for (int i = 0; i < spheres.count; i++) {
        spheres.center[i] = take_vector(given);
        spheres.radius[i] = take_number(given);
    }
    return spheres;
}

static const char *say_number(double number)
{
    printf("%.17g ", number);
    return "";
}

static const char *say_vector(quiz_vector v)
{
    const double parts[] = {QUIZ_PARTS(v)};
    printf("%.17g %.17g %.17g ", parts[0], parts[1], parts[2]);
    return "";
}

// Step 2. Replace a "skip" with your answer, such as say_vector(cross(a, b)). Each say_number and
// say_vector adds to the line. Several questions ask for a hit, so write that once, like this:
//
//     static const char *say_hit(const hittable *object, quiz_ray r, quiz_real ray_time)
//     {
//         hit_record rec;
//         if (!hit(object, (ray){r.origin, r.direction, ray_time}, r.t_min, r.t_max, &rec))
//             return "miss";
//         say_number(rec.t), say_vector(rec.p), say_vector(rec.normal);
//         return say_number(rec.front_face);
//     }
static const char *quiz_answer(const char *word, char **given)
{
    // THE CASES
    return "skip";
}

int main(void)
{
    char line[8192];
    while (fgets(line, sizeof line, stdin)) {
        char *given = line + strcspn(line, " \r\n");
        if (*given)
            *given++ = '\0';
        const char *rest = quiz_answer(line, &given);
        if (rest) // return NULL where your own code has printed the line, as write_color may
            puts(rest);
        fflush(stdout); // so that a crash shows which question caused it
    }
    return 0;
}
