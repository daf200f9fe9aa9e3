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
/// A full picture that takes longer than this many seconds is worth keeping in sight, even with a seam round it.
constexpr double slowPictureSeconds = 1.5;
/// While zooming out, a plain pass covers this multiple of the view's radius, so that the window's edges stay filled.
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
    drawnLayers_.clear();
    render(request, seconds);
    compositor_.update(view_, size_, now());
}

void Viewport::render(const ViewportRequest& request, double seconds) {
    View view = View::of(request.scene);
    const bool jumped = pass_ && (!sharesPlane(request.scene, pass_->request.scene) || isFarFrom(view, view_, 8));
    view_ = std::move(view);
    size_ = request.size;
    focus_ = request.focus;
    if (jumped) motion_.forget();
    motion_.follow(view_, now());
    const bool isOutdated =
        pass_ && (passWindowSize_ != size_ || request.scene.changeFrom(pass_->request.scene) > Invalidation::Colours);
    if (isOutdated && !jumped && renderer_->traits().drawsAtOnce) return drawAtOnce(request, seconds);
    try {
        if (pass_ && error_.empty() && !status_.finished) advance(request, seconds);
    } catch (const std::exception& exception) {
        error_ = session::reportException(exception);
    }
    try {
        isCurrent_ =
            pass_ && passWindowSize_ == size_ && request.scene.changeFrom(pass_->request.scene) == Invalidation::None;
        const bool isMotion = pass_ && !jumped && passWindowSize_ == size_ &&
                              (pass_->request.grid ? !isCurrent_ || status_.samples < 1
                                                   : request.scene.differsIn(Invalidation::View, pass_->request.scene));
        if (isMotion && motion_.canReuseFor(request)) return followMotion(request);
        isCurrent_ ? refine(request) : followChange(request, jumped);
    } catch (const std::exception& exception) {
        error_ = session::reportException(exception);
    }
}

void Viewport::drawAtOnce(const ViewportRequest& request, double seconds) {
    const double accepted =
        static_cast<double>(size_.area()) * cost_.secondsPerPixel() / (acceptedDownscale * acceptedDownscale);
    seconds = std::max(seconds, std::min(accepted, longestFramePass));
    try {
        if (status_.samples < 1 && status_.prepared) measureSpeed();
        begin(request, downscaleFor(seconds), seconds);
        // Allow extra time, since an unfinished pass is not shown at all.
        advance(request, 3 * seconds, Renderer::Blocking::MayWait);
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
    const bool overran =
        status_.seconds > 3 * pass_->allowedSeconds && status_.samples < 0.5 && pass_->request.size.height > fewestRows;
    const bool obsolete =
        jumped || (change == Invalidation::Samples && !status_.prepared && now() - pass_->beganAt > 0.3);
    if (pass_->hasDeadline && !pass_->request.grid && !complete && !overran && !obsolete && error_.empty()) return;
    if (overran && pass_->hasDeadline) measureSpeed();
    const bool isMove = change == Invalidation::View && !jumped &&
                        !request.scene.differsIn(Invalidation::Colours, pass_->request.scene);
    const double seconds = isMove ? movingPassSeconds : changingPassSeconds;
    const double animationDownscale =
        request.isAnimated && !isMove ? std::min(downscaleFor(displayPassSeconds), acceptedDownscale) : 1;
    begin(request, std::max(downscaleFor(seconds), animationDownscale), seconds, jumped);
}

void Viewport::followMotion(const ViewportRequest& request) {
    const double elapsed = now() - pass_->beganAt;
    const bool isRunning = pass_->hasDeadline && status_.samples < 1 && error_.empty();
    if (isRunning) {
        const bool overran = status_.seconds > 2 * pass_->allowedSeconds + 0.1 && status_.samples < 0.6 &&
                             size_.height / pass_->downscale > 1.5 * fewestRows;
        const double left = pass_->allowedSeconds - elapsed;
        const bool isPassedBy =
            left > 0.03 && motion_.coverageAfter(pass_->grid, request, left + 0.15) < pass_->neededCoverage;
        if (!overran && !isPassedBy) return;
        if (overran) measureSpeed();
    } else if (isCurrent_) {
        return;
    }

    const bool coloursChange = request.scene.differsIn(Invalidation::Colours, pass_->request.scene);
    const GridPass next = motion_.schedule(request, cost_, coloursChange);
    const bool mayWait = pass_->request.grid && !isRunning && !coloursChange;
    if (mayWait && !next.isUrgent && elapsed < gridPassInterval) return;

    retirePass();
    start(passFor(request, next), request);
    // One that replaces another is left to finish, so that a restless hand cannot starve the window.
    if (isRunning) return;
    // One that is drawn ahead is of no use unless the view enters it. Others are outrun by more turns of the wheel.
    const double planned = motion_.coverageAfter(pass_->grid, request, next.seconds + 0.15);
    pass_->neededCoverage = (pass_->grid.coverageOf(view_, size_) < fullShare ? fullShare : 0.7) * planned;
}

Viewport::Pass Viewport::passFor(const ViewportRequest& request, const GridPass& next) const {
    const GridPlacement& placement = next.picture.placement;
    const SampleGrid grid{croppedView(view_, placement.picture), next.picture.size, placement.region};
    const View* sharper = compositor_.sharperViewOver(grid, croppedView(view_, next.arrival));
    // A coarse pass that fills in round a sharp one takes its colours, so that there is no seam. At rest the colours
    // must move on, and the sharp one then stays only if its replacement is a long way off.
    const bool holdsColours = sharper != nullptr && !motion_.hasStopped();
    const bool isSlow = cost_.secondsPerPixel() * static_cast<double>(size_.area()) > slowPictureSeconds;
    Pass pass{.request = renderRequestFor(request),
              .downscale = std::max(next.spacing, 1.0),
              .hasDeadline = true,
              .allowedSeconds = next.seconds,
              .work = next.work,
              .keepsSharp = holdsColours || (sharper != nullptr && isSlow)};
    motion_.aim(pass.request, next, holdsColours ? sharper : nullptr);
    return pass;
}

void Viewport::refine(const ViewportRequest& request) {
    if (!error_.empty()) return;
    // Replace a pass that was sized for a cheaper view with a coarser one, so that something appears soon.
    if (pass_->hasDeadline && !pass_->speedMeasured && status_.seconds > refiningPassSeconds && status_.samples < 0.3 &&
        pass_->request.size.height > fewestRows) {
        measureSpeed();
        return begin(request, downscaleFor(movingPassSeconds), movingPassSeconds);
    }
    if (isFullResolution() || status_.samples < 1) return;
    const double downscale = std::min(downscaleFor(refiningPassSeconds), pass_->downscale / 2);
    begin(request, downscale < 1.6 ? 1 : downscale, 0);
}

double Viewport::downscaleFor(double seconds) const {
    const double needed = std::sqrt(static_cast<double>(size_.area()) * cost_.secondsPerPixel() / seconds);
    // Round to thirds of an octave, so that textures need not be reallocated for every pass.
    const double stepped = std::exp2(std::round(std::log2(needed) * 3) / 3);
    return std::max(1.0, std::min(stepped, static_cast<double>(size_.height) / fewestRows));
}

void Viewport::retirePass() {
    const bool isDue = status_.samples >= 1 && !pass_->isRetired;
    const gl::Texture* texture = isDue ? filmTexture_.of(renderer_->film()) : nullptr;
    if (texture == nullptr) return;
    const Scene& scene = pass_->request.scene;
    const bool sameLook = retiredScene_ && !scene.differsIn(Invalidation::Samples, *retiredScene_) &&
                          !scene.differsIn(Invalidation::Colours, *retiredScene_);
    if (pass_->request.grid) {
        // While the colours change, passes follow each other sooner than a usual fade would end.
        const double fade = std::min(sameLook ? HUGE_VAL : pass_->allowedSeconds, Compositor::usualFadeSeconds);
        compositor_.queue(painter_.storeForMotion(*texture, pass_->grid, pass_->view), sameLook && pass_->keepsSharp,
                          fade);
    } else {
        compositor_.show({pass_->view, pass_->grid, pass_->grid, texture->copy()}, sameLook, now());
    }
    pass_->isRetired = true;
    retiredScene_ = scene;
}

void Viewport::begin(const ViewportRequest& request, double downscale, double allowedSeconds, bool jumped) {
    const bool sameFamily = pass_ && &pass_->request.scene.schema() == &request.scene.schema();
    Pass pass{.request = renderRequestFor(request),
              .downscale = downscale,
              .hasDeadline = allowedSeconds > 0,
              .allowedSeconds = allowedSeconds};
    if (pass_) retirePass();
    if (jumped) {
        compositor_.reassignView(view_);
        retiredScene_.reset();
    } else if (pass_ && pass.hasDeadline && !usesCamera(request.scene) && view_.radius > requestedRadius_ * 1.05) {
        View wider = view_;
        wider.zoom(zoomOutMargin, {});
        wider.writeTo(pass.request.scene);
        pass.request.focus /= zoomOutMargin;
    }
    if (!sameFamily) {
        note_.clear();
        warning_.clear();
        engines_.requireUsable(request.scene);
        renderer_ = std::make_unique<AutoRenderer>(engines_);
        motion_.forget();
    }
    if (jumped || !pass_) drawnRadius_ = view_.radius;

    const int height = std::max(1, static_cast<int>(std::lround(size_.height / downscale)));
    pass.request.size = downscale == 1 ? size_ : Size{static_cast<int>(std::ceil(height * size_.aspect())), height};
    pass.request.samples = downscale == 1 ? samples_ : 1;
    pass.request.draft = downscale != 1;
    start(std::move(pass), request);
}

RenderRequest Viewport::renderRequestFor(const ViewportRequest& request) const {
    return {
        .scene = request.scene, .interactive = true, .focus = focus_, .seekDetail = static_cast<bool>(request.steerTo)};
}

void Viewport::start(Pass pass, const ViewportRequest& request) {
    pass.view = View::of(pass.request.scene);
    pass.grid = SampleGrid::of(pass.request);
    pass.beganAt = now();
    renderer_->start(pass.request);
    isCurrent_ = pass.request.scene == request.scene;
    pass_ = std::make_unique<Pass>(std::move(pass));
    passWindowSize_ = size_;
    requestedRadius_ = view_.radius;
    status_ = {};
    error_.clear();
}

void Viewport::advance(const ViewportRequest& request, double seconds, Renderer::Blocking blocking) {
    const bool wasPrepared = status_.prepared;
    const bool wasComplete = status_.samples >= 1;
    status_ = renderer_->advance(seconds, blocking);
    if (!status_.note.empty() && (status_.prepared || now() - pass_->beganAt > 0.3)) note_ = status_.note;
    if (status_.prepared) warning_ = status_.warning;
    const bool completes = !wasComplete && status_.samples >= 1;
    // A grid pass finds its detail in the view that it arrives in. To steer any sooner would leave the pass's course.
    if (request.steerTo && status_.detail && (pass_->request.grid ? completes : !wasPrepared)) {
        const BigComplex detail = pass_->view.pointAt(*status_.detail);
        request.steerTo(detail);
        focus_ = view_.screenPointOf(detail);
    }
    if (!completes) return;
    drawnRadius_ = pass_->view.radius;
    measureSpeed();
    motion_.addComplete(pass_->request, pass_->grid);
    if (pass_->request.grid) retirePass();
}

void Viewport::measureSpeed() {
    if (std::exchange(pass_->speedMeasured, true)) return;
    const double done = std::clamp(status_.samples, 0.02, 1.0);
    if (!pass_->request.grid) {
        const double pixels = done * static_cast<double>(pass_->request.size.area());
        return cost_.recordPicture(std::max(status_.seconds, 1e-4) / pixels);
    }
    cost_.recordDrawing({done * pass_->work.pixels, std::max(status_.newSamples, 0.02 * pass_->work.newSamples)},
                        status_.seconds);
    cost_.recordLatency(now() - pass_->beganAt - status_.seconds);
}

void Viewport::draw() {
    if (!pass_) return;
    // An incomplete pass is shown tile by tile only if it refines a coarser pass of the same scene.
    const bool complete = status_.samples >= 1;
    const bool shown = !pass_->isRetired && (complete || !pass_->hasDeadline);
    // A grid pass is large, so it is uploaded as it grows.
    const bool uploads = shown || (pass_->request.grid && !pass_->isRetired);
    const gl::Texture* texture = uploads ? filmTexture_.of(renderer_->film()) : nullptr;
    drawnLayers_ = compositor_.layers({shown ? texture : nullptr, &pass_->grid, complete});
    painter_.paint(drawnLayers_, view_, size_);
}

double Viewport::progress() const {
    if (!isCurrent_) return 0;
    const double fraction = 1 / (pass_->downscale * pass_->downscale);
    if (status_.samples < 1 || !isFullResolution()) return 0.5 * fraction * (0.25 + 0.75 * status_.samples);
    return 0.5 + 0.5 * status_.samples / samples_;
}

}  // namespace descant::ui
