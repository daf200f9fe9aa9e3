#include "families/growth/family.h"

#include "families/capabilities/cell_painting.h"
#include "families/capabilities/construction.h"
#include "families/capabilities/grid_source.h"
#include "families/capabilities/vector_export.h"
#include "families/common/density_stages.h"
#include "families/growth/analysis.h"
#include "families/growth/drawing.h"
#include "families/growth/simulation.h"
#include "music/parameters.h"
#include "render/vector/cpu_renderer.h"
#include "scene/view/framing.h"

namespace descant::growth {
namespace {

ParameterList allParameters() {
    using namespace params;
    ParameterList all{&description, &seed,         &viewFit,    &viewX,       &viewY,
                      &viewRadius,  &viewRotation, &viewMirror, &viewStretch, &viewStretchAngle};
    std::ranges::copy(ownParameters(), std::back_inserter(all));
    all.insert(all.end(), {&palette, &colourDensity, &colourOffset, &colourBackground, &musicStride});
    return withAnimationParameters(withMusic(all));
}

void limitSteps(Scene& scene, double fraction) {
    scene.set(params::growthSteps, std::llround(fraction * stepsOf(scene)));
}

class GrowthFamily final : public Family {
public:
    GrowthFamily() : Family("growth", allParameters()) {
        offer(Construction{"Watch and hear it grow", &params::growthSteps, musicStepsOf});
        offer(CellPainting{latticeOf});
        offer(VectorExport{makeVectorSource});
        offer(GridSource{cellsOf});
    }

    [[nodiscard]] std::unique_ptr<Renderer> makeCpuRenderer() const override {
        return drawing::makeCpuRenderer(makeVectorSource());
    }
    [[nodiscard]] std::vector<Measurement> measure(const Scene& scene, const std::stop_token& stop) const override {
        return measuresOf(scene, stop);
    }
    [[nodiscard]] Sonifier sonifier() const override {
        return {orbitOf, orbitSequenceOf, soundsAlike, densityStagesBy<limitSteps>};
    }
    [[nodiscard]] Scene fitToView(const Scene& scene) const override { return framed(scene); }
    [[nodiscard]] bool sameShape(const Scene& a, const Scene& b) const override { return haveSameShape(a, b); }
};

}  // namespace

const Family& family() {
    static const GrowthFamily instance;
    return instance;
}

}  // namespace descant::growth
