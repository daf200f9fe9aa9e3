#pragma once

#include <string>
#include <string_view>

#include "base/error.h"

/// Repairs of common mistakes in TOML that was typed by hand or pasted from elsewhere.
namespace descant {

/// The length in bytes, with any quotes, of the string or comment that `text` must start with.
std::size_t stringOrCommentLength(std::string_view text);

/// Repairs curly quotes, typographic signs, code fences, "True", decimal commas and degree signs, keeping line numbers.
std::string repairedToml(std::string_view text);

/// Quotes the numbers in lists such as [0,5, 1] and [0,5; 1], so that their commas are read as decimal commas.
std::string withDecimalCommas(std::string_view text);

/// Calls `read` with the text, and if that throws InputError, again with decimal commas: [0,5, 1] is also valid TOML.
template <class Read>
auto orWithDecimalCommas(std::string_view text, const Read& read) {
    try {
        return read(text);
    } catch (const InputError&) {
        // Decimal commas are typed by hand, so a long text is not worth a second reading.
        if (text.size() > 100'000) throw;
        const std::string plain = repairedToml(text);
        const std::string other = withDecimalCommas(plain);
        try {
            if (other != plain) return read(other);
        } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the first reading's fault is the one to tell
        }
        throw;
    }
}

}  // namespace descant
