#include "families/points/family.h"

#include "families/capabilities/map_editing.h"
#include "families/common/density_stages.h"
#include "families/points/analysis/measures.h"
#include "families/points/analysis/orbit.h"
#include "families/points/cpu_renderer.h"
#include "families/points/framing.h"
#include "families/points/plan/cloud.h"
#include "music/parameters.h"
#include "scene/view/framing.h"

namespace descant::points {
namespace {

const Parameter* modulatedParameter(const Scene& scene, NoteModulation modulation) {
    if (modulation == NoteModulation::Constant && kindOf(scene) == Kind::InverseJulia) return &params::pointsConstant;
    if (modulation == NoteModulation::Start && kindOf(scene) == Kind::Map) return &params::pointsStart;
    if (modulation != NoteModulation::Vertices || !isAffine(scene)) return nullptr;
    return kindOf(scene) == Kind::Polygon ? &params::pointsVertices : &params::pointsMaps;
}

void limitPoints(Scene& scene, double fraction) {
    scene.set(params::pointsCount, std::llround(100 * std::pow(1e4, fraction)));
}

ParameterList allParameters() {
    using namespace params;
    std::vector all = withViewAndCamera(ownParameters());
    all.insert(all.end(), {&palette, &colourBy, &colourExposure, &colourContrast, &colourDensity, &colourOffset,
                           &colourBackground});
    return withAnimationParameters(withMusic(all));
}

Box cloudBounds(const Scene& scene) {
    return Cloud(scene).bounds;
}

class PointsFamily final : public Family {
public:
    PointsFamily() : Family("points", allParameters()) { offer(MapEditing{cloudBounds}); }

    [[nodiscard]] std::unique_ptr<Renderer> makeCpuRenderer() const override { return points::makeCpuRenderer(); }
    [[nodiscard]] std::vector<Measurement> measure(const Scene& scene, const std::stop_token& stop) const override {
        return measuresOf(scene, stop);
    }
    [[nodiscard]] Sonifier sonifier() const override {
        return {orbitOf, orbitSequenceOf, soundsAlike, densityStagesBy<limitPoints>};
    }
    [[nodiscard]] Scene fitToView(const Scene& scene) const override { return framed(scene); }
    [[nodiscard]] bool sameShape(const Scene& a, const Scene& b) const override { return haveSameShape(a, b); }
    [[nodiscard]] bool usesCamera(const Scene& scene) const override { return isSpatial(scene); }
    [[nodiscard]] const Parameter* modulationTarget(const Scene& scene, NoteModulation kind) const override {
        return modulatedParameter(scene, kind);
    }
};

}  // namespace

const Family& family() {
    static const PointsFamily instance;
    return instance;
}

}  // namespace descant::points
