#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace undular {

/// What to do with text that is in no form of Unicode.
enum class LegacyText : std::uint8_t {
    refuse,
    /// Read it as the Western code page of Windows. Digits, signs and spaces are the same in all of them.
    accept,
};

/// Throws InputError with "SOURCE: CAUSE".
[[noreturn]] void refuse_file(std::string_view source, std::string_view cause);

/// Throws InputError if the file is missing, is a folder, or is larger than `max_bytes`.
void check_readable(const std::filesystem::path& path, std::size_t max_bytes);

/// UTF-8, UTF-16 or UTF-32, with or without a byte-order mark and with any line ends, as plain UTF-8 whose
/// lines end in \n. Throws InputError, naming `source`, if it is not text.
std::string decode_text(std::string_view bytes, std::string_view source, LegacyText legacy);

/// The decoded contents of a file or a pipe. Throws InputError.
std::string read_text_file(const std::filesystem::path& path, LegacyText legacy);

}  // namespace undular
