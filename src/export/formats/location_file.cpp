#include "export/formats/location_file.h"

#include "base/text.h"
#include "families/escape/model/parameters.h"
#include "families/escape/plan/kf_scales.h"
#include "families/escape/planner.h"
#include "scene/types/gradient.h"

namespace descant {
namespace {

using escape::Fold;

/// Converts the view's radius to the zoom of both programs, whose view is 4 / zoom high.
std::string zoomOf(const Scene& scene) {
    BigFloat zoom(scene[params::viewRadius], 128);
    mpfr_ui_div(zoom, 2, zoom, MPFR_RNDN);
    return zoom.toText(20);
}

long long iterationsOf(const Scene& scene, const std::stop_token& stop) {
    if (const auto iterations = scene[params::escapeIterations]) return *iterations;
    const auto plan = escape::Planner(Engine::Cpu)
                          .plan({.scene = scene, .size = {16, 9}, .output = RenderRequest::Output::Raw}, stop);
    return plan ? static_cast<long long>(plan->limit) : 0;
}

/// Formats a number so that it reads as a TOML float, since Fraktaler 3 ignores an integer where it expects one.
std::string floatText(double number) {
    const std::string text = fmt::format("{}", number + 0.0);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string bgrText(const glm::vec3& srgb) {
    const glm::ivec3 bytes(glm::clamp(srgb, 0.0F, 1.0F) * 255.0F + 0.5F);
    return fmt::format("{},{},{},", bytes.b, bytes.g, bytes.r);
}

std::string colourLinesOf(const Scene& scene) {
    constexpr int paletteSize = 256;
    const Gradient gradient = Gradient::of(scene[params::palette]);
    std::string colours;
    for (int at = 0; at < paletteSize; ++at) colours += bgrText(toSrgb(gradient.at(1.0 * at / paletteSize)));
    const auto [name, method, divisor] =
        *std::ranges::find(escape::kfScales, scene.value(params::colourScale).asString(), &escape::KfScale::name);
    return fmt::format(
        "Colors: {}\nInteriorColor: {}\nColorMethod: {}\nIterDiv: {}\nColorOffset: {}\nSmooth: 1\nSlopes: {:d}\n",
        colours, bgrText(parseColour(scene[params::colourInside])), method, divisor / scene[params::colourDensity],
        std::llround(1024 * glm::fract(scene[params::colourOffset])) % 1024,
        scene[params::colourMethod] == escape::glsl::methodRelief);
}

}  // namespace

bool isLocation(const Scene& scene) {
    return scene.has(params::escapeJulia) && !scene[params::escapeJulia] && !escape::Formula::of(scene).custom;
}

bool isKfrLocation(const Scene& scene) {
    if (!isLocation(scene)) return false;
    const escape::Formula formula = escape::Formula::of(scene);
    return formula.fold == Fold::None || formula.power <= 5;
}

std::string writeKfr(const Scene& scene, AtomicFile& file, const std::stop_token& stop) {
    const escape::Formula formula = escape::Formula::of(scene);
    const bool isUp = !scene[params::viewMirror];
    const double rotation = scene[params::viewRotation] * (isUp ? -1 : 1) + 0.0;
    const std::string text = fmt::format(
        "Re: {}\nIm: {}\nZoom: {}\nIterations: {}\nFractalType: {}\nPower: {}\nImagPointsUp: {:d}\nRotateAngle: {}\n"
        "StretchAngle: {}\nStretchAmount: {}\nBailoutRadiusPreset: 3\nBailoutRadiusCustom: {}\n{}Version: 2150500\n",
        scene[params::viewX], scene[params::viewY], zoomOf(scene), iterationsOf(scene, stop),
        std::array{0, 1, 4}.at(static_cast<std::size_t>(formula.fold)), formula.power, isUp, rotation,
        rotation + scene[params::viewStretchAngle] * (isUp ? -1 : 1), std::log2(scene[params::viewStretch]),
        scene[params::escapeBailout], colourLinesOf(scene));
    file.write(replaceAll(text, "\n", "\r\n"));
    return "a .kfr holds the place and the palette, and no music, animation or other colouring";
}

std::string writeFraktaler(const Scene& scene, Size size, AtomicFile& file, const std::stop_token& stop) {
    const escape::Formula formula = escape::Formula::of(scene);
    const bool isMirrored = scene[params::viewMirror];
    file.write(fmt::format(
        "program = \"fraktaler-3\"\nlocation.real = \"{0}\"\nlocation.imag = \"{1}\"\nlocation.zoom = \"{2}\"\n"
        "bailout.iterations = {3}\nbailout.maximum_reference_iterations = {3}\nbailout.maximum_perturb_iterations = "
        "{3}\n"
        "bailout.maximum_bla_steps = {3}\nbailout.escape_radius = {4}\nimage.width = {5}\nimage.height = {6}\n"
        "transform.reflect = {7}\ntransform.rotate = {8}\ntransform.stretch_angle = {9}\ntransform.stretch_amount = "
        "{10}\n\n"
        "[[formula]]\nabs_x = {11}\nabs_y = {11}\nneg_y = {12}\npower = {13}\n",
        scene[params::viewX], scene[params::viewY], zoomOf(scene), iterationsOf(scene, stop),
        floatText(scene[params::escapeBailout]), size.width, size.height, isMirrored,
        floatText(scene[params::viewRotation] * (isMirrored ? -1 : 1)), floatText(scene[params::viewStretchAngle]),
        floatText(100 * std::log2(scene[params::viewStretch])), formula.fold == Fold::Absolute,
        formula.fold == Fold::Conjugate, formula.power));
    return "a .f3.toml holds the place, and no colours, music or animation";
}

}  // namespace descant
