#include "formula/color_ramp.h"

const char *const ramp_names[] = {"grey", "fire", "terrain", "clouds"};

const color_ramp ramps[] = {
    [RAMP_GREY] = {2, {{0, {0, 0, 0}}, {1, {1, 1, 1}}}},
    [RAMP_FIRE] = {5,
                   {{0.15f, {0, 0, 0}},
                    {0.4f, {0.3f, 0.005f, 0}},
                    {0.55f, {1, 0.13f, 0.003f}},
                    {0.7f, {1, 0.65f, 0.04f}},
                    {0.9f, {1, 1, 0.8f}}}},
    [RAMP_TERRAIN] = {7,
                      {{0.3f, {0.004f, 0.02f, 0.13f}},
                       {0.48f, {0.03f, 0.2f, 0.45f}},
                       {0.49f, {0.65f, 0.55f, 0.3f}},
                       {0.52f, {0.1f, 0.28f, 0.04f}},
                       {0.6f, {0.04f, 0.12f, 0.025f}},
                       {0.66f, {0.2f, 0.16f, 0.12f}},
                       {0.74f, {0.95f, 0.95f, 0.95f}}}},
    [RAMP_CLOUDS] = {2, {{0.48f, {0.08f, 0.25f, 0.75f}}, {0.72f, {1, 1, 1}}}},
};
