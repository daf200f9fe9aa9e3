#pragma once

#include "ui/shell/shell.h"

namespace descant::ui {

/// QuitDialog tracks the user's request to quit, and asks for confirmation if an export is running.
class QuitDialog : public Part {
public:
    /// Requests to quit. During an export it opens the dialog first; a second request while that is open quits at once.
    void request(const Shell& shell);
    void cancel() { state_ = State::Staying; }
    [[nodiscard]] bool isAsking() const { return state_ == State::Asking; }
    [[nodiscard]] bool shouldQuit() const { return state_ == State::Leaving; }
    void draw(Shell& shell, Frame& frame) override;

private:
    enum class State : std::uint8_t { Staying, Asking, AwaitingExport, Leaving };

    State state_ = State::Staying;
};

}  // namespace descant::ui
