#pragma once

#include <map>
#include <string>

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"

namespace descant::kfr {

/// The "Key: value" lines of a Kalles Fraktaler file. The first of a repeated key counts. Empty values are ignored.
class Fields {
public:
    explicit Fields(std::string_view text) {
        int number = 0;
        for (const std::string_view line : split(text, '\n')) {
            ++number;
            const std::size_t colon = line.find(':');
            if (colon == std::string_view::npos || trim(line.substr(colon + 1)).empty()) continue;
            // Letter case is ignored, because no two keys differ only in case.
            fields_.try_emplace(lowerCase(trim(line.substr(0, colon))),
                                Field{std::string(trim(line.substr(colon + 1))), number});
        }
    }

    [[nodiscard]] bool has(std::string_view key) const { return fields_.contains(lowerCase(key)); }

    /// Calls `use` with the key's value if there is one, and adds the line and the key to any error that it throws.
    template <class Use>
    void withValue(std::string_view key, const Use& use) const {
        const auto found = fields_.find(lowerCase(key));
        if (found == fields_.end()) return;
        withErrorContext(fmt::format("line {}: {}", found->second.line, key), [&] { use(found->second.value); });
    }

    [[nodiscard]] double real(std::string_view key, double fallback) const {
        withValue(key, [&](const std::string& value) { fallback = parseReal(value); });
        return fallback;
    }
    [[nodiscard]] long long integer(std::string_view key, long long fallback) const {
        withValue(key, [&](const std::string& value) { fallback = parseInteger(value); });
        return fallback;
    }

private:
    struct Field {
        std::string value;
        int line;
    };
    std::map<std::string, Field> fields_;
};

}  // namespace descant::kfr
