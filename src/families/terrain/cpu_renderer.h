#pragma once

#include <functional>

#include "families/terrain/parameters.h"
#include "render/switching_renderer.h"

namespace descant::terrain {

/// A Renderer for every kind of terrain. It passes ridges and interpolations to a vector renderer, and mountains and
/// clouds to one that runs the shaders. The CPU and the GPU engine each supply their own pair.
class TerrainRenderer final : public SwitchingRenderer {
public:
    using Make = std::function<std::unique_ptr<Renderer>()>;
    TerrainRenderer(Make vector, Make shaded) : makeVector_(std::move(vector)), makeShaded_(std::move(shaded)) {}

    void start(const RenderRequest& request) override {
        const bool isVector = isProfile(request.scene);
        use(isVector, isVector ? makeVector_ : makeShaded_).start(request);
    }

private:
    Make makeVector_;
    Make makeShaded_;
};

std::unique_ptr<Renderer> makeCpuRenderer();

}  // namespace descant::terrain
