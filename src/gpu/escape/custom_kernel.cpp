#include "gpu/escape/custom_kernel.h"

#include <fmt/core.h>

#include "base/text.h"
#include "formula/backends/glsl.h"

namespace descant::escape {
namespace {

template <class Real>
struct alignas(16) Entry {
    glm::vec<2, Real> value{};
    Real norm = 0;
    unsigned index = 0;
};

std::size_t entryCount(const Plan& plan) {
    const std::size_t dips = plan.reference ? plan.fractal.formula.turns() + plan.reference->ground->centres.size() : 0;
    return plan.direct->givens.size() + dips + 1;
}

std::string oneLine(const formula::Program& program, const formula::GlslNames& names) {
    return replaceAll(toGlsl(program, names), "\n", " ");
}

/// The rough cost of a program, in steps of a built-in formula. It is charged against a pass's step budget.
std::size_t costOf(const formula::Program& program, bool doubles) {
    const std::size_t series = doubles ? 32 : 4;
    std::size_t operations = 0;
    for (const formula::Node& step : program.steps) {
        const bool isSeries = step.op >= formula::Op::Exp && step.op <= formula::Op::Atan2;
        operations += isSeries ? series : 1;
    }
    return 1 + operations / 8;
}

std::string directDefines(const Plan& plan) {
    const std::array<std::string, input::offset> inputs{
        "state.z", "state.level", "state.gradient", "state.byX", "state.byY", "c", "cByX", "cByY", "quarterTurn"};
    const formula::GlslNames names{inputs, inputs, "given"};
    const DirectForm& form = *plan.direct;
    std::string steps;
    std::size_t cost = 0;
    for (std::size_t turn = 0; turn < form.opening(); ++turn) {
        steps += fmt::format("case {}u: {} break; ", turn, oneLine(form.programs[turn], names));
        cost = std::max(cost, costOf(form.programs[turn], plan.usesDoubles));
    }
    return fmt::format("#define DIRECT_STEPS {}\n#define OPENING_STEP {}\n#define DIRECT_COST {}\n", steps,
                       oneLine(form.programs.back(), names), cost);
}

std::string perturbedDefines(const Plan& plan) {
    std::array<std::string, input::count> inputs;
    inputs[input::offset] = "offset";
    inputs[input::cOffset] = "cOffset";
    inputs[input::byX] = "byX";
    inputs[input::byY] = "byY";
    inputs[input::cByX] = "normalised(axisX, scaleExponent)";
    inputs[input::cByY] = "normalised(axisY, scaleExponent)";
    inputs[input::quarterTurn] = "normalised(quarterTurn, 0)";
    const std::array<std::string, 3> outputs{"w", "byX", "byY"};
    const PerturbedForm& form = plan.reference->ground->form;
    std::string steps;
    std::size_t cost = 0;
    for (std::size_t turn = 0; turn < form.turns.size(); ++turn) {
        const formula::Program& program = plan.needsSlope() ? form.turns[turn].withSlopes : form.turns[turn].bare;
        steps += fmt::format("case {}u: {} break; ", turn, oneLine(program, {inputs, outputs, "slot", true}));
        cost = std::max(cost, 8 + program.steps.size() / 2);
    }
    return fmt::format("#define OFFSET_STEPS {}\n#define SCALED_COST {}\n#define SLOTS {}\n", steps, cost, form.width);
}

template <class Real>
std::vector<std::byte> packEntries(const Plan& plan, const GpuTables* tables) {
    std::vector<Entry<Real>> entries;
    for (const glm::dvec2& given : plan.direct->givens) entries.push_back({given});
    if (tables != nullptr) {
        std::size_t heading = entries.size();
        entries.resize(heading + plan.reference->dips.size() + 1);
        for (const std::vector<ReferenceSet::CriticalPointZone>& dips : plan.reference->dips) {
            entries[heading++].index = static_cast<unsigned>(entries.size());
            for (const ReferenceSet::CriticalPointZone& dip : dips) {
                entries.push_back(
                    {dip.place, static_cast<Real>(dip.normFor(plan.directFrom)), tables->starts[dip.centre]});
            }
        }
        entries[heading].index = static_cast<unsigned>(entries.size());
    }
    entries.resize(entryCount(plan));
    const auto bytes = std::as_bytes(std::span(entries));
    return {bytes.begin(), bytes.end()};
}

}  // namespace

std::string typedDefines(const Plan& plan) {
    return fmt::format("#define GIVENS {}\n#define ENTRIES {}\n", plan.direct->givens.size(), entryCount(plan)) +
           directDefines(plan) + (plan.reference ? perturbedDefines(plan) : "");
}

std::vector<std::byte> typedEntries(const Plan& plan, const GpuTables* tables) {
    return plan.usesDoubles ? packEntries<double>(plan, tables) : packEntries<float>(plan, tables);
}

}  // namespace descant::escape
