#include <numbers>

#include "fixtures/auto_iterations.h"
#include "support/catch.h"
#include "support/gpu/test_context.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("iterations: a Julia set just outside a parabolic point has no interior, on either engine") {
    // The critical point escapes for each of these, so by Fatou's theorem the set is dust.
    const auto [constant, more] = GENERATE(table<std::string, Strings>({
        {R"(["-0.75", "0.0015"])", {}},
        {R"(["0.250001", "0"])", {}},
        {R"(["0.25000001", "0"])", {}},
        {R"(["-1.25", "0.0005"])", {}},
        {R"(["0.38490118", "0"])", {"escape.power=3"}},
        {R"(["0.000001", "0"])", {"escape.formula=z^2 + z + c"}},
    }));
    CAPTURE(constant);
    const Scene scene = wholeJuliaSet(constant, more);
    const Counted automatic = countedOnCpu(scene);
    CHECK(insideFraction(automatic.counts) < 0.002);
    CHECK(automatic.status.warning.empty());
    const std::vector<std::int64_t> patient = renderCounts(with(scene, {"escape.iterations=10000000"}), countedSize);
    const TestContext context;
    for (const auto& counts : {automatic.counts, renderCounts(scene, countedSize, Engine::Gpu)}) {
        double alike = 0;
        for (std::size_t at = 0; at < counts.size(); ++at) alike += static_cast<double>(counts[at] == patient[at]);
        CHECK(alike / countedSize.area() > 0.98);
    }
}

}  // namespace descant::test
