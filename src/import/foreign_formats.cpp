#include "import/foreign_formats.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "import/common/entry_file.h"
#include "import/fractint/file.h"
#include "import/media/scala.h"

namespace descant {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view unsupported = ", which Descant does not read";

struct BinaryFormat {
    std::size_t offset;  ///< The position of the magic bytes in the file.
    std::string_view magic;
    std::string_view description;
};

constexpr auto binaryFormats = std::to_array<BinaryFormat>({
    {0, "MThd\0"sv, R"(a MIDI file, not a scene; --midi, "vary" and "music" take one)"},
    {8, "RMID", R"(a MIDI file, not a scene; --midi, "vary" and "music" take one)"},
    {8, "WAVE", "a recording, not a scene; \"signature\" takes one"},
    {8, "sfbk", "a SoundFont, not a scene; --soundfont takes one"},
    {0, "\xFF\xD8\xFF", "a JPEG picture; Descant reads scenes only from PNGs"},
    {0, "GIF8", "a GIF picture; Descant reads scenes only from PNGs"},
    {0, "II*\0"sv, "a TIFF picture; Descant reads scenes only from PNGs"},
    {0, "MM\0*"sv, "a TIFF picture; Descant reads scenes only from PNGs"},
    {8, "WEBP", "a WebP picture; Descant reads scenes only from PNGs"},
    {0, "\x76\x2F\x31\x01", "an OpenEXR picture; Descant reads scenes only from PNGs"},
    {4, "ftyp", "a video, which carries no scene"},
    {0, "\x1A\x45\xDF\xA3", "a video, which carries no scene"},
    {0, "\x93NUMPY", "a NumPy array, which carries no scene"},
    {0, "PK\x03\x04", "a ZIP archive; unpack it first"},
    {0, "\x1F\x8B", "a gzip archive; unpack it first"},
});

struct ForeignFormat {
    std::string_view description;
    std::vector<std::string_view> magics;  ///< In lower case. Any one of them near the start identifies the format.
    std::vector<std::string> extensions;   ///< Only extensions that no supported format uses.
};

const std::vector<ForeignFormat>& foreignFormats() {
    static const std::vector<ForeignFormat> formats{
        {"a Mandelbulber file", {"# mandelbulber", "mandelbulber 1.", "[main_parameters]"}, {".fract"}},
        {"a Gnofract 4D file", {"gnofract4d parameter file"}, {".fct"}},
        {"a Chaotica file", {"<ifs name=", "<ifs>", "<world ", "<world>"}, {".chaos"}},
        {"a fractal flame of Apophysis, flam3, Fractorium or JWildfire",
         {"<flame", "<jwf-flame"},
         {".flame", ".flam3"}},
        {"a Mandelbulb 3D file", {"mandelbulb3dv"}, {".m3p", ".m3i", ".m3f", ".m3a"}},
        {"an Ultra Fractal parameter file", {}, {".upr", ".ufr"}},
        {"an Ultra Fractal formula file", {}, {".ufm", ".ucl", ".uxf", ".ulb"}},
        {"a Fractint formula file", {}, {".frm"}},
        {"a Fragmentarium file", {"#include \"de-raytracer", "#include \"progressive2d", "#group "}, {".frag"}},
        {"an MDZ file", {"mdz fractal settings"}, {".mdz"}},
        {"an Imagina file", {"location:\n\tsize:"}, {".im", ".imt"}},
        {"a Mandel Machine file", {}, {".mmf"}},
        {"a Fractal eXtreme file", {}, {".fx"}},
        {"a Fractal Zoomer file", {}, {".frz", ".fzs"}},
        {"a Fraqtive file", {}, {".fraqtive"}},
        {"a Structure Synth script", {"set maxdepth"}, {".es"}},
        {"a Context Free design", {"startshape "}, {".cfdg"}},
        {"a Kalles Fraktaler map of counts", {}, {".kfb"}},
        {"a settings file of rust-fractal with no location", {"glitch_percentage", "approximation_order"}, {}},
        {"a Paint Shop Pro palette", {"jasc-pal"}, {".psppalette"}},
        {"a Paint.NET palette", {"paint.net palette"}, {}},
        {"an Adobe palette", {}, {".ase", ".aco", ".act", ".grd"}},
        {"an SVG drawing", {"<svg"}, {".svg"}},
    };
    return formats;
}

bool hasSection(const fractint::Block& block, std::initializer_list<std::string_view> labels) {
    return std::ranges::any_of(block.body, [&](const fractint::Line& line) {
        const std::string text = lowerCase(trim(line.text));
        return std::ranges::any_of(labels, [&](std::string_view label) { return text.starts_with(label); });
    });
}

/// Ultra Fractal packs an entry into lines of base64, the first of which begins with two colons.
bool isPackedEntry(const fractint::Block& block) {
    return std::ranges::any_of(block.body, [](const fractint::Line& line) {
        const std::string_view text = trim(line.text);
        return text.starts_with("::") && text.size() > 20 && text.find_first_of(" :", 2) == std::string_view::npos;
    });
}

/// A Fractint formula is an initialisation and an iteration, separated by a colon. Nearly all of them use "pixel".
bool isFractintFormula(const fractint::Block& block) {
    std::string text;
    for (const fractint::Line& line : block.body) text += lowerCase(line.text);
    const auto has = [&](std::string_view part) { return text.find(part) != std::string::npos; };
    return has(":") && has("=") && (has("pixel") || has("|z|"));
}

/// Ultra Fractal and Fractint both write entries as `name { ... }`, and only the former has labelled sections.
void rejectForeignEntries(std::string_view text) {
    const std::vector<fractint::Block> blocks = fractint::blocksOf(text);
    for (const fractint::Block& block : blocks) {
        if (hasSection(block, {"fractal:", "layer:", "mapping:"}) || isPackedEntry(block)) {
            throw InputError("it is an Ultra Fractal parameter file{}{}", unsupported,
                             hasSection(block, {"gradient:"}) ? "; --palette takes its colours" : "");
        }
        if (hasSection(block, {"init:", "loop:", "final:", "transform:", "global:"}))
            throw InputError("it is an Ultra Fractal formula file{}", unsupported);
    }
    if (!looksLikeFractint(text) && std::ranges::any_of(blocks, isFractintFormula))
        throw InputError("it is a Fractint formula file{}", unsupported);
}

void rejectForeignExtension(const Path& path) {
    for (const ForeignFormat& format : foreignFormats()) {
        if (hasAnyExtension(path, format.extensions)) throw InputError("it is {}{}", format.description, unsupported);
    }
}

}  // namespace

void rejectForeignBytes(std::string_view bytes, const Path& path) {
    // UTF-16 and UTF-32 text has zero bytes too, so look for a byte order mark.
    const bool mayBeWideText = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
    if (bytes.find('\0') == std::string_view::npos || mayBeWideText) return;
    for (const auto& [offset, magic, description] : binaryFormats) {
        if (bytes.substr(std::min(offset, bytes.size())).starts_with(magic)) throw InputError("it is {}", description);
    }
    rejectForeignExtension(path);
}

void rejectForeignText(std::string_view text, const Path& path) {
    constexpr std::size_t bytesSearched = 2048;
    const std::string start = lowerCase(text.substr(0, bytesSearched));
    for (const ForeignFormat& format : foreignFormats()) {
        // Magic text counts only at the start of a line, since a comment or a description may name any program.
        const auto startsLine = [&](std::string_view magic) {
            for (std::size_t at = start.find(magic); at != std::string::npos; at = start.find(magic, at + 1)) {
                const std::size_t before = at == 0 ? std::string::npos : start.find_last_not_of(" \t;", at - 1);
                if (before == std::string::npos || start[before] == '\n' || start[before] == '>') return true;
            }
            return false;
        };
        if (std::ranges::any_of(format.magics, startsLine))
            throw InputError("it is {}{}", format.description, unsupported);
    }
    if (hasAnyExtension(path, {".scl", ".kbm"}) || looksLikeScala(text))
        throw InputError("it is a Scala file, not a scene; --tuning takes one");
    if (start.starts_with("mfile "))
        throw InputError(R"(it is MIDI as text, not a scene; --midi, "vary" and "music" take it)");
    if (text.size() <= maxForeignFileBytes) rejectForeignEntries(text);
    rejectForeignExtension(path);
}

}  // namespace descant
