#include "families/points/ifs/line_plot.h"

#include <algorithm>
#include <glm/glm.hpp>
#include <numbers>

namespace descant::points {
namespace {

/// These two lengths are in units of the chart's height.
constexpr double chartWidth = 1.7;
constexpr double penWidth = 0.003;
constexpr int stepsCharted = 96;
constexpr int chordsCharted = 900;

class Chart {
public:
    Chart(const PreparedIfs& line, std::uint64_t seed)
        : low_(line.bounds.low.x),
          range_(std::max(line.bounds.high.x - low_, 1e-9)),
          game_(line.ifs, {}, {seed, 0}, line.warmUp) {}

    /// Returns the orbit's next value, scaled to the range 0 to 1.
    double next() { return (game_.step().front().x - low_) / range_; }

    /// Returns a histogram of the orbit with `count` equal bins, scaled so that the tallest is 1.
    std::vector<double> histogram(std::size_t count) {
        std::vector<double> bins(count);
        for (int step = 0; step < 40'000; ++step) {
            for (const glm::dvec4& point : game_.step()) {
                const double position = std::clamp((point.x - low_) / range_, 0.0, 1 - 1e-9);
                if (!std::isnan(position)) ++bins[static_cast<std::size_t>(position * static_cast<double>(count))];
            }
        }
        const double tallest = std::ranges::max(bins);
        for (double& bin : bins) bin /= tallest;
        return bins;
    }

    void line(glm::dvec2 from, glm::dvec2 to, double paletteIndex, double brightness = 1, double width = penWidth) {
        const glm::dvec2 half = (to - from) / 2.0;
        const double length = glm::length(half);
        const bool isDrawable = length > 0 && length < 1e3;
        if (!isDrawable || brightness <= 0) return;
        const glm::dvec2 across = glm::dvec2(-half.y, half.x) * (width / 2 / length);
        strokes.push_back(
            {{glm::dmat3(glm::dmat2(half, across)), {from + half, 0}, brightness * length * width}, paletteIndex});
    }

    /// Rescales the chart so that y is the orbit's real value.
    void scaleToValues() {
        for (Stroke& stroke : strokes) {
            stroke.shape.linear *= range_;
            stroke.shape.translation = stroke.shape.translation * range_ + glm::dvec3(0, low_, 0);
        }
    }

    std::vector<Stroke> strokes;

private:
    double low_;
    double range_;
    ChaosGame game_;
};

void drawSeries(Chart& chart, bool asStairs) {
    glm::dvec2 last(0, chart.next());
    for (int step = 1; step <= stepsCharted; ++step) {
        const glm::dvec2 point(chartWidth * step / stepsCharted, chart.next());
        const glm::dvec2 corner(point.x, last.y);
        if (asStairs) {
            chart.line(last, corner, last.y, 3, 3 * penWidth);
            chart.line(corner, point, (last.y + point.y) / 2, 0.3);
        } else {
            chart.line(last, point, (last.y + point.y) / 2);
            chart.line(point - 1.5 * penWidth, point + 1.5 * penWidth, point.y, 6, 4.2 * penWidth);
        }
        last = point;
    }
    chart.scaleToValues();
}

void drawHistogram(Chart& chart) {
    const std::vector<double> bins = chart.histogram(243);
    const double width = chartWidth / static_cast<double>(bins.size());
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
        const double x = (static_cast<double>(bin) + 0.5) * width;
        chart.line({x, 0}, {x, bins[bin]}, x / chartWidth, 0.3 + bins[bin], 0.8 * width);
    }
    chart.line({0, -penWidth}, {chartWidth, -penWidth}, 0.5, 0.2, penWidth / 2);
}

void drawCircle(Chart& chart) {
    const auto around = [](double value) {
        return glm::dvec2(std::cos(2 * std::numbers::pi * value), std::sin(2 * std::numbers::pi * value));
    };
    const std::vector<double> bins = chart.histogram(1458);
    const auto count = static_cast<double>(bins.size());
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
        const double value = (static_cast<double>(bin) + 0.5) / count;
        chart.line(around(value) * 1.01, around(value) * 1.09, value, 60 * bins[bin], 6.5 / count);
    }
    double last = chart.next();
    for (int chord = 0; chord < chordsCharted; ++chord) {
        const double value = chart.next();
        chart.line(around(last), around(value), value);
        last = value;
    }
}

}  // namespace

std::vector<Stroke> strokesOf(const PreparedIfs& line, LinePlot plot, std::uint64_t seed) {
    Chart chart(line, seed);
    switch (plot) {
        case LinePlot::Histogram: drawHistogram(chart); break;
        case LinePlot::Circle: drawCircle(chart); break;
        default: drawSeries(chart, plot == LinePlot::Stairs);
    }
    return std::move(chart.strokes);
}

}  // namespace descant::points
