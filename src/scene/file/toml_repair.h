#pragma once

#include <string>
#include <string_view>

#include "base/error.h"

namespace descant {

/// The length of the string or comment at the start of `text`.
std::size_t opaqueLength(std::string_view text);

/// Undoes what word processors, chat and habit do to TOML. Every line keeps its number.
std::string mendedToml(std::string_view text);

/// Puts the numbers of lists such as [0,5, 1] and [0,5; 1] in quotes.
std::string withDecimalCommas(std::string_view text);

/// Calls `read` with the text. [0,5, 1] is valid TOML, so only if that is refused are its commas taken as decimal ones.
template <class Read>
auto orWithDecimalCommas(std::string_view text, const Read& read) {
    try {
        return read(text);
    } catch (const InputError&) {
        // People type those by hand, so a long text is not worth a second reading.
        if (text.size() > 100'000) throw;
        const std::string plain = mendedToml(text);
        const std::string other = withDecimalCommas(plain);
        try {
            if (other != plain) return read(other);
        } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the first reading's fault is the one to tell
        }
        throw;
    }
}

}  // namespace descant
