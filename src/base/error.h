#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace descant {

/// Something the user can correct: a file, a key, an option. The program exits with status 2.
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

/// Runs `work`, and puts `place` (a file, a line, a key) in front of any InputError that it throws.
template <class Work>
decltype(auto) withErrorContext(std::string_view place, Work&& work) {
    try {
        return std::forward<Work>(work)();
    } catch (const InputError& error) {
        throw InputError("{}: {}", place, error.what());
    }
}

}  // namespace descant
