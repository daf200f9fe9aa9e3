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
constexpr std::size_t maxPathBytes = 1 << 16;

std::string xmlText(std::string_view text) {
    std::string escaped = replaceAll(replaceAll(replaceAll(text, "&", "&amp;"), "<", "&lt;"), ">", "&gt;");
    // XML cannot hold control characters, U+FFFE or U+FFFF.
    std::ranges::replace_if(escaped, [](char letter) { return static_cast<unsigned char>(letter) < ' '; }, ' ');
    return replaceAll(replaceAll(escaped, "\xEF\xBF\xBE", " "), "\xEF\xBF\xBF", " ");
}

std::string svgNumber(double number) {
    return fmt::format("{}", std::round(number * 1e3) / 1e3 + 0.0);
}

std::string svgPosition(glm::dvec2 position) {
    return svgNumber(position.x) + ' ' + svgNumber(position.y);
}

std::string svgColour(const glm::vec3& linear) {
    return colourText(toSrgb(glm::clamp(linear, 0.0F, 1.0F)));
}

glm::dvec2 normalOf(const Stroke& stroke, double length) {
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
        if (const double radiusChange = std::abs(part->fromRadius - part->toRadius);
            radiusChange > 0.05 && radiusChange < length)
            return taper(*part, length, colour);
        setStyle(fmt::format(R"(stroke="{}" stroke-width="{}")", colour,
                             svgNumber(2 * std::max(part->fromRadius, part->toRadius))),
                 true);
        if (const std::string from = svgPosition(part->from); from != end_) path_ += 'M' + from;
        end_ = svgPosition(part->to);
        path_ += 'L' + end_;
    }

    void quad(const Quad& quad) override {
        const std::string opacity = quad.opacity < 1 ? fmt::format(R"( fill-opacity="{:.2f}")", quad.opacity) : "";
        setStyle(fmt::format(R"(fill="{}"{})", svgColour(quad.colour), opacity), true);
        std::array corners = quad.corners();
        // In one path, outlines that wind opposite ways would cancel.
        if (quad.across.x * quad.along.y < quad.across.y * quad.along.x) std::ranges::reverse(corners);
        outline(corners);
    }

    void fill(std::span<const glm::dvec2> corners, const LinearGradient& gradient) override {
        endPath();
        const std::string paint =
            gradient.colour == gradient.farColour
                ? svgColour(gradient.colour)
                : defineGradient(gradient.near, gradient.far, std::array{gradient.colour, gradient.farColour});
        setStyle(fmt::format(R"(fill="{}")", paint), false);
        outline(corners);
        endPath();
    }

    void finish() {
        endPath();
        file_.write(text_);
    }

private:
    /// Defines a linear gradient, and returns the paint value that refers to it.
    std::string defineGradient(glm::dvec2 from, glm::dvec2 to, std::span<const glm::vec3> colours) {
        text_ += fmt::format(R"(<linearGradient id="wash{}" gradientUnits="userSpaceOnUse" )"
                             R"(color-interpolation="linearRGB" x1="{}" y1="{}" x2="{}" y2="{}">)",
                             ++gradientCount_, svgNumber(from.x), svgNumber(from.y), svgNumber(to.x), svgNumber(to.y));
        for (double at = 0; const glm::vec3& colour : colours) {
            text_ += fmt::format(R"(<stop offset="{}" stop-color="{}"/>)",
                                 svgNumber(at++ / static_cast<double>(colours.size() - 1)), svgColour(colour));
        }
        text_ += "</linearGradient>\n";
        return fmt::format("url(#wash{})", gradientCount_);
    }

    std::string paintOf(const Stroke& stroke, double length) {
        const glm::vec3 colour = (stroke.fromColour + stroke.toColour) / 2.0F;
        if (stroke.relief < 0.3F || length == 0) return svgColour(colour);
        std::array<glm::vec3, 9> colours{};
        const glm::dvec2 normal = normalOf(stroke, length);
        for (double across = -1; glm::vec3 & lit : colours) {
            lit = drawing::glsl::litAsTube(colour, normal * across, stroke.relief);
            across += 2.0 / (colours.size() - 1);
        }
        const glm::dvec2 halfWidth = normal * (stroke.fromRadius + stroke.toRadius) / 2.0;
        return defineGradient(stroke.from - halfWidth, stroke.from + halfWidth, colours);
    }

    void setStyle(std::string style, bool mayMerge) {
        if (!mayMerge || style != style_ || path_.size() > maxPathBytes) endPath();
        style_ = std::move(style);
    }

    void endPath() {
        if (!path_.empty()) text_ += fmt::format("<path {} d=\"{}\"/>\n", style_, path_);
        if (text_.size() > 16 * maxPathBytes) file_.write(std::exchange(text_, {}));
        path_.clear();
        end_.clear();
    }

    void outline(std::span<const glm::dvec2> corners) {
        const std::vector<glm::dvec2> kept = drawing::clipped(corners, size_);
        if (kept.size() < 3) return;
        for (const glm::dvec2& corner : kept) path_ += (&corner == kept.data() ? 'M' : 'L') + svgPosition(corner);
        path_ += 'Z';
    }

    /// Draws a stroke of varying width as a filled outline, since an SVG stroke has only one width.
    void taper(const Stroke& stroke, double length, const std::string& colour) {
        setStyle(fmt::format(R"(fill="{}")", colour), true);
        const glm::dvec2 normal = normalOf(stroke, length);
        const auto cap = [&](char command, glm::dvec2 centre, double radius) {
            path_ += fmt::format("{0}{1}A{2} {2} 0 0 1 {3}", command, svgPosition(centre + normal * radius),
                                 svgNumber(std::abs(radius)), svgPosition(centre - normal * radius));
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
    int gradientCount_ = 0;
};

}  // namespace

std::string writeSvg(drawing::VectorSource& source, const Scene& scene, Size size, AtomicFile& file,
                     const std::stop_token& stop) {
    const RenderStatus status = source.prepare(scene, size, stop);
    if (stop.stop_requested()) return {};
    file.write(fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}">
<title>{2}</title>
<rect width="{0}" height="{1}" fill="{3}"/>
<g fill="none" stroke-linecap="round" stroke-linejoin="round">
)",
                           size.width, size.height, xmlText(scene[params::description]),
                           scene[params::colourBackground].asString()));
    SvgCanvas canvas(file, size);
    source.draw(drawing::Region::of(size), canvas, stop);
    canvas.finish();
    file.write("</g>\n</svg>\n");
    return status.warning;
}

}  // namespace descant
