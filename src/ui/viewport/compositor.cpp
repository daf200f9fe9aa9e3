#include "ui/viewport/compositor.h"

#include <algorithm>
#include <glm/glm.hpp>

namespace descant::ui {
namespace {

/// A fade is this many seconds along in its first frame, so that no frame draws a layer that cannot be seen.
constexpr double fadeHeadStart = 0.016;
/// More passes than this wait only if the view has turned away from them.
constexpr std::size_t mostQueued = 2;

bool isNearlyAsSharp(const SampleGrid& grid, const SampleGrid& other) {
    return grid.view.radius / grid.size.height < 1.2 * (other.view.radius / other.size.height);
}

/// The opacity of a sharp pass that lies on top of newer ones. It falls as the view leaves the pass's own.
double sharpOpacity(const StoredPass* sharp, const View& view) {
    if (sharp == nullptr) return 0;
    const double octaves = std::abs((view.radius / sharp->view.radius).log2());
    return 1 - glm::smoothstep(0.6, 1.3, octaves + glm::length(sharp->view.screenPointOf(view.centre)) / 2);
}

}  // namespace

void Compositor::show(StoredPass pass, bool sameLook, double time) {
    const View& view = pass.view;
    const bool moved =
        newest_ && (newest_->view.radius != view.radius || newest_->view.screenPointOf(view.centre) != ScreenPoint(0));
    queued_.clear();
    isGliding_ = false;
    fadeIn(std::make_shared<StoredPass>(std::move(pass)), sameLook, sameLook && moved ? usualFadeSeconds : 0, time);
}

void Compositor::queue(StoredPass pass, bool keepsSharp, double fadeSeconds) {
    if (queued_.size() == mostQueued) queued_.pop_front();
    queued_.push_back({std::make_shared<StoredPass>(std::move(pass)), keepsSharp, fadeSeconds});
}

const View* Compositor::sharperViewOver(const SampleGrid& grid, const View& view) const {
    const bool isWorthIt = sharpOpacity(sharp_.get(), view) > 0 && !isNearlyAsSharp(grid, sharp_->samples) &&
                           grid.spacingIn(view, size_) > 1.5;
    return isWorthIt ? &sharp_->view : nullptr;
}

void Compositor::fadeIn(const std::shared_ptr<StoredPass>& pass, bool keepsSharp, double fadeSeconds, double time) {
    previous_ = std::exchange(newest_, pass);
    fadeStart_ = time - fadeHeadStart;
    fadeSeconds_ = fadeSeconds;
    previousSharp_.reset();
    if (keepsSharp && sharpOpacity(sharp_.get(), pass->view) > 0 && !isNearlyAsSharp(pass->samples, sharp_->samples))
        return;
    if (sharp_ != previous_) previousSharp_ = sharp_;
    sharp_ = newest_;
}

void Compositor::reassignView(const View& view) {
    queued_.clear();
    previous_.reset();
    previousSharp_.reset();
    sharp_.reset();
    if (!newest_) return;
    for (SampleGrid* grid : {&newest_->samples, &newest_->texels})
        grid->view = croppedView(view, cropIn(newest_->view, grid->view));
    newest_->view = view;
}

void Compositor::update(const View& view, Size size, double time) {
    view_ = view;
    size_ = size;
    const auto isFading = [&] { return previous_ && time < fadeStart_ + fadeSeconds_; };
    const double coverage = newest_ ? std::min(coverageOf(newest_->samples), fullShare) : 0;
    const auto due = std::ranges::find_if(queued_.rbegin(), queued_.rend(), [&](const Queued& each) {
        return coverageOf(each.pass->samples) >= coverage;
    });
    if (due != queued_.rend()) {
        isGliding_ = true;
        // A fade that was cut short would jump.
        if (!isFading()) {
            fadeIn(due->pass, due->keepsSharp, due->fadeSeconds, time);
            queued_.erase(queued_.begin(), due.base());
        }
    }
    fade_ = isFading() ? (time - fadeStart_) / fadeSeconds_ : 1;
    if (fade_ < 1) return;
    previous_.reset();
    previousSharp_.reset();
    isGliding_ = false;
}

std::vector<PassLayer> Compositor::layers(RunningPass pass) const {
    using Edges = PassLayer::Edges;
    const double opacity = sharp_ == newest_ ? 0 : sharpOpacity(sharp_.get(), view_);
    // After zooming out, the older pass has more detail than the window can show, but a final pass still replaces it.
    const bool isFinal =
        pass.texture != nullptr && pass.complete && pass.grid->size == size_ && pass.grid->view.radius == view_.radius;
    if (pass.texture != nullptr && opacity > 0 && !isFinal && !isNearlyAsSharp(*pass.grid, sharp_->samples))
        pass.texture = nullptr;
    // The picture at rest has the colours that the fade ends on.
    if (isGliding_) pass.texture = nullptr;

    // Layers that are fully covered are left out, which saves time with software OpenGL.
    if (pass.texture != nullptr && pass.complete && coverageOf(*pass.grid) >= fullShare)
        return {{{pass.texture, pass.grid, pass.grid}}};
    std::vector<PassLayer> layers;
    if (newest_ && (opacity < 1 || coverageOf(sharp_->samples) < fullShare)) {
        if (previous_) layers.push_back({previous_->asTexture()});
        if (const double leaving = sharpOpacity(previousSharp_.get(), view_); leaving > 0)
            layers.push_back({previousSharp_->asTexture(), Edges::Clipped, leaving});
        layers.push_back({newest_->asTexture(), Edges::Extended, previous_ ? fade_ : 1});
    }
    if (opacity > 0) layers.push_back({sharp_->asTexture(), Edges::Clipped, opacity});
    if (pass.texture != nullptr)
        layers.push_back({{pass.texture, pass.grid, pass.grid}, Edges::Clipped, 1, pass.complete});
    return layers;
}

}  // namespace descant::ui
