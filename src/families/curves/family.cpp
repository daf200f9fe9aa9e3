#include "families/curves/family.h"

#include "families/capabilities/construction.h"
#include "families/capabilities/vector_export.h"
#include "families/common/density_stages.h"
#include "families/curves/drawing.h"
#include "families/curves/framing.h"
#include "families/curves/lsystem.h"
#include "families/curves/measures.h"
#include "families/curves/orbit.h"
#include "families/curves/parameters.h"
#include "music/parameters.h"
#include "render/vector/cpu_renderer.h"
#include "scene/view/framing.h"

namespace descant::curves {
namespace {

ParameterList allParameters() {
    using namespace params;
    std::vector all = withViewAndCamera(ownParameters());
    all.insert(all.end(), {&palette, &colourDensity, &colourOffset, &colourBackground, &musicStride});
    return withAnimationParameters(withMusic(all));
}

void limitDrawn(Scene& scene, double fraction) {
    scene.set(params::curvesDrawn, fraction * scene[params::curvesDrawn]);
}

class CurvesFamily final : public Family {
public:
    CurvesFamily() : Family("curves", allParameters()) {
        offer(Construction{"Watch and hear the turtle draw", &params::curvesDrawn, musicStepsOf});
        offer(VectorExport{makeVectorSource});
    }

    [[nodiscard]] std::unique_ptr<Renderer> makeCpuRenderer() const override {
        return drawing::makeCpuRenderer(makeVectorSource());
    }
    [[nodiscard]] std::vector<Measurement> measure(const Scene& scene, const std::stop_token& stop) const override {
        return measuresOf(scene, stop);
    }
    [[nodiscard]] Sonifier sonifier() const override {
        return {orbitOf, orbitSequenceOf, soundsAlike, densityStagesBy<limitDrawn>};
    }
    [[nodiscard]] Scene fitToView(const Scene& scene) const override { return framed(scene); }
    [[nodiscard]] bool sameShape(const Scene& a, const Scene& b) const override { return haveSameShape(a, b); }
    [[nodiscard]] bool usesCamera(const Scene& scene) const override { return isSpatial(scene); }
};

}  // namespace

const Family& family() {
    static const CurvesFamily instance;
    return instance;
}

}  // namespace descant::curves
