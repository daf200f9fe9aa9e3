#include "import/media/scala.h"

#include <utility>

#include "base/error.h"
#include "base/text.h"
#include "import/common/words.h"
#include "import/media/keyboard_map.h"
#include "math/decimal.h"
#include "music/parameters.h"
#include "music/theory/scales.h"
#include "platform/text_encoding.h"
#include "scene/animation/evaluate.h"

namespace descant {
namespace {

/// A pitch with a decimal point is in cents, and any other is a ratio.
Value pitchIn(std::string_view line) {
    const std::string text = leadingNumber(line);
    if (text.find('/') != std::string::npos) return centsOf(text);
    if (text.find('.') != std::string::npos) return parseReal(text);
    // A ratio never has a comma, so a comma here is a decimal comma, even before three digits.
    return text.find(',') != std::string::npos ? parseReal(replaceAll(text, ",", ".")) : centsOf(text + "/1");
}

}  // namespace

std::string leadingNumber(std::string_view line) {
    std::string text = replaceAll(replaceAll(join(wordsOf(line), " "), " /", "/"), "/ ", "/");
    text.resize(std::min(text.find_first_not_of("+-0123456789.,/"), text.size()));
    while (text.ends_with(',')) text.pop_back();
    if (text.empty()) throw InputError("{} does not start with a number", inQuotes(line));
    return text;
}

std::vector<ScalaLine> scalaLinesOf(std::string_view text) {
    std::vector<ScalaLine> lines;
    for (int number = 0; const std::string_view line : split(text, '\n')) {
        ++number;
        if (!wordsOf(line).empty() && !trim(line).starts_with('!')) lines.push_back({number, line});
    }
    return lines;
}

bool looksLikeScala(std::string_view text) {
    const std::string first = lowerCase(trim(trim(text).substr(0, trim(text).find('\n'))));
    return first.starts_with('!') && (first.ends_with(".scl") || first.ends_with(".kbm"));
}

Value readScala(std::string_view bytes) {
    const std::string text = decodeText(bytes);
    bool described = false;
    long long declared = 0;
    Value::List pitches;
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        if (trim(line).starts_with('!') || !std::exchange(described, true) || trim(line).empty()) continue;
        withErrorContext(fmt::format("line {}", number), [&] {
            if (declared != 0) return pitches.push_back(pitchIn(line));
            declared = parseInteger(leadingNumber(line));
            if (declared < 1 || std::cmp_greater(declared, maxTuningPitches)) {
                throw InputError("the number of pitches must be from 1 to {}, not {}", maxTuningPitches, declared);
            }
        });
        if (std::ssize(pitches) == declared) return types::tuning.validate({}, pitches);
    }
    if (declared == 0) throw InputError("there is no scale in it");
    throw InputError("it promises {} pitches, and has {}", declared, pitches.size());
}

std::vector<std::string> applyScalaFile(Scene& scene, const Path& path) {
    return withErrorContext(path.string(), [&]() -> std::vector<std::string> {
        const std::string text = decodeText(readFile(path, maxForeignFileBytes));
        if (hasExtension(path, ".kbm")) return applyKeyboardMap(scene, text);
        try {
            setForAllTime(scene, params::musicTuning, readScala(text));
            return {};
        } catch (const InputError&) {
            if (!looksLikeKeyboardMap(text)) throw;
            return applyKeyboardMap(scene, text);
        }
    });
}

}  // namespace descant
