#include "import/common/words.h"

#include "base/text.h"

namespace descant {

std::vector<std::string> wordsOf(std::string_view line) {
    const std::string spaced = replaceAll(withAsciiPunctuation(line), "\t", " ");
    std::vector<std::string> words;
    for (const std::string_view word : split(spaced, ' ')) {
        if (!word.empty()) words.emplace_back(word);
    }
    return words;
}

}  // namespace descant
