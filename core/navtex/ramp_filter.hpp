#pragma once

#include <algorithm>

namespace navwatch::navtex {

/// A Kalman filter for a quantity that changes at a nearly steady rate. It runs backward as well as forward.
class RampFilter {
public:
    /// Standard deviations of the value and of its change in a step.
    struct Spread {
        double value = 0;
        double rate = 0;
    };

    /// `wander` is what each step adds to the doubt.
    RampFilter(double value, double rate, Spread doubt, Spread wander)
        : value_(value),
          rate_(rate),
          value_variance_(doubt.value * doubt.value),
          rate_variance_(doubt.rate * doubt.rate),
          wander_(wander) {}

    [[nodiscard]] double value(double steps_ahead = 0) const { return value_ + steps_ahead * rate_; }
    [[nodiscard]] double rate() const { return rate_; }

    /// `direction` is 1 or −1.
    void step(int direction) {
        value_ += direction * rate_;
        value_variance_ += 2 * direction * covariance_ + rate_variance_ + wander_.value * wander_.value;
        covariance_ += direction * rate_variance_;
        rate_variance_ += wander_.rate * wander_.rate;
    }

    void jump(double change, double doubt) {
        value_ += change;
        value_variance_ += doubt * doubt;
    }

    /// Learns from log-likelihoods taken `probe` below and above the value, each less that at the value.
    void correct(double probe, double below, double above) {
        const double slope = (above - below) / (2 * probe);
        // The second term keeps the peak that they point to within two probes.
        const double information = std::max(-(above + below) / (probe * probe), std::abs(slope) / (2 * probe));
        const double scale = 1 / (1 + value_variance_ * information);
        value_ += value_variance_ * scale * slope;
        rate_ += covariance_ * scale * slope;
        rate_variance_ -= covariance_ * covariance_ * scale * information;
        covariance_ *= scale;
        value_variance_ *= scale;
    }

private:
    double value_;
    double rate_;
    double value_variance_;
    double rate_variance_;
    double covariance_ = 0;
    Spread wander_;
};

}  // namespace navwatch::navtex
