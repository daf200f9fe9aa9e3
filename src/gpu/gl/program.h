#pragma once

#include <glad/gl.h>

#include <glm/fwd.hpp>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>

namespace descant::gl {

/// The text that OpenGL compiles for `path` in shaders/: its version, `defines`, and the file with its
/// `#include "path"` lines expanded. Line markers give each file a number; comments say which is which.
std::string shaderSource(std::string_view path, int version, std::string_view defines);

class Program {
public:
    struct Stage {
        GLenum kind;
        std::string source;
    };

    /// Throws Failure with the driver's log.
    Program(std::initializer_list<Stage> stages);
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;
    ~Program();

    void use() const { glUseProgram(id_); }

    /// GLSL 4.10 cannot say this itself.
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

/// The compute program of `path` with these `defines`. Variants are shared by all who hold one.
std::shared_ptr<const Program> computeProgram(std::string_view path, std::string_view defines = "");
/// The same for a vertex shader and a fragment shader.
std::shared_ptr<const Program> drawingProgram(std::string_view vertexPath, std::string_view path,
                                              std::string_view defines = "");
/// The same for a fragment shader that covers the viewport, when three vertices are drawn.
std::shared_ptr<const Program> fullscreenProgram(std::string_view path, std::string_view defines = "");

}  // namespace descant::gl
