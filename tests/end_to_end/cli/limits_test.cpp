#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

std::string repeatedText(std::string_view piece, std::size_t times) {
    std::string text;
    while (times-- > 0) text += piece;
    return text;
}

}  // namespace

TEST_CASE("limits: a file with too much of anything gets status 2 and the limit") {
    const TempFolder folder;
    const std::vector<std::array<std::string, 3>> cases{
        {"a.toml", "escape.c = [" + repeatedText("1,", 3'100'000) + "]", "\"escape.c\": there may be 3,000,000 values"},
        {"a.toml", repeatedText("a=1\n", 260'000), "250,000 keys"},
        {"a.toml", repeatedText("a.", 200) + "a = 1", "100 parts"},
        {"a.toml", "a = " + repeatedText("[", 100'000), "nested"},
        {"a.toml", repeatedText("[[keyframe]]\ntime = 1\n", 10'001), "10,000 keyframes"},
        {"a.toml", std::string((64U << 20U) + 1, ' '), "64 MiB"},
        {"a.ifs", repeatedText("a{}", 21'000), "20,000 entries"},
        {"a.map", repeatedText("10 20 30\n", 1'000'000), "8 MiB"},
        {"a.mid",
         std::string("MThd\0\0\0\6\0\0\0\1\0\x60MTrk\0\xBA\x28\x41\0\xC0\0", 25) + repeatedText({"\0\0", 2}, 6'099'999),
         "6,000,000 events"},
    };
    for (const auto& [name, text, limit] : cases) {
        writeFile(folder / name, text);
        const Outcome outcome = runDescant({"measure", folder / name});
        CAPTURE(limit);
        CHECK(outcome.status == 2);
        CHECK_THAT(outcome.err, Contains(name) && Contains(limit));
    }
}

}  // namespace descant::test
