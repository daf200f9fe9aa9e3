#pragma once

#include "export/order.h"

namespace descant {

/// The folder OUT.parts, where a job keeps its finished pieces. Their names begin with the order's fingerprint, and
/// each ends with a checksum, so that one from another scene, or a damaged one, is never taken.
class Parts {
public:
    /// `ending` is that of the pieces.
    Parts(const Order& order, std::string ending);

    [[nodiscard]] const Path& folder() const { return folder_; }
    /// For any other file of the job. The name is safe in a shell and in ffmpeg's lists.
    [[nodiscard]] std::string nameOf(std::string_view what) const;
    [[nodiscard]] std::string nameOf(std::size_t piece) const;

    /// Makes the folder. Throws InputError if its place cannot be written.
    void open() const;
    [[nodiscard]] bool has(std::size_t piece) const;
    /// Whether any piece of this order has been kept, sound or not.
    [[nodiscard]] bool hasAny() const;
    void keep(std::size_t piece, std::string bytes) const;
    /// Throws Failure if it is missing or damaged.
    [[nodiscard]] std::string read(std::size_t piece) const;

    /// Removes the pieces of every scene, and no other file.
    void clear() const;
    void removeIfEmpty() const;

private:
    Path folder_;
    std::string fingerprint_;
    std::string ending_;
};

}  // namespace descant
