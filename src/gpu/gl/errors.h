#pragma once

#include <string>

#include "base/error.h"

namespace descant::gl {

/// The driver has reset the GPU, and everything in the context is gone. Only a new Context can use the GPU again.
class ContextLost : public RuntimeError {
public:
    using RuntimeError::RuntimeError;
};

/// Call it for each new context, once that is current. From then on `wasReset` speaks of this one.
void watchForResets();
/// Whether the driver has reset the current context. It is always false for a driver that does not report resets.
bool wasReset();

/// Throws ContextLost after a reset, and Failure if OpenGL has recorded another error. `activity` is for the message.
void checkErrors(const char* activity);

/// The start of a failure's message, for a notice. A driver's log may run to many lines.
std::string inOneLine(const RuntimeError& failure);

}  // namespace descant::gl
