#include "ui/live_view.h"

#include <glm/geometric.hpp>

#include "base/clock.h"

namespace descant::ui {
namespace {

/// A moving view can show the last pass meanwhile, so its passes may be longer and sharper than those of a morph.
constexpr double movingPassSeconds = 0.14;
constexpr double morphingPassSeconds = 0.06;
constexpr double refiningPassSeconds = 0.6;
constexpr int smallestPassHeight = 24;
/// A view that is backing out needs more than the window shows.
constexpr double backingOutMargin = 1.6;

bool isFarFrom(const View& view, const View& other, double octaves) {
    const View& wider = view.radius > other.radius ? view : other;
    const View& narrower = view.radius > other.radius ? other : view;
    return (wider.radius / narrower.radius).log2() > octaves || glm::length(wider.spotOf(narrower.centre)) > 3;
}

}  // namespace

void LiveView::update(const Wish& wish, double seconds) {
    View view = View::of(wish.scene);
    const bool jumped = pass_ && isFarFrom(view, view_, 8);
    view_ = std::move(view);
    size_ = wish.size;
    try {
        current_ = pass_ && passWindow_ == size_ && wish.scene.changeFrom(pass_->request.scene) == Effect::None;
        // Beginning a pass redraws the backdrop, which is this frame's share of the GPU.
        if (current_ ? refine(wish) : follow(wish, jumped)) return;
        if (error_.empty() && !status_.finished) advance(seconds);
    } catch (const std::exception& failure) {
        error_ = failure.what();
    }
}

bool LiveView::follow(const Wish& wish, bool jumped) {
    if (!pass_) {
        begin(wish, coarsenessFor(morphingPassSeconds), morphingPassSeconds);
        return true;
    }
    const Effect change = wish.scene.changeFrom(pass_->request.scene);
    const bool complete = status_.samples >= 1;
    if (change == Effect::Colours && passWindow_ == size_ && isFull() && complete) {
        begin(wish, 1, refiningPassSeconds);
        pass_->timed = true;
        return true;
    }
    const bool overran = status_.prepared && now() - pass_->preparedAt > 3 * pass_->allowedSeconds &&
                         pass_->request.size.height > smallestPassHeight;
    const bool obsolete = jumped || (change == Effect::Field && !status_.prepared && now() - pass_->preparedAt > 0.3);
    if (pass_->keepsUp && !complete && !overran && !obsolete && error_.empty()) return false;
    if (overran) noteSpeed();
    const double seconds = change == Effect::View && !jumped ? movingPassSeconds : morphingPassSeconds;
    begin(wish, coarsenessFor(seconds), seconds, jumped);
    return true;
}

bool LiveView::refine(const Wish& wish) {
    if (!error_.empty()) return false;
    // A pass that was sized for an easier view gives way to a coarser one, so that something shows soon.
    if (pass_->keepsUp && !pass_->timed && status_.prepared && now() - pass_->preparedAt > refiningPassSeconds) {
        noteSpeed();
        if (const double coarser = coarsenessFor(movingPassSeconds);
            status_.samples < 0.3 && coarser > 2 * pass_->coarseness) {
            begin(wish, coarser, movingPassSeconds);
            return true;
        }
    }
    if (isFull() || status_.samples < 1) return false;
    const double coarseness = std::min(coarsenessFor(refiningPassSeconds), pass_->coarseness / 2);
    begin(wish, coarseness < 1.6 ? 1 : coarseness, 0);
    return true;
}

double LiveView::coarsenessFor(double seconds) const {
    const double needed = std::sqrt(static_cast<double>(size_.area()) * secondsPerPixel_ / seconds);
    // In steps, so that textures are not made anew for every pass.
    const double stepped = std::exp2(std::round(std::log2(needed) * 3) / 3);
    return std::max(1.0, std::min(stepped, static_cast<double>(size_.height) / smallestPassHeight));
}

void LiveView::begin(const Wish& wish, double coarseness, double allowedSeconds, bool jumped) {
    const bool sameFamily = pass_ && &pass_->request.scene.schema() == &wish.scene.schema();
    Pass pass{.request = {.scene = wish.scene, .interactive = true, .focus = wish.focus, .seekDetail = wish.seekDetail},
              .view = view_,
              .coarseness = coarseness,
              .keepsUp = allowedSeconds > 0,
              .allowedSeconds = allowedSeconds,
              .preparedAt = now()};
    if (pass_) {
        const Scene& earlier = pass_->request.scene;
        compositor_.keep({renderer_->texture(), &pass_->view}, pass_->view, passWindow_);
        if (wish.scene.differsIn(Effect::Field, earlier) || wish.scene.differsIn(Effect::Colours, earlier))
            compositor_.markStale();
        if (jumped) compositor_.relabel(view_);
        if (!jumped && pass.keepsUp && view_.radius > wishedRadius_ * 1.05) {
            pass.view.zoom(backingOutMargin, {});
            pass.view.writeTo(pass.request.scene);
            pass.request.focus /= backingOutMargin;
        }
    }
    if (!sameFamily) renderer_ = familyOf(wish.scene).makeRenderer(engine_);
    if (jumped || !pass_) drawnRadius_ = view_.radius;

    const int height = std::max(1, static_cast<int>(std::lround(size_.height / coarseness)));
    pass.request.size = coarseness == 1 ? size_ : Size{static_cast<int>(std::ceil(height * size_.aspect())), height};
    pass.request.samples = coarseness == 1 ? samples_ : 1;
    renderer_->start(pass.request);
    current_ = pass.request.scene == wish.scene;
    pass_ = std::move(pass);
    passWindow_ = size_;
    wishedRadius_ = view_.radius;
    status_ = {};
    error_.clear();
}

void LiveView::advance(double seconds) {
    const bool wasPrepared = status_.prepared;
    const double before = now();
    status_ = renderer_->advance(seconds, Renderer::Patience::ReturnAtOnce);
    if (!status_.note.empty() && (status_.prepared || before - pass_->preparedAt > 0.3)) note_ = status_.note;
    if (status_.prepared && !wasPrepared) {
        pass_->preparedAt = before - seconds;  // At some time since the last frame.
        if (status_.detail) detail_ = pass_->view.pointAt(*status_.detail);
    }
    if (status_.samples >= 1) {
        drawnRadius_ = pass_->view.radius;
        noteSpeed();
    }
}

void LiveView::noteSpeed() {
    if (std::exchange(pass_->timed, true)) return;
    const double pixels = std::max(status_.samples, 0.02) * static_cast<double>(pass_->request.size.area());
    secondsPerPixel_ = (now() - pass_->preparedAt) / pixels;
}

void LiveView::draw() {
    if (pass_) compositor_.draw({renderer_->texture(), &pass_->view}, view_, size_);
}

double LiveView::progress() const {
    if (!current_) return 0;
    const double share = 1 / (pass_->coarseness * pass_->coarseness);
    if (status_.samples < 1 || !isFull()) return 0.5 * share * (0.25 + 0.75 * status_.samples);
    return 0.5 + 0.5 * status_.samples / samples_;
}

}  // namespace descant::ui
