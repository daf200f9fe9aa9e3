#pragma once

namespace descant {

/// The capability of cutting the frames of a zoom video from a few larger pictures. It has no functions: offering it
/// promises that the family's renderers honour RenderRequest::colourCrop.
struct ZoomReuse {};

}  // namespace descant
