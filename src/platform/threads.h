#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>
#include <stop_token>
#include <thread>

namespace descant {

/// Sets how many threads share parallel work. By default there is one for each core. Call it before any such work.
void limitThreads(int count);
int threadCount();

/// From now on, workers run only when the threads that exist already have nothing to do. This keeps the window
/// responsive while every core renders.
void runWorkersInBackground();

/// Asks that this thread, which must nearly always be asleep, be run as soon as it wakes.
void makeThreadPunctual();
/// Keeps this thread to the even or the odd ones of its cores, if it has several.
void keepToHalfOfCores(int half);

/// Calls `work(0)` to `work(count - 1)` on all cores, starting them in that order. Returns early once stopped.
void parallelInOrder(std::size_t count, const std::stop_token& stop, const std::function<void(std::size_t)>& work);

/// A thread that works on the newest job only. `submit` and `cancel` never wait; the destructor does.
class Worker {
public:
    /// A job must not throw.
    using Job = std::function<void(const std::stop_token&)>;

    Worker();
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker();

    /// Stops the running job and drops any waiting one.
    void submit(Job job);
    void cancel() { submit({}); }

private:
    void run(const std::stop_token& quit);

    std::mutex mutex_;
    std::condition_variable_any wake_;
    Job waiting_;
    std::stop_source running_;
    std::jthread thread_;
};

}  // namespace descant
