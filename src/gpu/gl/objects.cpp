#include "gpu/gl/objects.h"

#include <algorithm>
#include <array>

#include "gpu/gl/errors.h"

namespace descant::gl {

Texture::Texture(Size size, GLenum format, GLint filter) : size_(size), format_(format) {
    GLint largest = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
    if (std::max(size.width, size.height) > largest) {
        checkErrors("making a picture");  // After a context loss the query fails, so report that instead.
        throw RuntimeError("this GPU's pictures are at most {} pixels wide; the CPU engine has no such limit", largest);
    }
    bind(0);
    const bool integer = format == GL_RGBA32UI || format == GL_R32UI;
    const GLenum order = format == GL_BGRA ? GL_BGRA : GL_RGBA;
    glTexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(format == GL_BGRA ? GL_RGBA : format), size.width, size.height, 0,
                 integer ? GL_RGBA_INTEGER : order, integer ? GL_UNSIGNED_INT : GL_UNSIGNED_BYTE, nullptr);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
}

void Texture::bind(GLuint unit) const {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, id());
}

void Texture::bindImage(GLuint unit) const {
    glBindImageTexture(unit, id(), 0, GL_FALSE, 0, GL_READ_WRITE, format_);
}

void Texture::uploadRows(int first, int count, const void* pixels) const {
    bind(0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, first, size_.width, count, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

void Texture::uploadTile(const float* values) const {
    bind(0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, size_.width, size_.height, GL_RED, GL_FLOAT, values);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_REPEAT);
}

void Texture::download(GLenum layout, GLenum type, void* pixels) const {
    bind(0);
    glGetTexImage(GL_TEXTURE_2D, 0, layout, type, pixels);
    checkErrors("reading a picture");
}

void Texture::clear() {
    const RenderTargetScope target(*this);
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
}

Texture Texture::copy() const {
    Texture duplicate(size_, format_);
    const RenderTargetScope source(*this);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, size_.width, size_.height);
    return duplicate;
}

RenderTargetScope::RenderTargetScope(const Texture& target) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target.id(), 0);
    glViewport(0, 0, target.size().width, target.size().height);
}

RenderTargetScope::RenderTargetScope(const Texture& first, const Texture& second) : RenderTargetScope(first) {
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_TEXTURE_2D, second.id(), 0);
    constexpr std::array<GLenum, 2> outputs{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    glDrawBuffers(outputs.size(), outputs.data());
}

RenderTargetScope::~RenderTargetScope() {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

void Buffer::assign(const void* data, std::size_t bytes) {
    GLint64 largest = 0;
    glGetInteger64v(GL_MAX_SHADER_STORAGE_BLOCK_SIZE, &largest);
    if (std::cmp_greater(bytes, largest)) {
        checkErrors("making a table");  // After a context loss the query fails, so report that instead.
        throw RuntimeError("this view needs a table of {} MiB, and this GPU allows {}; the CPU engine can draw it",
                           bytes >> 20U, largest / (1 << 20));
    }
    store(data, bytes);
}

void Buffer::store(const void* data, std::size_t bytes) {
    bytes_ = std::max<std::size_t>(bytes, 4);  // An empty buffer cannot be bound.
    glBindBuffer(GL_COPY_WRITE_BUFFER, id());
    glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(bytes_), bytes == bytes_ ? data : nullptr,
                 GL_DYNAMIC_DRAW);
}

void Buffer::assignZeros(std::size_t bytes) {
    if (bytes != bytes_) assign(nullptr, bytes);
    glBindBuffer(GL_COPY_WRITE_BUFFER, id());
    glClearBufferData(GL_COPY_WRITE_BUFFER, GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, nullptr);
}

void Buffer::bindStorage(GLuint index) const {
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, index, id());
}

void Buffer::bindUniforms(GLuint index) const {
    glBindBufferBase(GL_UNIFORM_BUFFER, index, id());
}

void Buffer::copyFrom(const Buffer& source) {
    bytes_ = source.bytes_;
    glBindBuffer(GL_COPY_READ_BUFFER, source.id());
    glBindBuffer(GL_COPY_WRITE_BUFFER, id());
    glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(bytes_), nullptr, GL_STREAM_READ);
    glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 0, static_cast<GLsizeiptr>(bytes_));
}

void Buffer::download(void* data) const {
    glBindBuffer(GL_COPY_READ_BUFFER, id());
    glGetBufferSubData(GL_COPY_READ_BUFFER, 0, static_cast<GLsizeiptr>(bytes_), data);
    checkErrors("reading results");
}

bool Fence::passed(double seconds) const {
    const auto nanoseconds = static_cast<GLuint64>(std::max(seconds, 0.0) * 1e9);
    return glClientWaitSync(sync_, GL_SYNC_FLUSH_COMMANDS_BIT, nanoseconds) != GL_TIMEOUT_EXPIRED;
}

}  // namespace descant::gl
