#pragma once

#include <future>
#include <memory>
#include <optional>

#include "platform/threads.h"

namespace descant {

/// A computation on a background thread, whose result the owner polls for with `take`. Starting a new one cancels the
/// previous one through its stop token. Call all methods from one thread.
template <class Result>
class Task {
public:
    void start(std::function<Result(const std::stop_token&)> work) {
        auto task = std::make_shared<std::packaged_task<Result(const std::stop_token&)>>(std::move(work));
        result_ = task->get_future();
        worker_.submit([task](const std::stop_token& stop) { (*task)(stop); });
    }

    void cancel() {
        worker_.cancel();
        result_ = {};
    }

    /// True from `start` until the result is taken or cancelled.
    [[nodiscard]] bool isBusy() const { return result_.valid(); }

    /// Returns the result once, when it is ready, and otherwise nothing. Rethrows what the work threw. It
    /// waits at most `seconds`.
    std::optional<Result> take(double seconds = 0) {
        if (!isBusy() || result_.wait_for(std::chrono::duration<double>(seconds)) != std::future_status::ready)
            return std::nullopt;
        return result_.get();
    }

private:
    std::future<Result> result_;
    Worker worker_;
};

}  // namespace descant
