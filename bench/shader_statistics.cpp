// Compiles SPIR-V with the first Vulkan device, and prints the driver's statistics as NAME=VALUE lines. See shaders.sh.
//
//     bench_shader_statistics COMPUTE.spv
//     bench_shader_statistics FRAGMENT.spv VERTEX.spv
#include <vulkan/vulkan.h>

#include <array>
#include <cstring>
#include <span>
#include <vector>

#include "base/error.h"
#include "platform/files.h"

namespace descant {
namespace {

constexpr VkPipelineCreateFlags keepsStatistics = VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR;

void require(VkResult result, const char* what) {
    if (result < 0) throw RuntimeError("Vulkan could not {}: error {}", what, static_cast<int>(result));
}

VkDevice openDevice() {
    const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo instanceInfo{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                            .pApplicationInfo = &application};
    VkInstance instance = nullptr;
    require(vkCreateInstance(&instanceInfo, nullptr, &instance), "start");
    std::uint32_t count = 1;
    VkPhysicalDevice gpu = nullptr;
    require(vkEnumeratePhysicalDevices(instance, &count, &gpu), "find a device");

    VkPhysicalDeviceDynamicRenderingFeatures rendering{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES,
                                                       nullptr, VK_TRUE};
    const VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR statistics{
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_EXECUTABLE_PROPERTIES_FEATURES_KHR, &rendering, VK_TRUE};
    const char* extension = "VK_KHR_pipeline_executable_properties";
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &priority};
    const VkPhysicalDeviceFeatures features{.shaderFloat64 = VK_TRUE};
    const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                  .pNext = &statistics,
                                  .queueCreateInfoCount = 1,
                                  .pQueueCreateInfos = &queue,
                                  .enabledExtensionCount = 1,
                                  .ppEnabledExtensionNames = &extension,
                                  .pEnabledFeatures = &features};
    VkDevice device = nullptr;
    require(vkCreateDevice(gpu, &info, nullptr, &device), "open the device");
    return device;
}

/// Creates a layout with sixteen bindings of each kind, in the order to which shaders.sh shifts them.
VkPipelineLayout layoutOn(VkDevice device) {
    std::vector<VkDescriptorSetLayoutBinding> bindings;
    for (const auto kind : {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
                            VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER}) {
        for (int each = 0; each < 16; ++each)
            bindings.push_back({static_cast<std::uint32_t>(bindings.size()), kind, 1, VK_SHADER_STAGE_ALL});
    }
    const VkDescriptorSetLayoutCreateInfo setInfo{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                  .bindingCount = static_cast<std::uint32_t>(bindings.size()),
                                                  .pBindings = bindings.data()};
    VkDescriptorSetLayout set = nullptr;
    require(vkCreateDescriptorSetLayout(device, &setInfo, nullptr, &set), "lay out the bindings");
    const VkPipelineLayoutCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, .setLayoutCount = 1, .pSetLayouts = &set};
    VkPipelineLayout layout = nullptr;
    require(vkCreatePipelineLayout(device, &info, nullptr, &layout), "lay out the pipeline");
    return layout;
}

VkPipelineShaderStageCreateInfo stageOf(VkDevice device, const Path& path, VkShaderStageFlagBits kind) {
    const std::string bytes = readFile(path);
    std::vector<std::uint32_t> words(bytes.size() / 4);
    std::memcpy(words.data(), bytes.data(), 4 * words.size());
    const VkShaderModuleCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = 4 * words.size(), .pCode = words.data()};
    VkShaderModule module = nullptr;
    require(vkCreateShaderModule(device, &info, nullptr, &module), "read a shader");
    return {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, .stage = kind, .module = module, .pName = "main"};
}

VkPipeline computePipeline(VkDevice device, const Path& path) {
    const VkComputePipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                           .flags = keepsStatistics,
                                           .stage = stageOf(device, path, VK_SHADER_STAGE_COMPUTE_BIT),
                                           .layout = layoutOn(device)};
    VkPipeline pipeline = nullptr;
    require(vkCreateComputePipelines(device, nullptr, 1, &info, nullptr, &pipeline), "compile");
    return pipeline;
}

VkPipeline graphicsPipeline(VkDevice device, const Path& fragment, const Path& vertex) {
    const std::array stages{stageOf(device, vertex, VK_SHADER_STAGE_VERTEX_BIT),
                            stageOf(device, fragment, VK_SHADER_STAGE_FRAGMENT_BIT)};
    const VkFormat format = VK_FORMAT_R32G32B32A32_UINT;
    const VkPipelineRenderingCreateInfo rendering{VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO, nullptr, 0, 1,
                                                  &format};
    const VkPipelineVertexInputStateCreateInfo input{VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    const VkPipelineInputAssemblyStateCreateInfo assembly{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    const VkViewport viewport{0, 0, 8, 8, 0, 1};
    const VkRect2D scissor{{0, 0}, {8, 8}};
    const VkPipelineViewportStateCreateInfo view{
        VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, nullptr, 0, 1, &viewport, 1, &scissor};
    const VkPipelineRasterizationStateCreateInfo raster{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
    const VkPipelineMultisampleStateCreateInfo samples{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    const VkPipelineColorBlendAttachmentState allChannels{.colorWriteMask = 15};
    const VkPipelineColorBlendStateCreateInfo blend{.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                    .attachmentCount = 1,
                                                    .pAttachments = &allChannels};
    const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                            .pNext = &rendering,
                                            .flags = keepsStatistics,
                                            .stageCount = stages.size(),
                                            .pStages = stages.data(),
                                            .pVertexInputState = &input,
                                            .pInputAssemblyState = &assembly,
                                            .pViewportState = &view,
                                            .pRasterizationState = &raster,
                                            .pMultisampleState = &samples,
                                            .pColorBlendState = &blend,
                                            .layout = layoutOn(device)};
    VkPipeline pipeline = nullptr;
    require(vkCreateGraphicsPipelines(device, nullptr, 1, &info, nullptr, &pipeline), "compile");
    return pipeline;
}

void printStatistics(std::span<char* const> files) {
    if (files.empty() || files.size() > 2) throw InputError("give a compute shader, or a fragment and a vertex shader");
    VkDevice device = openDevice();
    // A fragment shader is the second program of its pipeline.
    const VkPipelineExecutableInfoKHR program{
        VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INFO_KHR, nullptr,
        files.size() == 1 ? computePipeline(device, files[0]) : graphicsPipeline(device, files[0], files[1]),
        files.size() == 1 ? 0U : 1U};
    std::uint32_t count = 64;
    std::vector<VkPipelineExecutableStatisticKHR> statistics(count,
                                                             {VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_STATISTIC_KHR});
    const auto ask = reinterpret_cast<PFN_vkGetPipelineExecutableStatisticsKHR>(
        vkGetDeviceProcAddr(device, "vkGetPipelineExecutableStatisticsKHR"));
    require(ask(device, &program, &count, statistics.data()), "give statistics");
    for (const auto& each : std::span(statistics).first(count)) fmt::print("{}={}\n", each.name, each.value.u64);
}

}  // namespace
}  // namespace descant

int main(int count, char** words) {
    try {
        descant::printStatistics(std::span(words, static_cast<std::size_t>(count)).subspan(1));
        return 0;
    } catch (const std::exception& error) {
        std::ignore = std::fputs(error.what(), stderr);
        return 1;
    }
}
