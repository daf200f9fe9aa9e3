#include "gpu/gl/errors.h"

#include <glad/gl.h>

#include "base/text.h"
#include "gpu/gl/device.h"

namespace descant::gl {

void checkErrors(const char* activity) {
    const GLenum error = glGetError();
    if (Device::current().wasReset(error)) throw ContextLost("the graphics driver reset the GPU while {}", activity);
    if (error == GL_OUT_OF_MEMORY) throw RuntimeError("the GPU ran out of memory while {}", activity);
    if (error != GL_NO_ERROR) throw RuntimeError("OpenGL error {:#x} while {}", error, activity);
}

std::string inOneLine(const RuntimeError& failure) {
    return std::string(trim(truncated(replaceAll(failure.what(), "\n", " "), 200)));
}

}  // namespace descant::gl
