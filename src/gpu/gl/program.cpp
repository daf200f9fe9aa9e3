#include "gpu/gl/program.h"

#include <glm/gtc/type_ptr.hpp>
#include <utility>

#include "base/assets.h"
#include "base/text.h"
#include "gpu/gl/device.h"
#include "gpu/gl/errors.h"

namespace descant::gl {
namespace {

void expand(std::string_view path, std::string& source, int& filesSeen) {
    constexpr std::string_view directive = "#include \"";
    const int file = ++filesSeen;
    source += fmt::format("// File {} is {}\n#line 1 {}\n", file, path, file);
    int number = 0;
    for (const std::string_view line : split(asset(fmt::format("shaders/{}", path)).text, '\n')) {
        ++number;
        if (line.starts_with(directive)) {
            expand(line.substr(directive.size(), line.rfind('"') - directive.size()), source, filesSeen);
            source += fmt::format("#line {} {}\n", number + 1, file);
        } else {
            source.append(line).append("\n");
        }
    }
}

template <class GetLog>
std::string logOf(GLuint object, GetLog getLog) {
    std::string log(4096, '\0');
    GLsizei length = 0;
    getLog(object, static_cast<GLsizei>(log.size()), &length, log.data());
    log.resize(static_cast<std::size_t>(length));
    return log;
}

using Stages = std::initializer_list<Program::Stage>;

}  // namespace

std::string shaderSource(std::string_view path, int version, std::string_view defines) {
    std::string source = fmt::format("#version {} core\n{}\n", version, defines);
    int filesSeen = 0;
    expand(path, source, filesSeen);
    return source;
}

Program::Program(std::initializer_list<Stage> stages) : id_(glCreateProgram()) {
    std::string log;
    for (const Stage& stage : stages) {
        const GLuint shader = glCreateShader(stage.kind);
        const char* text = stage.source.c_str();
        glShaderSource(shader, 1, &text, nullptr);
        glCompileShader(shader);
        log += logOf(shader, glGetShaderInfoLog);
        glAttachShader(id_, shader);
        glDeleteShader(shader);
    }
    glLinkProgram(id_);
    GLint linked = GL_FALSE;
    glGetProgramiv(id_, GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        log += logOf(id_, glGetProgramInfoLog);
        glDeleteProgram(id_);
        checkErrors("compiling a shader");
        throw RuntimeError("the graphics driver rejected a shader:\n{}", log);
    }
}

Program::~Program() {
    // Dear ImGui restores the program that it found in use, which is an error if that was waiting to be deleted.
    GLint inUse = 0;
    glGetIntegerv(GL_CURRENT_PROGRAM, &inUse);
    if (std::cmp_equal(inUse, id_)) glUseProgram(0);
    glDeleteProgram(id_);
}

void Program::bindBlock(const char* name, GLuint index) const {
    const GLuint block = glGetUniformBlockIndex(id_, name);
    if (block != GL_INVALID_INDEX) glUniformBlockBinding(id_, block, index);
}

void Program::set(const char* name, int value) const {
    glProgramUniform1i(id_, location(name), value);
}

void Program::set(const char* name, unsigned value) const {
    glProgramUniform1ui(id_, location(name), value);
}

void Program::set(const char* name, float value) const {
    glProgramUniform1f(id_, location(name), value);
}

void Program::set(const char* name, double value) const {
    glProgramUniform1d(id_, location(name), value);
}

void Program::set(const char* name, const glm::vec2& value) const {
    glProgramUniform2f(id_, location(name), value.x, value.y);
}

void Program::set(const char* name, const glm::vec3& value) const {
    glProgramUniform3f(id_, location(name), value.x, value.y, value.z);
}

void Program::set(const char* name, const glm::dvec2& value) const {
    glProgramUniform2d(id_, location(name), value.x, value.y);
}

void Program::set(const char* name, const glm::ivec2& value) const {
    glProgramUniform2i(id_, location(name), value.x, value.y);
}

void Program::set(const char* name, const glm::mat3& value) const {
    glProgramUniformMatrix3fv(id_, location(name), 1, GL_FALSE, glm::value_ptr(value));
}

std::shared_ptr<const Program> computeProgram(std::string_view path, std::string_view defines) {
    return Device::current().cachedProgram(fmt::format("{}\n{}", path, defines), [&] {
        return std::make_shared<const Program>(Stages{{GL_COMPUTE_SHADER, shaderSource(path, 430, defines)}});
    });
}

std::shared_ptr<const Program> drawingProgram(std::string_view vertexPath, std::string_view path,
                                              std::string_view defines) {
    return Device::current().cachedProgram(fmt::format("{}\n{}\n{}", vertexPath, path, defines), [&] {
        return std::make_shared<const Program>(Stages{{GL_VERTEX_SHADER, shaderSource(vertexPath, 410, "")},
                                                      {GL_FRAGMENT_SHADER, shaderSource(path, 410, defines)}});
    });
}

std::shared_ptr<const Program> fullscreenProgram(std::string_view path, std::string_view defines) {
    return drawingProgram("common/fullscreen.vert.glsl", path, defines);
}

}  // namespace descant::gl
