#include "base/error.h"
#include "families/family_list.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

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
