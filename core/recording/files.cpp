#include "core/recording/files.hpp"

#include "core/recording/text.hpp"

namespace navwatch::recording {

std::optional<std::string> find_neighbour(Files& files, const std::string& name, std::string_view wanted) {
    const std::string lower = to_lower(wanted);
    std::optional<std::string> found;
    for (const std::string& neighbour : files.neighbours(name)) {
        if (base_name(neighbour) == wanted) return neighbour;
        if (to_lower(base_name(neighbour)) == lower) found = neighbour;
    }
    return found;
}

}  // namespace navwatch::recording
