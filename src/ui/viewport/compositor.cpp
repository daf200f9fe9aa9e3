#include "ui/viewport/compositor.h"

#include <algorithm>
#include <glm/glm.hpp>

namespace descant::ui {
namespace {

/// A fade is this many seconds along in its first frame, so that no frame draws a layer that cannot be seen.
constexpr double fadeHeadStart = 0.018;
/// More passes than this wait only if the view has turned away from them.
constexpr std::size_t mostQueued = 2;

bool isNearlyAsSharp(const SampleGrid& grid, const SampleGrid& other) {
    return grid.view.radius / grid.size.height < 1.2 * (other.view.radius / other.size.height);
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

void Compositor::queue(StoredPass pass, bool sameLook, double fadeSeconds) {
    if (queued_.size() == mostQueued) queued_.pop_front();
    queued_.push_back({std::make_shared<StoredPass>(std::move(pass)), sameLook, fadeSeconds});
}

void Compositor::fadeIn(const std::shared_ptr<StoredPass>& pass, bool keepsSharp, double fadeSeconds, double time) {
    previous_ = std::exchange(newest_, pass);
    fadeStart_ = time - fadeHeadStart;
    fadeSeconds_ = fadeSeconds;
    if (!keepsSharp || !sharp_ || isNearlyAsSharp(pass->samples, sharp_->samples) || sharpOpacity(pass->view) == 0)
        sharp_ = newest_;
}

void Compositor::reassignView(const View& view) {
    queued_.clear();
    previous_.reset();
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
    const auto due = std::find_if(queued_.rbegin(), queued_.rend(),
                                  [&](const Queued& each) { return coverageOf(each.pass->samples) >= coverage; });
    // A fade that is cut short jumps, which is worth it only to fill the window's edges.
    if (due != queued_.rend() && (!isFading() || coverage < fullShare)) {
        // A finer pass beside one that resolves the window's pixels would only add a seam.
        const bool isCoarse = due->pass->samples.spacingIn(view, size) > 1.2;
        fadeIn(due->pass, due->sameLook && isCoarse, due->fadeSeconds, time);
        queued_.erase(queued_.begin(), due.base());
        isGliding_ = true;
    } else if (due != queued_.rend()) {
        isGliding_ = true;
    }
    fade_ = isFading() ? (time - fadeStart_) / fadeSeconds_ : 1;
    if (fade_ < 1) return;
    previous_.reset();
    isGliding_ = false;
}

double Compositor::sharpOpacity(const View& view) const {
    if (!sharp_) return 0;
    const double octaves = std::abs((view.radius / sharp_->view.radius).log2());
    return 1 - glm::smoothstep(0.6, 1.3, octaves + glm::length(sharp_->view.screenPointOf(view.centre)) / 2);
}

std::vector<PassLayer> Compositor::layers(RunningPass pass) const {
    using Edges = PassLayer::Edges;
    const double opacity = sharp_ == newest_ ? 0 : sharpOpacity(view_);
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
        layers.push_back({newest_->asTexture(), Edges::Extended, previous_ ? fade_ : 1});
    }
    if (opacity > 0) layers.push_back({sharp_->asTexture(), Edges::Clipped, opacity});
    if (pass.texture != nullptr)
        layers.push_back({{pass.texture, pass.grid, pass.grid}, Edges::Clipped, 1, pass.complete});
    return layers;
}

}  // namespace descant::ui
