#pragma once

#include <stdexcept>

namespace navwatch::recording {

/// A recording cannot be read. what() is one line for the user that names the cause.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace navwatch::recording
