#include "import/png_scene.h"

#include "base/error.h"
#include "base/text.h"
#include "families/family_list.h"
#include "import/locations/kalles_fraktaler.h"
#include "import/locations/xaos.h"
#include "import/media/picture_file.h"
#include "import/source.h"
#include "platform/text_encoding.h"
#include "scene/file/scene_file.h"

namespace descant {
namespace {

Opened openPng(const Path& path) {
    const std::optional<PngText> text = sceneTextIn(path);
    if (!text)
        throw InputError(
            "this picture carries no scene; those saved by Descant, Kalles Fraktaler, Fraktaler 3 and XaoS do");
    if (text->keyword != pngSceneKeyword) return openText(text->text);
    return {.scene = parseScene(decodeText(text->text)), .origin = Opened::Origin::Scene};
}

}  // namespace

std::optional<PngText> sceneTextIn(const Path& path) {
    const std::vector<PngText> texts = readPngTexts(path);
    for (const PngText& text : texts) {
        if (text.keyword == pngSceneKeyword) return text;
    }
    for (const PngText& text : texts) {
        const bool location =
            text.text.find("location") != std::string::npos || text.text.find("fraktaler") != std::string::npos;
        if (lowerCase(text.keyword) == "comment" && (location || looksLikeKfr(text.text))) return text;
        if (text.keyword == "Metadata" && looksLikeXaos(text.text)) return text;
    }
    return std::nullopt;
}

Importer pngImporter() {
    return {"png",
            {{".png"}},
            [](ImportInput& input) { return isPng(input.path); },
            [](ImportInput& input) { return Contents{.openSingle = [path = input.path] { return openPng(path); }}; }};
}

}  // namespace descant
