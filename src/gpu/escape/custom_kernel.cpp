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
    const std::size_t zoneEntries =
        plan.reference ? plan.fractal.formula.phaseCount() + plan.reference->custom->rebasePoints.size() : 0;
    return plan.direct->constants.size() + zoneEntries + 1;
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
        "state.z", "state.testNorm", "state.gradient", "state.byX", "state.byY", "c", "cByX", "cByY", "axisRatio"};
    const formula::GlslNames names{inputs, inputs, "constantAt"};
    const DirectForm& form = *plan.direct;
    std::string steps;
    std::size_t cost = 0;
    for (std::size_t phase = 0; phase < form.initProgram(); ++phase) {
        steps += fmt::format("case {}u: {} break; ", phase, oneLine(form.programs[phase], names));
        cost = std::max(cost, costOf(form.programs[phase], plan.usesDoubles));
    }
    return fmt::format("#define DIRECT_STEPS {}\n#define INIT_STEP {}\n#define DIRECT_COST {}\n", steps,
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
    inputs[input::axisRatio] = "normalised(axisRatio, 0)";
    const std::array<std::string, 3> outputs{"w", "byX", "byY"};
    const PerturbedForm& form = plan.reference->custom->form;
    std::string steps;
    std::size_t cost = 0;
    for (std::size_t phase = 0; phase < form.phases.size(); ++phase) {
        const formula::Program& program =
            plan.needsDerivatives() ? form.phases[phase].withTangents : form.phases[phase].offsetOnly;
        steps += fmt::format("case {}u: {} break; ", phase, oneLine(program, {inputs, outputs, "coefficient", true}));
        cost = std::max(cost, 8 + program.steps.size() / 2);
    }
    return fmt::format("#define PERTURBED_STEPS {}\n#define FLOATEXP_COST {}\n#define COEFFICIENTS {}\n", steps, cost,
                       form.coefficientCount);
}

template <class Real>
std::vector<std::byte> packEntries(const Plan& plan, const GpuTables* tables) {
    std::vector<Entry<Real>> entries;
    for (const glm::dvec2& constant : plan.direct->constants) entries.push_back({constant});
    if (tables != nullptr) {
        std::size_t header = entries.size();
        entries.resize(header + plan.reference->criticalZones.size() + 1);
        for (const std::vector<ReferenceSet::CriticalPointZone>& criticalZones : plan.reference->criticalZones) {
            entries[header++].index = static_cast<unsigned>(entries.size());
            for (const ReferenceSet::CriticalPointZone& zone : criticalZones) {
                entries.push_back({zone.position, static_cast<Real>(zone.squaredRadiusFor(plan.directThreshold)),
                                   tables->starts[zone.orbitIndex]});
            }
        }
        entries[header].index = static_cast<unsigned>(entries.size());
    }
    entries.resize(entryCount(plan));
    const auto bytes = std::as_bytes(std::span(entries));
    return {bytes.begin(), bytes.end()};
}

}  // namespace

std::string customDefines(const Plan& plan) {
    return fmt::format("#define CONSTANTS {}\n#define ENTRIES {}\n", plan.direct->constants.size(), entryCount(plan)) +
           directDefines(plan) + (plan.reference ? perturbedDefines(plan) : "");
}

std::vector<std::byte> customEntries(const Plan& plan, const GpuTables* tables) {
    return plan.usesDoubles ? packEntries<double>(plan, tables) : packEntries<float>(plan, tables);
}

}  // namespace descant::escape
