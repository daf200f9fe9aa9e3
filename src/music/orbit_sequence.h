#pragma once

#include <cstdint>
#include <glm/vec3.hpp>
#include <string>
#include <vector>

namespace descant {

/// The part of an orbit that is heard and drawn.
struct OrbitSequence {
    enum class Ending : std::uint8_t {
        Cycles,   ///< The last `period` points repeat for ever.
        Escapes,  ///< It is a phrase, and begins again.
        Wanders,  ///< It was cut at `longest`, and begins again.
    };

    static constexpr std::size_t longest = 4096;

    /// From an orbit's first points. It has escaped if it has fewer than `longest`, or once it leaves the radius
    /// `bound`. An orbit that is gone at its first step, or is not a number, gives no points.
    static OrbitSequence of(std::vector<glm::dvec3> orbit, double bound);

    std::vector<glm::dvec3> points;
    Ending ending = Ending::Escapes;
    std::size_t period = 0;
    /// Points that the neighbouring orbits share. If there are any, pitches are fitted to them, so that neighbours
    /// agree wherever their samples do.
    std::vector<glm::dvec3> frame;
    /// Which map made each point, if the orbit is a game of several.
    std::vector<int> choices;
    /// Where each point is in the picture, if that is not the point itself.
    std::vector<glm::dvec3> places;
    /// The middle and the half width of the square that such orbits keep to, for drawing them.
    glm::dvec3 middle{0};
    double reach = 2.1;
    /// The picture is made of such points, so that drawing them all would only hide it.
    bool isInPicture = false;
    /// If the points are not simply the orbit from its start, what they are.
    std::string excerpt;

    /// Which point is the n-th, counting on for ever. A phrase holds its last point up to a multiple of `bar`.
    [[nodiscard]] std::size_t indexAt(std::size_t n, std::size_t bar = 1) const;
    /// Which point follows this one; the last of a phrase has only itself.
    [[nodiscard]] std::size_t after(std::size_t index) const;
    [[nodiscard]] const glm::dvec3& placeOf(std::size_t index) const {
        return (places.empty() ? points : places)[index];
    }
    /// The distance of its furthest point from 0.
    [[nodiscard]] double extent() const;
    /// One line for the user.
    [[nodiscard]] std::string describe() const;

    friend bool operator==(const OrbitSequence&, const OrbitSequence&) = default;
};

}  // namespace descant
