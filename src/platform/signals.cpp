#include "platform/signals.h"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <tuple>

namespace descant {
namespace {

std::atomic<int> caught;

}  // namespace

void catchInterruptions() {
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        const auto earlier = std::signal(number, [](int received) { caught = received; });
        if (number == SIGHUP && earlier == SIG_IGN) std::ignore = std::signal(number, SIG_IGN);  // Under nohup.
    }
    // With SIGXFSZ ignored, exceeding the file size limit is an ordinary write error.
    std::ignore = std::signal(SIGXFSZ, SIG_IGN);
}

int interruption() {
    return caught;
}

void ignoreBrokenPipes() {
    std::ignore = std::signal(SIGPIPE, SIG_IGN);
}

void createFileOnCrash(const Path& path) {
    // A signal handler may not allocate, so the name is prepared here.
    static const std::string kept = path.string();
    static const char* const name = kept.c_str();
    for (const int number : {SIGSEGV, SIGABRT, SIGBUS, SIGFPE, SIGILL}) {
        std::ignore = std::signal(number, [](int received) {
            close(open(name, O_WRONLY | O_CREAT, 0666));
            std::ignore = std::signal(received, SIG_DFL);
            std::ignore = std::raise(received);
        });
    }
}

}  // namespace descant
