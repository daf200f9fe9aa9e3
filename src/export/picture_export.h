#pragma once

#include <future>
#include <memory>
#include <optional>

#include "base/files.h"
#include "export/png_writer.h"
#include "families/family.h"

namespace descant {

inline constexpr int defaultExportSamples = 8;

/// Renders a scene to a .png or .npy file in bands, so that memory does not grow with the picture. Destroying it
/// cancels it, and leaves any earlier file of that name as it was.
class PictureExport {
public:
    struct Progress {
        double share = 0;
        bool finished = false;
        std::string note;
        std::string warning;  ///< Comes with the finish.
    };

    /// Throws InputError for an unknown ending or a place that cannot be written.
    PictureExport(const Scene& scene, const Path& path, Size size, int samples, Engine engine);

    /// As Renderer::advance. The file is in place once this says it has finished.
    Progress advance(double seconds, Renderer::Patience patience);

private:
    void startBand();
    void writeBand();
    /// Whether the last band is on disk, after waiting at most `seconds`.
    bool awaitWriting(double seconds);

    RenderRequest request_;
    AtomicFile file_;
    std::string warning_;
    std::optional<PngWriter> png_;
    std::unique_ptr<Renderer> renderer_;
    std::future<void> writing_;  // After what it uses, so that it ends first.
};

}  // namespace descant
