#include "export/picture_export.h"

#include "base/error.h"
#include "scene/scene_file.h"

namespace descant {
namespace {

constexpr int rowsPerTile = 32;

RenderRequest::Output outputFor(const Path& path) {
    if (hasEnding(path, ".png")) return RenderRequest::Output::Picture;
    if (hasEnding(path, ".npy")) return RenderRequest::Output::Raw;
    throw InputError("cannot write {}: its name must end in .png or .npy, or for a mesh in .stl or .obj",
                     path.string());
}

/// Version 1.0 of NumPy's format, whose values begin at a multiple of 64 bytes.
std::string npyHeader(const std::string& type, Size size) {
    const std::string description =
        fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}, {}), }}", type, size.height, size.width);
    return std::string("\x93NUMPY\x01\x00\x76\x00", 10) + fmt::format("{:117}\n", description);
}

}  // namespace

PictureExport::PictureExport(const Scene& scene, const Path& path, Size size, int samples, Engine engine)
    : request_{.scene = scene, .size = size, .samples = samples, .output = outputFor(path)},
      file_(path),
      renderer_(familyOf(scene).makeRenderer(engine)) {
    if (request_.output == RenderRequest::Output::Picture) {
        png_.emplace(file_, size, writeScene(scene));
    } else {
        request_.samples = 1;
    }
    startBand();
}

void PictureExport::startBand() {
    const int fitting = renderer_->pixelsPerBand() / request_.size.width;
    const int rows = fitting >= request_.size.height ? fitting : std::max(1, fitting / rowsPerTile) * rowsPerTile;
    request_.rows = std::min({rows, 4096, request_.size.height - request_.firstRow});
    if (request_.rows > 0) renderer_->start(request_);
}

void PictureExport::writeBand() {
    const bool last = request_.firstRow + request_.rows == request_.size.height;
    if (png_) {
        writing_ = std::async(std::launch::async, [this, last, pixels = renderer_->pixels()] {
            png_->write(pixels);
            if (last) png_->finish();
        });
    } else {
        writing_ = std::async(std::launch::async, [this, first = request_.firstRow == 0, raw = renderer_->raw()] {
            if (first) file_.write(npyHeader(raw.type, request_.size));
            file_.write(raw.bytes);
        });
    }
    request_.firstRow += request_.rows;
}

bool PictureExport::awaitWriting(double seconds) {
    if (!writing_.valid()) return true;
    if (writing_.wait_for(std::chrono::duration<double>(seconds)) != std::future_status::ready) return false;
    writing_.get();
    return true;
}

PictureExport::Progress PictureExport::advance(double seconds, Renderer::Patience patience) {
    const double wait = patience == Renderer::Patience::MayWait ? seconds : 0;
    if (request_.rows == 0) {
        if (!awaitWriting(wait)) return {.share = 1};
        file_.commit();
        return {.share = 1, .finished = true, .warning = warning_};
    }
    const RenderStatus status = renderer_->advance(seconds, patience);
    warning_ = status.warning;
    const double rowsDone = request_.firstRow + request_.rows * status.samples / request_.samples;
    if (status.finished && awaitWriting(wait)) {
        writeBand();
        startBand();
    }
    return {.share = rowsDone / request_.size.height, .note = status.prepared ? "" : status.note};
}

}  // namespace descant
