#include "gpu/gl/device.h"

#include <algorithm>
#include <array>

#include "base/error.h"
#include "base/text.h"

namespace descant::gl {
namespace {

thread_local Device* currentDevice = nullptr;

/// Converts a string from the driver, which is null if the context has been lost.
std::string driverText(const GLubyte* text) {
    return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

bool hasGlExtension(std::string_view name) {
    GLint count = 0;
    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    for (GLint index = 0; index < count; ++index) {
        if (driverText(glGetStringi(GL_EXTENSIONS, static_cast<GLuint>(index))) == name) return true;
    }
    return false;
}

}  // namespace

Device::Device(GLADloadfunc load) : version_(gladLoadGL(load)) {
    if (!isUsable()) return;
    name_ = driverText(glGetString(GL_RENDERER));
    description_ = fmt::format("{}, by {}, OpenGL {}", name_, driverText(glGetString(GL_VENDOR)),
                               driverText(glGetString(GL_VERSION)));
    const char* function = nullptr;
    if (hasGlExtension("GL_ARB_robustness")) function = "glGetGraphicsResetStatusARB";
    if (hasGlExtension("GL_KHR_robustness")) function = "glGetGraphicsResetStatus";
    if (function != nullptr) getResetStatus_ = reinterpret_cast<decltype(getResetStatus_)>(load(function));
    currentDevice = this;
}

Device::~Device() {
    if (currentDevice == this) currentDevice = nullptr;
}

Device& Device::current() {
    if (currentDevice == nullptr) throw RuntimeError("this thread has no OpenGL context");
    return *currentDevice;
}

bool Device::isSoftware() const {
    const std::string lower = lowerCase(name_);
    return std::ranges::any_of(std::array{"llvmpipe", "softpipe", "swiftshader", "software", "basic render"},
                               [&](const char* word) { return lower.find(word) != std::string::npos; });
}

bool Device::wasReset(GLenum error) {
    constexpr GLenum contextLost = 0x0507;
    hasSeenReset_ =
        hasSeenReset_ || error == contextLost || (getResetStatus_ != nullptr && getResetStatus_() != GL_NO_ERROR);
    return hasSeenReset_;
}

std::shared_ptr<const Program> Device::cachedProgram(const std::string& key,
                                                     const std::function<std::shared_ptr<const Program>()>& compile) {
    std::erase_if(programs_, [](const auto& entry) { return entry.second.expired(); });
    auto program = programs_[key].lock();
    if (!program) programs_[key] = program = compile();
    return program;
}

}  // namespace descant::gl
