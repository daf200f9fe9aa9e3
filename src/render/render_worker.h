#pragma once

#include <atomic>
#include <chrono>
#include <cmath>
#include <condition_variable>
#include <exception>
#include <memory>
#include <mutex>

#include "base/clock.h"
#include "platform/threads.h"
#include "render/renderer.h"

namespace descant {

/// One render request and its progress, shared between a renderer's own thread and its worker thread. `Plan` is the
/// immutable result of the preparation, which is the work done before any pixel is drawn.
template <class Plan>
class RenderJob {
public:
    struct State {
        std::shared_ptr<const Plan> plan;  ///< Null until the worker publishes it.
        bool ended = false;
    };

    explicit RenderJob(RenderRequest asked) : request(std::move(asked)) {}

    /// Makes the plan available to the renderer's thread, and starts the clock of the first sample.
    void publish(std::shared_ptr<const Plan> plan) {
        const std::scoped_lock lock(mutex_);
        beganAt_ = now();
        state_.plan = std::move(plan);
    }
    /// Stops the clock of the first sample. Later calls change nothing.
    void endFirstSample() { firstSampleAt_ = std::min(firstSampleAt_.load(), now()); }
    [[nodiscard]] bool hasFirstSample() const { return firstSampleAt_ != HUGE_VAL; }
    /// The seconds from `publish` until `endFirstSample`, or until now. It means nothing before `publish`.
    [[nodiscard]] double firstSampleSeconds() const { return std::min(now(), firstSampleAt_.load()) - beganAt_; }

    /// Marks the job as ended, and keeps any exception for `await`.
    void end(const std::exception_ptr& error) {
        const std::scoped_lock lock(mutex_);
        error_ = error;
        state_.ended = true;
        changed_.notify_all();
    }
    /// Returns the state. With Blocking::MayWait it first waits up to `seconds` for the end. Rethrows the work's error.
    State await(double seconds, Renderer::Blocking blocking) {
        std::unique_lock lock(mutex_);
        if (blocking == Renderer::Blocking::MayWait) {
            changed_.wait_for(lock, std::chrono::duration<double>(seconds), [this] { return state_.ended; });
        }
        if (error_) std::rethrow_exception(error_);
        return state_;
    }
    [[nodiscard]] bool hasPlan() {
        const std::scoped_lock lock(mutex_);
        return state_.plan != nullptr;
    }

    const RenderRequest request;
    std::atomic<long long> workDone = 0;  ///< In the renderer's own unit, such as samples or points.
    /// For a grid pass: the pixels to be drawn, and the samples computed so far.
    std::atomic<long long> workTotal = 0;
    std::atomic<long long> newSamples = 0;

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    State state_;
    std::exception_ptr error_;
    std::atomic<double> beganAt_ = 0;
    std::atomic<double> firstSampleAt_ = HUGE_VAL;
};

/// A renderer's background thread, with the job that it was last given. Declare it as the renderer's last member, so
/// that the thread stops before anything that it uses is destroyed.
template <class Plan>
class RenderWorker {
public:
    /// Stops the current job without waiting, and queues a call of `work(job, stopToken)` for a new one.
    template <class Work>
    void start(const RenderRequest& request, Work work) {
        job_ = std::make_shared<RenderJob<Plan>>(request);
        worker_.submit([job = job_, work = std::move(work)](const std::stop_token& stop) {
            std::exception_ptr error;
            try {
                work(*job, stop);
            } catch (...) {
                error = std::current_exception();
            }
            job->end(error);
        });
    }
    void cancel() { worker_.cancel(); }
    /// The newest job. It must not be called before the first `start`.
    [[nodiscard]] RenderJob<Plan>& job() const { return *job_; }

private:
    std::shared_ptr<RenderJob<Plan>> job_;
    Worker worker_;
};

}  // namespace descant
