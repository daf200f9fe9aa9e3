#pragma once

#include <cstdint>

namespace descant::ui {

class ExportPanel;

/// QuitDialog tracks the user's request to quit, and asks for confirmation if an export is running.
class QuitDialog {
public:
    /// Requests to quit. During an export it opens the dialog first; a second request while that is open quits at once.
    void request(const ExportPanel& exporter);
    void cancel() { state_ = State::Staying; }
    [[nodiscard]] bool isAsking() const { return state_ == State::Asking; }
    [[nodiscard]] bool shouldQuit() const { return state_ == State::Leaving; }

    /// Updates the state and draws the dialog if it is open. Call it every frame, after the exporter's update.
    void draw(const ExportPanel& exporter);

private:
    enum class State : std::uint8_t { Staying, Asking, AwaitingExport, Leaving };

    State state_ = State::Staying;
};

}  // namespace descant::ui
