#pragma once

#include <functional>
#include <memory>

#include "core/navdat/conventions.hpp"

namespace navwatch::navdat {

class Observer;

struct Options {
    Conventions conventions;
    /// For diagnosis: if set, each decoder calls it once, and tells the observer how far each stage gets.
    std::function<std::shared_ptr<Observer>()> make_observer;
};

}  // namespace navwatch::navdat
