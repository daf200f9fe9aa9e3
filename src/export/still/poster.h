#pragma once

#include "export/job/job.h"

namespace descant {

/// One picture of any size, as .png or .npy. Its pieces are strips of rows, so memory does not grow with it.
std::unique_ptr<ExportJob> makePoster(const ExportSettings& order, const ProgressCallbacks& watcher);

/// Version 1.0 of NumPy's format, whose values begin at a multiple of 64 bytes.
std::string npyHeader(const std::string& type, Size size);

}  // namespace descant
