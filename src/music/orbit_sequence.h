#pragma once

#include <cstdint>
#include <glm/vec3.hpp>
#include <string>
#include <vector>

namespace descant {

/// The part of an orbit that is played as music and drawn over the picture: a list of points ("samples") and a rule for
/// what follows the last one. It is all that the composer knows of a fractal.
struct OrbitSequence {
    enum class Ending : std::uint8_t {
        Cycles,   ///< The last `period` points repeat for ever.
        Escapes,  ///< The orbit stopped. It is played as a phrase, and then begins again.
        Wanders,  ///< No cycle was found. The orbit was cut at `maxPoints`, and then begins again.
    };

    static constexpr std::size_t maxPoints = 4096;

    /// Builds a sequence from an orbit's first points, and looks for a cycle. The orbit has escaped if it has fewer
    /// than `maxPoints`, or once it is NaN or further than `bound` from 0. With under two points the result is empty.
    static OrbitSequence of(std::vector<glm::dvec3> orbit, double bound);

    std::vector<glm::dvec3> points;
    Ending ending = Ending::Escapes;
    std::size_t period = 0;  ///< The length of the cycle, or 0 if there is none.
    /// Points that the orbits of nearby starting points share. If there are any, the pitch range is fitted to them and
    /// not to `points`, so that those orbits play the same notes wherever their samples agree.
    std::vector<glm::dvec3> fitPoints;
    /// The index of the map that produced each point of a chaos game. Empty for other orbits.
    std::vector<int> choices;
    /// The position of each point in the picture. Empty if the points are their own positions.
    std::vector<glm::dvec3> positions;
    /// The centre and the half width of the square in which orbits of this kind stay, for drawing them.
    glm::dvec3 centre{0};
    double radius = 2.1;
    /// True if the picture itself consists of such points, so that drawing the whole orbit would hide it.
    bool isInPicture = false;
    /// A description for the user of what the points are, if they are not simply the orbit from its start.
    std::string excerpt;

    /// The index in `points`, which must not be empty, of the n-th sample played, for any n from 0. A cycle repeats.
    /// Any other orbit holds its last point until the bar ends, and then begins again. `samplesPerBar` is at least 1.
    [[nodiscard]] std::size_t indexAt(std::size_t n, std::size_t samplesPerBar = 1) const;
    /// The index of the point that follows this one. Unless the orbit cycles, its last point is followed by itself.
    [[nodiscard]] std::size_t nextIndex(std::size_t index) const;
    [[nodiscard]] const glm::dvec3& positionOf(std::size_t index) const {
        return (positions.empty() ? points : positions)[index];
    }
    /// The largest distance of any point from 0.
    [[nodiscard]] double extent() const;
    /// A one-line description for the user, such as "A riff of 3 steps".
    [[nodiscard]] std::string describe() const;

    friend bool operator==(const OrbitSequence&, const OrbitSequence&) = default;
};

}  // namespace descant
