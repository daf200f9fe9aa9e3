#pragma once

#include <chrono>
#include <condition_variable>
#include <exception>
#include <memory>
#include <mutex>

#include "render/renderer.h"

namespace descant {

/// How far a worker has come with one request. The worker reports, and the renderer's thread asks.
template <class Plan>
class RenderJob {
public:
    struct State {
        std::shared_ptr<const Plan> plan;
        bool ended = false;
    };

    void publish(std::shared_ptr<const Plan> plan) {
        const std::scoped_lock lock(mutex_);
        state_.plan = std::move(plan);
    }

    /// Runs `work` and records its end, or what it throws.
    template <class Work>
    void perform(const Work& work) {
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

    /// Waits at most `seconds` for the end, if patience allows. Throws what the work threw.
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
