#pragma once

#include <any>
#include <memory>
#include <stop_token>

#include "families/common/sonifier.h"
#include "render/renderer.h"

namespace descant {

/// A number that describes a fractal, such as "period". Family, the interface to each kind of fractal, computes them.
struct Measurement {
    std::string name;
    Value value;
    /// If the value is the slope of a fitted line, this is the data, with the counts as base-2 logarithms.
    std::vector<glm::dvec2> plot;
    std::size_t firstFitted = 0;  ///< The line is fitted to the plot's points from this index on.
};

/// One kind of fractal, such as escape-time sets or L-systems. The window and the command line use families only
/// through this interface, and through the optional features that a family offers, in families/capabilities/. A family
/// has no state, so any thread may use it.
class Family : public Schema {
public:
    using Schema::Schema;

    [[nodiscard]] virtual std::unique_ptr<Renderer> makeCpuRenderer() const = 0;
    /// Computes the measurements that apply to this scene, which can be slow.
    [[nodiscard]] virtual std::vector<Measurement> measure(const Scene& scene, const std::stop_token& stop) const = 0;
    [[nodiscard]] virtual Sonifier sonifier() const = 0;

    /// Returns the capability of this type, or null if the family does not offer it for this scene.
    template <class Capability>
    [[nodiscard]] const Capability* get(const Scene& scene) const {
        for (const auto& [capability, appliesTo] : capabilities_) {
            if (const auto* found = std::any_cast<Capability>(&capability))
                return appliesTo == nullptr || appliesTo(scene) ? found : nullptr;
        }
        return nullptr;
    }

protected:
    /// Adds a capability, for every scene or those that `appliesTo` accepts. Call it in the constructor, once per type.
    void offer(std::any capability, bool (*appliesTo)(const Scene&) = nullptr) {
        capabilities_.emplace_back(std::move(capability), appliesTo);
    }

private:
    std::vector<std::pair<std::any, bool (*)(const Scene&)>> capabilities_;
};

inline const Family& familyOf(const Scene& scene) {
    return dynamic_cast<const Family&>(scene.schema());
}

/// Returns a capability of the scene's family, or null if this scene lacks it.
template <class Capability>
const Capability* capabilityOf(const Scene& scene) {
    return familyOf(scene).get<Capability>(scene);
}

/// The RendererFactory that always draws on the CPU, and so needs no OpenGL.
class CpuRendererFactory final : public RendererFactory {
public:
    std::unique_ptr<Renderer> make(const Scene& scene) override { return familyOf(scene).makeCpuRenderer(); }
};

}  // namespace descant
