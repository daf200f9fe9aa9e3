#pragma once

#include <string>

#include "base/error.h"

/// Detection of OpenGL errors and GPU resets. Call these functions on the context's thread.
namespace descant::gl {

/// The error thrown when the driver has reset the GPU. All OpenGL objects are gone, and a new context is needed.
class ContextLost : public RuntimeError {
public:
    using RuntimeError::RuntimeError;
};

/// Throws ContextLost after a reset, or RuntimeError for another OpenGL error. The message ends "while `activity`".
void checkErrors(const char* activity);

/// Shortens an error's message to one line of about 200 characters at most. A driver's log may run to many lines.
std::string inOneLine(const RuntimeError& failure);

}  // namespace descant::gl
