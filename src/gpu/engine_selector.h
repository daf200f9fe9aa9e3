#pragma once

#include <functional>
#include <map>
#include <memory>

#include "devices/gl_context.h"
#include "families/family.h"

namespace descant {

/// Decides which engine draws each picture. Unless the user chose one, it takes the GPU except when OpenGL is a slower
/// software driver, the driver fails the check for that PictureKind, or the kind uses doubles and the CPU measured
/// faster. Use it from the OpenGL context's thread. It must outlive the renderers that use it.
class EngineSelector {
public:
    /// A callback that is told, once for each kind of picture, why the GPU cannot be used for it.
    using Notice = std::function<void(const std::string&)>;

    /// If `context` is null, the selector opens a headless context when it first needs one.
    EngineSelector(EngineChoice choice, Notice notice, const gl::Context* context = nullptr)
        : choice_(choice), notice_(std::move(notice)), context_(context) {}

    /// The first picture of each kind on a new driver takes about a second longer, for the check. Throws RuntimeError
    /// if the user chose the GPU engine and it cannot run.
    Engine engineFor(const RenderRequest& request);
    /// Throws RuntimeError if the user chose the GPU engine and it cannot run this family.
    void requireUsable(const Family& family);
    /// Decides again for a picture that has started on the GPU, once its kind is known for certain.
    Engine engineFor(const PictureKind& kind);

    /// Call this when the GPU engine has failed on a request. Unless the user chose an engine, it returns true, and the
    /// CPU draws this kind of picture from now on.
    bool fallBack(const RenderRequest& request, const RuntimeError& failure);

private:
    /// Returns null if there is no OpenGL, or if it is not worth loading for this family.
    const gl::Context* contextFor(const Family& family);
    Engine checkedEngine(const PictureKind& kind);

    EngineChoice choice_;
    Notice notice_;
    const gl::Context* context_;
    std::unique_ptr<gl::Context> ownContext_;
    bool hasTriedToOpen_ = false;
    std::map<std::string_view, Engine> engines_;  ///< The decisions so far, by PictureKind::name.
};

}  // namespace descant
