#include "import/scala.h"

#include <cmath>
#include <utility>

#include "base/decimal.h"
#include "base/decoding.h"
#include "base/error.h"
#include "base/text.h"
#include "import/words.h"
#include "scene/scales.h"

namespace descant {
namespace {

/// The number that a line starts with. The format lets anything follow it.
std::string leadingNumber(std::string_view line) {
    std::string text = replaceAll(replaceAll(join(wordsOf(line), " "), " /", "/"), "/ ", "/");
    text.resize(std::min(text.find_first_not_of("+-0123456789.,/"), text.size()));
    while (text.ends_with(',')) text.pop_back();
    if (text.empty()) throw InputError("{} does not start with a number", inQuotes(line));
    return text;
}

/// A pitch with a decimal point is in cents, and any other is a ratio.
Value pitchIn(std::string_view line) {
    const std::string text = leadingNumber(line);
    if (text.find('/') != std::string::npos) return centsOf(text);
    if (text.find('.') != std::string::npos) return parseReal(text);
    // No ratio has a comma, so here it is a decimal one even before three digits.
    return text.find(',') != std::string::npos ? parseReal(replaceAll(text, ",", ".")) : centsOf(text + "/1");
}

}  // namespace

Value readScala(std::string_view bytes) {
    const std::string text = decodeText(bytes);
    bool described = false;
    long long promised = 0;
    Value::List pitches;
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        if (trim(line).starts_with('!') || !std::exchange(described, true) || trim(line).empty()) continue;
        blaming(fmt::format("line {}", number), [&] {
            if (promised != 0) return pitches.push_back(pitchIn(line));
            promised = parseWhole(leadingNumber(line));
            if (promised < 1 || std::cmp_greater(promised, maxTuningPitches)) {
                throw InputError("the number of pitches must be from 1 to {}, not {}", maxTuningPitches, promised);
            }
        });
        if (std::ssize(pitches) == promised) return acceptTuning(pitches);
    }
    if (promised == 0) throw InputError("there is no scale in it");
    throw InputError("it promises {} pitches, and has {}", promised, pitches.size());
}

Value openScala(const Path& path) {
    return blaming(path.string(), [&] { return readScala(readFile(path, maxForeignFileBytes)); });
}

}  // namespace descant
