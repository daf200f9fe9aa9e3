#include "ui/window.h"

#include <imgui.h>

#include <backends/imgui_impl_opengl3.h>
#if __has_include(<backends/imgui_impl_sdl2.h>)
#include <backends/imgui_impl_sdl2.h>
#else
#include <backends/imgui_impl_sdl.h>
#endif

#include <algorithm>
#include <cmath>

#include "ui/fonts.h"
#include "ui/screen_scale.h"
#include "ui/theme.h"

namespace descant::ui {
namespace {

constexpr Size usualSize{1280, 720};
constexpr float fontSize = 16;
constexpr const char* shaderVersion = "#version 410 core";

void fitToScreen(SDL_Window* window, float scale) {
    const int display = SDL_GetWindowDisplayIndex(window);
    SDL_Rect room{};
    if (SDL_GetDisplayUsableBounds(display, &room) != 0) return;
    const auto side = [&](int usual, int most) {
        return std::min(static_cast<int>(static_cast<float>(usual) * scale), most);
    };
    const Size size{side(usualSize.width, room.w), side(usualSize.height, room.h)};
    if (size == usualSize) return;
    SDL_SetWindowSize(window, size.width, size.height);
    SDL_SetWindowPosition(window, room.x + (room.w - size.width) / 2, room.y + (room.h - size.height) / 2);
}

/// Dear ImGui looks at buttons and keys once a frame, and would miss a short press. Letters reach it as text.
bool needsOwnFrame(const SDL_Event& event) {
    if (event.type != SDL_KEYDOWN) return event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP;
    const SDL_Keysym& key = event.key.keysym;
    const bool types = key.sym >= SDLK_SPACE && key.sym < SDLK_DELETE && (key.mod & (KMOD_CTRL | KMOD_GUI)) == 0;
    return !types && key.sym != SDLK_LSHIFT && key.sym != SDLK_RSHIFT && event.key.repeat == 0;
}

}  // namespace

Window::Window(std::optional<Size> size) : context_("Descant", size.value_or(usualSize)) {
    SDL_GL_SetSwapInterval(1);
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    const float pixelsPerUnit = static_cast<float>(pixelSize().height) / static_cast<float>(this->size().height);
    scale_ = panelScale(context_.window(), pixelsPerUnit);
    if (!size) fitToScreen(context_.window(), scale_);
    fontPixels_ = std::round(fontSize * scale_ * pixelsPerUnit);
    loadFonts(fontPixels_);
    ImGui::GetIO().FontGlobalScale = 1 / pixelsPerUnit;
    applyTheme(scale_);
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
        events.push_back(event);
        if (event.type == SDL_MOUSEMOTION) mouse_ = {event.motion.x, event.motion.y};
        if (event.type == SDL_MOUSEBUTTONDOWN) mouse_ = {event.button.x, event.button.y};
        const bool typing = ImGui::GetIO().WantTextInput;
        // Tab hides the panels; Dear ImGui would take it to mean "go to the first field".
        if (event.type != SDL_KEYDOWN || event.key.keysym.sym != SDLK_TAB || typing)
            ImGui_ImplSDL2_ProcessEvent(&event);
        if (needsOwnFrame(event)) break;
    }
    return events;
}

void Window::beginPanels() const {
    if (lettersAreMissing()) {
        // In version 1.86, renewing only its device objects leaves it with the sizes of the old buffers.
        ImGui_ImplOpenGL3_Shutdown();
        loadFonts(fontPixels_);
        ImGui_ImplOpenGL3_Init(shaderVersion);
    }
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplSDL2_NewFrame();
    // The back end asks where the mouse is now, which may be past the events handled so far.
    ImGui::GetIO().MousePos = {mouse_.x, mouse_.y};
    ImGui::NewFrame();
}

void Window::present() {
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    SDL_GL_SwapWindow(context_.window());
}

}  // namespace descant::ui
