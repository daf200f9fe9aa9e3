#include "platform/threads.h"

#include <pthread.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#ifdef __linux__
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>
#endif

#include <array>
#include <atomic>
#include <future>
#include <memory>
#include <utility>

namespace descant {
namespace {

std::atomic<bool> inBackground;

/// New threads inherit this priority, and TBB's threads are started by the first worker that needs them.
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

int threadCount() {
    const auto allowed = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
    return std::min(static_cast<int>(allowed), tbb::this_task_arena::max_concurrency());
}

void runWorkersInBackground() {
    inBackground = true;
}

void requestLowLatency() {
    const sched_param realTime{.sched_priority = 5};
    if (pthread_setschedparam(pthread_self(), SCHED_FIFO, &realTime) == 0) return;
#ifdef __linux__
    // Otherwise ask for the shortest time slice, which needs no privilege. From Linux 6.12 it runs first on waking.
    struct {
        std::uint32_t size = 48;
        std::uint32_t policy = SCHED_OTHER;
        std::uint64_t flags = 0;
        std::int32_t nice = getpriority(PRIO_PROCESS, 0);
        std::uint32_t priority = 0;
        std::uint64_t sliceNanoseconds = 100'000;
        std::uint64_t deadline = 0;
        std::uint64_t period = 0;
    } const attributes;
    syscall(SYS_sched_setattr, 0, &attributes, 0);
    prctl(PR_SET_TIMERSLACK, 1000);
#endif
}

void pinToHalfOfCores([[maybe_unused]] int half) {
#ifdef __linux__
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof(cores), &cores) != 0 || CPU_COUNT(&cores) < 2) return;
    for (int core = 0, seen = 0; core < CPU_SETSIZE; ++core) {
        if (CPU_ISSET(core, &cores) && seen++ % 2 != half) CPU_CLR(core, &cores);
    }
    sched_setaffinity(0, sizeof(cores), &cores);
#endif
}

void parallelInOrder(std::size_t count, const std::stop_token& stop, const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    const auto runItems = [&](int) {
        for (std::size_t index = next++; index < count && !stop.stop_requested(); index = next++) work(index);
    };
#ifdef DESCANT_RACES
    // The thread sanitizer cannot see how TBB's threads wait for each other.
    std::array<std::future<void>, 3> futures;
    for (auto& one : futures) one = std::async(std::launch::async, runItems, 0);
    for (auto& one : futures) one.get();
#else
    tbb::parallel_for(0, tbb::this_task_arena::max_concurrency(), runItems);
#endif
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
        job = {};  // The job's captures may be large, so they are freed outside the lock.
        lock.lock();
    }
}

}  // namespace descant
