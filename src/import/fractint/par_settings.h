#pragma once

#include <glm/vec3.hpp>
#include <map>

#include "base/error.h"
#include "import/common/entry_file.h"

namespace descant::fractint {

/// The `key=value` words of an entry of a .par file. The last of a repeated key counts.
class ParSettings {
public:
    explicit ParSettings(const Block& block);

    /// Whether it has any of the words that only such an entry has.
    [[nodiscard]] bool isPar() const;
    /// The same, and its words are settings and not the statements of a program.
    [[nodiscard]] bool isClearlyPar() const;
    /// In lower case; empty if it is not there.
    [[nodiscard]] std::string word(const std::string& key) const;

    /// Calls `use` with the key's value if there is one, and blames the line for its errors.
    template <class Use>
    void with(const std::string& key, const Use& use) const {
        const auto found = settings_.find(key);
        if (found != settings_.end())
            withErrorContext(fmt::format("line {}: {}", found->second.number, key), [&] { use(found->second.text); });
    }

    /// Those that would change the picture, and are not among `known`.
    [[nodiscard]] std::vector<std::string> others(const std::vector<std::string>& known) const;

private:
    std::map<std::string, Line> settings_;
};

/// A list that is parted by slashes, as decimal text. An empty item is 0.
std::vector<std::string> numbersOfList(std::string_view list);

/// The value of `colors=`, with each channel from 0 to 255.
std::vector<glm::ivec3> decodeColours(std::string_view text);

}  // namespace descant::fractint
