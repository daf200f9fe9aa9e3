#include "base/error.h"
#include "families/family_list.h"
#include "import/source.h"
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

TEST_CASE("limits: every key refuses what is far too large, too long or too deep, by its name") {
    Value nested = Value::List{1};
    for (int depth = 0; depth < 200; ++depth) nested = Value::List{nested};
    const std::vector<Value> excesses{"1e999999", "-1e999999", std::string(2'100'000, '('), nested,
                                      Value::List(5000, Value::List{1e300, 1e300})};
    for (const Family* family : allFamilies()) {
        for (const Parameter* parameter : family->parameters) {
            for (const Value& excess : excesses) {
                // Text and formulas have no range.
                const bool isWords = parameter->type == &types::text || parameter->holdsFormulas();
                if (isWords && excess.is<std::string>() && excess.asString().size() < 20) continue;
                CAPTURE(parameter->key, &excess - excesses.data());
                CHECK_THROWS_MATCHES(parameter->validate(excess), InputError,
                                     Predicate<InputError>([&](const InputError& error) {
                                         return std::string_view(error.what()).starts_with(parameter->key);
                                     }));
            }
        }
    }
}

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

TEST_CASE("limits: a curve in space is the same from ever nearer its target") {
    // Once the camera is at the target, all that is in sight is far away.
    const auto from = [](const std::string& distance) {
        return renderPicture(presetWith("hilbert-cage", {"camera.distance=" + distance}), {96, 54});
    };
    const Picture near = from("1e-7");
    CHECK(near.colourCount() > 10);
    for (const char* distance : {"1e-20", "1e-120", "1e-1000000"}) CHECK(agreement(from(distance), near, 8) > 0.98);
}

}  // namespace descant::test
