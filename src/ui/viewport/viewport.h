#pragma once

#include <memory>
#include <optional>
#include <string>

#include "gpu/auto_renderer.h"
#include "gpu/common/gpu_film.h"
#include "ui/viewport/compositor.h"

namespace descant::ui {

/// Viewport keeps a picture of a changing scene on screen by progressive rendering. While the scene changes, it renders
/// passes at a resolution low enough to keep up. At rest it raises the resolution, and then adds samples.
class Viewport {
public:
    struct ViewportRequest {
        const Scene& scene;
        Size size;                ///< In pixels.
        ScreenPoint focus{};      ///< Rendering starts here and works outwards.
        bool seekDetail = false;  ///< Look for a detailed point near the focus; see `takeDetail`.
        bool isAnimated = false;  ///< The scene changes in every frame.
    };

    Viewport(EngineSelector& engines, int samples) : engines_(engines), samples_(samples) {}

    /// Advances rendering, using up to `seconds` of GPU time. Call it every frame; it blocks a few frames at most.
    void update(const ViewportRequest& request, double seconds);
    /// Fills the current framebuffer with the view of the last `update`.
    void draw();

    /// True if there is nothing left to do until the scene changes.
    [[nodiscard]] bool isFinished() const {
        return isCurrent_ && (!error_.empty() || (isFullResolution() && status_.finished));
    }
    /// True if every pixel of the current scene has at least one sample at full resolution.
    [[nodiscard]] bool isSharp() const { return isCurrent_ && isFullResolution() && status_.samples >= 1; }
    /// The progress from 0 to 1. The first half covers the pixels, and the second half anti-aliasing.
    [[nodiscard]] double progress() const;
    [[nodiscard]] Engine engine() const { return renderer_ ? renderer_->engine() : Engine::Cpu; }
    [[nodiscard]] const std::string& note() const { return note_; }
    [[nodiscard]] const std::string& warning() const { return warning_; }
    /// Why the current scene cannot be rendered, or empty if it can.
    [[nodiscard]] const std::string& error() const { return error_; }
    /// How far the view has zoomed in beyond the newest complete pass, in octaves (halvings of the radius).
    [[nodiscard]] double lag() const { return (drawnRadius_ / view_.radius).log2(); }
    /// Returns a detailed point near the focus, at most once for each pass that was started with `seekDetail`.
    std::optional<BigComplex> takeDetail() { return std::exchange(detail_, std::nullopt); }

private:
    struct Pass {
        RenderRequest request;
        View view;
        double downscale = 1;      ///< Window pixels per pass pixel, along one axis.
        bool hasDeadline = false;  ///< Sized to finish soon, so a scene change rarely cancels it.
        double allowedSeconds = 0;
        double beganAt = 0;
        bool speedMeasured = false;  ///< Its speed has been measured, or is not representative.
    };

    [[nodiscard]] bool isFullResolution() const { return pass_ && pass_->downscale == 1; }
    [[nodiscard]] double downscaleFor(double seconds) const;
    /// Starts a pass and waits for it within this frame, for renderers whose old picture cannot be reprojected.
    void drawAtOnce(const ViewportRequest& request, double seconds);
    /// Starts a pass for a changed scene, unless the running pass is about to finish.
    void followChange(const ViewportRequest& request, bool jumped);
    /// Starts the next finer pass of an unchanged scene, once the running pass is complete.
    void refine(const ViewportRequest& request);
    /// Retires the running pass, and starts a new one. An `allowedSeconds` of 0 means that it has no deadline.
    void begin(const ViewportRequest& request, double downscale, double allowedSeconds, bool jumped = false);
    /// Hands the current pass to the compositor, if it is complete.
    void retirePass();
    void advance(double seconds, Renderer::Blocking blocking = Renderer::Blocking::ReturnAtOnce);
    void measureSpeed();

    EngineSelector& engines_;
    int samples_;
    Compositor compositor_;
    FilmTexture filmTexture_;
    std::unique_ptr<AutoRenderer> renderer_;

    View view_;
    Size size_;
    std::unique_ptr<Pass> pass_;
    std::optional<Scene> retiredScene_;  ///< The scene of the compositor's newest pass.
    Size passWindowSize_;
    FloatExp requestedRadius_;  ///< The view's radius when the pass began.
    bool isCurrent_ = false;    ///< The pass matches the current scene and window size.
    RenderStatus status_;
    std::string note_;
    std::string warning_;
    std::string error_;
    std::optional<BigComplex> detail_;
    FloatExp drawnRadius_ = 1;
    double secondsPerPixel_ = 2e-6;
};

}  // namespace descant::ui
