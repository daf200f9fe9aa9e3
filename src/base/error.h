#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace descant {

/// An error that the user can correct, such as a bad file, scene key or option. The program exits with status 2.
class InputError : public std::runtime_error {
public:
    template <class... Args>
    explicit InputError(fmt::format_string<Args...> message, Args&&... args)
        : std::runtime_error(fmt::format(message, std::forward<Args>(args)...)) {}
};

/// Any other failure, such as a full disk or a missing driver. The program exits with status 1.
class RuntimeError : public std::runtime_error {
public:
    template <class... Args>
    explicit RuntimeError(fmt::format_string<Args...> message, Args&&... args)
        : std::runtime_error(fmt::format(message, std::forward<Args>(args)...)) {}
};

/// Returns `work()`. If that throws InputError, rethrows it with `context` (a file, line or key) before the message.
template <class Work>
decltype(auto) withErrorContext(std::string_view context, Work&& work) {
    try {
        return std::forward<Work>(work)();
    } catch (const InputError& error) {
        throw InputError("{}: {}", context, error.what());
    }
}

}  // namespace descant
