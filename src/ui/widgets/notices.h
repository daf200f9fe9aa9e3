#pragma once

#include <exception>
#include <functional>
#include <string>
#include <vector>

namespace descant::ui {

/// The error's message. Unless the user's input caused it, it also goes to standard error, where it outlasts the
/// window.
std::string reported(const std::exception& exception);

/// Short messages above the status line. News fades; errors and offers stay longer.
class Notices {
public:
    void info(const std::string& text);
    void error(const std::string& text);
    /// Stays until it is taken or dismissed.
    void offer(const std::string& text, const std::string& button, std::function<void()> action);

    /// Runs `work`, and shows whatever it throws.
    void runAndReport(const std::function<void()>& work);

    /// Drops those whose time is up, and returns whether there were any.
    bool expire();
    /// They end at `bottom`.
    void draw(float bottom);

private:
    struct Notice {
        std::string text;
        double until = 0;
        bool isError = false;
        std::string button;
        std::function<void()> action;
    };

    void add(Notice notice);

    std::vector<Notice> notices_;
};

}  // namespace descant::ui
