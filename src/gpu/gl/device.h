#pragma once

#include <glad/gl.h>
#include <functional>
#include <map>
#include <memory>
#include <string>

#include "base/non_copyable.h"

namespace descant::gl {

class Program;

/// What the GPU engines know about an OpenGL context: its capabilities, whether it has been reset, and its compiled
/// programs. The caller creates the context, with SDL or in any other way. Use a Device on the context's thread only,
/// and destroy every OpenGL object before it.
class Device : NonCopyable {
public:
    /// Loads OpenGL's functions from the current context with `load`. If `isUsable`, it becomes `current`.
    explicit Device(GLADloadfunc load);
    ~Device();

    /// This thread's newest device. Throws RuntimeError if there is none.
    static Device& current();

    [[nodiscard]] bool isUsable() const { return version_ >= GLAD_MAKE_VERSION(4, 1); }
    [[nodiscard]] bool hasCompute() const { return version_ >= GLAD_MAKE_VERSION(4, 3); }
    /// True for a driver that runs on the CPU, such as llvmpipe.
    [[nodiscard]] bool isSoftware() const;
    /// The GPU's name, as its driver gives it.
    [[nodiscard]] const std::string& name() const { return name_; }
    /// The GPU's name with the driver's vendor and version.
    [[nodiscard]] const std::string& description() const { return description_; }

    /// True once the driver has reset the context. `error` is a code from glGetError, which can also report that.
    bool wasReset(GLenum error = GL_NO_ERROR);
    /// Returns the program that is cached under `key`, calling `compile` if nobody holds such a program at present.
    std::shared_ptr<const Program> cachedProgram(const std::string& key,
                                                 const std::function<std::shared_ptr<const Program>()>& compile);

private:
    int version_;
    std::string name_;
    std::string description_;
    GLenum(GLAD_API_PTR* getResetStatus_)() = nullptr;  ///< Null for a driver that does not report resets.
    bool hasSeenReset_ = false;  ///< A reset is remembered, because the driver reports it only until it has recovered.
    /// The pointers are weak, so that no program outlives its users, and therefore none outlives its context.
    std::map<std::string, std::weak_ptr<const Program>> programs_;
};

}  // namespace descant::gl
