#include "app/solve_command.hpp"

#include <fmt/core.h>

#include <array>
#include <filesystem>
#include <map>
#include <stdexcept>
#include <system_error>

#include "app/messages.hpp"
#include "app/problem_flags.hpp"
#include "core/formula/number.hpp"
#include "core/io/atomic_file.hpp"
#include "core/io/csv.hpp"
#include "core/io/file_kind.hpp"
#include "core/io/run_file.hpp"
#include "core/io/scenario_file.hpp"
#include "core/io/summary_json.hpp"
#include "core/problem/limits.hpp"
#include "core/spectral/sampler.hpp"

namespace undular {
namespace {

constexpr int default_csv_points = 1201;
constexpr std::array<std::string_view, 4> output_flags{"--save", "--out", "--csv", "--json"};

/// Refuses outputs that could not be written, or that would overwrite each other or an input of another kind.
void check_outputs(const Arguments& arguments) {
    std::map<std::filesystem::path, std::string_view> taken;
    const auto claim = [&](const std::string& path, std::string_view flag) {
        std::error_code error;
        if (std::filesystem::is_other(path, error) || path.starts_with("/dev/")) {
            return;
        }
        const auto [entry, fresh] =
            taken.emplace(weakly_canonical(std::filesystem::absolute(path, error), error), flag);
        if (!fresh && entry->second != flag) {
            throw InputError(Field::file,
                             fmt::format("{} would overwrite {}, which is also used otherwise", flag, path));
        }
    };
    if (const auto& file = arguments.file()) {
        const FileKind kind = file_kind(*file);
        const std::string_view rewriter = kind == FileKind::run ? "--out" : "--save";
        claim(*file, kind == FileKind::table ? "--u0-file" : rewriter);
    }
    if (const auto table = arguments.text("--u0-file")) {
        claim(*table, "--u0-file");
    }
    for (const std::string_view flag : output_flags) {
        const auto path = arguments.text(flag);
        if (path && (path->empty() || (path == "-" && flag == "--out"))) {
            throw InputError(Field::file, fmt::format("{} is {}, but must name a file", flag,
                                                      path->empty() ? "empty" : "-"));
        }
        if (path && path != "-") {
            claim(*path, flag);
            check_writable(*path);
        }
    }
}

std::string profile_csv(const Summary& summary, int points) {
    std::array<Column, 2> columns{Column{"x", {}}, Column{"u", {}}};
    if (summary.last) {
        columns[0].values = linspace(summary.info.window, points);
        columns[1].values = Sampler(summary.last->u)(columns[0].values);
    }
    return csv_text(columns);
}

void write_output(std::string_view flag, const std::string& path, const Run& run, const Summary& summary,
                  int points) {
    if (interruption().stop_requested()) {
        throw std::runtime_error("interrupted before writing " + path);
    }
    if (flag == "--out") {
        save_run(run, path);
        return;
    }
    std::string text;
    if (flag == "--save") {
        text = scenario_text(run.scenario);
    } else {
        text = flag == "--csv" ? profile_csv(summary, points) : summary_json(run.problem, summary);
    }
    path == "-" ? print_output(text) : write_file(path, text);
}

void tell_summary(const Summary& summary) {
    if (summary.last) {
        tell(fmt::format("reached t = {} with N = {} in {} step{} and {} s; {}",
                         format_number(summary.last->time, 6), summary.n, summary.last->step,
                         summary.last->step == 1 ? "" : "s", format_number(summary.seconds, 2),
                         summary.estimated_error
                             ? "estimated error " + format_number(*summary.estimated_error, 1)
                             : "no estimate of the error"));
    }
}

ExitStatus run_solve(const Arguments& arguments) {
    const int points = arguments.integer("--points", 2, limits::max_points).value_or(default_csv_points);
    check_outputs(arguments);
    const Run run = run_from(arguments, arguments.has("--out") ? KeptFrames::all : KeptFrames::last);
    const Summary summary = run.summary.value_or(Summary());
    tell_summary(summary);
    ExitStatus status = report_outcome(summary);
    for (const std::string_view flag : output_flags) {
        try {
            if (const auto path = arguments.text(flag)) {
                write_output(flag, *path, run, summary, points);
            }
        } catch (const WriteError& error) {  // the other files are still worth having
            tell(error.what());
            status = ExitStatus::failure;
        }
    }
    return status;
}

}  // namespace

Command solve_command() {
    return {"solve",
            "PROBLEM|RUN.h5 [NUMERICS] [OUTPUT]",
            "Solve a problem, or continue a saved run to a later --t-end.",
            {problem_flags(),
             numerics_flags(),
             {"Output (- is standard output)",
              {{"--csv", "FILE", "the last profile, as the columns x and u"},
               {"--points", "M", "how many equally spaced points of the window it has (default 1201)"},
               {"--json", "FILE", "a summary: status, numerics, energy and estimated error"},
               {"--out", "RUN.h5", "the whole run, as HDF5"},
               {"--save", "SCENARIO.toml", "the problem, as a scenario file"}}}},
            run_solve};
}

}  // namespace undular
