#pragma once

#include <chrono>
#include <condition_variable>
#include <exception>
#include <memory>
#include <mutex>

#include "render/renderer.h"

namespace descant {

/// The progress of one render request, shared between threads. A worker thread calls `run` and `publish`, and the
/// renderer's thread calls `await`. `Plan` is the immutable result of the preparation.
template <class Plan>
class RenderJob {
public:
    struct State {
        std::shared_ptr<const Plan> plan;  ///< Null until the worker publishes it.
        bool ended = false;
    };

    void publish(std::shared_ptr<const Plan> plan) {
        const std::scoped_lock lock(mutex_);
        state_.plan = std::move(plan);
    }

    /// Calls `work`, then marks the job as ended and stores any exception for `await`.
    template <class Work>
    void run(const Work& work) {
        std::exception_ptr error;
        try {
            work();
        } catch (...) {
            error = std::current_exception();
        }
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

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    State state_;
    std::exception_ptr error_;
};

}  // namespace descant
