#pragma once

#include <memory>
#include <optional>
#include <string>

#include "gpu/auto_renderer.h"
#include "gpu/common/gpu_film.h"
#include "ui/viewport/compositor.h"
#include "ui/viewport/layer_painter.h"
#include "ui/viewport/motion_tracker.h"

namespace descant::ui {

/// Viewport keeps a picture of a changing scene on screen by progressive rendering. While the scene changes, it renders
/// passes at a resolution low enough to keep up. At rest it raises the resolution, and then adds samples.
/// Where only the view or the colours move, and the family can, they are grid passes: those reuse earlier samples, and
/// are drawn ahead of the view.
class Viewport {
public:
    Viewport(EngineSelector& engines, int samples) : engines_(engines), samples_(samples) {}

    /// Advances rendering, using up to `seconds` of GPU time. Call it every frame; it blocks a few frames at most.
    void update(const ViewportRequest& request, double seconds);
    /// Fills the current framebuffer with the view of the last `update`.
    void draw();

    /// True if there is nothing left to do until the scene changes.
    [[nodiscard]] bool isFinished() const {
        return isCurrent_ && (!error_.empty() || (isFullResolution() && status_.finished && !compositor_.isGliding()));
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
    [[nodiscard]] const View& view() const { return view_; }
    /// How far apart the samples were that `draw` drew. Call it before the next `update`.
    [[nodiscard]] SampleSpacing drawnSpacing() const { return spacingOf(drawnLayers_, view_, size_); }

private:
    struct Pass {
        RenderRequest request;
        View view;  ///< That of the request's scene.
        SampleGrid grid;
        double downscale = 1;      ///< Window pixels per pass pixel, along one axis.
        bool hasDeadline = false;  ///< Sized to finish soon, so a scene change rarely cancels it.
        double allowedSeconds = 0;
        double beganAt = 0;
        bool speedMeasured = false;  ///< Its speed has been measured, or is not representative.
        bool isRetired = false;      ///< The compositor has it.
        PassCost::Work work;         ///< What a grid pass is expected to take.
        bool keepsSharp = false;     ///< An older, sharper pass is to stay on top of this grid pass.
        double neededCoverage = 0;   ///< It is dropped if it is going to cover less of the window than this.
    };

    [[nodiscard]] bool isFullResolution() const { return pass_ && !pass_->request.grid && pass_->downscale == 1; }
    [[nodiscard]] double downscaleFor(double seconds) const;
    /// Advances the running pass, and starts another if one is due.
    void render(const ViewportRequest& request, double seconds);
    /// Starts a pass and waits for it within this frame, for renderers whose old picture cannot be reprojected.
    void drawAtOnce(const ViewportRequest& request, double seconds);
    /// Starts a pass for a changed scene, unless the running pass is about to finish.
    void followChange(const ViewportRequest& request, bool jumped);
    /// Does the same with a grid pass.
    void followMotion(const ViewportRequest& request);
    /// The pass to start for a scheduled one.
    [[nodiscard]] Pass passFor(const ViewportRequest& request, const GridPass& next) const;
    /// Starts the next finer pass of an unchanged scene, once the running pass is complete.
    void refine(const ViewportRequest& request);
    /// Retires the running pass, and starts a new one. An `allowedSeconds` of 0 means that it has no deadline.
    void begin(const ViewportRequest& request, double downscale, double allowedSeconds, bool jumped = false);
    [[nodiscard]] RenderRequest renderRequestFor(const ViewportRequest& request) const;
    void start(Pass pass, const ViewportRequest& request);
    /// Hands the current pass to the compositor, if it is complete.
    void retirePass();
    void advance(const ViewportRequest& request, double seconds,
                 Renderer::Blocking blocking = Renderer::Blocking::ReturnAtOnce);
    void measureSpeed();

    EngineSelector& engines_;
    int samples_;
    Compositor compositor_;
    LayerPainter painter_;
    std::vector<PassLayer> drawnLayers_;
    MotionTracker motion_;
    FilmTexture filmTexture_;
    std::unique_ptr<AutoRenderer> renderer_;

    View view_;
    Size size_;
    ScreenPoint focus_{};  ///< The request's focus, or the point that this frame has steered to.
    std::unique_ptr<Pass> pass_;
    std::optional<Scene> retiredScene_;  ///< The scene of the compositor's newest pass.
    Size passWindowSize_;
    FloatExp requestedRadius_;  ///< The view's radius when the pass began.
    bool isCurrent_ = false;    ///< The pass matches the current scene and window size.
    RenderStatus status_;
    std::string note_;
    std::string warning_;
    std::string error_;
    FloatExp drawnRadius_ = 1;
    PassCost cost_;
};

}  // namespace descant::ui
