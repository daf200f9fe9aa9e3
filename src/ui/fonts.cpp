#include "ui/fonts.h"

#include <imgui.h>
#include <imgui_internal.h>

#include <array>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "base/files.h"

namespace descant::ui {
namespace {

/// Latin, Greek, Cyrillic, punctuation, arrows and the minus sign.
constexpr std::array<ImWchar, 11> usualRanges{0x20,   0x17F,  0x370,  0x45F,  0x2010, 0x203A,
                                              0x2190, 0x2193, 0x2212, 0x2212, 0};
constexpr std::size_t mostRareLetters = 2000;

std::set<ImWchar> rareLetters;
/// Of those that are loaded. Dear ImGui keeps a pointer to it.
std::vector<ImWchar> rareRanges;

/// Dear ImGui aborts on a missing file.
std::optional<Path> firstThatExists(std::initializer_list<Path> places) {
    for (const Path& place : places) {
        std::error_code ignored;
        if (is_regular_file(place, ignored)) return place;
    }
    return std::nullopt;
}

void loadFont(const std::string& weight, float pixels) {
    const std::string inter = "Inter-" + weight;
    const auto usual = firstThatExists(
        {"/usr/share/fonts/opentype/inter/" + inter + ".otf", "/usr/share/fonts/rsms-inter-fonts/" + inter + ".ttf",
         homeFolder() / "Library/Fonts" / (inter + ".otf"), "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
         "/System/Library/Fonts/Helvetica.ttc"});
    const auto eastern = firstThatExists({"/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc",
                                          "/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf"});
    ImFontAtlas& fonts = *ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.SizePixels = pixels;
    config.OversampleH = 2;
    usual ? fonts.AddFontFromFileTTF(usual->c_str(), pixels, &config, usualRanges.data())
          : fonts.AddFontDefault(&config);
    config.MergeMode = true;
    for (const auto& file : {usual, eastern}) {
        if (file && !rareLetters.empty()) fonts.AddFontFromFileTTF(file->c_str(), pixels, &config, rareRanges.data());
    }
}

}  // namespace

void loadFonts(float pixels) {
    ImGui::GetIO().Fonts->Clear();
    rareRanges.clear();
    for (const ImWchar letter : rareLetters) rareRanges.insert(rareRanges.end(), 2, letter);
    rareRanges.push_back(0);
    loadFont("Regular", pixels);
    loadFont("SemiBold", pixels);
}

void askForLetters(std::string_view text) {
    while (!text.empty() && rareLetters.size() < mostRareLetters) {
        unsigned letter = 0;
        const int length = ImTextCharFromUtf8(&letter, text.data(), text.data() + text.size());
        text.remove_prefix(std::clamp<std::size_t>(static_cast<std::size_t>(length), 1, text.size()));
        const auto wide = static_cast<ImWchar>(letter);
        if (letter > usualRanges[1] && wide == letter && ImGui::GetFont()->FindGlyphNoFallback(wide) == nullptr)
            rareLetters.insert(wide);
    }
}

bool lettersAreMissing() {
    return rareRanges.size() / 2 < rareLetters.size();
}

}  // namespace descant::ui
