#include <fmt/core.h>
#include <hwy/targets.h>

#include "base/assets.h"
#include "families/escape/model/custom_formula.h"
#include "formula/backends/big_evaluator.h"
#include "formula/backends/glsl.h"
#include "formula/backends/simd_interpreter.h"
#include "formula/graph/derivative.h"
#include "gpu/gl/objects.h"
#include "gpu/gl/program.h"
#include "support/catch.h"
#include "support/gpu/test_context.h"
#include "support/random_formula.h"
#include "support/seeded.h"

namespace descant::test {
namespace {

namespace input = escape::input;

using Points = std::vector<glm::dvec2>;

constexpr std::size_t pointCount = 32;

/// An expression, ready for each back end.
struct Compiled {
    explicit Compiled(const std::string& text) : outputs(formula::parse(text, escape::stepSymbols, formulas).phases) {
        std::vector<formula::Id> needed;
        program = programOf(formulas.graph, outputs, formula::inputBit(input::z) | formula::inputBit(input::c), needed);
        constants = inBigFloats(needed, {}, {});
    }

    [[nodiscard]] Points inBigFloats(const std::vector<formula::Id>& nodes, glm::dvec2 z, glm::dvec2 c) const {
        formula::BigEvaluator evaluator(formulas.graph, nodes, {}, 128, formula::allInputs);
        const BigComplex bigZ{{FloatExp(z.x), 128}, {FloatExp(z.y), 128}};
        const BigComplex bigC{{FloatExp(c.x), 128}, {FloatExp(c.y), 128}};
        std::array<const BigComplex*, input::count> inputs{};
        inputs[input::z] = &bigZ;
        inputs[input::c] = &bigC;
        evaluator.run(inputs, 128);
        Points values;
        for (std::size_t index = 0; index < nodes.size(); ++index)
            values.push_back(evaluator.output(index).toDoubles());
        return values;
    }

    /// Evaluates with the SIMD interpreter. `points` has every z, followed by every c.
    [[nodiscard]] Points inSimd(const Points& points) const {
        const formula::SimdCode code(std::array{program}, input::count, 0, constants.size());
        formula::SimdInterpreter iterator(code, constants);
        for (std::size_t at = 0; at < points.size(); ++at) {
            const auto column = iterator.current(at < pointCount ? input::z : input::c);
            column.re[at % pointCount] = points[at].x;
            column.im[at % pointCount] = points[at].y;
        }
        iterator.begin(pointCount);
        iterator.step();
        Points values(pointCount);
        for (std::size_t at = 0; at < pointCount; ++at) {
            values[at] = {iterator.current(input::z).re[at], iterator.current(input::z).im[at]};
        }
        return values;
    }

    [[nodiscard]] Points inGlsl(Points points, bool doubles) const {
        std::array<std::string, input::count> inputs;
        inputs[input::z] = "complex(values[at])";
        inputs[input::c] = fmt::format("complex(values[at + {}u])", pointCount);
        const std::string source = fmt::format(
            R"({}{}
            layout(local_size_x = {}) in;
            layout(std430, binding = 0) buffer Values {{ dvec2 values[]; }};
            #define given(index) complex(values[{} + index])
            void main() {{ uint at = gl_LocalInvocationIndex; {} }})",
            gl::shaderSource("formula/numbers.glsl", 430, doubles ? "#define DOUBLES 1" : "#define DOUBLES 0"),
            asset("shaders/formula/operations.glsl").text, pointCount, points.size(),
            toGlsl(program, {inputs, std::array<std::string, 1>{"values[at]"}, "given"}));
        const gl::Program shader({{GL_COMPUTE_SHADER, source}});
        points.insert(points.end(), constants.begin(), constants.end());
        gl::Buffer buffer;
        buffer.assign<glm::dvec2>(points);
        buffer.bindStorage(0);
        shader.use();
        glDispatchCompute(1, 1, 1);
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
        buffer.download(points.data());
        return points;
    }

    formula::FormulaSet formulas;
    std::vector<formula::Id> outputs;
    formula::Program program;
    Points constants;
};

LongComplex plainOf(glm::dvec2 point) {
    return {point.x, point.y};
}

/// Returns random points that floats hold exactly.
Points seededPoints(std::mt19937& random) {
    std::uniform_real_distribution<float> part(-2, 2);
    Points points(2 * pointCount);
    for (glm::dvec2& point : points) point = {part(random), part(random)};
    return points;
}

/// The formula's value, unless errors of `unit` in its operations would move it by over `allowed`, as beside a jump.
std::optional<LongComplex> steadyValue(const RandomFormula& formula, LongComplex z, LongComplex c, double unit,
                                       double allowed) {
    bool inRange = true;
    const LongComplex value = formula.value(z, c, [&](LongComplex exact) {
        inRange = inRange && std::abs(exact) < 1e8;
        return exact;
    });
    std::mt19937 random = seededRandom(1);
    const auto round = [&](LongComplex exact) {
        return exact + std::polar(unit * (1 + std::abs(exact)), static_cast<long double>(random() % 628) / 100);
    };
    for (int tries = 0; tries < 8 && inRange; ++tries) {
        inRange = std::abs(formula.value(z, c, round) - value) <= allowed * (1 + std::abs(value));
    }
    return inRange ? std::optional(value) : std::nullopt;
}

/// Checks `evaluate` against the standard library on seeded expressions. `unit` is the ULP of its number type.
void checkSeeded(int count, double unit, const std::function<Points(const Compiled&, const Points&)>& evaluate) {
    std::mt19937 random(testSeed());
    std::size_t compared = 0;
    for (int round = 0; round < count; ++round) {
        const RandomFormula formula = RandomFormula::draw(random, 1 + round % 4);
        const Points points = seededPoints(random);
        const Points values = evaluate(Compiled(formula.text), points);
        long double worst = 0;
        for (std::size_t at = 0; at < pointCount; ++at) {
            const auto exact =
                steadyValue(formula, plainOf(points[at]), plainOf(points[at + pointCount]), 8 * unit, 1000 * unit);
            if (!exact) continue;
            const long double error = std::abs(plainOf(values[at]) - *exact) / (1 + std::abs(*exact));
            worst = error <= worst || std::isnan(worst) ? worst : error;
            ++compared;
        }
        CAPTURE(formula.text);
        CHECK(worst <= 2000 * unit);
    }
    CHECK(compared > pointCount * static_cast<std::size_t>(count) * 2 / 3);
}

}  // namespace

TEST_CASE("formula values: big floats agree with the standard library") {
    checkSeeded(200, 0x1p-53, [](const Compiled& compiled, const Points& points) {
        Points values(pointCount);
        for (std::size_t at = 0; at < pointCount; ++at) {
            values[at] = compiled.inBigFloats(compiled.outputs, points[at], points[at + pointCount]).front();
        }
        return values;
    });
}

TEST_CASE("formula values: the SIMD interpreter agrees with the standard library, on every instruction set") {
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        CAPTURE(hwy::TargetName(target));
        checkSeeded(400, 0x1p-53,
                    [](const Compiled& compiled, const Points& points) { return compiled.inSimd(points); });
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST_CASE("formula values: GLSL agrees with the standard library, in floats and in doubles") {
    const TestContext context;
    const bool doubles = GENERATE(false, true);
    checkSeeded(200, doubles ? 0x1p-53 : 0x1p-24,
                [&](const Compiled& compiled, const Points& points) { return compiled.inGlsl(points, doubles); });
}

TEST_CASE("formula values: on cuts and at 0, every back end takes the principal value") {
    const TestContext context;
    const std::array<std::pair<const char*, glm::dvec2>, 9> cases{{{"sqrt(z - 4)", {0, 2}},
                                                                   {"sqrt(conj(z - 4))", {0, 2}},
                                                                   {"log(-(z + 1))", {0, std::numbers::pi}},
                                                                   {"z^z", {1, 0}},
                                                                   {"z^2.5", {0, 0}},
                                                                   {"sqrt(z)", {0, 0}},
                                                                   {"arg(z) + sign(z)", {0, 0}},
                                                                   {"mod(x - 1, 3)", {2, 0}},
                                                                   {"tan(z + 900i)", {0, 1}}}};
    const Points zeros(2 * pointCount);
    for (const auto& [text, exact] : cases) {
        INFO(text);
        const Compiled compiled(text);
        for (const Points& values :
             {compiled.inBigFloats(compiled.outputs, {}, {}), compiled.inSimd(zeros), compiled.inGlsl(zeros, true)}) {
            CHECK(std::abs(plainOf(values.front() - exact)) < 1e-14);
        }
    }
}

TEST_CASE("formula values: derivatives agree with differences, in any direction") {
    std::mt19937 random(testSeed());
    int compared = 0;
    for (int round = 0; round < 600; ++round) {
        const RandomFormula formula = RandomFormula::draw(random, 1 + round % 4);
        const Points points = seededPoints(random);
        const LongComplex z = plainOf(points[0]);
        const LongComplex c = plainOf(points[1]);
        const auto differenceOver = [&](long double step) {
            const auto at = [&](long double way) {
                return formula.value(z + way * LongComplex(3, 1), c + way * LongComplex(0, 1), std::identity());
            };
            return (at(step) - at(-step)) / (2 * step);
        };
        const LongComplex finiteDifference = differenceOver(1e-7L);
        const long double allowed = 1e-6L * (1 + std::abs(finiteDifference));
        if (!steadyValue(formula, z, c, 1e-6, 1e-3) || !(std::abs(finiteDifference - differenceOver(1e-6L)) < allowed))
            continue;
        Compiled compiled(formula.text);
        const formula::Term value{&compiled.formulas.graph, compiled.outputs.front()};
        const formula::Term i = timesI(value.integer(1));
        const formula::Id derived = derivative(value, {{input::z, (i + 3).id}, {input::c, i.id}}).id;
        CAPTURE(formula.text);
        CHECK(std::abs(plainOf(compiled.inBigFloats({derived}, points[0], points[1]).front()) - finiteDifference) <
              allowed);
        ++compared;
    }
    CHECK(compared > 400);
}

}  // namespace descant::test
