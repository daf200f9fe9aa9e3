#pragma once

#include <cstdint>

namespace descant::ui {

class ExportPanel;

/// The user's wish to quit, and the question that it raises while an export runs.
class Quitting {
public:
    /// Asks first if an export is under way. A second request while the question is up needs no answer.
    void request(const ExportPanel& exporter);
    void cancel() { state_ = State::Staying; }
    [[nodiscard]] bool isAsking() const { return state_ == State::Asking; }
    [[nodiscard]] bool isDecided() const { return state_ == State::Leaving; }

    /// Call it in every frame, after the exporter's update.
    void draw(const ExportPanel& exporter);

private:
    enum class State : std::uint8_t { Staying, Asking, AwaitingExport, Leaving };

    State state_ = State::Staying;
};

}  // namespace descant::ui
