#pragma once

#include <functional>
#include <map>
#include <memory>
#include "base/error.h"
#include "gpu/gpu_families.h"

namespace descant {

/// Decides which engine draws each picture. Unless the user chose one, it takes the GPU except when OpenGL is missing,
/// too old or a slower software driver, the driver fails the self-test for that PictureKind, or the kind uses doubles
/// and the CPU measured faster. Use it from the OpenGL context's thread. It must outlive its renderers.
class EngineSelector final : public RendererFactory {
public:
    /// A callback that is told, once for each kind of picture, why the GPU cannot be used for it.
    using Notice = std::function<void(const std::string&)>;

    /// Opens an OpenGL context and returns its device, which keeps it open. Throws RuntimeError if there is none.
    using OpenDevice = std::function<std::shared_ptr<gl::Device>()>;

    /// Draws in a context that is open already, such as a window's.
    EngineSelector(EngineChoice choice, Notice notice, const gl::Device& device)
        : choice_(choice), notice_(std::move(notice)), device_(&device) {}
    /// Opens a context when it first needs one. Without `mayHaveGpu`, it opens one only if software OpenGL would help.
    EngineSelector(EngineChoice choice, Notice notice, OpenDevice open, bool mayHaveGpu)
        : choice_(choice), notice_(std::move(notice)), open_(std::move(open)), mayHaveGpu_(mayHaveGpu) {}

    /// Returns an AutoRenderer. Throws as `requireUsable` does.
    std::unique_ptr<Renderer> make(const Scene& scene) override;

    /// The first picture of each kind on a new driver takes about a second longer, for the self-test (gpu_check.h).
    /// Throws RuntimeError if the user chose the GPU engine and it cannot run.
    Engine engineFor(const RenderRequest& request);
    /// Throws RuntimeError if the user chose the GPU engine and it cannot run the scene's family.
    void requireUsable(const Scene& scene);
    /// Decides again for a picture that has started on the GPU, once its kind is known for certain.
    Engine engineFor(const PictureKind& kind);

    /// Call this when the GPU engine has failed on a request. Unless the user chose an engine, it returns true, and the
    /// CPU draws this kind of picture from now on.
    bool fallBack(const RenderRequest& request, const RuntimeError& failure);

private:
    /// Returns null if there is no OpenGL, or if it is not worth loading for this family.
    const gl::Device* deviceFor(const GpuFamily& family);
    Engine checkedEngine(const PictureKind& kind);

    EngineChoice choice_;
    Notice notice_;
    const gl::Device* device_ = nullptr;
    OpenDevice open_;
    bool mayHaveGpu_ = true;
    std::shared_ptr<gl::Device> ownDevice_;
    bool hasTriedToOpen_ = false;
    std::map<std::string_view, Engine> engines_;  ///< The decisions so far, by PictureKind::name.
};

}  // namespace descant
