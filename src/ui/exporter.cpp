#include "ui/exporter.h"

#include <fmt/core.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "base/clock.h"
#include "base/text.h"
#include "export/mesh_export.h"
#include "ui/theme.h"

namespace descant::ui {

FileDialog::Question Exporter::question(const Scene& scene) {
    const auto start = [this, scene](const Path& path) {
        if (isMeshPath(path)) {
            mesh_.start([scene, path](const std::stop_token& stop) { return exportMesh(scene, path, stop); });
        } else {
            job_ = std::make_unique<PictureExport>(scene, path, parseSize(size_), samples_, engines_.of(scene));
        }
        path_ = path;
        progress_ = {};
        startedAt_ = now();
    };
    FileDialog::Question asked{"Export a picture", "Export", {".png", ".npy"},
                               "fractal.png",      start,    [this] { drawOptions(); }};
    if (familyOf(scene).mesh) {
        asked.title = "Export a picture, or a mesh by the ending .stl or .obj";
        asked.endings.insert(asked.endings.end(), {".stl", ".obj"});
    }
    return asked;
}

void Exporter::drawOptions() {
    ImGui::AlignTextToFramePadding();
    quietText("Size");
    ImGui::SameLine(em(5.5F));
    ImGui::SetNextItemWidth(em(7));
    ImGui::InputText("##size", &size_, ImGuiInputTextFlags_AutoSelectAll);
    const ImGuiIO& io = ImGui::GetIO();
    const std::string window = fmt::format("{}x{}", io.DisplaySize.x * io.DisplayFramebufferScale.x,
                                           io.DisplaySize.y * io.DisplayFramebufferScale.y);
    for (const auto& [label, size] :
         {std::pair{"Window", window.c_str()}, {"Full HD", "1920x1080"}, {"4K", "3840x2160"}, {"8K", "7680x4320"}}) {
        ImGui::SameLine();
        if (ImGui::Button(label)) size_ = size;
    }
    ImGui::AlignTextToFramePadding();
    quietText("Samples");
    for (const int samples : {1, 4, 8, 16, 64}) {
        ImGui::SameLine(samples == 1 ? em(5.5F) : 0, samples == 1 ? -1 : em(1));
        ImGui::RadioButton(std::to_string(samples).c_str(), &samples_, samples);
    }
    ImGui::Separator();
}

void Exporter::update(double seconds, Notices& notices) {
    if (!isBusy()) return;
    try {
        std::optional<std::string> said;
        if (job_) {
            progress_ = job_->advance(seconds, Renderer::Patience::ReturnAtOnce);
        } else {
            said = mesh_.take();
            progress_ = {.finished = said.has_value(), .note = "Building the mesh"};
        }
        if (!progress_.finished) return;
        notices.tell("Exported " + path_.string());
        if (said && !said->empty()) notices.tell(*said);
        if (!progress_.warning.empty()) notices.complain(progress_.warning);
    } catch (const std::exception& error) {
        notices.complain(fmt::format("The export failed: {}", error.what()));
    }
    job_.reset();
}

void Exporter::draw(Notices& notices) {
    if (!isBusy()) return;
    beginPanel("export", {ImGui::GetIO().DisplaySize.x / 2, toolbarBottom() + margin()}, {0.5F, 0}, {em(22), 0});
    heading("Exporting " + path_.filename().string());
    ImGui::ProgressBar(static_cast<float>(progress_.share), {-1, em(0.4F)}, "");
    const double left = (now() - startedAt_) * (1 - progress_.share) / std::max(progress_.share, 1e-6);
    ImGui::AlignTextToFramePadding();
    quietText(progress_.share > 0.005 ? fmt::format("{:.0f}% \u00B7 {} left", 100 * progress_.share, duration(left))
                                      : progress_.note);
    ImGui::SameLine(em(16.6F));
    if (ImGui::Button("Cancel", {-1, 0})) {
        job_.reset();
        mesh_.cancel();
        notices.tell("Export cancelled");
    }
    ImGui::End();
}

}  // namespace descant::ui
