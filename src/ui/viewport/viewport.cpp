#include "ui/viewport/viewport.h"

#include <glm/geometric.hpp>

#include "base/clock.h"
#include "scene/view/framing.h"
#include "session/notices.h"

namespace descant::ui {
namespace {

/// Target pass durations. A moving view can reproject its last pass, so it can afford longer passes than other changes.
constexpr double movingPassSeconds = 0.18;
constexpr double changingPassSeconds = 0.06;
/// An animation gives up some resolution to have a new pass in every frame.
constexpr double displayPassSeconds = 0.015;
constexpr double refiningPassSeconds = 0.6;
/// A pass shown within its own frame may delay the frame this many seconds, to avoid exceeding `acceptedDownscale`.
constexpr double longestFramePass = 0.035;
constexpr double acceptedDownscale = 2;
constexpr int smallestPassHeight = 24;
/// While zooming out, a pass covers this multiple of the view's radius, so that the window's edges stay filled.
constexpr double zoomOutMargin = 1.6;

bool isFarFrom(const View& view, const View& other, double octaves) {
    const View& wider = view.radius > other.radius ? view : other;
    const View& narrower = view.radius > other.radius ? other : view;
    return (wider.radius / narrower.radius).log2() > octaves || glm::length(wider.screenPointOf(narrower.centre)) > 3;
}

/// True if the scenes have the same family and are both 2D or both 3D. Only then can their views be compared.
bool sharesPlane(const Scene& scene, const Scene& other) {
    return &scene.schema() == &other.schema() && usesCamera(scene) == usesCamera(other);
}

}  // namespace

void Viewport::update(const ViewportRequest& request, double seconds) {
    View view = View::of(request.scene);
    const bool jumped = pass_ && (!sharesPlane(request.scene, pass_->request.scene) || isFarFrom(view, view_, 8));
    view_ = std::move(view);
    size_ = request.size;
    const bool isOutdated =
        pass_ && (passWindowSize_ != size_ || request.scene.changeFrom(pass_->request.scene) > Invalidation::Colours);
    if (isOutdated && !jumped && renderer_->traits().drawsAtOnce) return drawAtOnce(request, seconds);
    try {
        if (pass_ && error_.empty() && !status_.finished) advance(seconds);
    } catch (const std::exception& exception) {
        error_ = session::reportException(exception);
    }
    try {
        isCurrent_ =
            pass_ && passWindowSize_ == size_ && request.scene.changeFrom(pass_->request.scene) == Invalidation::None;
        isCurrent_ ? refine(request) : followChange(request, jumped);
    } catch (const std::exception& exception) {
        error_ = session::reportException(exception);
    }
}

void Viewport::drawAtOnce(const ViewportRequest& request, double seconds) {
    const double accepted =
        static_cast<double>(size_.area()) * secondsPerPixel_ / (acceptedDownscale * acceptedDownscale);
    seconds = std::max(seconds, std::min(accepted, longestFramePass));
    try {
        if (status_.samples < 1 && status_.prepared) measureSpeed();
        begin(request, downscaleFor(seconds), seconds);
        // Allow extra time, since an unfinished pass is not shown at all.
        advance(3 * seconds, Renderer::Blocking::MayWait);
    } catch (const std::exception& exception) {
        error_ = session::reportException(exception);
    }
}

void Viewport::followChange(const ViewportRequest& request, bool jumped) {
    if (!pass_) return begin(request, downscaleFor(changingPassSeconds), changingPassSeconds);
    const Invalidation change = request.scene.changeFrom(pass_->request.scene);
    const bool complete = status_.samples >= 1;
    if (change == Invalidation::Colours && passWindowSize_ == size_ && isFullResolution() && complete) {
        begin(request, 1, refiningPassSeconds);
        pass_->speedMeasured = true;
        return;
    }
    const bool overran = status_.seconds > 3 * pass_->allowedSeconds && status_.samples < 0.5 &&
                         pass_->request.size.height > smallestPassHeight;
    const bool obsolete =
        jumped || (change == Invalidation::Samples && !status_.prepared && now() - pass_->beganAt > 0.3);
    if (pass_->hasDeadline && !complete && !overran && !obsolete && error_.empty()) return;
    if (overran && pass_->hasDeadline) measureSpeed();
    const bool isMove = change == Invalidation::View && !jumped &&
                        !request.scene.differsIn(Invalidation::Colours, pass_->request.scene);
    const double seconds = isMove ? movingPassSeconds : changingPassSeconds;
    const double animationDownscale =
        request.isAnimated && !isMove ? std::min(downscaleFor(displayPassSeconds), acceptedDownscale) : 1;
    begin(request, std::max(downscaleFor(seconds), animationDownscale), seconds, jumped);
}

void Viewport::refine(const ViewportRequest& request) {
    if (!error_.empty()) return;
    // Replace a pass that was sized for a cheaper view with a coarser one, so that something appears soon.
    if (pass_->hasDeadline && !pass_->speedMeasured && status_.seconds > refiningPassSeconds && status_.samples < 0.3 &&
        pass_->request.size.height > smallestPassHeight) {
        measureSpeed();
        return begin(request, downscaleFor(movingPassSeconds), movingPassSeconds);
    }
    if (isFullResolution() || status_.samples < 1) return;
    const double downscale = std::min(downscaleFor(refiningPassSeconds), pass_->downscale / 2);
    begin(request, downscale < 1.6 ? 1 : downscale, 0);
}

double Viewport::downscaleFor(double seconds) const {
    const double needed = std::sqrt(static_cast<double>(size_.area()) * secondsPerPixel_ / seconds);
    // Round to thirds of an octave, so that textures need not be reallocated for every pass.
    const double stepped = std::exp2(std::round(std::log2(needed) * 3) / 3);
    return std::max(1.0, std::min(stepped, static_cast<double>(size_.height) / smallestPassHeight));
}

void Viewport::retirePass() {
    const gl::Texture* texture = status_.samples >= 1 ? filmTexture_.of(renderer_->film()) : nullptr;
    if (texture == nullptr) return;
    const Scene& scene = pass_->request.scene;
    compositor_.addPass(*texture, pass_->view,
                        retiredScene_ && !scene.differsIn(Invalidation::Samples, *retiredScene_) &&
                            !scene.differsIn(Invalidation::Colours, *retiredScene_));
    retiredScene_ = scene;
}

void Viewport::begin(const ViewportRequest& request, double downscale, double allowedSeconds, bool jumped) {
    const bool sameFamily = pass_ && &pass_->request.scene.schema() == &request.scene.schema();
    Pass pass{.request = {.scene = request.scene,
                          .interactive = true,
                          .focus = request.focus,
                          .seekDetail = request.seekDetail},
              .view = view_,
              .downscale = downscale,
              .hasDeadline = allowedSeconds > 0,
              .allowedSeconds = allowedSeconds,
              .beganAt = now()};
    if (pass_) retirePass();
    if (jumped) {
        compositor_.reassignView(view_);
        retiredScene_.reset();
    } else if (pass_ && pass.hasDeadline && !usesCamera(request.scene) && view_.radius > requestedRadius_ * 1.05) {
        pass.view.zoom(zoomOutMargin, {});
        pass.view.writeTo(pass.request.scene);
        pass.request.focus /= zoomOutMargin;
    }
    if (!sameFamily) {
        note_.clear();
        warning_.clear();
        engines_.requireUsable(request.scene);
        renderer_ = std::make_unique<AutoRenderer>(engines_);
    }
    if (jumped || !pass_) drawnRadius_ = view_.radius;

    const int height = std::max(1, static_cast<int>(std::lround(size_.height / downscale)));
    pass.request.size = downscale == 1 ? size_ : Size{static_cast<int>(std::ceil(height * size_.aspect())), height};
    pass.request.samples = downscale == 1 ? samples_ : 1;
    pass.request.draft = downscale != 1;
    renderer_->start(pass.request);
    isCurrent_ = pass.request.scene == request.scene;
    pass_ = std::make_unique<Pass>(std::move(pass));
    passWindowSize_ = size_;
    requestedRadius_ = view_.radius;
    status_ = {};
    error_.clear();
}

void Viewport::advance(double seconds, Renderer::Blocking blocking) {
    const bool wasPrepared = status_.prepared;
    status_ = renderer_->advance(seconds, blocking);
    if (!status_.note.empty() && (status_.prepared || now() - pass_->beganAt > 0.3)) note_ = status_.note;
    if (status_.prepared) warning_ = status_.warning;
    if (!wasPrepared && status_.detail) detail_ = pass_->view.pointAt(*status_.detail);
    if (status_.samples >= 1) {
        drawnRadius_ = pass_->view.radius;
        measureSpeed();
    }
}

void Viewport::measureSpeed() {
    if (std::exchange(pass_->speedMeasured, true)) return;
    const double pixels = std::clamp(status_.samples, 0.02, 1.0) * static_cast<double>(pass_->request.size.area());
    secondsPerPixel_ = std::max(status_.seconds, 1e-4) / pixels;
}

void Viewport::draw() {
    if (!pass_) return;
    // An incomplete pass is shown tile by tile only if it refines a coarser pass of the same scene.
    const bool complete = status_.samples >= 1;
    const bool shown = complete || !pass_->hasDeadline;
    compositor_.draw({shown ? filmTexture_.of(renderer_->film()) : nullptr, &pass_->view, complete}, view_, size_);
}

double Viewport::progress() const {
    if (!isCurrent_) return 0;
    const double fraction = 1 / (pass_->downscale * pass_->downscale);
    if (status_.samples < 1 || !isFullResolution()) return 0.5 * fraction * (0.25 + 0.75 * status_.samples);
    return 0.5 + 0.5 * status_.samples / samples_;
}

}  // namespace descant::ui
