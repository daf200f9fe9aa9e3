#pragma once

#include <memory>
#include <optional>
#include <string>

#include "gpu/auto_renderer.h"
#include "ui/viewport/compositor.h"

namespace descant::ui {

/// Keeps a picture of a changing scene on screen. While the scene changes it asks for passes as small as it takes to
/// keep up; at rest it asks for ever larger ones, and then for more samples.
class Viewport {
public:
    struct ViewportRequest {
        const Scene& scene;
        Size size;
        ScreenPoint focus{};
        bool seekDetail = false;
        bool isAnimated = false;  ///< Every frame brings a new scene.
    };

    Viewport(EngineSelector& engines, int samples) : engines_(engines), samples_(samples) {}

    /// Never waits for more than a few frames. `seconds` is how much of the GPU's time it may use.
    void update(const ViewportRequest& wish, double seconds);
    /// Fills the current framebuffer with the view of the last `update`.
    void draw();

    /// Nothing is left to do until the scene changes.
    [[nodiscard]] bool isFinished() const { return current_ && (!error_.empty() || (isFull() && status_.finished)); }
    /// Every pixel of the present scene has a sample.
    [[nodiscard]] bool isSharp() const { return current_ && isFull() && status_.samples >= 1; }
    /// From 0 to 1: first the pixels, then anti-aliasing.
    [[nodiscard]] double progress() const;
    [[nodiscard]] Engine engine() const { return renderer_ ? renderer_->engine() : Engine::Cpu; }
    [[nodiscard]] const std::string& note() const { return note_; }
    [[nodiscard]] const std::string& warning() const { return warning_; }
    /// Why the present scene cannot be drawn, if it cannot.
    [[nodiscard]] const std::string& error() const { return error_; }
    /// How many halvings of the radius the view is ahead of the newest complete pass.
    [[nodiscard]] double lag() const { return (drawnRadius_ / view_.radius).log2(); }
    /// An intricate place near the focus, once for each pass that was asked to seek one.
    std::optional<BigComplex> takeDetail() { return std::exchange(detail_, std::nullopt); }

private:
    struct Pass {
        RenderRequest request;
        View view;
        double coarseness = 1;  ///< The window's pixels for each of its own, along one side.
        bool keepsUp = false;   ///< It was sized to end soon, so it is not cancelled lightly.
        double allowedSeconds = 0;
        double beganAt = 0;
        bool timed = false;  ///< Its speed has been noted, or says nothing.
    };

    [[nodiscard]] bool isFull() const { return pass_ && pass_->coarseness == 1; }
    [[nodiscard]] double coarsenessFor(double seconds) const;
    void drawAtOnce(const ViewportRequest& wish, double seconds);
    void follow(const ViewportRequest& wish, bool jumped);
    void refine(const ViewportRequest& wish);
    void begin(const ViewportRequest& wish, double coarseness, double allowedSeconds, bool jumped = false);
    void retire();
    void advance(double seconds, Renderer::Blocking patience = Renderer::Blocking::ReturnAtOnce);
    void noteSpeed();

    EngineSelector& engines_;
    int samples_;
    Compositor compositor_;
    std::unique_ptr<AutoRenderer> renderer_;

    View view_;
    Size size_;
    std::unique_ptr<Pass> pass_;
    std::optional<Scene> kept_;  ///< Of the newest pass that the compositor has.
    Size passWindow_;
    FloatExp wishedRadius_;  ///< Of the view when the pass began.
    bool current_ = false;   ///< The pass is of the present scene and window.
    RenderStatus status_;
    std::string note_;
    std::string warning_;
    std::string error_;
    std::optional<BigComplex> detail_;
    FloatExp drawnRadius_ = 1;
    double secondsPerPixel_ = 2e-6;
};

}  // namespace descant::ui
