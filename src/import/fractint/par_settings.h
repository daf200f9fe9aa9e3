#pragma once

#include <glm/vec3.hpp>
#include <map>

#include "base/error.h"
#include "import/common/entry_file.h"

namespace descant::fractint {

/// The `key=value` settings of an entry in a Fractint .par file. Ask in lower case. A repeated key's last value counts.
class ParSettings {
public:
    explicit ParSettings(const Block& block);

    /// True if the block has any key that is typical of a .par entry.
    [[nodiscard]] bool isPar() const;
    /// A stricter `isPar`, which also requires the words to look like settings and not like program statements.
    [[nodiscard]] bool isClearlyPar() const;
    /// The key's value in lower case; empty if the key is missing.
    [[nodiscard]] std::string valueOf(const std::string& key) const;

    /// Calls `use` with the key's value if there is one, and adds the line and the key to any error that it throws.
    template <class Use>
    void withValue(const std::string& key, const Use& use) const {
        const auto found = settings_.find(key);
        if (found != settings_.end())
            withErrorContext(fmt::format("line {}: {}", found->second.number, key), [&] { use(found->second.text); });
    }

    /// The settings that would affect the picture but whose keys are not in `known`, as "key=value" cut to 40 bytes.
    [[nodiscard]] std::vector<std::string> unhandled(const std::vector<std::string>& known) const;

private:
    std::map<std::string, Line> settings_;
};

/// Splits a list of numbers at its slashes, and returns them as decimal text. An empty item is 0.
std::vector<std::string> numbersOfList(std::string_view list);

/// Decodes the value of `colors=` to 256 colours, padded with grey, with channels from 0 to 255. Throws InputError.
std::vector<glm::ivec3> decodeColours(std::string_view text);

}  // namespace descant::fractint
