#include "devices/gl_context.h"

#include <SDL.h>

#include <algorithm>
#include <array>

#include <filesystem>
#include "base/error.h"
#include "base/text.h"
#include "devices/egl_resets.h"

namespace descant::devices {
namespace {

bool startVideo(const char* driver) {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    return SDL_VideoInit(driver) == 0;
}

/// Creates a 4.3 or else a 4.1 context, with GPU reset notification if the driver has that. Returns null on failure.
void* createContext(SDL_Window* window) {
    for (const int minor : {3, 1}) {
        SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, minor);
        for (const auto onReset : {SDL_GL_CONTEXT_RESET_LOSE_CONTEXT, SDL_GL_CONTEXT_RESET_NO_NOTIFICATION}) {
            SDL_GL_SetAttribute(SDL_GL_CONTEXT_RESET_NOTIFICATION, onReset);
            if (void* context = SDL_GL_CreateContext(window)) return withEglResetNotification(window, context, minor);
        }
    }
    return nullptr;
}

}  // namespace

std::string chosenGpu() {
    const char* chosen = std::getenv(gpuVariable);
    return chosen == nullptr ? "" : std::string(trim(chosen));
}

GlContext::GlContext() {
    const std::string chosen = lowerCase(chosenGpu());
    // "2" is a position in the list, and "3060" is a part of a name.
    const bool isNumber = chosen.size() == 1 && chosen.front() >= '0' && chosen.front() <= '9';
    std::vector<std::string> others = openFirst([&](const std::string& name, std::size_t number) {
        return isNumber ? chosen == std::to_string(number) : lowerCase(name).find(chosen) != std::string::npos;
    });
    if (handle_ != nullptr) return;
    if (others.empty()) throw RuntimeError("OpenGL 4.1 or later is not available ({})", lastError_);
    for (std::size_t at = 0; at < others.size(); ++at) others[at] = fmt::format("{} is {}", at + 1, others[at]);
    throw InputError("--gpu or {}: there is no GPU {}; {}", gpuVariable, inQuotes(chosenGpu()), join(others, ", and "));
}

std::vector<std::string> GlContext::listGpus() {
    return GlContext(Unopened{}).openFirst([](const std::string&, std::size_t) { return false; });
}

std::vector<std::string> GlContext::openFirst(const std::function<bool(const std::string&, std::size_t)>& accept) {
    std::vector<std::string> refused;
    const auto tryDriver = [&](const char* driver) {
        if (!startVideo(driver)) lastError_ = SDL_GetError();
        if (SDL_GetCurrentVideoDriver() == nullptr || !open("Descant", {16, 16}, SDL_WINDOW_HIDDEN)) return false;
        // The display's GPU is usually one of EGL's devices too.
        const bool isNew = driver != nullptr || std::ranges::find(refused, device_->name()) == refused.end();
        if (isNew && accept(device_->name(), refused.size() + 1)) return true;
        if (isNew) refused.push_back(device_->name());
        close();
        return false;
    };
    constexpr int maxEglDevices = 8;  // SDL looks no further.
    for (int index = 0; index < maxEglDevices; ++index) {
        SDL_SetHint("SDL_HINT_EGL_DEVICE", std::to_string(index).c_str());
        if (tryDriver("offscreen")) return refused;
        if (lastError_.starts_with("Invalid EGL device")) break;
    }
    const bool hasDisplay = std::getenv("DISPLAY") != nullptr || std::getenv("WAYLAND_DISPLAY") != nullptr;
    if (!hasDisplay && !refused.empty()) return refused;
    // Without a display SDL falls back to the offscreen driver, which must then find a device.
    SDL_SetHint("SDL_HINT_EGL_DEVICE", "0");
    tryDriver(nullptr);
    return refused;
}

GlContext::GlContext(const char* title, Size size) {
    const bool started = startVideo(nullptr);
    // With no display SDL falls back to a driver that shows nothing.
    const std::string driver = started ? SDL_GetCurrentVideoDriver() : "";
    if (!started || driver == "offscreen" || driver == "dummy") {
        close();
        throw RuntimeError("there is no display to open a window on; \"descant render\" makes pictures without one");
    }
    if (!open(title, size, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI)) {
        throw RuntimeError("the window needs OpenGL 4.1 or later, which this display lacks ({})", lastError_);
    }
}

GlContext::~GlContext() {
    close();
}

bool GlContext::open(const char* title, Size size, unsigned flags) {
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_FLAGS, SDL_GL_CONTEXT_FORWARD_COMPATIBLE_FLAG);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 4);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    for (const SDL_GLattr channel : {SDL_GL_RED_SIZE, SDL_GL_GREEN_SIZE, SDL_GL_BLUE_SIZE})
        SDL_GL_SetAttribute(channel, 8);
    window_ = SDL_CreateWindow(title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.width, size.height,
                               flags | SDL_WINDOW_OPENGL);
    if (window_ != nullptr) handle_ = createContext(window_);
    const auto load = [](const char* name) { return reinterpret_cast<GLADapiproc>(SDL_GL_GetProcAddress(name)); };
    if (handle_ != nullptr) device_ = std::make_unique<gl::Device>(+load);
    if (!device_ || !device_->isUsable()) {
        lastError_ = SDL_GetError();
        close();
        return false;
    }
    return true;
}

void GlContext::close() {
    device_.reset();
    if (handle_ != nullptr) SDL_GL_DeleteContext(std::exchange(handle_, nullptr));
    if (window_ != nullptr) SDL_DestroyWindow(std::exchange(window_, nullptr));
    SDL_VideoQuit();
}

bool mayHaveGpu() {
#ifdef __linux__
    std::error_code ignored;
    return !chosenGpu().empty() ||
           std::ranges::any_of(std::array{"/dev/dri", "/dev/nvidiactl", "/dev/dxg"},
                               [&](const char* device) { return std::filesystem::exists(device, ignored); });
#else
    return true;
#endif
}

std::shared_ptr<gl::Device> openHeadlessDevice() {
    const auto context = std::make_shared<GlContext>();
    return {context, &context->device()};
}

}  // namespace descant::devices
