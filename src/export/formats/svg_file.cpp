#include "export/formats/svg_file.h"

#include <fmt/format.h>

#include "base/text.h"
#include "render/vector/batcher.h"
#include "scene/types/gradient.h"
#include "scene/view/common_parameters.h"

namespace descant {
namespace {

using drawing::Quad, drawing::Stroke, drawing::LinearGradient;

/// XML readers refuse very long attributes.
constexpr std::size_t longestPathBytes = 1 << 16;

std::string xmlText(std::string_view text) {
    std::string escaped = replaceAll(replaceAll(replaceAll(text, "&", "&amp;"), "<", "&lt;"), ">", "&gt;");
    // XML cannot hold control characters, U+FFFE or U+FFFF.
    std::ranges::replace_if(escaped, [](char letter) { return static_cast<unsigned char>(letter) < ' '; }, ' ');
    return replaceAll(replaceAll(escaped, "\xEF\xBF\xBE", " "), "\xEF\xBF\xBF", " ");
}

std::string svgNumber(double number) {
    return fmt::format("{}", std::round(number * 1e3) / 1e3 + 0.0);
}

std::string svgPlace(glm::dvec2 place) {
    return svgNumber(place.x) + ' ' + svgNumber(place.y);
}

std::string svgColour(const glm::vec3& linear) {
    return colourText(toSrgb(glm::clamp(linear, 0.0F, 1.0F)));
}

glm::dvec2 sideOf(const Stroke& stroke, double length) {
    return glm::dvec2(stroke.from.y - stroke.to.y, stroke.to.x - stroke.from.x) / length;
}

/// A canvas that writes SVG. Consecutive primitives of the same style are merged into one path element.
class SvgCanvas final : public drawing::Canvas {
public:
    SvgCanvas(AtomicFile& file, Size size) : file_(file), size_(size) {}

    void stroke(const Stroke& stroke) override {
        const std::optional<Stroke> part = clipped(stroke, size_);
        if (!part) return;
        const double length = glm::distance(part->from, part->to);
        const std::string colour = paintOf(*part, length);
        if (const double loss = std::abs(part->fromRadius - part->toRadius); loss > 0.05 && loss < length)
            return taper(*part, length, colour);
        use(fmt::format(R"(stroke="{}" stroke-width="{}")", colour,
                        svgNumber(2 * std::max(part->fromRadius, part->toRadius))),
            true);
        if (const std::string from = svgPlace(part->from); from != end_) path_ += 'M' + from;
        end_ = svgPlace(part->to);
        path_ += 'L' + end_;
    }

    void patch(const Quad& patch) override {
        const std::string opacity = patch.opacity < 1 ? fmt::format(R"( fill-opacity="{:.2f}")", patch.opacity) : "";
        use(fmt::format(R"(fill="{}"{})", svgColour(patch.colour), opacity), true);
        std::array corners = patch.corners();
        // In one path, outlines that wind opposite ways would cancel.
        if (patch.across.x * patch.along.y < patch.across.y * patch.along.x) std::ranges::reverse(corners);
        outline(corners);
    }

    void fill(std::span<const glm::dvec2> corners, const LinearGradient& wash) override {
        endPath();
        const std::string paint = wash.colour == wash.farColour
                                      ? svgColour(wash.colour)
                                      : gradient(wash.near, wash.far, std::array{wash.colour, wash.farColour});
        use(fmt::format(R"(fill="{}")", paint), false);
        outline(corners);
        endPath();
    }

    void finish() {
        endPath();
        file_.write(text_);
    }

private:
    /// Defines a linear gradient, and returns the paint value that refers to it.
    std::string gradient(glm::dvec2 from, glm::dvec2 to, std::span<const glm::vec3> colours) {
        text_ += fmt::format(R"(<linearGradient id="wash{}" gradientUnits="userSpaceOnUse" )"
                             R"(color-interpolation="linearRGB" x1="{}" y1="{}" x2="{}" y2="{}">)",
                             ++washes_, svgNumber(from.x), svgNumber(from.y), svgNumber(to.x), svgNumber(to.y));
        for (double at = 0; const glm::vec3& colour : colours) {
            text_ += fmt::format(R"(<stop offset="{}" stop-color="{}"/>)",
                                 svgNumber(at++ / static_cast<double>(colours.size() - 1)), svgColour(colour));
        }
        text_ += "</linearGradient>\n";
        return fmt::format("url(#wash{})", washes_);
    }

    std::string paintOf(const Stroke& stroke, double length) {
        const glm::vec3 colour = (stroke.fromColour + stroke.toColour) / 2.0F;
        if (stroke.relief < 0.3F || length == 0) return svgColour(colour);
        std::array<glm::vec3, 9> colours{};
        const glm::dvec2 side = sideOf(stroke, length);
        for (double across = -1; glm::vec3 & lit : colours) {
            lit = drawing::glsl::litAsTube(colour, side * across, stroke.relief);
            across += 2.0 / (colours.size() - 1);
        }
        const glm::dvec2 reach = side * (stroke.fromRadius + stroke.toRadius) / 2.0;
        return gradient(stroke.from - reach, stroke.from + reach, colours);
    }

    void use(std::string style, bool joins) {
        if (!joins || style != style_ || path_.size() > longestPathBytes) endPath();
        style_ = std::move(style);
    }

    void endPath() {
        if (!path_.empty()) text_ += fmt::format("<path {} d=\"{}\"/>\n", style_, path_);
        if (text_.size() > 16 * longestPathBytes) file_.write(std::exchange(text_, {}));
        path_.clear();
        end_.clear();
    }

    void outline(std::span<const glm::dvec2> corners) {
        const std::vector<glm::dvec2> kept = drawing::clipped(corners, size_);
        if (kept.size() < 3) return;
        for (const glm::dvec2& corner : kept) path_ += (&corner == kept.data() ? 'M' : 'L') + svgPlace(corner);
        path_ += 'Z';
    }

    /// Draws a stroke of varying width as a filled outline, since an SVG stroke has only one width.
    void taper(const Stroke& stroke, double length, const std::string& colour) {
        use(fmt::format(R"(fill="{}")", colour), true);
        const glm::dvec2 side = sideOf(stroke, length);
        const auto cap = [&](char command, glm::dvec2 centre, double radius) {
            path_ += fmt::format("{0}{1}A{2} {2} 0 0 1 {3}", command, svgPlace(centre + side * radius),
                                 svgNumber(std::abs(radius)), svgPlace(centre - side * radius));
        };
        cap('M', stroke.from, stroke.fromRadius);
        cap('L', stroke.to, -stroke.toRadius);
        path_ += 'Z';
    }

    AtomicFile& file_;
    Size size_;
    std::string text_;
    std::string style_;
    std::string path_;
    std::string end_;  ///< The end point of the current path's last line, as text.
    int washes_ = 0;
};

}  // namespace

std::string writeSvg(drawing::VectorSource& artist, const Scene& scene, Size size, AtomicFile& file,
                     const std::stop_token& stop) {
    const RenderStatus facts = artist.prepare(scene, size, stop);
    if (stop.stop_requested()) return {};
    file.write(fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}">
<title>{2}</title>
<rect width="{0}" height="{1}" fill="{3}"/>
<g fill="none" stroke-linecap="round" stroke-linejoin="round">
)",
                           size.width, size.height, xmlText(scene[params::description].asString()),
                           scene[params::colourBackground].asString()));
    SvgCanvas pen(file, size);
    artist.draw(drawing::Region::of(size), pen, stop);
    pen.finish();
    file.write("</g>\n</svg>\n");
    return facts.warning;
}

}  // namespace descant
