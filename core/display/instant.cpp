#include "core/display/instant.hpp"

#include <algorithm>
#include <cmath>

namespace undular {
namespace {

/// Of the range of u: about a pixel.
constexpr double most_uncertainty = 3e-3;

/// Lagrange's polynomial in time through some frames.
Graph polynomial_through(std::span<const FramePtr> frames, std::span<const Graph> graphs, double time) {
    std::vector<std::pair<double, Graph>> terms;
    for (std::size_t i = 0; i < frames.size(); ++i) {
        double weight = 1;
        for (const FramePtr& other : frames) {
            weight *= other == frames[i] ? 1 : (time - other->time) / (frames[i]->time - other->time);
        }
        terms.emplace_back(weight, graphs[i]);
    }
    return graphs[1].with_values([terms = std::move(terms)](double x) {
        double sum = 0;
        for (const auto& [weight, graph] : terms) {
            sum += weight * graph.at_x(x);
        }
        return sum;
    });
}

}  // namespace

std::optional<Instant> instant_of(const History& history, double time, const Abscissa& abscissa,
                                  Interval shown) {
    constexpr std::size_t count = 4;
    const std::vector<FramePtr>& all = history.frames();
    const std::size_t nearest = history.index_at(time);
    if (std::abs(all[nearest]->time - time) <= 1e-9 * all.back()->time) {
        return Instant{Graph(all[nearest]->u, abscissa)};
    }
    if (all.size() < count || time > all.back()->time) {
        return std::nullopt;
    }
    const std::size_t later = all[nearest]->time < time ? nearest + 1 : nearest;
    const auto frames = std::span(all).subspan(std::clamp<std::size_t>(later, 2, all.size() - 2) - 2, count);
    std::vector<Graph> graphs;
    for (const FramePtr& frame : frames) {
        graphs.emplace_back(frame->u, abscissa);
    }
    Graph cubic = polynomial_through(frames, graphs, time);
    const double uncertainty =
        largest_difference(cubic, polynomial_through(frames.first(count - 1), graphs, time), shown);
    if (uncertainty > most_uncertainty * history.range().width()) {
        return std::nullopt;
    }
    return Instant{std::move(cubic), uncertainty};
}

}  // namespace undular
