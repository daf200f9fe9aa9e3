#pragma once

#include <exception>
#include <functional>
#include <string>
#include <vector>

namespace descant::session {

/// Returns the exception's message. Unless it is an InputError, the message is also written to standard error, where it
/// can still be read after the window has closed.
std::string reportException(const std::exception& exception);

/// Notices holds the short messages that the window shows. Information lasts 4 seconds, and errors last 12.
class Notices {
public:
    struct Notice {
        std::string text;
        double until = 0;
        bool isError = false;
        std::string button;
        std::function<void()> action;
    };

    void info(const std::string& text);
    void error(const std::string& text);
    /// Shows a message with a button that runs `action`. It stays until the user clicks that or dismisses it.
    void offer(const std::string& text, const std::string& button, std::function<void()> action);

    /// Runs `work`, and shows any exception that it throws as an error.
    void runAndReport(const std::function<void()>& work);

    /// Removes the expired notices, and returns true if there were any.
    bool expire();
    [[nodiscard]] const std::vector<Notice>& all() const { return notices_; }
    /// Removes the offer at `index` in `all`, and runs its action if the user `accepts` it.
    void answer(std::size_t index, bool accepts);

private:
    void add(Notice notice);

    std::vector<Notice> notices_;
};

}  // namespace descant::session
