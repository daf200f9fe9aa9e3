#pragma once

#include <span>
#include <stop_token>

#include "export/job/settings.h"

namespace descant {

/// An output format that only some kinds of fractal support, such as SVG or STL. It is written in one go, whereas an
/// ExportJob works in resumable pieces.
struct SingleFile {
    std::string extension;
    std::string noun;  ///< What messages call it, such as "a mesh".
    bool (*supports)(const Scene&);
    /// Writes the file's contents. Returns a notice for the user, or an empty string.
    std::string (*write)(const ExportSettings&, AtomicFile&, const std::stop_token&);
    std::string refusalHint;  ///< Text that is appended to the error for a scene that is not supported.

    static std::span<const SingleFile> all();
    /// Finds the format by extension; null for a picture or a video. Throws InputError for an unsupported scene, except
    /// that .height.png and .npy then give null, as an ExportJob can write them.
    static const SingleFile* byExtension(const ExportSettings& settings);
    /// Like `byExtension`, but also null for a sequence of numbered files, which an ExportJob writes.
    static const SingleFile* of(const ExportSettings& settings);

    /// Writes the output, and returns a notice for the user, if any. If stopped, it leaves an existing file unchanged.
    [[nodiscard]] std::string make(const ExportSettings& settings, const std::stop_token& stop) const;
};

}  // namespace descant
