#pragma once

#include <span>
#include <stop_token>

#include "export/job/settings.h"

namespace descant {

/// A kind of output that only some families have. It is made in one piece, where a Production has many.
struct SingleFile {
    std::string ending;
    std::string noun;  ///< Such as "a mesh".
    bool (*suits)(const Scene&);
    /// Returns a notice for the user, if any.
    std::string (*write)(const ExportSettings&, AtomicFile&, const std::stop_token&);
    std::string limit;  ///< What to add to a refusal.

    static std::span<const SingleFile> all();
    /// By the output's ending; null for a picture or a video. Throws InputError if the scene has no such thing.
    static const SingleFile* byEnding(const ExportSettings& order);
    /// The same, and null for numbered files too: a Production makes all of those.
    static const SingleFile* of(const ExportSettings& order);

    /// If stopped, it leaves any older file as it was.
    [[nodiscard]] std::string make(const ExportSettings& order, const std::stop_token& stop) const;
};

}  // namespace descant
