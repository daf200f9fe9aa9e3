#pragma once

#include <array>
#include <memory>

#include "render/renderer.h"

namespace descant {

/// A base for renderers that forward each request to one of two others. Each is created on first use, and then kept.
class SwitchingRenderer : public Renderer {
public:
    void cancel() override {
        if (current_ != nullptr) current_->cancel();
    }
    RenderStatus advance(double seconds, Blocking blocking) override { return current_->advance(seconds, blocking); }
    [[nodiscard]] RendererTraits traits() const override {
        return {.drawsAtOnce = current_ != nullptr && current_->traits().drawsAtOnce};
    }
    Film* film() override { return current_ == nullptr ? nullptr : current_->film(); }
    RawValues raw() override { return current_->raw(); }

protected:
    /// Selects a renderer, calling `make` if it does not exist yet, and cancels the other. Call it before `advance`.
    template <class Make>
    Renderer& use(bool second, const Make& make) {
        std::unique_ptr<Renderer>& wanted = renderers_[second ? 1 : 0];
        if (!wanted) wanted = make();
        if (current_ != nullptr && current_ != wanted.get()) current_->cancel();
        current_ = wanted.get();
        return *current_;
    }

    [[nodiscard]] const Renderer& current() const { return *current_; }

private:
    std::array<std::unique_ptr<Renderer>, 2> renderers_;
    Renderer* current_ = nullptr;
};

}  // namespace descant
