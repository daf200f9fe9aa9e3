#include "support/pictures.h"

#include <png.h>

#include <cstring>
#include <set>

#include "base/error.h"
#include "families/family_list.h"
#include "families/presets.h"
#include "import/source.h"
#include "scene/file/scene_file.h"
#include "scene/types/exact.h"

namespace descant::test {

Scene sceneWith(const Strings& assignments) {
    return with(Scene(*allFamilies().front()), assignments);
}

Scene with(Scene scene, const Strings& assignments) {
    for (const std::string& assignment : assignments) applyAssignment(scene, assignment);
    return scene;
}

Scene sceneOf(const std::string& family, const Strings& assignments) {
    return with(parseScene("family = '" + family + "'"), assignments);
}

Scene presetWith(const std::string& name, const Strings& assignments) {
    return with(openSource(name).scene, assignments);
}

double measured(const Scene& scene, const std::string& name) {
    for (const Measurement& measure : familyOf(scene).measure(scene, {})) {
        if (measure.name == name) return realOf(measure.value);
    }
    return NAN;
}

std::vector<glm::dvec3> orbitPoints(const Scene& scene, long long count) {
    return familyOf(scene).sonifier().orbit(scene, count, {});
}

std::vector<std::pair<std::string, Scene>> presetsOf(const std::string& family) {
    std::vector<std::pair<std::string, Scene>> presets;
    for (const Preset& each : allPresets()) {
        if (each.scene().schema().name == family) presets.emplace_back(each.name, each.scene());
    }
    return presets;
}

std::unique_ptr<Renderer> rendererFor(const Scene& scene, Engine engine) {
    if (engine == Engine::Cpu) return familyOf(scene).makeCpuRenderer();
    if (makeGpuTestRenderer == nullptr) throw RuntimeError("the GPU engine needs a TestContext");
    return makeGpuTestRenderer(scene);
}

Pixel Picture::at(int x, int y) const {
    return pixels.at(Size{size.width, y}.area() + static_cast<std::size_t>(x));
}

std::size_t Picture::colourCount() const {
    // Colours are reduced to five bits per channel, so that dither does not count.
    std::set<int> colours;
    for (const Pixel& pixel : pixels) colours.insert(pixel.r / 8 * 1024 + pixel.g / 8 * 32 + pixel.b / 8);
    return colours.size();
}

double agreement(const Picture& a, const Picture& b, int tolerance) {
    if (a.size != b.size) return 0;
    double agreeing = 0;
    for (std::size_t index = 0; index < a.pixels.size(); ++index) {
        const Pixel& x = a.pixels[index];
        const Pixel& y = b.pixels[index];
        if (std::abs(x.r - y.r) <= tolerance && std::abs(x.g - y.g) <= tolerance && std::abs(x.b - y.b) <= tolerance)
            ++agreeing;
    }
    return agreeing / static_cast<double>(a.pixels.size());
}

double distanceBetween(const Picture& a, const Picture& b) {
    double sum = 0;
    for (std::size_t at = 0; at < a.pixels.size(); ++at) {
        for (int channel = 0; channel < 3; ++channel) sum += std::abs(a.pixels[at][channel] - b.pixels.at(at)[channel]);
    }
    return sum / static_cast<double>(3 * a.pixels.size());
}

Picture loadPng(const Path& path) {
    png_image image{.version = PNG_IMAGE_VERSION};
    if (png_image_begin_read_from_file(&image, path.c_str()) == 0)
        throw RuntimeError("{}: {}", path.string(), image.message);
    image.format = PNG_FORMAT_RGBA;
    Picture picture{{static_cast<int>(image.width), static_cast<int>(image.height)}};
    picture.pixels.resize(picture.size.area());
    if (png_image_finish_read(&image, nullptr, picture.pixels.data(), 0, nullptr) == 0)
        throw RuntimeError("{}", image.message);
    return picture;
}

std::string npyValues(const Strings& arguments, const std::string& type, Size size) {
    const TempFolder folder;
    Strings command{"render", "-o", folder / "values.npy"};
    command.insert(command.end(), arguments.begin(), arguments.end());
    if (const Outcome outcome = runDescant(command); outcome.status != 0) throw RuntimeError("{}", outcome.err);
    const std::string bytes = readFile(folder / "values.npy");
    const std::string header = bytes.substr(0, bytes.find('\n', 10) + 1);
    for (const std::string& part : {"'" + type + "'", fmt::format("({}, {})", size.height, size.width)}) {
        if (header.find(part) == std::string::npos) throw RuntimeError("no {} in {}", part, header.substr(10));
    }
    return bytes.substr(header.size());
}

void complete(Renderer& renderer, const RenderRequest& request) {
    renderer.start(request);
    while (!renderer.advance(0.1, Renderer::Blocking::MayWait).finished) {
    }
}

std::vector<std::int64_t> countsOf(Renderer& renderer, RenderRequest request) {
    request.output = RenderRequest::Output::Raw;
    complete(renderer, request);
    const std::string bytes = renderer.raw().bytes;
    std::vector<std::int64_t> counts(bytes.size() / 8);
    std::memcpy(counts.data(), bytes.data(), bytes.size());
    return counts;
}

Picture renderPicture(const Scene& scene, Size size, Engine engine, int samples) {
    const auto renderer = rendererFor(scene, engine);
    complete(*renderer, {.scene = scene, .size = size, .samples = samples});
    return {size, renderer->film()->pixels()};
}

std::vector<std::int64_t> renderCounts(const Scene& scene, Size size, Engine engine) {
    return countsOf(*rendererFor(scene, engine), {.scene = scene, .size = size});
}

}  // namespace descant::test
