#include "ui/window/screen_scale.h"

#include <SDL.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <optional>

#include "base/error.h"
#include "math/decimal.h"

namespace descant::ui {
namespace {

constexpr double baseDotsPerInch = 96;

/// X11's desktops give their scale as the resource Xft.dpi, which SDL 2 does not report. SDL has Xlib loaded already.
std::optional<double> desktopDotsPerInch() {
    if (std::string_view(SDL_GetCurrentVideoDriver()) != "x11") return std::nullopt;
    const std::unique_ptr<void, decltype(&SDL_UnloadObject)> xlib(SDL_LoadObject("libX11.so.6"), SDL_UnloadObject);
    if (!xlib) return std::nullopt;
    const auto open = reinterpret_cast<void* (*)(const char*)>(SDL_LoadFunction(xlib.get(), "XOpenDisplay"));
    const auto close = reinterpret_cast<int (*)(void*)>(SDL_LoadFunction(xlib.get(), "XCloseDisplay"));
    const auto resource =
        reinterpret_cast<const char* (*)(void*, const char*, const char*)>(SDL_LoadFunction(xlib.get(), "XGetDefault"));
    const std::unique_ptr<void, int (*)(void*)> display(open(nullptr), close);
    const char* text = display ? resource(display.get(), "Xft", "dpi") : nullptr;
    try {
        return text == nullptr ? std::nullopt : std::optional(parseReal(text));
    } catch (const InputError&) {
        return std::nullopt;
    }
}

double wantedScale(SDL_Window* window, float pixelsPerUnit) {
    if (const char* chosen = std::getenv("DESCANT_SCALE"))
        return withErrorContext("DESCANT_SCALE", [&] { return parseReal(chosen); });
    if (pixelsPerUnit > 1) return 1;
    if (const auto dots = desktopDotsPerInch()) return std::max(*dots / baseDotsPerInch, 1.0);
    // The screen's physical DPI is only a guess at the preferred scale, so round it down to a multiple of 0.5.
    float dots = 0;
    if (SDL_GetDisplayDPI(SDL_GetWindowDisplayIndex(window), nullptr, &dots, nullptr) != 0) return 1;
    return std::clamp(std::floor(dots / baseDotsPerInch * 2 + 0.2) / 2, 1.0, 3.0);
}

}  // namespace

float panelScale(SDL_Window* window, float pixelsPerUnit) {
    return static_cast<float>(std::clamp(wantedScale(window, pixelsPerUnit), 0.5, 4.0));
}

}  // namespace descant::ui
