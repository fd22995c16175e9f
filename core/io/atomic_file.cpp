#include "core/io/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <random>
#include <string>
#include <system_error>
#include <tuple>
#include <utility>

namespace undular {
namespace {

namespace fs = std::filesystem;

/// Throws WriteError with the system's reason unless a call succeeded.
void require_success(bool succeeded, const fs::path& destination) {
    if (!succeeded) {
        throw WriteError(destination, std::generic_category().message(errno));
    }
}

/// An open file, whose failures are reported as failures to write `destination`.
class Descriptor {
public:
    Descriptor(const fs::path& path, int flags, fs::path destination)
        : destination_(std::move(destination)), number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {
        require_success(number_ >= 0, destination_);
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    Descriptor(Descriptor&&) = delete;
    Descriptor& operator=(Descriptor&&) = delete;
    ~Descriptor() { ::close(number_); }

    [[nodiscard]] int number() const { return number_; }

    void write(std::string_view bytes) const {
        while (!bytes.empty()) {
            const ssize_t written = ::write(number_, bytes.data(), bytes.size());
            require_success(written >= 0, destination_);
            bytes.remove_prefix(static_cast<std::size_t>(written));
        }
    }

    void copy_to(const Descriptor& other) const {
        std::string block(1U << 16U, '\0');
        while (const ssize_t count = ::read(number_, block.data(), block.size())) {
            require_success(count > 0, destination_);
            other.write({block.data(), static_cast<std::size_t>(count)});
        }
    }

private:
    fs::path destination_;
    int number_;
};

/// What a destination comes to once its symbolic links are followed.
struct WriteTarget {
    fs::path path;
    bool stream = false;  ///< A device, a pipe, or a descriptor such as /dev/stdout: not to be replaced.
};

WriteTarget target_of(const fs::path& destination) {
    constexpr int most_links = 40;
    std::error_code error;
    if (!destination.has_filename() || fs::is_directory(destination, error)) {
        throw WriteError(destination, destination.empty() ? "the name is empty" : "it is a folder");
    }
    fs::path path = fs::absolute(destination, error);
    for (int links = 0; fs::is_symlink(path, error); ++links) {
        if (links == most_links) {
            throw WriteError(destination, "its symbolic links form a loop");
        }
        if (fs::canonical(path.parent_path(), error).string().starts_with("/proc/")) {
            return {path, true};
        }
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return {path, fs::is_other(path, error)};
}

fs::path create_temporary(const fs::path& destination) {
    const WriteTarget target = target_of(destination);
    require_success(::access(target.path.c_str(), W_OK) == 0 || errno == ENOENT, destination);
    std::error_code error;
    const fs::path folder =
        target.stream ? fs::absolute(fs::temp_directory_path(error), error) : target.path.parent_path();
    if (!fs::is_directory(folder, error)) {
        throw WriteError(destination, "the folder " + folder.string() + " does not exist");
    }
    std::random_device random;
    fs::path path = folder / fmt::format(".undular-{:08x}{:08x}{:.16}", random(), random(),
                                         destination.extension().string());
    const Descriptor file(path, O_WRONLY | O_CREAT | O_EXCL, destination);
    struct stat old {};
    if (!target.stream && ::stat(target.path.c_str(), &old) == 0) {
        // Some file systems have no permissions, and only root may give a file away: neither stops the write.
        std::ignore = ::fchown(file.number(), old.st_uid, old.st_gid);
        std::ignore = ::fchmod(file.number(), old.st_mode & 0777U);
    }
    return path;
}

}  // namespace

WriteError::WriteError(const fs::path& path, std::string_view cause)
    : std::runtime_error(fmt::format("cannot write {}: {}", path.string(), cause)) {}

AtomicFile::AtomicFile(fs::path destination)
    : destination_(std::move(destination)), temporary_(create_temporary(destination_)) {}

AtomicFile::~AtomicFile() {
    ::unlink(temporary_.c_str());
}

void AtomicFile::commit() {
    const WriteTarget target = target_of(destination_);
    const Descriptor written(temporary_, O_RDONLY, destination_);
    if (target.stream) {
        written.copy_to(Descriptor(target.path, O_WRONLY | O_APPEND, destination_));
        return;
    }
    require_success(::fsync(written.number()) == 0 || errno == EINVAL, destination_);
    require_success(::rename(temporary_.c_str(), target.path.c_str()) == 0, destination_);
}

void write_file(const fs::path& path, std::string_view contents) {
    AtomicFile file(path);
    Descriptor(file.temporary_path(), O_WRONLY, path).write(contents);
    file.commit();
}

void check_writable(const fs::path& path) {
    const AtomicFile trial(path);
}

}  // namespace undular
