#include "base/threads.h"

#include <pthread.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <memory>
#include <utility>

namespace descant {
namespace {

std::atomic<bool> inBackground;

/// Threads inherit this, and TBB's are started by the first worker that needs them.
void lowerPriorityIfAsked() {
#ifdef SCHED_IDLE
    const sched_param none{};
    if (inBackground) pthread_setschedparam(pthread_self(), SCHED_IDLE, &none);
#endif
}

}  // namespace

void limitThreads(int count) {
    static std::unique_ptr<tbb::global_control> control;
    control.reset();
    control = std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism, count);
}

void runWorkersInBackground() {
    inBackground = true;
}

void parallelInOrder(std::size_t count, const std::stop_token& stop, const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    tbb::parallel_for(0, tbb::this_task_arena::max_concurrency(), [&](int) {
        for (std::size_t index = next++; index < count && !stop.stop_requested(); index = next++) work(index);
    });
}

Worker::Worker() : thread_([this](const std::stop_token& quit) { run(quit); }) {}

Worker::~Worker() {
    cancel();
}

void Worker::submit(Job job) {
    const std::scoped_lock lock(mutex_);
    running_.request_stop();
    waiting_ = std::move(job);
    wake_.notify_one();
}

void Worker::run(const std::stop_token& quit) {
    lowerPriorityIfAsked();
    std::unique_lock lock(mutex_);
    while (wake_.wait(lock, quit, [this] { return static_cast<bool>(waiting_); })) {
        Job job = std::exchange(waiting_, {});
        running_ = {};
        const std::stop_token stop = running_.get_token();
        lock.unlock();
        job(stop);
        job = {};  // What it holds may be large, so it is freed outside the lock.
        lock.lock();
    }
}

}  // namespace descant
