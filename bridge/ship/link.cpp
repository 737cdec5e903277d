#include "bridge/ship/link.hpp"

#include <stdexcept>

namespace navwatch::bridge::ship {

Link::News Link::poll(double steady_s) {
    constexpr double settled_s = 5;  // A peer that hangs up at once is no success.
    News news;
    try {
        if (!health_.up) {
            if (steady_s < retry_steady_s_ || !open(steady_s, news)) return news;
            health_.up = true;
            opened_steady_s_ = steady_s;
        }
        exchange(news);
        health_.problem.clear();
        if (steady_s >= opened_steady_s_ + settled_s) backoff_.succeeded();
    } catch (const std::runtime_error& error) {
        close();
        health_.up = false;
        health_.problem = error.what();
        retry_steady_s_ = steady_s + backoff_.failed();
    }
    return news;
}

}  // namespace navwatch::bridge::ship
