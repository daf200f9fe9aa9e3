#include "ui/viewport/viewport.h"

#include <glm/geometric.hpp>

#include "base/clock.h"
#include "scene/view/framing.h"
#include "ui/widgets/notices.h"

namespace descant::ui {
namespace {

/// Target pass durations. A moving view can reproject its last pass, so it can afford longer passes than other changes.
constexpr double movingPassSeconds = 0.18;
constexpr double morphingPassSeconds = 0.06;
/// An animation gives up some resolution to have a new pass in every frame.
constexpr double displayPassSeconds = 0.015;
constexpr double refiningPassSeconds = 0.6;
/// A pass shown within its own frame may delay the frame this many seconds, to avoid exceeding `acceptedDownscale`.
constexpr double longestFramePass = 0.035;
constexpr double acceptedCoarseness = 2;
constexpr int smallestPassHeight = 24;
/// While zooming out, a pass covers this multiple of the view's radius, so that the window's edges stay filled.
constexpr double backingOutMargin = 1.6;

bool isFarFrom(const View& view, const View& other, double octaves) {
    const View& wider = view.radius > other.radius ? view : other;
    const View& narrower = view.radius > other.radius ? other : view;
    return (wider.radius / narrower.radius).log2() > octaves || glm::length(wider.spotOf(narrower.centre)) > 3;
}

/// True if the scenes have the same family and are both 2D or both 3D. Only then can their views be compared.
bool sharesPlane(const Scene& scene, const Scene& other) {
    return &scene.schema() == &other.schema() && usesCamera(scene) == usesCamera(other);
}

}  // namespace

void Viewport::update(const ViewportRequest& wish, double seconds) {
    View view = View::of(wish.scene);
    const bool jumped = pass_ && (!sharesPlane(wish.scene, pass_->request.scene) || isFarFrom(view, view_, 8));
    view_ = std::move(view);
    size_ = wish.size;
    const bool isOutdated =
        pass_ && (passWindow_ != size_ || wish.scene.changeFrom(pass_->request.scene) > Invalidation::Colours);
    if (isOutdated && !jumped && renderer_->drawsAtOnce()) return drawAtOnce(wish, seconds);
    try {
        if (pass_ && error_.empty() && !status_.finished) advance(seconds);
    } catch (const std::exception& failure) {
        error_ = reported(failure);
    }
    try {
        current_ = pass_ && passWindow_ == size_ && wish.scene.changeFrom(pass_->request.scene) == Invalidation::None;
        current_ ? refine(wish) : follow(wish, jumped);
    } catch (const std::exception& failure) {
        error_ = reported(failure);
    }
}

void Viewport::drawAtOnce(const ViewportRequest& wish, double seconds) {
    const double accepted =
        static_cast<double>(size_.area()) * secondsPerPixel_ / (acceptedCoarseness * acceptedCoarseness);
    seconds = std::max(seconds, std::min(accepted, longestFramePass));
    try {
        if (status_.samples < 1 && status_.prepared) noteSpeed();
        begin(wish, coarsenessFor(seconds), seconds);
        // Allow extra time, since an unfinished pass is not shown at all.
        advance(3 * seconds, Renderer::Blocking::MayWait);
    } catch (const std::exception& failure) {
        error_ = reported(failure);
    }
}

void Viewport::follow(const ViewportRequest& wish, bool jumped) {
    if (!pass_) return begin(wish, coarsenessFor(morphingPassSeconds), morphingPassSeconds);
    const Invalidation change = wish.scene.changeFrom(pass_->request.scene);
    const bool complete = status_.samples >= 1;
    if (change == Invalidation::Colours && passWindow_ == size_ && isFull() && complete) {
        begin(wish, 1, refiningPassSeconds);
        pass_->timed = true;
        return;
    }
    const bool overran = status_.seconds > 3 * pass_->allowedSeconds && status_.samples < 0.5 &&
                         pass_->request.size.height > smallestPassHeight;
    const bool obsolete =
        jumped || (change == Invalidation::Samples && !status_.prepared && now() - pass_->beganAt > 0.3);
    if (pass_->keepsUp && !complete && !overran && !obsolete && error_.empty()) return;
    if (overran && pass_->keepsUp) noteSpeed();
    const bool isMove =
        change == Invalidation::View && !jumped && !wish.scene.differsIn(Invalidation::Colours, pass_->request.scene);
    const double seconds = isMove ? movingPassSeconds : morphingPassSeconds;
    const double fluid =
        wish.isAnimated && !isMove ? std::min(coarsenessFor(displayPassSeconds), acceptedCoarseness) : 1;
    begin(wish, std::max(coarsenessFor(seconds), fluid), seconds, jumped);
}

void Viewport::refine(const ViewportRequest& wish) {
    if (!error_.empty()) return;
    // Replace a pass that was sized for a cheaper view with a coarser one, so that something appears soon.
    if (pass_->keepsUp && !pass_->timed && status_.seconds > refiningPassSeconds && status_.samples < 0.3 &&
        pass_->request.size.height > smallestPassHeight) {
        noteSpeed();
        return begin(wish, coarsenessFor(movingPassSeconds), movingPassSeconds);
    }
    if (isFull() || status_.samples < 1) return;
    const double coarseness = std::min(coarsenessFor(refiningPassSeconds), pass_->coarseness / 2);
    begin(wish, coarseness < 1.6 ? 1 : coarseness, 0);
}

double Viewport::coarsenessFor(double seconds) const {
    const double needed = std::sqrt(static_cast<double>(size_.area()) * secondsPerPixel_ / seconds);
    // Round to thirds of an octave, so that textures need not be reallocated for every pass.
    const double stepped = std::exp2(std::round(std::log2(needed) * 3) / 3);
    return std::max(1.0, std::min(stepped, static_cast<double>(size_.height) / smallestPassHeight));
}

void Viewport::retire() {
    const gl::Texture* texture = status_.samples >= 1 ? renderer_->texture() : nullptr;
    if (texture == nullptr) return;
    const Scene& scene = pass_->request.scene;
    compositor_.keep(
        *texture, pass_->view,
        kept_ && !scene.differsIn(Invalidation::Samples, *kept_) && !scene.differsIn(Invalidation::Colours, *kept_));
    kept_ = scene;
}

void Viewport::begin(const ViewportRequest& wish, double coarseness, double allowedSeconds, bool jumped) {
    const bool sameFamily = pass_ && &pass_->request.scene.schema() == &wish.scene.schema();
    Pass pass{.request = {.scene = wish.scene, .interactive = true, .focus = wish.focus, .seekDetail = wish.seekDetail},
              .view = view_,
              .coarseness = coarseness,
              .keepsUp = allowedSeconds > 0,
              .allowedSeconds = allowedSeconds,
              .beganAt = now()};
    if (pass_) retire();
    if (jumped) {
        compositor_.relabel(view_);
        kept_.reset();
    } else if (pass_ && pass.keepsUp && !usesCamera(wish.scene) && view_.radius > wishedRadius_ * 1.05) {
        pass.view.zoom(backingOutMargin, {});
        pass.view.writeTo(pass.request.scene);
        pass.request.focus /= backingOutMargin;
    }
    if (!sameFamily) {
        note_.clear();
        warning_.clear();
        engines_.requireUsable(familyOf(wish.scene));
        renderer_ = std::make_unique<AutoRenderer>(engines_, familyOf(wish.scene));
    }
    if (jumped || !pass_) drawnRadius_ = view_.radius;

    const int height = std::max(1, static_cast<int>(std::lround(size_.height / coarseness)));
    pass.request.size = coarseness == 1 ? size_ : Size{static_cast<int>(std::ceil(height * size_.aspect())), height};
    pass.request.samples = coarseness == 1 ? samples_ : 1;
    pass.request.draft = coarseness != 1;
    renderer_->start(pass.request);
    current_ = pass.request.scene == wish.scene;
    pass_ = std::make_unique<Pass>(std::move(pass));
    passWindow_ = size_;
    wishedRadius_ = view_.radius;
    status_ = {};
    error_.clear();
}

void Viewport::advance(double seconds, Renderer::Blocking patience) {
    const bool wasPrepared = status_.prepared;
    status_ = renderer_->advance(seconds, patience);
    if (!status_.note.empty() && (status_.prepared || now() - pass_->beganAt > 0.3)) note_ = status_.note;
    if (status_.prepared) warning_ = status_.warning;
    if (!wasPrepared && status_.detail) detail_ = pass_->view.pointAt(*status_.detail);
    if (status_.samples >= 1) {
        drawnRadius_ = pass_->view.radius;
        noteSpeed();
    }
}

void Viewport::noteSpeed() {
    if (std::exchange(pass_->timed, true)) return;
    const double pixels = std::clamp(status_.samples, 0.02, 1.0) * static_cast<double>(pass_->request.size.area());
    secondsPerPixel_ = std::max(status_.seconds, 1e-4) / pixels;
}

void Viewport::draw() {
    if (!pass_) return;
    // An incomplete pass is shown tile by tile only if it refines a coarser pass of the same scene.
    const bool complete = status_.samples >= 1;
    const bool shown = complete || !pass_->keepsUp;
    compositor_.draw({shown ? renderer_->texture() : nullptr, &pass_->view, complete}, view_, size_);
}

double Viewport::progress() const {
    if (!current_) return 0;
    const double share = 1 / (pass_->coarseness * pass_->coarseness);
    if (status_.samples < 1 || !isFull()) return 0.5 * share * (0.25 + 0.75 * status_.samples);
    return 0.5 + 0.5 * status_.samples / samples_;
}

}  // namespace descant::ui
