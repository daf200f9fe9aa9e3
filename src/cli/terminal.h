#pragma once

#include <string_view>

#include "export/job/settings.h"
#include "platform/signals.h"

/// Terminal output and progress display for the commands.
namespace descant::cli {

/// Writes a result to standard output. Throws RuntimeError if it cannot.
void print(std::string_view text);

/// Prints one line on standard error, after the program's name.
void notice(std::string_view text);

/// A progress bar with the time left. It is drawn on standard error if that is a terminal, and only after 0.4 seconds.
class ProgressBar : NonCopyable {
public:
    ProgressBar();
    ~ProgressBar();

    /// `fraction` is the progress from 0 to 1. If `activity` is not empty, it is shown in place of the time left.
    void show(double fraction, std::string_view activity);
    void hide();

private:
    double started_;
    double workStarted_;
    double shown_ = 0;
    bool visible_ = false;
};

/// Runs `work` with a progress bar. A signal such as Ctrl-C cancels it without an error. With `printsProgress`, up to
/// ten lines a second also go to standard output, each with a fraction from 0 to 1, a tab, and the activity.
void runWithProgress(bool printsProgress, const std::function<void(const ProgressCallbacks&)>& work);

}  // namespace descant::cli
