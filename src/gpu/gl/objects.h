#pragma once

#include <glad/gl.h>

#include <span>
#include <utility>

#include "base/non_copyable.h"
#include "math/size.h"

/// RAII wrappers of OpenGL objects. Use them only on the thread where their context is current.
namespace descant::gl {

/// Owns one OpenGL object. `Generate` and `Delete` are the loader's pointers to its glGen and glDelete functions.
template <auto& Generate, auto& Delete>
class Handle {
public:
    Handle() { Generate(1, &id_); }
    Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, 0)) {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(id_, other.id_);
        return *this;
    }
    ~Handle() { Delete(1, &id_); }

    [[nodiscard]] GLuint id() const { return id_; }

private:
    GLuint id_ = 0;
};

using Query = Handle<glad_glGenQueries, glad_glDeleteQueries>;
using VertexArray = Handle<glad_glGenVertexArrays, glad_glDeleteVertexArrays>;

/// A 2D texture. Pictures are kept with their top row first. Making, uploading or downloading one binds it to unit 0.
class Texture {
public:
    /// `format` is a sized internal format, or GL_BGRA to ask for 8-bit channels in the order that windows have. Throws
    /// RuntimeError if it is too large for the GPU.
    Texture(Size size, GLenum format, GLint filter = GL_LINEAR);

    [[nodiscard]] GLuint id() const { return handle_.id(); }
    [[nodiscard]] Size size() const { return size_; }

    void bind(GLuint unit) const;
    void bindImage(GLuint unit) const;
    /// Replaces `count` whole rows of an RGBA8 texture, from row `first`. `pixels` holds only those rows.
    void uploadRows(int first, int count, const void* pixels) const;
    /// Replaces all texels of a single-channel float texture, and sets its wrap mode to repeat.
    void uploadTile(const float* values) const;
    /// Waits for the GPU, and copies the whole texture to `pixels`. `layout` and `type` are as for glGetTexImage.
    void download(GLenum layout, GLenum type, void* pixels) const;
    /// Fills a colour texture with transparent black.
    void clear();
    /// Copies a colour texture on the GPU.
    [[nodiscard]] Texture copy() const;

private:
    Handle<glad_glGenTextures, glad_glDeleteTextures> handle_;
    Size size_;
    GLenum format_;
};

/// A scope guard that makes a texture the render target and viewport. It ends by binding framebuffer 0, so cannot nest.
class RenderTargetScope : NonCopyable {
public:
    explicit RenderTargetScope(const Texture& target);
    /// For a shader with two outputs.
    RenderTargetScope(const Texture& first, const Texture& second);
    ~RenderTargetScope();

private:
    Handle<glad_glGenFramebuffers, glad_glDeleteFramebuffers> framebuffer_;
};

/// A buffer object, for shader storage, uniforms or vertices.
class Buffer {
public:
    /// Uploads shader storage data; `data` may be null. Throws RuntimeError if over the GPU's storage block limit.
    void assign(const void* data, std::size_t bytes);
    template <class T>
    void assign(std::span<const T> items) {
        assign(items.data(), items.size_bytes());
    }
    template <class T>
    void assignOne(const T& item) {
        assign(&item, sizeof item);
    }

    /// Unlike the other `assign` methods, this and `assignVertices` work on OpenGL 4.1.
    template <class T>
    void assignUniforms(const T& block) {
        store(&block, sizeof block);
    }

    template <class T>
    void assignVertices(std::span<const T> items) {
        store(items.data(), items.size_bytes());
    }

    void assignZeros(std::size_t bytes);

    [[nodiscard]] GLuint id() const { return handle_.id(); }
    [[nodiscard]] std::size_t bytes() const { return bytes_; }  ///< At least 4 once anything has been assigned.
    void bindStorage(GLuint index) const;
    void bindUniforms(GLuint index) const;
    /// Replaces the contents with those of `source`, on the GPU.
    void copyFrom(const Buffer& source);
    /// Copies `bytes()` bytes to `data`. It blocks until the GPU has written them; poll a Fence first to avoid that.
    void download(void* data) const;

private:
    void store(const void* data, std::size_t bytes);

    Handle<glad_glGenBuffers, glad_glDeleteBuffers> handle_;
    std::size_t bytes_ = 0;
};

/// A sync object that is signalled when the GPU has finished all commands issued before it was created.
class Fence : NonCopyable {
public:
    Fence() : sync_(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0)) {}
    ~Fence() { glDeleteSync(sync_); }

    /// Waits up to `seconds`, and returns true if the GPU has finished those commands.
    [[nodiscard]] bool passed(double seconds) const;

private:
    GLsync sync_;
};

}  // namespace descant::gl
