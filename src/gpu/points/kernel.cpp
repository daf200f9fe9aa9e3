#include "gpu/points/kernel.h"

#include <algorithm>

#include "base/text.h"
#include "formula/backends/glsl.h"

namespace descant::points {
namespace {

constexpr long long maxParticles = 1 << 17;
/// Particles start on the attractor but close together, so they take this many unplotted steps to separate.
constexpr int separationSteps = 12;

struct GameEntry {
    std::array<glm::vec4, 3> rows;
    float paletteBase;
    float retained;
    AliasTable::Bin aliasBin;
};

GameEntry entryOf(const glm::dmat4x3& matrix, double paletteBase, double retained, AliasTable::Bin aliasBin) {
    const glm::mat3x4 rows = glm::transpose(matrix);
    return {{rows[0], rows[1], rows[2]}, static_cast<float>(paletteBase), static_cast<float>(retained), aliasBin};
}

}  // namespace

std::string orbitDefines(const Stepper& stepper, bool doubles) {
    const std::array<std::string, input::count> names{"x",         "y",         "z",         "random",
                                                      "positionX", "positionY", "positionZ", "colourValue"};
    return fmt::format("#define DOUBLES {}\n#define CONSTANT_COUNT {}\n#define STEP {}\n", doubles ? 1 : 0,
                       stepper.constants.size() + 1,
                       replaceAll(toGlsl(stepper.programs.front(), {names, names, "constant"}), "\n", " "));
}

Kernel::Kernel(std::shared_ptr<const Plan> plan) : plan_(std::move(plan)) {
    if (plan_->count == 0) return;
    const Cloud& cloud = *plan_->cloud;
    if (cloud.preparedIfs) {
        loadGame(*cloud.preparedIfs);
    } else if (cloud.stepper) {
        loadStepper(*cloud.stepper);
    }
}

void Kernel::loadStepper(const Stepper& stepper) {
    program_ = gl::computeProgram("points/orbits.comp.glsl", orbitDefines(stepper, plan_->usesDoubles));
    // Some drivers end an invocation after 65,535 loop iterations, and each transcendental function may be a loop.
    const auto series = std::ranges::count_if(stepper.programs.front().steps, [](const formula::Node& step) {
        return step.op >= formula::Op::Exp && step.op <= formula::Op::Atan2;
    });
    maxPassSteps_ = static_cast<int>(std::clamp<long>(30'000 / (1 + 24 * series), 1, 1024));
    plan_->usesDoubles ? loadConstants<double>(stepper) : loadConstants<float>(stepper);
}

void Kernel::loadGame(const PreparedIfs& prepared) {
    program_ = gl::computeProgram("points/game.comp.glsl");
    maxPassSteps_ = 1024;
    std::vector<GameEntry> entries;
    for (std::size_t index = 0; index < prepared.normalised.maps.size(); ++index) {
        const auto [target, retained] = prepared.colourBlends[index];
        entries.push_back(entryOf(composed(Projection(1), prepared.normalised.maps[index]), target * (1 - retained),
                                  retained, prepared.normalised.aliasTable.bins()[index]));
    }
    std::vector<double> weights(plan_->pieces.size());
    std::ranges::transform(plan_->pieces, weights.begin(), &SubAttractor::weight);
    const AliasTable aliasTable(weights);
    for (std::size_t index = 0; index < weights.size(); ++index) {
        const SubAttractor& piece = plan_->pieces[index];
        entries.push_back(entryOf(plan_->grid.inCells(piece.projection), piece.paletteMap.base,
                                  piece.paletteMap.inherited, aliasTable.bins()[index]));
    }
    constants_.assign(std::span<const GameEntry>(entries));

    particleCount_ = std::clamp(std::max(plan_->firstCount / 64, plan_->count / 4096), 1LL, maxParticles);
    std::vector<glm::vec4> particles;
    for (ChaosGame starts = prepared.startGame({plan_->seed, 0}); std::ssize(particles) < particleCount_;) {
        for (const glm::dvec4& point : starts.step()) particles.emplace_back(point);
    }
    particles_.assign(std::span<const glm::vec4>(particles));
    step_ = -separationSteps;
    commonSteps_ = plan_->count / particleCount_;
    longParticles_ = plan_->count % particleCount_;
    endStep_ = commonSteps_ + (longParticles_ == 0 ? 0 : 1);
}

template <class Real>
void Kernel::loadConstants(const Stepper& stepper) {
    using Real4 = glm::vec<4, Real>;
    const glm::dmat3x4 rows = glm::transpose(plan_->grid.inCells(plan_->projector.projection));
    const PaletteRule& rule = plan_->cloud->paletteRule;
    std::vector<Real4> constants{
        Real4(glm::dvec4(plan_->projector.origin, 0)), Real4(rows[0]), Real4(rows[1]), Real4(rows[2]),
        Real4(rule.base, rule.perValue, rule.perAge / static_cast<double>(plan_->initialConditions.steps),
              rule.perOrbit)};
    for (const glm::dvec2& constant : stepper.constants) constants.emplace_back(constant.x, constant.y, 0, 0);
    constants.emplace_back(0);
    constants_.assign(std::span<const Real4>(constants));
}

template <class Real>
void Kernel::loadOrbits(std::uint64_t first) {
    std::vector<glm::vec<4, Real>> orbits;
    for (std::uint64_t orbit = first; std::ssize(orbits) < particleCount_; ++orbit) {
        orbits.emplace_back(
            glm::dvec4(plan_->initialConditions.startOf(orbit), plan_->initialConditions.paletteIndexOf(orbit)));
    }
    particles_.assign(std::span<const glm::vec<4, Real>>(orbits));
}

void Kernel::beginWave() {
    const InitialConditions& conditions = plan_->initialConditions;
    earlierPoints_ = plotted();
    const long long wanted = plan_->nextDisplayCount(earlierPoints_) - earlierPoints_;
    particleCount_ = std::min((wanted + conditions.steps - 1) / conditions.steps, maxParticles);
    const auto first = static_cast<std::uint64_t>(earlierPoints_ / conditions.steps);
    plan_->usesDoubles ? loadOrbits<double>(first) : loadOrbits<float>(first);
    step_ = -conditions.warmUp;
    endStep_ = conditions.steps;
    longParticles_ = particleCount_ - 1;
    commonSteps_ = std::min(conditions.steps, plan_->count - earlierPoints_ - longParticles_ * conditions.steps);
}

long long Kernel::plotted() const {
    const long long steps = std::max(step_, 0LL);
    return earlierPoints_ + longParticles_ * steps + (particleCount_ - longParticles_) * std::min(steps, commonSteps_);
}

GpuWork Kernel::run(GpuWork allowed, long long room) {
    if (step_ == endStep_) beginWave();
    const auto busy = static_cast<double>(particleCount_);
    const long long affordable =
        std::llround(std::clamp(std::min(allowed.total / busy, allowed.serial), 1.0, 1.0 * maxPassSteps_));
    const long long steps = std::min({affordable, endStep_ - step_, std::max(room / particleCount_, 1LL)});

    const gl::Program& program = *program_;
    program.set("bandSize", glm::ivec2(plan_->grid.fullSize.width, plan_->grid.rows));
    program.set("firstRow", plan_->grid.firstRow);
    program.set("waveSeed", static_cast<unsigned>(mixBits(plan_->seed, static_cast<std::uint64_t>(earlierPoints_))));
    program.set("particleCount", static_cast<int>(particleCount_));
    program.set("firstStep", static_cast<int>(step_));
    program.set("endStep", static_cast<int>(step_ + steps));
    program.set("commonSteps", static_cast<int>(commonSteps_));
    program.set("longParticles", static_cast<int>(longParticles_));
    if (const auto& prepared = plan_->cloud->preparedIfs) {
        program.set("mapCount", static_cast<unsigned>(prepared->normalised.maps.size()));
        program.set("pieceCount", static_cast<unsigned>(plan_->pieces.size()));
    }
    constants_.bindStorage(2);
    particles_.bindStorage(3);
    program.use();
    glDispatchCompute(static_cast<GLuint>((particleCount_ + 63) / 64), 1, 1);
    // The buffers may next be read by a shader, or be cleared or refilled for another wave or picture.
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT);
    step_ += steps;
    return {busy * static_cast<double>(steps), static_cast<double>(steps)};
}

}  // namespace descant::points
