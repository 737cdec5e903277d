#pragma once

#include <complex>
#include <vector>

namespace navwatch::coverage {

/// Fock's attenuation function W(x, q) of a smooth sphere, with both ends on the ground: what the ground wave loses
/// beyond the inverse distance. The time factor is exp(jωt).
class Attenuation {
public:
    /// Below this distance the earth is nearly flat; from it on the residue series converges quickly.
    static constexpr double flat_below = 0.15;

    /// `q` is the surface impedance, scaled. Its phase lies between −45° and −180° for any real ground.
    explicit Attenuation(std::complex<double> q);

    /// 20 lg |W| at the scaled distance `x`.
    [[nodiscard]] double gain_db(double x) const { return x < flat_below ? nearly_flat_db(x) : residue_series_db(x); }

    // The two methods, which must agree where they meet.
    [[nodiscard]] double nearly_flat_db(double x) const;
    [[nodiscard]] double residue_series_db(double x) const;

private:
    std::complex<double> q_;
    std::vector<std::complex<double>> roots_;  ///< Of w′(t) = q w(t), where w is Fock's Airy function.
};

}  // namespace navwatch::coverage
