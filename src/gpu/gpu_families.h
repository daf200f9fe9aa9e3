#pragma once

#include "gpu/gl/device.h"
#include "render/renderer.h"

namespace descant {

/// The GPU engine of one fractal family. A Family knows only its CPU engine; gpu_families.cpp lists the GPU ones.
struct GpuFamily {
    /// The OpenGL version that the engine needs, and how it performs on a software driver.
    enum class Tier : std::uint8_t {
        Compute,       ///< Needs OpenGL 4.3. In software it is slower than the CPU engine.
        Fragment,      ///< Needs OpenGL 4.1. In software it is slower than the CPU engine.
        FastFragment,  ///< Needs OpenGL 4.1. It is faster than the CPU engine even in software.
    };

    std::string_view name;
    Tier tier = Tier::Compute;
    std::unique_ptr<Renderer> (*makeRenderer)(const Scene&) = nullptr;
    /// Predicts which shaders a request needs. It is fast enough to call every frame.
    PictureKind (*pictureKind)(const RenderRequest&) = nullptr;

    [[nodiscard]] bool runsOn(const gl::Device& device) const { return device.hasCompute() || tier != Tier::Compute; }
    /// False if the device is a software driver on which this engine is slower than the family's CPU engine.
    [[nodiscard]] bool isWorthUsingOn(const gl::Device& device) const {
        return !device.isSoftware() || tier == Tier::FastFragment;
    }
};

const GpuFamily& gpuFamilyOf(const Scene& scene);  ///< Throws RuntimeError if the family has no GPU engine.

/// Makes a renderer for the scene's family on the given engine. The GPU engine needs a current gl::Device.
std::unique_ptr<Renderer> makeRenderer(const Scene& scene, Engine engine);

}  // namespace descant
