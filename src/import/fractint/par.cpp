#include "import/fractint/par.h"

#include <algorithm>
#include <glm/glm.hpp>
#include <numbers>

#include "base/text.h"
#include "families/curves/family.h"
#include "families/curves/instance_graph.h"
#include "families/curves/parameters.h"
#include "families/escape/model/parameters.h"
#include "import/fractint/ifs.h"
#include "import/fractint/lsystem.h"
#include "import/locations/location.h"
#include "import/palettes/palette_file.h"
#include "math/decimal.h"
#include "platform/text_encoding.h"
#include "scene/types/exact.h"
#include "scene/types/gradient.h"

namespace descant {
namespace {

using fractint::numbersOfList;
using fractint::ParSettings;

/// The aspect ratio of Fractint's screen, at any resolution.
constexpr double parAspect = 4.0 / 3;
/// Iteration counts cycle through all of the 256 colours except the first.
constexpr double cycledColours = 255;

/// Sets the view's radius, mirror, rotation and stretch by polar decomposition of `axes`. That matrix maps a screen
/// point to its offset from the centre, in multiples of `unit`.
void setAxes(Scene& scene, glm::dmat2 axes, FloatExp unit) {
    const double determinant = glm::determinant(axes);
    if (!std::isfinite(determinant) || std::abs(determinant) <= 1e-24) throw InputError("the view has no area");
    if (determinant < 0) axes[1] = -axes[1];
    const double scale = std::sqrt(std::abs(determinant));
    const double angle = glm::degrees(std::atan2(axes[0].y - axes[1].x, axes[0].x + axes[1].y));
    const glm::dmat2 stretching = rotation(-angle) * axes / scale;
    const glm::dvec2 anisotropy((stretching[0].x - stretching[1].y) / 2, stretching[0].y);
    const double stretch = (stretching[0].x + stretching[1].y) / 2 + glm::length(anisotropy);
    const bool isStretched = stretch > 1 + 1e-6;
    scene.set(params::viewRadius, toText(unit * scale, 12));
    scene.set(params::viewMirror, determinant < 0);
    scene.set(params::viewRotation, roundedValue(angle, 8));
    scene.set(params::viewStretch, isStretched ? roundedValue(stretch, 8) : 1);
    scene.set(params::viewStretchAngle,
              isStretched ? roundedValue(glm::degrees(std::atan2(anisotropy.y, anisotropy.x)) / 2, 8) : 0);
}

void setCorners(Scene& scene, std::string_view list) {
    std::vector<std::string> texts = numbersOfList(list);
    if (texts.size() != 4 && texts.size() != 6) throw InputError("needs 4 or 6 numbers, not {}", texts.size());
    if (texts.size() == 4) texts.insert(texts.end(), {std::string(texts[0]), std::string(texts[2])});
    const long bits = 128 + 4 * static_cast<long>(list.size());
    const BigComplex topLeft{{texts[0], bits}, {texts[3], bits}};
    const BigComplex bottomRight{{texts[1], bits}, {texts[2], bits}};
    const BigComplex bottomLeft{{texts[4], bits}, {texts[5], bits}};
    const ComplexExp across = difference(bottomRight, bottomLeft);
    const ComplexExp up = difference(topLeft, bottomLeft);
    const auto partsOf = [&](const ComplexExp& side) {
        return glm::dvec2(side.real().scaledTo(up.exponent), side.imag().scaledTo(up.exponent));
    };
    setAxes(scene, {partsOf(across) / parAspect, partsOf(up)}, FloatExp(0.5, up.exponent));
    const auto middle = [&](BigFloat one, const BigFloat& other) {
        mpfr_add(one, one, other, MPFR_RNDN);
        mpfr_div_2ui(one, one, 1, MPFR_RNDN);
        return coordinateText(one, abs(up), 12);
    };
    scene.set(params::viewX, middle(topLeft.re, bottomRight.re));
    scene.set(params::viewY, middle(topLeft.im, bottomRight.im));
}

void setCentreAndMag(Scene& scene, std::string_view list) {
    std::vector<std::string> texts = numbersOfList(list);
    if (texts.size() < 3 || texts.size() > 6) throw InputError("needs 3 to 6 numbers, not {}", texts.size());
    texts.resize(6, "0");
    const FloatExp mag = floatExpFromText(texts[2]);
    if (mag == 0) throw InputError("the magnification must not be 0");
    double widening = parseReal(texts[3]);
    if (widening == 0 || std::abs(std::abs(widening) - 1) < 0.02) widening = widening < 0 ? -1 : 1;
    const glm::dmat2 skewed({1 / widening, 0}, {std::tan(glm::radians(std::fmod(parseReal(texts[5]), 180))), 1});
    const double sign = mag > 0 ? 1 : -1;
    setAxes(scene, rotation(-std::fmod(parseReal(texts[4]), 360)) * skewed * sign, FloatExp(sign) / mag);
    scene.set(params::viewX, texts[0]);
    scene.set(params::viewY, texts[1]);
}

class ParReader {
public:
    ParReader(const ParSettings& settings, const std::vector<fractint::Block>& fileBlocks, const SiblingFiles& siblings)
        : settings_(settings), fileBlocks_(fileBlocks), siblings_(siblings), type_(settings.valueOf("type")) {}

    Value readPalette() {
        const std::vector<glm::ivec3> colours = readColours();
        if (colours.empty())
            throw InputError("{}", opened_.notices.empty() ? "it has no colours" : opened_.notices.front());
        return evenPalette(std::span(colours).subspan(1));
    }

    Opened read() {
        settings_.withValue("params", [&](const std::string& list) { params_ = numbersOfList(list); });
        if (settings_.valueOf("3d").starts_with('y'))
            throw InputError("it is a 3D view of another picture, which Descant cannot draw");
        if (type_.empty() || type_ == "mandel" || type_ == "julia" || type_ == "newton" || type_ == "newtbasin") {
            readEscape();
        } else if (type_ == "ifs") {
            opened_ = openIfs(namedBlock("ifs", "ifsfile", "fractint.ifs", "ifs:"));
            if (!opened_.scene.schema().usesCamera(opened_.scene)) readView();
            if (const auto colours = readColours(); !colours.empty())
                opened_.scene.set(params::palette, evenPalette(std::span(colours).subspan(1)));
        } else if (type_ == "lsystem") {
            readLSystem();
        } else {
            throw InputError("its type is {}, and Descant reads mandel, julia, newton, newtbasin, ifs and lsystem",
                             inQuotes(type_));
        }
        if (const auto left = settings_.unhandled(known_); !left.empty())
            opened_.notices.push_back("left out: " + join(left, ", "));
        return opened_;
    }

private:
    [[nodiscard]] std::string param(std::size_t number, const char* fallback) const {
        return number < params_.size() ? params_[number] : fallback;
    }

    [[nodiscard]] std::optional<std::string> siblingText(const std::string& name) const {
        const std::optional<std::string> bytes = siblings_ ? siblings_(name) : std::nullopt;
        return bytes ? std::optional(withErrorContext(name, [&] { return decodeText(*bytes); })) : std::nullopt;
    }

    fractint::Block namedBlock(const std::string& key, const std::string& fileKey, const std::string& defaultFile,
                               const std::string& prefix) {
        known_.insert(known_.end(), {key, fileKey});
        const std::string name = settings_.valueOf(key);
        if (name.empty()) throw InputError("it has no {}=", key);
        const auto nameOf = [](const fractint::Block& block) { return lowerCase(block.name); };
        if (const auto here = std::ranges::find(fileBlocks_, prefix + name, nameOf); here != fileBlocks_.end())
            return *here;
        std::string file = settings_.valueOf(fileKey).empty() ? defaultFile : settings_.valueOf(fileKey);
        if (!Path(file).has_extension()) file += Path(defaultFile).extension().string();
        const std::optional<std::string> text = siblingText(file);
        if (!text)
            throw InputError("it needs the entry {} of {}; put that file beside this one", inQuotes(name),
                             inQuotes(file));
        const std::vector<fractint::Block> blocks = fractint::blocksOf(*text);
        const auto found = std::ranges::find(blocks, name, nameOf);
        if (found == blocks.end()) throw InputError("{} has no entry {}", inQuotes(file), inQuotes(name));
        return *found;
    }

    void readView() {
        settings_.withValue("corners", [&](const std::string& list) { setCorners(opened_.scene, list); });
        settings_.withValue("center-mag", [&](const std::string& list) { setCentreAndMag(opened_.scene, list); });
    }

    /// Returns 256 colours, or none if the entry has no readable palette.
    std::vector<glm::ivec3> readColours() {
        std::vector<glm::ivec3> colours;
        const auto readMap = [&](std::string name) {
            if (!Path(name).has_extension()) name += ".map";
            const std::optional<std::string> text = siblingText(name);
            if (!text)
                return opened_.notices.push_back(
                    fmt::format("its colours are in {}, which is not beside it", inQuotes(name)));
            colours = withErrorContext(name, [&] { return readMapColours(*text); });
            colours.resize(256, glm::ivec3(160));
        };
        try {
            settings_.withValue("map", readMap);
            settings_.withValue("colors", [&](const std::string& text) {
                text.starts_with('@') ? readMap(text.substr(1)) : void(colours = fractint::decodeColours(text));
            });
        } catch (const InputError& error) {
            opened_.notices.push_back(fmt::format("its colours were left out: {}", error.what()));
        }
        return colours;
    }

    void readLSystem() {
        opened_ = openLSystem(namedBlock("lname", "lfile", "fractint.l", "lsys:"));
        Scene& scene = opened_.scene;
        scene.set(params::curvesOrder,
                  std::clamp(std::floor(parseReal(param(0, "2"))), 0.0, params::curvesOrder.maximum));
        if (const auto colours = readColours(); !colours.empty()) {
            scene.set(params::palette, evenPalette(colours));
            if (scene[params::curvesColouring] == curves::Colouring::Pen)
                scene.set(params::colourDensity, curves::penColours / 256);
        }
        known_.insert(known_.end(), {"corners", "center-mag"});
        scene = curves::family().fitToView(scene);
    }

    /// Sets the formula, and returns how much higher Descant's iteration counts are than Fractint's.
    int readFormula() {
        Scene& scene = opened_.scene;
        if (type_ == "julia") {
            scene.set(params::escapeJulia, true);
            scene.set(params::escapeConstant, Value::List{param(0, "0.3"), param(1, "0.6")});
            return 0;
        }
        if (type_.starts_with("newt")) {
            const double requested = std::floor(parseReal(param(0, "3")));
            const double degree = requested < 2 ? 3 : requested;
            scene.set(params::escapeFormula, fmt::format("newton(z^{:g} - 1)", degree));
            scene.set(params::escapeJulia, true);
            scene.set(params::escapeTolerance,
                      fmt::format("{:.3g}", std::sqrt(0.3 * std::numbers::pi / degree) / degree));
            scene.set(params::colourRoots, type_ == "newtbasin");
            opened_.notices.emplace_back(
                "its orbits stop by the size of a step, so the bands differ a little from Fractint's");
            return 1;
        }
        // Fractint's orbit begins at c, and the parameters are added to that.
        if (floatExpFromText(param(0, "0")) == 0 && floatExpFromText(param(1, "0")) == 0) return 1;
        scene.set(params::escapeStart, fmt::format("c + ({}) + ({})i", param(0, "0"), param(1, "0")));
        return 0;
    }

    void readEscape() {
        Scene& scene = opened_.scene;
        setCorners(scene, type_.empty() || type_ == "mandel" ? "-2.5/1.5/-1.5/1.5" : "-2/2/-1.5/1.5");
        readView();
        const int countOffset = withErrorContext("params", [&] { return readFormula(); });
        long long limit = 150;
        settings_.withValue(
            "maxiter", [&](const std::string& text) { limit = std::min(parseInteger(text), params::maxIterations); });
        scene.set(params::escapeIterations, std::max(limit, 2LL) - 1 + countOffset);
        if (!type_.starts_with("newt")) {
            scene.set(params::escapeBailout, 2);
            settings_.withValue("bailout", [&](const std::string& text) {
                scene.set(params::escapeBailout, std::sqrt(std::max(parseReal(text), 1.0)));
            });
        }
        known_.insert(known_.end(), {"maxiter", "bailout"});
        if (settings_.valueOf("outside") == "iter") known_.emplace_back("outside");
        if (const auto colours = readColours(); !colours.empty())
            colourByCount(colours, std::max(limit, 2LL), countOffset);
    }

    void colourByCount(const std::vector<glm::ivec3>& colours, long long limit, int countOffset) {
        Scene& scene = opened_.scene;
        scene.set(params::palette, evenPalette(std::span(colours).subspan(1)));
        scene.set(params::colourMethod, "smooth");
        const std::string inside = settings_.valueOf("inside");
        const bool isNumber = inside.size() < 9 && inside.find_first_not_of("0123456789") == std::string::npos;
        long long index = inside.empty() || !isNumber ? 1 : parseInteger(inside) % 256;
        if (inside == "maxiter" || inside == "-1") index = (limit - 1) % 255 + 1;
        if (isNumber || inside == "maxiter" || inside == "-1") known_.emplace_back("inside");
        scene.set(params::colourInside, colourText(glm::vec3(colours[static_cast<std::size_t>(index)]) / 255.0F));

        const std::string logarithm = settings_.valueOf("logmap");
        if (logarithm.empty() || logarithm == "no" || logarithm == "0") {
            scene.set(params::colourScale, "linear");
            scene.set(params::colourDensity, 64 / cycledColours);
            scene.set(params::colourOffset, -(countOffset + 1.5) / cycledColours);
        } else if (logarithm.starts_with('y') || logarithm == "1") {
            scene.set(params::colourScale, "log");
            scene.set(params::colourDensity, roundedValue(4 / std::log2(limit), 6));
        } else {
            opened_.notices.push_back(fmt::format("logmap={} became the automatic scale", logarithm.substr(0, 20)));
        }
        known_.emplace_back("logmap");
    }

    const ParSettings& settings_;
    const std::vector<fractint::Block>& fileBlocks_;
    const SiblingFiles& siblings_;
    std::string type_;
    std::vector<std::string> params_;
    std::vector<std::string> known_{"type", "params", "corners", "center-mag", "colors", "map"};
    Opened opened_{location::blankScene()};
};

}  // namespace

Opened openPar(const ParSettings& settings, const std::vector<fractint::Block>& fileBlocks,
               const SiblingFiles& siblings) {
    return ParReader(settings, fileBlocks, siblings).read();
}

Value readParPalette(const ParSettings& settings, const SiblingFiles& siblings) {
    const std::vector<fractint::Block> none;
    return ParReader(settings, none, siblings).readPalette();
}

}  // namespace descant
