#include <algorithm>
#include <utility>

#include "core/geo/mentions.hpp"
#include "core/geo/outline.hpp"
#include "core/geo/passage.hpp"
#include "core/geo/shape.hpp"

namespace navwatch::geo {
namespace {

// Limits on what hostile text can cost. The longest real warnings have some 200 positions.
constexpr std::size_t most_bytes = std::size_t{1} << 18;
constexpr std::size_t most_mentions = 1000;
constexpr std::size_t most_shapes = 250;

struct Entry {
    Position position;
    Link link;  ///< What leads to it.
};
using List = std::span<const Entry>;

template <typename Test>
std::vector<List> cut_before(List list, Test test) {
    std::vector<List> pieces;
    std::size_t begin = 0;
    for (std::size_t i = 1; i <= list.size(); ++i) {
        if (i < list.size() && !test(i)) continue;
        pieces.push_back(list.subspan(begin, i - begin));
        begin = i;
    }
    return pieces;
}

template <typename Test>
bool all_links(List list, Test test) {
    return std::all_of(list.begin() + 1, list.end(), [&](const Entry& entry) { return test(entry.link); });
}

bool has_label(const Link& link) {
    return link.label != 0;
}

bool is_closed(List list) {
    return list.size() > 3 && list.front().position == list.back().position;
}

/// Labels, full stops and AND divide a list into several, unless they stand between all of its positions.
std::vector<List> sublists(List list, bool& damaged) {
    if (all_links(list, has_label)) return cut_before(list, [&](std::size_t i) { return list[i].link.opens_list(); });
    std::vector<List> pieces = cut_before(list, [&](std::size_t i) { return has_label(list[i].link); });
    if (pieces.size() > 1 || all_links(list, [](const Link& link) { return link.full_stop; })) return pieces;

    const auto too_short = [](List piece) { return piece.size() < 3; };
    pieces = cut_before(list, [&](std::size_t i) { return list[i].link.full_stop; });
    if (pieces.size() > 1) {
        // The stop may be a comma received wrongly.
        damaged = damaged || (std::any_of(pieces.begin(), pieces.end(), too_short) && !is_closed(pieces.front()));
        return pieces;
    }
    pieces = cut_before(list, [&](std::size_t i) { return list[i].link.conjunction; });
    return std::any_of(pieces.begin(), pieces.end(), too_short) ? std::vector{list} : pieces;
}

bool skips_a_label(List list) {
    if (!all_links(list, has_label)) return false;
    for (std::size_t i = list.front().link.opens_list() ? 1 : 2; i < list.size(); ++i) {
        const bool returns = i + 1 == list.size() && is_closed(list);
        // Lettered lists often leave out I and O.
        const int step = list[i].link.label - list[i - 1].link.label;
        const int skipped = list[i].link.label - 1 - Link::letter_a + 'A';
        if (step != 1 && !returns && !(step == 2 && (skipped == 'I' || skipped == 'O'))) return true;
    }
    return false;
}

Path path_of(List list) {
    Path path;
    for (const Entry& entry : list) path.push_back(entry.position);
    path.erase(std::unique(path.begin(), path.end()), path.end());
    return path;
}

/// Nothing if the corners enclose nothing. Corners that are not in the order of the rim give the hull of them all.
std::optional<Shape> area_of(Path corners) {
    if (corners.size() > 1 && corners.front() == corners.back()) corners.pop_back();
    Path ring = unwrapped(corners);
    if (crosses_itself(ring)) {
        corners = convex_hull(ring);
        for (Position& corner : corners) corner.longitude_deg = wrap_longitude(corner.longitude_deg);
    }
    Shape area{Shape::Kind::area, std::move(corners)};
    ring = outline(area);
    const auto [west, east] = std::minmax_element(ring.begin(), ring.end(), [](const Position& a, const Position& b) {
        return a.longitude_deg < b.longitude_deg;
    });
    const bool sound = signed_area_deg2(ring) > 1e-12 && east->longitude_deg - west->longitude_deg < 360.001;
    return sound ? std::optional(area) : std::nullopt;
}

class ShapeFinder {
public:
    explicit ShapeFinder(std::string_view plain) : mentions_(find_mentions(plain, most_mentions)) {
        std::size_t from = 0;
        for (const Mention& mention : mentions_) {
            passages_.emplace_back(plain.substr(from, mention.begin - from));
            from = mention.end;
        }
        if (!mentions_.empty()) passages_.emplace_back(plain.substr(from));
    }

    std::vector<Shape> find() && {
        for (std::size_t next = 0; next < mentions_.size() && shapes_.size() < most_shapes;) {
            if (is_box(next)) {
                if (auto box = area_of(mentions_[next].points)) shapes_.push_back(std::move(*box));
                ++next;
            } else {
                next = read_list(next);
            }
        }
        shapes_.resize(std::min(shapes_.size(), most_shapes));
        return std::move(shapes_);
    }

private:
    [[nodiscard]] bool is_box(std::size_t i) const { return mentions_[i].points.size() > 1; }

    /// Returns the first mention after the list.
    std::size_t read_list(std::size_t first) {
        Cue cue = passages_[first].cue();
        std::vector<Entry> list{{mentions_[first].points.front(), passages_[first].last_link()}};
        std::size_t end = first + 1;
        for (; end < mentions_.size() && !is_box(end); ++end) {
            const auto link = passages_[end].as_link();
            if (!link) break;
            list.push_back({mentions_[end].points.front(), *link});
        }

        Passage& after = passages_[end];
        const bool more = end < mentions_.size();
        const bool interrupted = more && !is_closed(list) && after.interrupts_list();
        bool damaged = cue.damaged || std::exchange(interrupted_, interrupted) || interrupted ||
                       (after.opens_with_debris() && !is_closed(list));
        if (cue.damaged && cue.kind == Shape::Kind::circle) cue.kind = Shape::Kind::point;
        if (cue.kind == Shape::Kind::area && after.opens_with_coast() && !is_closed(list)) cue.kind = Shape::Kind::line;
        areas_announced_ = areas_announced_ || (cue.plural && cue.kind == Shape::Kind::area);

        const std::size_t shapes_before = shapes_.size();
        const std::vector<List> pieces = sublists(list, damaged);
        for (const List piece : pieces) {
            add(piece, kind_of(piece, cue, piece.data() == list.data()), cue.radius_nm,
                damaged || skips_a_label(piece));
        }
        const bool places = cue.kind != Shape::Kind::circle && (list.size() == 1 || cue.kind != Shape::Kind::area);
        if (places && !cue.damaged) add_radius(shapes_before, after.take_radius(more), cue.centred);
        return end;
    }

    [[nodiscard]] Shape::Kind kind_of(List list, const Cue& cue, bool next_to_cue) const {
        if (is_closed(list) && cue.kind != Shape::Kind::circle) return Shape::Kind::area;
        const bool listed_area = areas_announced_ && list.size() >= 3;
        if (listed_area && (!cue.kind || (!next_to_cue && !all_links(list, has_label)))) return Shape::Kind::area;
        const bool to = all_links(list, [](const Link& link) { return link.to; });
        if (cue.kind == Shape::Kind::area && list.size() == 2) {
            // "AREA BETWEEN … AND …" gives the two ends of the work, and no width.
            return to || list.back().link.conjunction ? Shape::Kind::line : Shape::Kind::point;
        }
        return cue.kind.value_or(to ? Shape::Kind::line : Shape::Kind::point);
    }

    /// What cannot be drawn whole is given as the separate positions that are certain.
    void add(List list, Shape::Kind kind, double radius_nm, bool damaged) {
        Path path = path_of(list);
        if (kind == Shape::Kind::area && !damaged && path.size() >= 3) {
            if (auto area = area_of(path)) return shapes_.push_back(std::move(*area));
        }
        if (kind == Shape::Kind::line && !damaged && path.size() >= 2)
            return shapes_.push_back({kind, std::move(path)});
        for (const Position& position : path) {
            const Shape shape = kind == Shape::Kind::circle ? Shape{kind, {position}, radius_nm}
                                                            : Shape{Shape::Kind::point, {position}};
            if (shapes_.size() < most_shapes && std::find(shapes_.begin(), shapes_.end(), shape) == shapes_.end()) {
                shapes_.push_back(shape);
            }
        }
    }

    /// A radius that follows its centre makes a circle of it. One in a later sentence is a zone around an object,
    /// which keeps its point.
    void add_radius(std::size_t first, const std::optional<Radius>& radius, bool centred) {
        const std::size_t end = shapes_.size();
        for (std::size_t i = first; radius && i < end; ++i) {
            if (shapes_[i].kind != Shape::Kind::point) continue;
            Shape circle{Shape::Kind::circle, shapes_[i].points, radius->nm};
            if (radius->adjoins || centred) {
                shapes_[i] = std::move(circle);
            } else {
                shapes_.push_back(std::move(circle));
            }
        }
    }

    std::vector<Mention> mentions_;
    std::vector<Passage> passages_;  ///< The one before each mention, and the one after the last.
    std::vector<Shape> shapes_;
    bool interrupted_ = false;  ///< The list before may go on in the next one.
    bool areas_announced_ = false;
};

}  // namespace

std::vector<Shape> find_shapes(std::string_view text) {
    std::string plain = with_unit_signs(with_telegraph_code_read(plain_text(text.substr(0, most_bytes))));
    if (text.size() > most_bytes) plain += lost_stretch;
    return ShapeFinder(plain).find();
}

}  // namespace navwatch::geo
