#include "support/gpu/shader_edit.h"

#include <glad/gl.h>

#include <utility>

namespace descant::test {
namespace {

std::function<std::string(std::string_view)> activeEdit;
PFNGLSHADERSOURCEPROC driversShaderSource = nullptr;

/// Descant passes each shader as one string.
void editedShaderSource(GLuint shader, GLsizei /*count*/, const GLchar* const* texts, const GLint* /*lengths*/) {
    const std::string source = activeEdit(*texts);
    const char* text = source.c_str();
    driversShaderSource(shader, 1, &text, nullptr);
}

}  // namespace

ShaderEdit::ShaderEdit(std::function<std::string(std::string_view)> edit) {
    activeEdit = std::move(edit);
    driversShaderSource = std::exchange(glad_glShaderSource, editedShaderSource);
}

ShaderEdit::~ShaderEdit() {
    glad_glShaderSource = driversShaderSource;
}

}  // namespace descant::test
