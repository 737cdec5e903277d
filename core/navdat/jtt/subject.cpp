#include "core/navdat/jtt/subject.hpp"

namespace navwatch::navdat::jtt {
namespace {

struct SubjectRange {
    char letter;
    int first;  ///< The subjects that are sent under the letter.
    int last;
    int read_as;
};

/// The first that fits counts.
constexpr SubjectRange subject_ranges[] = {{'Z', 7, 7, 7},    {'A', 1, 26, 2},   {'B', 27, 27, 27},
                                           {'E', 28, 33, 29}, {'C', 34, 37, 34}, {'D', 38, 43, 40},
                                           {'F', 44, 51, 44}, {'A', 52, 54, 2},  {'N', 57, 58, 58}};

}  // namespace

std::optional<char> letter_of(int subject) {
    for (const SubjectRange& range : subject_ranges) {
        if (subject >= range.first && subject <= range.last) return range.letter;
    }
    return std::nullopt;
}

NavdatTag tag_of(const Label& label) {
    for (const SubjectRange& range : subject_ranges) {
        if (range.letter == label.letter) return {label.letter, range.read_as, label.number};
    }
    return {label.letter >= 'A' && label.letter <= 'Z' ? label.letter : '?', 0, label.number};
}

}  // namespace navwatch::navdat::jtt
