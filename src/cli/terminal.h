#pragma once

#include <string_view>

#include "export/job/settings.h"

namespace descant::cli {

/// Writes a result to standard output. Throws Failure if it cannot.
void print(std::string_view text);

/// One line on standard error, after the program's name.
void notice(std::string_view text);

/// From now on SIGINT, SIGTERM and SIGHUP only set `interruption`, so that files can be tidied up.
void catchInterruptions();
/// The signal that has come, or 0.
int interruption();

/// A bar with the time left, on standard error if that is a terminal. It appears only if the work takes a while.
class ProgressBar {
public:
    ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar();

    /// `preparation`, if any, is shown in place of the time.
    void show(double share, std::string_view preparation);
    void hide();

private:
    double started_;
    double workStarted_;
    double shown_ = 0;
    bool visible_ = false;
};

/// Runs long work under a progress bar, and ends it if a signal comes. If it `reports`, progress also goes to standard
/// output, as lines of a share from 0 to 1, a tab, and the activity.
void watch(bool reports, const std::function<void(const ProgressCallbacks&)>& work);

}  // namespace descant::cli
