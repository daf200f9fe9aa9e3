#include "gpu/points/kernel.h"

#include <algorithm>

#include "base/text.h"
#include "formula/backends/glsl.h"

namespace descant::points {
namespace {

constexpr long long mostRunners = 1 << 17;
/// Particles start on the attractor but close together, so they take this many unplotted steps to separate.
constexpr int partingSteps = 12;

struct GameEntry {
    std::array<glm::vec4, 3> rows;
    float tint;
    float kept;
    AliasTable::Bin ticket;
};

GameEntry entryOf(const glm::dmat4x3& matrix, double tint, double kept, AliasTable::Bin ticket) {
    const glm::mat3x4 rows = glm::transpose(matrix);
    return {{rows[0], rows[1], rows[2]}, static_cast<float>(tint), static_cast<float>(kept), ticket};
}

}  // namespace

std::string orbitDefines(const Stepper& stepper, bool doubles) {
    const std::array<std::string, input::count> names{"x", "y", "z", "chance", "placeX", "placeY", "placeZ", "shade"};
    return fmt::format("#define DOUBLES {}\n#define GIVENS {}\n#define STEP {}\n", doubles ? 1 : 0,
                       stepper.givens.size() + 1,
                       replaceAll(toGlsl(stepper.program, {names, names, "given"}), "\n", " "));
}

Kernel::Kernel(std::shared_ptr<const Plan> plan) : plan_(std::move(plan)) {
    if (plan_->count == 0) return;
    const Cloud& cloud = *plan_->cloud;
    if (cloud.game) {
        loadGame(*cloud.game);
    } else if (cloud.stepper) {
        loadStepper(*cloud.stepper);
    }
}

void Kernel::loadStepper(const Stepper& stepper) {
    program_ = gl::computeProgram("points/orbits.comp.glsl", orbitDefines(stepper, plan_->usesDoubles));
    // Some drivers end an invocation after 65,535 loop iterations, and each transcendental function may be a loop.
    const auto series = std::ranges::count_if(stepper.program.steps, [](const formula::Node& step) {
        return step.op >= formula::Op::Exp && step.op <= formula::Op::Atan2;
    });
    longestPass_ = static_cast<int>(std::clamp<long>(30'000 / (1 + 24 * series), 1, 1024));
    plan_->usesDoubles ? loadConstants<double>(stepper) : loadConstants<float>(stepper);
}

void Kernel::loadGame(const PreparedIfs& game) {
    program_ = gl::computeProgram("points/game.comp.glsl");
    longestPass_ = 1024;
    std::vector<GameEntry> entries;
    for (std::size_t index = 0; index < game.own.maps.size(); ++index) {
        const auto [towards, kept] = game.shades[index];
        entries.push_back(entryOf(composed(Projection(1), game.own.maps[index]), towards * (1 - kept), kept,
                                  game.own.lottery.tickets()[index]));
    }
    std::vector<double> weights(plan_->pieces.size());
    std::ranges::transform(plan_->pieces, weights.begin(), &SubAttractor::weight);
    const AliasTable lottery(weights);
    for (std::size_t index = 0; index < weights.size(); ++index) {
        const SubAttractor& piece = plan_->pieces[index];
        entries.push_back(entryOf(plan_->grid.inCells(piece.projection), piece.tint.base, piece.tint.inherited,
                                  lottery.tickets()[index]));
    }
    constants_.assign(std::span<const GameEntry>(entries));

    runnerCount_ = std::clamp(std::max(plan_->firstCount / 64, plan_->count / 4096), 1LL, mostRunners);
    std::vector<glm::vec4> players;
    for (ChaosGame starts = game.play({plan_->seed, 0}); std::ssize(players) < runnerCount_;) {
        for (const glm::dvec4& point : starts.step()) players.emplace_back(point);
    }
    runners_.assign(std::span<const glm::vec4>(players));
    step_ = -partingSteps;
    stepsOfAll_ = plan_->count / runnerCount_;
    longRunners_ = plan_->count % runnerCount_;
    endStep_ = stepsOfAll_ + (longRunners_ == 0 ? 0 : 1);
}

template <class Real>
void Kernel::loadConstants(const Stepper& stepper) {
    using Four = glm::vec<4, Real>;
    const glm::dmat3x4 rows = glm::transpose(plan_->grid.inCells(plan_->lens.projection));
    const TintRule& rule = plan_->cloud->tintRule;
    std::vector<Four> constants{
        Four(glm::dvec4(plan_->lens.origin, 0)), Four(rows[0]), Four(rows[1]), Four(rows[2]),
        Four(rule.base, rule.perShade, rule.perAge / static_cast<double>(plan_->launch.steps), rule.perOrbit)};
    for (const glm::dvec2& given : stepper.givens) constants.emplace_back(given.x, given.y, 0, 0);
    constants.emplace_back(0);
    constants_.assign(std::span<const Four>(constants));
}

template <class Real>
void Kernel::loadOrbits(std::uint64_t first) {
    std::vector<glm::vec<4, Real>> orbits;
    for (std::uint64_t orbit = first; std::ssize(orbits) < runnerCount_; ++orbit) {
        orbits.emplace_back(glm::dvec4(plan_->launch.startOf(orbit), plan_->launch.tintOf(orbit)));
    }
    runners_.assign(std::span<const glm::vec<4, Real>>(orbits));
}

void Kernel::beginWave() {
    const InitialConditions& launch = plan_->launch;
    before_ = plotted();
    const long long wanted = plan_->nextShowing(before_) - before_;
    runnerCount_ = std::min((wanted + launch.steps - 1) / launch.steps, mostRunners);
    const auto first = static_cast<std::uint64_t>(before_ / launch.steps);
    plan_->usesDoubles ? loadOrbits<double>(first) : loadOrbits<float>(first);
    step_ = -launch.settle;
    endStep_ = launch.steps;
    longRunners_ = runnerCount_ - 1;
    stepsOfAll_ = std::min(launch.steps, plan_->count - before_ - longRunners_ * launch.steps);
}

long long Kernel::plotted() const {
    const long long steps = std::max(step_, 0LL);
    return before_ + longRunners_ * steps + (runnerCount_ - longRunners_) * std::min(steps, stepsOfAll_);
}

GpuWork Kernel::run(GpuWork allowed, long long room) {
    if (step_ == endStep_) beginWave();
    const auto busy = static_cast<double>(runnerCount_);
    const long long affordable =
        std::llround(std::clamp(std::min(allowed.total / busy, allowed.serial), 1.0, 1.0 * longestPass_));
    const long long steps = std::min({affordable, endStep_ - step_, std::max(room / runnerCount_, 1LL)});

    const gl::Program& program = *program_;
    program.set("bandSize", glm::ivec2(plan_->grid.whole.width, plan_->grid.rows));
    program.set("firstRow", plan_->grid.firstRow);
    program.set("key", static_cast<unsigned>(mixBits(plan_->seed, static_cast<std::uint64_t>(before_))));
    program.set("runners", static_cast<int>(runnerCount_));
    program.set("firstStep", static_cast<int>(step_));
    program.set("endStep", static_cast<int>(step_ + steps));
    program.set("stepsOfAll", static_cast<int>(stepsOfAll_));
    program.set("longRunners", static_cast<int>(longRunners_));
    if (const auto& game = plan_->cloud->game) {
        program.set("mapCount", static_cast<unsigned>(game->own.maps.size()));
        program.set("pieceCount", static_cast<unsigned>(plan_->pieces.size()));
    }
    constants_.bindStorage(2);
    runners_.bindStorage(3);
    program.use();
    glDispatchCompute(static_cast<GLuint>((runnerCount_ + 63) / 64), 1, 1);
    // The buffers may next be read by a shader, or be cleared or refilled for another wave or picture.
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT);
    step_ += steps;
    return {busy * static_cast<double>(steps), static_cast<double>(steps)};
}

}  // namespace descant::points
