#include "import/fractint/par_settings.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.h"
#include "import/common/words.h"
#include "math/decimal.h"
#include "scene/types/gradient.h"

namespace descant::fractint {
namespace {

/// Removes a pager's "--More--" prompt, which some files contain because they were captured from a terminal.
std::string withoutPrompt(std::string_view line) {
    const std::size_t start = lowerCase(line).find("--more--");
    if (start == std::string::npos) return std::string(line);
    const std::size_t end = line.find("%)", start);
    return std::string(line.substr(0, start)) +
           std::string(line.substr(end == std::string_view::npos ? start + 8 : end + 2));
}

glm::ivec3 toEightBits(const glm::ivec3& sixBits) {
    return 4 * sixBits + sixBits / 16;
}

}  // namespace

ParSettings::ParSettings(const Block& block) {
    Line joined;
    for (const Line& line : block.body) {
        const std::string text = withoutPrompt(line.text);
        // A colon is a common mistake for the semicolon that starts a comment.
        if (trim(text).empty() || trim(text).starts_with(':')) continue;
        if (joined.text.empty()) joined.number = line.number;
        joined.text += trim(text);
        if (joined.text.ends_with('\\')) {
            joined.text.pop_back();
            continue;
        }
        const std::string spaced = join(wordsOf(std::exchange(joined.text, {})), " ");
        for (const std::string& word : wordsOf(replaceAll(replaceAll(spaced, " =", "="), "= ", "="))) {
            const std::size_t equals = std::min(word.find('='), word.size());
            settings_[lowerCase(word.substr(0, equals))] = {joined.number,
                                                            word.substr(std::min(equals + 1, word.size()))};
        }
    }
}

bool ParSettings::isPar() const {
    return std::ranges::any_of(std::array{"reset", "type", "corners", "center-mag", "maxiter", "colors", "3d"},
                               [&](const char* key) { return settings_.contains(key); });
}

bool ParSettings::isClearlyPar() const {
    const auto isSetting = [](const auto& setting) {
        const auto& [key, value] = setting;
        const bool isName =
            key.size() > 1 && key.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") == std::string::npos;
        return isName && (!value.text.empty() || key == "reset");
    };
    const auto count = static_cast<std::size_t>(std::ranges::count_if(settings_, isSetting));
    const bool hasOwnKey = std::ranges::any_of(std::array{"reset", "corners", "center-mag"}, [&](const char* key) {
        return settings_.contains(key) && isSetting(*settings_.find(key));
    });
    return isPar() && (hasOwnKey ? 2 * count > settings_.size() : count == settings_.size());
}

std::string ParSettings::valueOf(const std::string& key) const {
    return settings_.contains(key) ? lowerCase(settings_.at(key).text) : "";
}

std::vector<std::string> ParSettings::unhandled(const std::vector<std::string>& known) const {
    // These keys affect only how Fractint works, and not the picture.
    static const std::vector<std::string> ignored{
        "reset",       "passes",  "float", "periodicity",   "symmetry", "cyclerange", "video",   "savename",  "sound",
        "viewwindows", "comment", "batch", "mathtolerance", "bfdigits", "askvideo",   "logmode", "cyclelimit"};
    std::vector<std::string> left;
    for (const auto& [key, value] : settings_) {
        if (std::ranges::count(known, key) + std::ranges::count(ignored, key) == 0)
            left.push_back((value.text.empty() ? key : key + "=" + value.text).substr(0, 40));
    }
    return left;
}

std::vector<std::string> numbersOfList(std::string_view list) {
    std::vector<std::string> numbers;
    for (const std::string_view item : split(list, '/')) numbers.push_back(item.empty() ? "0" : cleanDecimal(item));
    return numbers;
}

std::vector<glm::ivec3> decodeColours(std::string_view text) {
    constexpr std::string_view digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz";
    constexpr std::size_t maxColours = 256;
    std::vector<glm::ivec3> colours;
    int between = 0;
    while (!text.empty()) {
        if (text.front() == '<') {
            const std::size_t end = text.find('>');
            if (end == std::string_view::npos || colours.empty() || between != 0)
                throw InputError("a <count> must stand between two colours");
            between = static_cast<int>(std::clamp<long long>(parseInteger(text.substr(1, end - 1)), 0, maxColours));
            text.remove_prefix(end + 1);
            continue;
        }
        const bool isHex = text.front() == '#';
        const std::string_view item = text.substr(0, isHex ? 7 : 3);
        text.remove_prefix(item.size());
        if (!isHex && (item.size() < 3 || item.find_first_not_of(digits) != std::string_view::npos))
            throw InputError("{} is not a colour of three signs", inQuotes(item));
        const glm::ivec3 to = isHex ? glm::ivec3(parseColour(std::string(item)) * 255.0F + 0.5F)
                                    : glm::ivec3(digits.find(item[0]), digits.find(item[1]), digits.find(item[2]));
        const glm::ivec3 from = colours.empty() ? to : colours.back() / (isHex ? 1 : 4);
        const int steps = std::exchange(between, 0) + 1;
        for (int step = 1; step <= steps; ++step) {
            const glm::ivec3 mixed = (step * to + (steps - step) * from + steps / 2) / steps;
            colours.push_back(isHex ? mixed : toEightBits(mixed));
        }
        if (colours.size() > maxColours) throw InputError("it has over {} colours", maxColours);
    }
    if (between != 0) throw InputError("a <count> must stand between two colours");
    colours.resize(maxColours, toEightBits(glm::ivec3(40)));
    return colours;
}

}  // namespace descant::fractint
