#pragma once

#include <filesystem>
#include <stdexcept>
#include <string_view>

namespace undular {

/// A file could not be written. what() names it and the cause. Any old file is still whole.
class WriteError : public std::runtime_error {
public:
    WriteError(const std::filesystem::path& path, std::string_view cause);
};

/// A file that appears whole or not at all: write to temporary_path(), then commit(). Without a commit the
/// temporary file is removed. A symbolic link is followed, an old file's permissions are kept, and a device
/// or a pipe is written to rather than replaced.
class AtomicFile {
public:
    /// Creates the empty temporary file. Throws WriteError.
    explicit AtomicFile(std::filesystem::path destination);
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;
    AtomicFile(AtomicFile&&) = delete;
    AtomicFile& operator=(AtomicFile&&) = delete;
    ~AtomicFile();

    /// Absolute, so that no program takes it for an option or a protocol; it has the destination's extension.
    [[nodiscard]] const std::filesystem::path& temporary_path() const { return temporary_; }
    /// Flushes the temporary file to disk and puts it in place. Throws WriteError.
    void commit();

private:
    std::filesystem::path destination_;
    std::filesystem::path temporary_;
};

/// Writes `contents` through an AtomicFile. Throws WriteError.
void write_file(const std::filesystem::path& path, std::string_view contents);

/// Throws WriteError if `path` could not be written, and changes nothing. Call it before a long computation.
void check_writable(const std::filesystem::path& path);

}  // namespace undular
