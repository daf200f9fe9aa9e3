#include "import/fractint/ifs.h"

#include <algorithm>
#include <numeric>

#include "base/error.h"
#include "base/text.h"
#include "families/points/family.h"
#include "families/points/model/parameters.h"
#include "import/common/words.h"
#include "scene/types/exact.h"
#include "scene/view/camera.h"

namespace descant {
namespace {

using fractint::Block;

bool isNumeric(const std::string& word) {
    return word.find_first_not_of("0123456789+-.,eE") == std::string::npos;
}

/// Commas separate numbers, unless blanks alone already give a complete map. In that case they are decimal commas.
Value::List numbersOf(const fractint::Line& line, std::size_t columns) {
    std::vector<std::string> words = wordsOf(line.text);
    const bool isCompleteMap = words.size() == columns || words.size() + 1 == columns;
    const auto hasDecimalComma = [](const std::string& word) {
        return !word.ends_with(',') && word.find('.') == std::string::npos;
    };
    if (!isCompleteMap || !std::ranges::all_of(words, hasDecimalComma))
        words = wordsOf(replaceAll(line.text, ",", " "));
    Value::List numbers;
    for (const std::string& word : words) {
        numbers.push_back(withErrorContext(fmt::format("line {}", line.number), [&] {
            return validateExact(replaceAll(word, ",", "."), -params::maxCoordinate, params::maxCoordinate);
        }));
    }
    return numbers;
}

/// The probabilities that Fractint really uses. It picks the first map whose cumulative probability reaches a random
/// number from 0 to 1, or else the last map.
std::vector<Rational> effectiveProbabilities(std::span<const Rational> weights) {
    std::vector<Rational> probabilities;
    Rational total = 0;
    Rational previous = 0;
    for (const Rational& each : weights) {
        total += each;
        const Rational cumulative = &each == &weights.back() ? Rational(1) : std::clamp(total, previous, Rational(1));
        probabilities.emplace_back(cumulative - previous);
        previous = cumulative;
    }
    return probabilities;
}

void weighAsFractint(Value::List& maps, std::vector<std::string>& notices) {
    std::vector<Rational> weights(maps.size());
    std::ranges::transform(maps, weights.begin(), [](const Value& map) { return exactOf(map.asList().back()); });
    const double sum = nearestDouble(std::accumulate(weights.begin(), weights.end(), Rational(0)));
    const auto isPositive = [](const Rational& each) { return each > 0; };
    std::vector<Rational> probabilities = effectiveProbabilities(weights);
    const auto unused = std::ssize(probabilities) - std::ranges::count_if(probabilities, isPositive);
    if (unused + 1 == std::ssize(probabilities) && probabilities.size() > 1) {
        const bool hasTwo = std::ranges::count_if(weights, isPositive) > 1;
        for (std::size_t at = 0; at < weights.size(); ++at)
            probabilities[at] = hasTwo ? std::max(weights[at], Rational(0)) : Rational(1);
        notices.push_back(
            fmt::format("its probabilities would let Fractint choose one map only, so they are taken as {}",
                        hasTwo ? "weights" : "equal"));
    } else if (std::abs(sum - 1) > 0.02 || unused > 0) {
        notices.push_back(fmt::format(
            "its probabilities add up to {:.4g}, and are used as Fractint uses them{}", sum,
            unused == 0 ? "" : fmt::format(": {} of {} maps are never chosen", unused, probabilities.size())));
    }
    for (std::size_t at = 0; at < maps.size(); ++at)
        std::get<Value::List>(maps[at].data).back() = nearestDouble(probabilities[at]);
}

Value::List mapsOf(const Block& block, bool isSpatial, std::vector<std::string>& notices) {
    const std::size_t columns = isSpatial ? 13 : 7;
    Value::List numbers;
    bool lacksWeights = true;
    for (const fractint::Line& line : block.body) {
        if (line.number == block.header.number && block.body.size() > 1) {
            if (!trim(line.text).empty()) notices.emplace_back("as in Fractint, the text after its \"{\" is not read");
            continue;
        }
        const Value::List more = numbersOf(line, columns);
        lacksWeights = lacksWeights && (more.empty() || more.size() + 1 == columns);
        numbers.insert(numbers.end(), more.begin(), more.end());
        if (numbers.size() > maxRows * columns)
            throw InputError("line {}: it has more than {} maps", line.number, maxRows);
    }
    const int first = block.body.front().number;
    if (numbers.empty()) throw InputError("line {}: it has no maps, only comments or nothing", first);
    const std::size_t width = columns - (lacksWeights ? 1 : 0);
    if (numbers.size() % width != 0) {
        throw InputError("lines {} to {}: it has {} numbers, and each map needs {}", first, block.body.back().number,
                         numbers.size(), columns);
    }
    Value::List maps;
    for (auto row = numbers.begin(); row != numbers.end(); row += static_cast<std::ptrdiff_t>(width)) {
        Value::List map(row, row + static_cast<std::ptrdiff_t>(width));
        map.resize(columns, 1.0);
        maps.emplace_back(map);
    }
    if (!lacksWeights) {
        weighAsFractint(maps, notices);
        return maps;
    }
    notices.emplace_back("it has no probabilities, so its maps are weighted by size");
    return weightedBySize(maps).asList();
}

}  // namespace

Opened openIfs(const Block& block) {
    const bool isSpatial = lowerCase(block.header.text).find("(3d)") != std::string::npos;
    Opened opened{Scene(points::family())};
    opened.scene.set(params::pointsMaps, mapsOf(block, isSpatial, opened.notices));
    if (isSpatial) {
        opened.scene.set(params::cameraYaw, 30);
        opened.scene.set(params::cameraPitch, 15);
    }
    opened.scene = points::family().fitToView(opened.scene);
    return opened;
}

std::vector<Block> bareIfs(std::string_view text) {
    Block block{.name = "ifs", .body = fractint::linesOf(text), .isClosed = true};
    std::vector<std::string> first;
    for (const fractint::Line& line : block.body) {
        if (first.empty()) first = wordsOf(line.text);
    }
    if (first.empty() || !std::ranges::all_of(first, isNumeric)) return {};
    if (first.size() < 6) first = wordsOf(replaceAll(join(first, " "), ",", " "));
    if (first.size() < 6) return {};
    if (first.size() == 12 || first.size() == 13) block.header.text = "(3D)";
    return {block};
}

bool beginsWithNumber(const Block& block) {
    for (const fractint::Line& line : block.body) {
        const std::vector<std::string> words = wordsOf(line.text);
        if (!words.empty()) return isNumeric(words.front());
    }
    return false;
}

}  // namespace descant
