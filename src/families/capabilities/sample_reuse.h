#pragma once

namespace descant {

/// The capability of keeping samples while the view moves. It has no functions: offering it for a scene promises that a
/// sample depends only on its point of the plane, and that the family's renderers honour RenderRequest::grid.
struct SampleReuse {};

}  // namespace descant
