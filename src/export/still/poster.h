#pragma once

#include "export/job/job.h"

namespace descant {

/// Creates the job that exports one picture of any size, as .png or .npy. Its pieces are strips of rows, so memory use
/// does not grow with the picture.
std::unique_ptr<ExportJob> makePoster(const ExportSettings& settings, const ProgressCallbacks& callbacks);

/// Returns the 128-byte header of a .npy file (version 1.0) of shape (height, width). `type` is a dtype such as "<f4".
std::string npyHeader(const std::string& type, Size size);

}  // namespace descant
