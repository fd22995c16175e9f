#include "core/io/summary_json.hpp"

#include <nlohmann/json.hpp>
#include <optional>

#include "core/problem/names.hpp"
#include "core/theory/exact_solution.hpp"

namespace undular {
namespace {

std::optional<double> error_against_exact(const Problem& problem, const Summary& summary) {
    const auto exact = ExactSolution::of(problem);
    return exact && summary.last ? std::optional(exact->error(*summary.last, summary.info.window).relative)
                                 : std::nullopt;
}

}  // namespace

std::string summary_json(const Problem& problem, const Summary& summary) {
    using Json = nlohmann::ordered_json;
    const auto or_null = [](std::optional<double> value) { return value ? Json(*value) : Json(); };
    const Frame last = summary.last ? *summary.last : Frame();
    const auto* map = summary.last ? std::get_if<TangentMap>(&last.u.domain) : nullptr;
    Json json;
    json["status"] = name_of(summary.status);
    json["message"] = summary.message;
    json["t"] = last.time;
    json["window"] = {summary.info.window.low, summary.info.window.high};
    json["method"] = name_of(summary.info.method);
    json["n"] = summary.n;
    json["map_scale"] = map != nullptr ? Json(map->scale) : Json();
    json["map_centre"] = map != nullptr ? Json(map->centre) : Json();
    json["steps"] = last.step;
    json["seconds"] = summary.seconds;
    json["energy_initial"] = summary.info.initial_energy;
    json["energy_drift"] = summary.energy_drift;
    json["estimated_error"] = or_null(summary.estimated_error);
    json["exact_error"] = or_null(error_against_exact(problem, summary));
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace undular
