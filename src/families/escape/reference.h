#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <stop_token>

#include "base/threads.h"
#include "families/escape/fractal.h"
#include "families/escape/skip_table.h"
#include "scene/view.h"

namespace descant::escape {

/// The orbits that a picture's pixels are offsets from. It never changes, so threads can share it.
struct Reference {
    BigComplex origin;
    /// The orbit of 0. Pixels go back to its start whenever they pass nearer to 0 than to their reference.
    Track critical;
    /// A Julia set's pixels begin on the orbit of `origin`, and move to the critical one for good.
    std::optional<Track> opening;
    /// A number of iterations by which something in the view should have escaped, if anything ever does.
    std::size_t patience = 0;
    /// The period of the cycle that attracts the critical orbit, if that is what ended it.
    std::size_t cyclePeriod = 0;
};

/// Keeps a reference while the view moves, and prepares the next one before that wears out. For one thread at a time.
class ReferenceKeeper {
public:
    struct Need {
        Fractal fractal;
        View view;
        bool interactive = false;
        Spot focus{};
    };

    /// Null if stopped; the work done so far is kept.
    std::shared_ptr<const Reference> obtain(const Need& need, std::size_t limit, const std::stop_token& stop);

    /// The length of the orbit that `obtain` is working on, else 0. Any thread may ask.
    [[nodiscard]] long long stepsSoFar() const { return steps_; }

private:
    class Builder;

    std::shared_ptr<Builder> current_;
    std::shared_ptr<Builder> next_;
    std::atomic<long long> steps_ = 0;
    std::unique_ptr<Worker> ahead_;
};

}  // namespace descant::escape
