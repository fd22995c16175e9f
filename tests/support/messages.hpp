#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>

namespace undular {

inline testing::AssertionResult mentions(std::string_view text, std::string_view words) {
    if (text.find(words) != std::string_view::npos) {
        return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << '"' << words << "\" is not in: " << text;
}

/// The message of the Error that `action` throws.
template <typename Error, typename Action>
std::string message_of(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "nothing was thrown";
}

}  // namespace undular
