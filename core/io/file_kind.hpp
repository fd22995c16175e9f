#pragma once

#include <cstdint>
#include <filesystem>

namespace undular {

enum class FileKind : std::uint8_t { scenario, playlist, run, table };

/// Which reader a file is meant for, judged by its name and its contents. Never throws: that reader will
/// say what is wrong with it.
FileKind file_kind(const std::filesystem::path& path);

}  // namespace undular
