#pragma once

#include <functional>
#include <map>
#include <memory>

#include "devices/gl_context.h"
#include "families/family.h"

namespace descant {

/// Decides which engine draws each picture. With no choice from the user, that is the GPU unless it is software that is
/// slower than the CPU engine, it fails the check of that kind of picture, or the kind uses doubles and the check found
/// the CPU faster. Use it from the thread of the OpenGL context. It must outlive the renderers that use it.
class EngineSelector {
public:
    /// Told, once for each kind of picture, why the GPU cannot be used for it.
    using Notice = std::function<void(const std::string&)>;

    /// Without a context, it opens one for work with no display when that is first needed.
    EngineSelector(EngineChoice choice, Notice notice, const gl::Context* context = nullptr)
        : choice_(choice), notice_(std::move(notice)), context_(context) {}

    /// The first picture of each kind on a new driver takes about a second longer, for the check. Throws Failure if the
    /// GPU engine was asked for and cannot run.
    Engine engineFor(const RenderRequest& request);
    /// Throws that Failure now.
    void requireUsable(const Family& family);
    /// For a picture that has begun on the GPU, and whose kind is now known for certain.
    Engine engineFor(const PictureKind& kind);

    /// Call it when the GPU engine has failed on a request. If the user has not asked for that engine, it returns true,
    /// and the CPU takes this kind of picture from now on.
    bool fallBack(const RenderRequest& request, const RuntimeError& failure);

private:
    /// Null if there is no OpenGL, or none worth loading for this family.
    const gl::Context* contextFor(const Family& family);
    Engine checkedEngine(const PictureKind& kind);

    EngineChoice choice_;
    Notice notice_;
    const gl::Context* context_;
    std::unique_ptr<gl::Context> ownContext_;
    bool hasTriedToOpen_ = false;
    std::map<std::string_view, Engine> engines_;  ///< By the kind's name, once that is decided.
};

}  // namespace descant
