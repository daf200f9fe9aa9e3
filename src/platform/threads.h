#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>
#include <stop_token>
#include <thread>

#include "base/non_copyable.h"

/// Parallel loops, a background worker, and control over threads' number and priority.
namespace descant {

/// Sets how many threads run parallel work. By default there is one for each core. Call it before any such work.
void limitThreads(int count);
int threadCount();

/// Gives Worker threads that start from now on idle priority, so that they run only when other threads have nothing to
/// do. This keeps the window responsive while every core renders.
void runWorkersInBackground();

/// Asks the scheduler to run the calling thread as soon as it wakes. Use it only for threads that mostly sleep.
void requestLowLatency();
/// Pins the calling thread to the even (`half` = 0) or odd (1) ones of its cores, if it has several. Linux only.
void pinToHalfOfCores(int half);

/// Runs `work(0)` to `work(count - 1)` on all cores, starting them in order, and waits. None starts once `stop` is set.
void parallelInOrder(std::size_t count, const std::stop_token& stop, const std::function<void(std::size_t)>& work);

/// A background thread that runs only the newest submitted job. `submit` and `cancel` never wait; the destructor does.
class Worker : NonCopyable {
public:
    /// A job must not throw.
    using Job = std::function<void(const std::stop_token&)>;

    Worker();
    ~Worker();

    /// Asks the running job to stop, and queues `job` in place of any waiting one.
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
