#pragma once

#include <filesystem>

#include "core/solver/run.hpp"

namespace undular {

/// Saves a run with at least one frame as HDF5 (docs/files.md). A run still in progress is saved as one that
/// was stopped. Any thread may call this. Throws WriteError.
void save_run(const Run& run, const std::filesystem::path& path);

/// The saved run, ready to replay or continue; it always has a summary and a frame. Throws InputError.
Run load_run(const std::filesystem::path& path);

}  // namespace undular
