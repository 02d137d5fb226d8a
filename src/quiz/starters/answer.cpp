// Answers the questions of `raytracer quiz` with your own functions.
//
//     c++ answer.cpp -o answer && raytracer quiz -- ./answer
//
// Do steps 1 and 2. Whatever still answers "skip" is left out, so start with one function.
// With g++ or clang++, -fno-access-control lets you call private members, such as get_ray.
// To call a function in main.cc, include that between `#define main my_main` and `#undef main`.
#include <array>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

// Step 1. Include your headers, and put your own types into these four definitions.
using quiz_real = double;
using quiz_vector = std::array<quiz_real, 3>; // using quiz_vector = vec3;
#define QUIZ_VECTOR(x, y, z) (quiz_vector{x, y, z})
#define QUIZ_PARTS(v) (v)[0], (v)[1], (v)[2]

// The plumbing, which needs no change.
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-variable"
#endif
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#endif

struct quiz_ray {
    quiz_vector origin, direction;
    quiz_real t_min, t_max;
};

struct quiz_sphere {
    quiz_vector center;
    quiz_real radius;
};

struct quiz_given {
    std::istringstream words;

    quiz_real take_number()
    {
        quiz_real number = 0;
        words >> number;
        return number;
    }
    int take_whole()
    {
        return static_cast<int>(take_number());
    }
    bool take_flag()
    {
        return take_whole() != 0;
    }
    quiz_vector take_vector()
    {
        quiz_real x = take_number(), y = take_number(), z = take_number();
        return QUIZ_VECTOR(x, y, z);
    }
    quiz_ray take_ray()
    {
        return {take_vector(), take_vector(), take_number(), take_number()};
    }
    std::vector<quiz_sphere> take_spheres()
    {
        std::vector<quiz_sphere> spheres;
        for (int left = take_whole(); left > 0; left--)
            spheres.push_back({take_vector(), take_number()});
        return spheres;
    }
};

template <typename... Parts> std::string say(const Parts &...parts);

inline std::string quiz_words(double number)
{
    static std::ostringstream text;
    text.str("");
    text.precision(17);
    text << number << ' ';
    return text.str();
}

inline std::string quiz_words(quiz_vector v)
{
    return say(QUIZ_PARTS(v));
}

template <typename... Parts> std::string say(const Parts &...parts)
{
    std::string line;
    for (const std::string &words : {quiz_words(parts)...})
        line += words;
    return line;
}

// Step 2. Replace a "skip" with your answer, such as say(cross(a, b)). say takes any mixture of
// numbers, bools and vectors. Several questions ask for a hit, so write that once, like this:
//
//     std::string say_hit(const hittable &object, quiz_ray r, quiz_real ray_time = 0)
//     {
//         hit_record rec;
//         if (!object.hit(ray(r.origin, r.direction, ray_time), interval(r.t_min, r.t_max), rec))
//             return "miss";
//         return say(rec.t, rec.p, rec.normal, rec.front_face, rec.u, rec.v);
//     }
std::string quiz_answer(const std::string &word, quiz_given &given)
{
    // THE CASES
    return "skip";
}

int main()
{
    quiz_given given;
    for (std::string line; std::getline(std::cin, line);) {
        std::string word;
        given.words.clear();
        given.words.str(line);
        given.words >> word;
        std::string answer = quiz_answer(word, given);
        answer.erase(answer.find_last_not_of(" \r\n") + 1);
        std::cout << answer << std::endl; // flushed, so that a crash shows which question caused it
    }
}
