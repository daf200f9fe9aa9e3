#include "cli/terminal.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>
#include <tuple>

#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "platform/system.h"

namespace descant::cli {
namespace {

void toStandardError(std::string_view text) {
    std::ignore = std::fwrite(text.data(), 1, text.size(), stderr);
}

}  // namespace

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw RuntimeError("cannot write to standard output: {}", std::generic_category().message(errno));
    }
}

void notice(std::string_view text) {
    toStandardError(fmt::format("descant: {}\n", printable(text)));
}

ProgressBar::ProgressBar() : started_(now()), workStarted_(started_) {}

ProgressBar::~ProgressBar() {
    hide();
}

void ProgressBar::hide() {
    if (std::exchange(visible_, false)) toStandardError("\r\x1B[K");
}

void ProgressBar::show(double fraction, std::string_view activity) {
    constexpr int width = 30;
    if (fraction == 0) workStarted_ = now();
    if (!isStandardErrorATerminal() || now() - started_ < 0.4 || now() - shown_ < 0.1) return;
    shown_ = now();
    const std::string left =
        fraction > 0.005 ? duration((now() - workStarted_) * (1 - fraction) / fraction) + " left" : "";
    toStandardError(fmt::format("\r[{:{}}] {:3.0f}%  {}\x1B[K",
                                std::string(static_cast<std::size_t>(fraction * width), '#'), width, 100 * fraction,
                                activity.empty() ? left : activity));
    visible_ = true;
}

void runWithProgress(bool printsProgress, const std::function<void(const ProgressCallbacks&)>& work) {
    catchInterruptions();
    ProgressBar bar;
    double reported = 0;
    const auto progress = [&](double fraction, std::string_view activity) {
        if (interruption() != 0) throw RuntimeError("interrupted");
        fraction = std::clamp(fraction, 0.0, 1.0);
        bar.show(fraction, activity);
        if (!printsProgress || now() - reported < 0.1) return;
        print(fmt::format("{:.4f}\t{}\n", fraction, activity));
        reported = now();
    };
    try {
        work({progress, [&](const std::string& text) {
                  bar.hide();
                  notice(text);
              }});
    } catch (const RuntimeError&) {
        // The same signal may have ended a program that the work was waiting for.
        if (interruption() == 0) throw;
    }
}

}  // namespace descant::cli
