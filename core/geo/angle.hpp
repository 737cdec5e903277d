#pragma once

#include <string_view>

namespace navwatch::geo {

enum class Axis { latitude, longitude };

/// The figures of a latitude or a longitude, without its hemisphere.
struct Angle {
    std::string_view problem;  ///< Why they are none, to follow "The latitude"; empty if they are one.
    double degrees = 0;
    int parts = 0;          ///< 1 for degrees alone, 2 with minutes, 3 with seconds.
    int degree_digits = 0;  ///< As written, with leading zeros.
    bool padded = true;     ///< Minutes and seconds have two digits each.
    bool has_fraction = false;

    explicit operator bool() const { return problem.empty(); }
};

/// Reads plain text such as "54-10.5", "54 10,5", "54^10'30\"", "54^10'.5", "54.10.5", "5410.5", "541030" or "54.175".
Angle read_angle(std::string_view figures, Axis axis);

}  // namespace navwatch::geo
