#include "ui/window/window.h"

#include <imgui.h>

#include <backends/imgui_impl_opengl3.h>
#if __has_include(<backends/imgui_impl_sdl2.h>)
#include <backends/imgui_impl_sdl2.h>
#else
#include <backends/imgui_impl_sdl.h>
#endif

#include <algorithm>
#include <cmath>
#include <utility>

#include "ui/widgets/fonts.h"
#include "ui/widgets/theme.h"
#include "ui/window/keyboard.h"
#include "ui/window/screen_scale.h"

namespace descant::ui {
namespace {

constexpr Size defaultSize{1280, 720};
constexpr float fontSize = 16;
constexpr const char* shaderVersion = "#version 410 core";

void fitToScreen(SDL_Window* window, float scale) {
    const int display = SDL_GetWindowDisplayIndex(window);
    SDL_Rect bounds{};
    if (SDL_GetDisplayUsableBounds(display, &bounds) != 0) return;
    const auto side = [&](int length, int limit) {
        return std::min(static_cast<int>(static_cast<float>(length) * scale), limit);
    };
    const Size size{side(defaultSize.width, bounds.w), side(defaultSize.height, bounds.h)};
    if (size == defaultSize) return;
    SDL_SetWindowSize(window, size.width, size.height);
    SDL_SetWindowPosition(window, bounds.x + (bounds.w - size.width) / 2, bounds.y + (bounds.h - size.height) / 2);
}

/// True for events that must end the frame's batch, because Dear ImGui samples buttons and keys once a frame and would
/// miss a short press. Printable keys are exempt, since they reach it as text.
bool needsOwnFrame(const SDL_Event& event) {
    if (event.type != SDL_KEYDOWN) return event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP;
    const SDL_Keysym& key = event.key.keysym;
    const bool isPrintable = key.sym >= SDLK_SPACE && key.sym < SDLK_DELETE && (key.mod & (KMOD_CTRL | KMOD_GUI)) == 0;
    return !isPrintable && key.sym != SDLK_LSHIFT && key.sym != SDLK_RSHIFT && event.key.repeat == 0;
}

/// X11 has no event for a change of desktop scale. The user makes one in another window, so regaining focus counts.
bool mayChangeScale(const SDL_Event& event) {
    return event.type == SDL_DISPLAYEVENT ||
           (event.type == SDL_WINDOWEVENT && (event.window.event == SDL_WINDOWEVENT_DISPLAY_CHANGED ||
                                              event.window.event == SDL_WINDOWEVENT_FOCUS_GAINED));
}

bool isKey(const SDL_Event& event) {
    return event.type == SDL_KEYDOWN || event.type == SDL_KEYUP;
}

void passToPanels(SDL_Event event) {
#if IMGUI_VERSION_NUM < 18700
    // Version 1.86 identifies shortcuts such as Ctrl+A by US key position, and later versions by letter.
    if (SDL_Keysym& key = event.key.keysym; isKey(event) && key.sym >= SDLK_a && key.sym <= SDLK_z) {
        key.scancode = static_cast<SDL_Scancode>(SDL_SCANCODE_A + (key.sym - SDLK_a));
    } else if (isKey(event) && key.scancode <= SDL_SCANCODE_Z) {
        return;
    }
#endif
    ImGui_ImplSDL2_ProcessEvent(&event);
}

}  // namespace

Window::Window(std::optional<Size> size) : context_("Descant", size.value_or(defaultSize)) {
    SDL_GL_SetSwapInterval(1);
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
#if IMGUI_VERSION_NUM >= 18700
    // `collectEvents` already gives each press a frame. With trickling, events might wait for a frame that never comes.
    ImGui::GetIO().ConfigInputTrickleEventQueue = false;
#endif
    pixelsPerUnit_ = pixelsPerUnit();
    scale_ = panelScale(context_.window(), pixelsPerUnit_);
    if (!size) fitToScreen(context_.window(), scale_);
    loadStyle();
    ImGui_ImplSDL2_InitForOpenGL(context_.window(), context_.handle());
    ImGui_ImplOpenGL3_Init(shaderVersion);
}

Window::~Window() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplSDL2_Shutdown();
    ImGui::DestroyContext();
}

Size Window::size() const {
    Size size;
    SDL_GetWindowSize(context_.window(), &size.width, &size.height);
    return {std::max(size.width, 1), std::max(size.height, 1)};
}

Size Window::pixelSize() const {
    Size size;
    SDL_GL_GetDrawableSize(context_.window(), &size.width, &size.height);
    return {std::max(size.width, 1), std::max(size.height, 1)};
}

float Window::pixelsPerUnit() const {
    return static_cast<float>(pixelSize().height) / static_cast<float>(size().height);
}

void Window::loadStyle() const {
    applyTheme(scale_);
    loadFonts(fontSize * scale_, pixelsPerUnit_);
}

bool Window::isMinimised() const {
    return (SDL_GetWindowFlags(context_.window()) & SDL_WINDOW_MINIMIZED) != 0;
}

bool Window::hasFocus() const {
    return (SDL_GetWindowFlags(context_.window()) & SDL_WINDOW_INPUT_FOCUS) != 0;
}

void Window::toggleFullScreen() {
    const bool full = (SDL_GetWindowFlags(context_.window()) & SDL_WINDOW_FULLSCREEN) != 0;
    SDL_SetWindowFullscreen(context_.window(), full ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP);
}

std::vector<SDL_Event> Window::collectEvents(double seconds) {
    std::vector<SDL_Event> events;
    SDL_Event event;
    const auto milliseconds = static_cast<int>(seconds * 1000);
    for (int got = SDL_WaitEventTimeout(&event, milliseconds); got != 0; got = SDL_PollEvent(&event)) {
        if (isKey(event)) event.key.keysym.sym = shortcutKeyAt(event.key.keysym.scancode);
        if (mayChangeScale(event)) mayHaveNewScale_ = true;
        events.push_back(event);
        if (event.type == SDL_MOUSEMOTION) mouse_ = {event.motion.x, event.motion.y};
        if (event.type == SDL_MOUSEBUTTONDOWN) mouse_ = {event.button.x, event.button.y};
        const bool typing = ImGui::GetIO().WantTextInput;
        // Tab hides the panels; Dear ImGui would take it to mean "go to the first field".
        if (event.type != SDL_KEYDOWN || event.key.keysym.sym != SDLK_TAB || typing) passToPanels(event);
        if (needsOwnFrame(event)) break;
    }
    return events;
}

void Window::beginPanels() {
    // At a fractional scale the ratio varies slightly as the window is resized, since both sizes are integers.
    const bool hasNewDensity = std::abs(pixelsPerUnit() - pixelsPerUnit_) > 0.05F;
    if (hasNewDensity) pixelsPerUnit_ = pixelsPerUnit();
    const float before = scale_;
    if (std::exchange(mayHaveNewScale_, false) || hasNewDensity) scale_ = panelScale(context_.window(), pixelsPerUnit_);
    if (hasNewDensity || scale_ != before || hasMissingGlyphs()) {
        // Restart the back end: in version 1.86, recreating only its device objects keeps stale buffer sizes.
        ImGui_ImplOpenGL3_Shutdown();
        loadStyle();
        ImGui_ImplOpenGL3_Init(shaderVersion);
    }
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplSDL2_NewFrame();
    // The back end reads the current mouse position, which may be ahead of the events handled so far, so override it.
#if IMGUI_VERSION_NUM >= 18700
    ImGui::GetIO().AddMousePosEvent(mouse_.x, mouse_.y);
#else
    ImGui::GetIO().MousePos = {mouse_.x, mouse_.y};
#endif
    ImGui::NewFrame();
}

void Window::present() {
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    SDL_GL_SwapWindow(context_.window());
}

}  // namespace descant::ui
