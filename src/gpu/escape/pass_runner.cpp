#include "gpu/escape/pass_runner.h"

#include "gpu/escape/custom_kernel.h"
#include "gpu/escape/kernel.h"
#include "gpu/gl/errors.h"
#include "render/cpu/tiles.h"

namespace descant::escape {

void PassRunner::load(const RenderRequest& request, std::shared_ptr<const Plan> plan,
                      std::shared_ptr<const GpuTables> tables) {
    plan_ = std::move(plan);
    stepsTaken_ = 0;
    stale_ = true;
    pictureSize_ = request.size;
    corner_ = request.corner();
    colouring_.assignOne(plan_->colouring);
    if (tables && tables != tables_) {
        tables_.reset();
        stepData_.assign<std::byte>(tables->stepData);
        orbitIndex_.assign<glm::uvec4>(tables->orbitIndex);
        blaSteps_.assign<std::byte>(tables->blaSteps);
    }
    tables_ = std::move(tables);
    if (plan_->direct) entries_.assign<std::byte>(customEntries(*plan_, tables_.get()));

    grid_ = request.grid ? std::optional(GridImages{}) : std::nullopt;
    const Size band = grid_ ? Size{tileSide, tileSide} : request.bandSize();
    if (!sampleBuffer_ || sampleBuffer_->size() != band) {
        sampleBuffer_.reset();
        sampleBuffer_ = std::make_unique<gl::Texture>(band, GL_RGBA32UI, GL_NEAREST);
    }
    film_.reset(request, !grid_);

    const std::vector<glm::ivec2> tiles =
        grid_ ? std::vector(request.size.area() / tileArea + 1, glm::ivec2(0)) : tilesFromFocus(request);
    tiles_.assign<glm::ivec2>(tiles);
    total_ = static_cast<unsigned>(tiles.size()) * tileSide * tileSide;
    const std::size_t bytes = std::min(total_, Batch::maxSlots) * stateBytes(*plan_);
    for (gl::Buffer& states : states_) {
        if (states.bytes() < bytes) states.assign(nullptr, bytes);
    }

    const std::string defines = kernelDefines(*plan_);
    // Typing a formula makes a new variant with every keystroke, so the cache is bounded.
    if (kernels_.size() >= maxKernels && !kernels_.contains(defines)) kernels_.clear();
    kernel_ = &kernels_[defines];
    if (!kernel_->program) kernel_->program = gl::computeProgram("escape/iterate.comp.glsl", defines);
    gl::checkErrors("preparing a picture");
}

void PassRunner::bind(const gl::Program& program) const {
    colouring_.bindStorage(0);
    colouring_.bindUniforms(1);
    sampleBuffer_->bindImage(0);
    if (!grid_) film_.sums().bindImage(1);
    if (grid_ && grid_->samples != nullptr) {
        grid_->samples->bindImage(3);
        grid_->pixelList->bindImage(4);
    }
    film_.displayed().bindImage(2);
    program.set("isGridPass", grid_ ? 1 : 0);
    program.set("corner", corner_);
    program.set("sampleNumber", sampleNumber_);
}

void PassRunner::recolour() {
    if (!recolour_) recolour_ = gl::computeProgram("escape/recolour.comp.glsl");
    beginSample(0);
    queue_.started = total_;
    bind(*recolour_);
    recolour_->use();
    const Size size = sampleBuffer_->size();
    glDispatchCompute(static_cast<GLuint>(size.width + 7) / 8, static_cast<GLuint>(size.height + 7) / 8, 1);
    glMemoryBarrier(GL_ALL_BARRIER_BITS);
}

void PassRunner::beginSample(int number) {
    sampleNumber_ = number;
    queue_ = {};
    queueBuffer_.assignOne(queue_);
    stale_ = true;
}

void PassRunner::beginListed(GridImages images, unsigned count) {
    grid_ = images;
    total_ = std::max(count, 1U);
    beginSample(0);
    if (count == 0) queue_.started = total_;
}

bool PassRunner::collect(double seconds) {
    const std::optional<double> took = timer_.collect(seconds, "iterating");
    if (!took || stale_) return !timer_.hasBatch();
    const Queue before = queue_;
    queueCopy_.download(&queue_);
    const double steps = 8.0 * (queue_.eighthOfSteps - before.eighthOfSteps);
    const unsigned serial = queue_.serialSteps + queue_.longestInPass - before.serialSteps - before.longestInPass;
    stepsTaken_ += steps;
    kernel_->pacer.record({steps + Batch::stepsPerInvocation * (queue_.invocations - before.invocations), 1.0 * serial},
                          *took);
    return true;
}

void PassRunner::submit(double seconds) {
    const Batch batch = Batch::within(kernel_->pacer.plan(seconds), queue_.inFlight(), total_ - queue_.started);
    const gl::Program& kernel = *kernel_->program;
    // Programs are shared with other renderers, so nothing set earlier can be trusted.
    bind(kernel);
    setUniforms(kernel, *plan_, tables_.get());
    kernel.set("pictureSize", glm::ivec2(pictureSize_.width, pictureSize_.height));
    kernel.set("stepBudget", batch.stepBudget);
    kernel.set("lastSlot", std::min(total_, Batch::maxSlots) - 1);
    admit_->set("slots", batch.slots);
    admit_->set("total", total_);
    queueBuffer_.bindStorage(1);
    tiles_.bindStorage(2);
    if (plan_->direct) entries_.bindUniforms(0);
    if (tables_) {
        stepData_.bindStorage(5);
        orbitIndex_.bindStorage(6);
        blaSteps_.bindStorage(7);
    }
    glBindBuffer(GL_DISPATCH_INDIRECT_BUFFER, queueBuffer_.id());

    timer_.begin();
    for (int pass = 0; pass < batch.passes; ++pass) {
        admit_->use();
        glDispatchCompute(1, 1, 1);
        glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_COMMAND_BARRIER_BIT);
        states_[0].bindStorage(3);
        states_[1].bindStorage(4);
        kernel.use();
        glDispatchComputeIndirect(0);
        glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
        std::swap(states_[0], states_[1]);
    }
    glMemoryBarrier(GL_ALL_BARRIER_BITS);
    queueCopy_.copyFrom(queueBuffer_);
    timer_.end();
    stale_ = false;
}

}  // namespace descant::escape
