#pragma once

#include <glad/gl.h>

#include <glm/fwd.hpp>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>

#include "base/non_copyable.h"

namespace descant::gl {

/// Builds the GLSL source for `path` in shaders/: a #version line (`version` is like 430), `defines`, and the file with
/// its `#include "path"` lines expanded. #line directives number the files, and comments say which is which.
std::string shaderSource(std::string_view path, int version, std::string_view defines);

/// A linked OpenGL shader program. `set` assigns a uniform by name, ignores unknown names, and does not need `use`.
class Program : NonCopyable {
public:
    struct Stage {
        GLenum kind;
        std::string source;
    };

    /// Compiles and links the stages. Throws RuntimeError with the driver's log.
    Program(std::initializer_list<Stage> stages);
    ~Program();

    void use() const { glUseProgram(id_); }

    /// Assigns a uniform block to a binding point, which GLSL 4.10 cannot do in the shader.
    void bindBlock(const char* name, GLuint index) const;
    void set(const char* name, int value) const;
    void set(const char* name, unsigned value) const;
    void set(const char* name, float value) const;
    void set(const char* name, double value) const;
    void set(const char* name, const glm::vec2& value) const;
    void set(const char* name, const glm::vec3& value) const;
    void set(const char* name, const glm::dvec2& value) const;
    void set(const char* name, const glm::ivec2& value) const;
    void set(const char* name, const glm::mat3& value) const;

private:
    [[nodiscard]] GLint location(const char* name) const { return glGetUniformLocation(id_, name); }

    GLuint id_;
};

/// Returns the compute program of `path` with these `defines`. Each variant is cached for as long as anyone holds it.
std::shared_ptr<const Program> computeProgram(std::string_view path, std::string_view defines = "");
/// Returns a program of a vertex and a fragment shader, cached in the same way. `defines` go to the fragment one only.
std::shared_ptr<const Program> drawingProgram(std::string_view vertexPath, std::string_view path,
                                              std::string_view defines = "");
/// Returns a cached program that runs a fragment shader over the whole viewport. Draw it with three vertices.
std::shared_ptr<const Program> fullscreenProgram(std::string_view path, std::string_view defines = "");

}  // namespace descant::gl
