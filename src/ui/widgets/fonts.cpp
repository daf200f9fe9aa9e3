#include "ui/widgets/fonts.h"

#include <imgui.h>
#include <imgui_internal.h>

#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "platform/files.h"

namespace descant::ui {
namespace {

/// The glyph ranges that are always loaded: Latin, Greek, Cyrillic, punctuation, arrows and the minus sign.
constexpr std::array<ImWchar, 11> baseRanges{0x20,   0x17F,  0x370,  0x45F,  0x2010, 0x203A,
                                             0x2190, 0x2193, 0x2212, 0x2212, 0};
constexpr std::size_t maxExtraGlyphs = 2000;

std::set<ImWchar> extraGlyphs;
/// The ranges of the extra glyphs that are loaded now. Dear ImGui keeps a pointer to this data.
std::vector<ImWchar> extraRanges;

/// Maps file names to the paths of installed fonts. It searches recursively, since distributions use different folders.
std::map<std::string, Path> findFontFiles() {
    namespace fs = std::filesystem;
    std::map<std::string, Path> files;
    std::set<Path> searched;
    for (const Path& folder : fontFolders()) {
        if (!searched.insert(folder).second) continue;
        std::error_code error;
        for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error);
             !error && entry != end(entry); entry.increment(error)) {
            // Dear ImGui aborts on a missing file, such as a broken link.
            std::error_code ignored;
            if (entry->is_regular_file(ignored)) files.try_emplace(entry->path().filename().string(), entry->path());
        }
    }
    return files;
}

std::optional<Path> firstInstalled(std::initializer_list<std::string> names) {
    static const std::map<std::string, Path> files = findFontFiles();
    for (const std::string& name : names) {
        if (const auto found = files.find(name); found != files.end() && exists(found->second)) return found->second;
    }
    return std::nullopt;
}

bool hasGlyph(ImWchar codePoint) {
#if IMGUI_VERSION_NUM >= 19200
    return ImGui::GetFont()->IsGlyphInFont(codePoint);
#else
    return ImGui::GetFont()->FindGlyphNoFallback(codePoint) != nullptr;
#endif
}

void loadFont(const std::string& weight, float pixels) {
    const auto mainFont = firstInstalled({"Inter-" + weight + ".otf", "Inter-" + weight + ".ttf", "InterVariable.ttf",
                                          "DejaVuSans.ttf", "NotoSans-Regular.ttf", "Helvetica.ttc"});
    const auto cjkFont =
        firstInstalled({"NotoSansCJK-Regular.ttc", "DroidSansFallbackFull.ttf", "DroidSansFallback.ttf"});
    ImFontAtlas& fonts = *ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.SizePixels = pixels;
    config.OversampleH = 2;
    mainFont ? fonts.AddFontFromFileTTF(mainFont->c_str(), pixels, &config, baseRanges.data())
             : fonts.AddFontDefault(&config);
    config.MergeMode = true;
    for (const auto& file : {mainFont, cjkFont}) {
        if (file && !extraGlyphs.empty()) fonts.AddFontFromFileTTF(file->c_str(), pixels, &config, extraRanges.data());
    }
}

}  // namespace

void loadFonts(float size, float pixelsPerUnit) {
    // From version 1.92, Dear ImGui rasterises glyphs on demand, and handles the framebuffer's pixel density itself.
    const float pixels = std::round(size * (IMGUI_VERSION_NUM >= 19200 ? 1 : pixelsPerUnit));
    ImGui::GetIO().Fonts->Clear();
    extraRanges.clear();
    for (const ImWchar codePoint : extraGlyphs) extraRanges.insert(extraRanges.end(), 2, codePoint);
    extraRanges.push_back(0);
    loadFont("Regular", pixels);
    loadFont("SemiBold", pixels);
#if IMGUI_VERSION_NUM >= 19200
    ImGui::GetStyle().FontSizeBase = pixels;  // Set last, because adding a font restores the previous frame's size.
#else
    ImGui::GetIO().FontGlobalScale = 1 / pixelsPerUnit;
#endif
}

void pushBoldFont() {
#if IMGUI_VERSION_NUM >= 19200
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[1], 0);
#else
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[1]);
#endif
}

void requestGlyphs(std::string_view text) {
    while (!text.empty() && extraGlyphs.size() < maxExtraGlyphs) {
        unsigned codePoint = 0;
        const int length = ImTextCharFromUtf8(&codePoint, text.data(), text.data() + text.size());
        text.remove_prefix(std::clamp<std::size_t>(static_cast<std::size_t>(length), 1, text.size()));
        const auto glyph = static_cast<ImWchar>(codePoint);
        if (codePoint > baseRanges[1] && glyph == codePoint && !hasGlyph(glyph)) extraGlyphs.insert(glyph);
    }
}

bool hasMissingGlyphs() {
    return extraRanges.size() / 2 < extraGlyphs.size();
}

}  // namespace descant::ui
