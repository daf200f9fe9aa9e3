#include "ui/panels/export_panel.h"

#include <fmt/core.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "base/clock.h"
#include "base/text.h"
#include "devices/gl_context.h"
#include "export/export.h"
#include "export/still/single_files.h"
#include "math/decimal.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/keyframe_edits.h"
#include "scene/file/scene_file.h"
#include "ui/widgets/theme.h"

namespace descant::ui {

void ExportPanel::useEngine(EngineChoice engine, const std::string& windowGpu) {
    engine_ = engine;
    gpu_ = devices::chosenGpu();
    // If the window uses software OpenGL, as over a remote desktop, the export should still be free to pick a GPU.
    if (gpu_.empty() && !gl::Device::current().isSoftware()) gpu_ = windowGpu;
}

void ExportPanel::addCommands(Shell& shell, Commands& commands) {
    commands.add(
        {.id = "export", .label = "Export", .key = SDLK_e, .control = true, .place = Place::Left, .enabled = !isBusy()},
        "Export a picture, a film, a drawing or a mesh", [&] { ask(shell); });
}

void ExportPanel::ask(Shell& shell) {
    shell.session.stopMoving();  // An export runs at low priority, and would make little progress beside an animation.
    const Scene& scene = shell.scene();
    const Path soundFont = shell.session.liveMusic.settings().soundFont;
    const auto accept = [this, scene, soundFont](const Path& path) {
        const int bits = is16Bit_ && hasExtension(path, ".png") ? 16 : 8;
        start({scene, absolute(path), parseSize(size_), samples_, bits, engine_, !hasSound_, soundFont});
    };
    const bool hasAnimation = secondsOf(scene) > 0;
    FileDialog::Request request{"Export a picture", "Export", {".png", ".npy"}, "fractal.png", accept};
    std::vector<std::string> others;
    for (const SingleFile& kind : SingleFile::all()) {
        if (!kind.supports(scene)) continue;
        if (std::ranges::count(request.extensions, kind.extension) == 0) request.extensions.push_back(kind.extension);
        others.push_back(fmt::format("{} for {}", kind.extension, kind.noun));
    }
    request.drawOptions = [this, hasAnimation, others] {
        if (!others.empty())
            wrappedText("End the name in " + join(others, ", ") + ".", ImGui::GetColorU32(ImGuiCol_TextDisabled));
        drawOptions(hasAnimation);
    };
    request.listReplaced = [scene](const Path& path) { return filesReplacedBy(path, scene); };
    if (hasAnimation) {
        request.extensions.insert(request.extensions.begin(), {".mp4", ".webm", ".gif"});
        request.title = fmt::format("Export a film of {}", duration(secondsOf(scene)));
        request.suggestedName = "fractal.mp4";
    }
    shell.fileDialog.open(request);
}

void ExportPanel::drawOptions(bool hasAnimation) {
    ImGui::AlignTextToFramePadding();
    dimText("Size");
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
    dimText("Samples");
    for (const int samples : {1, 4, 8, 16, 64}) {
        ImGui::SameLine(samples == 1 ? em(5.5F) : 0, samples == 1 ? -1 : em(1));
        ImGui::RadioButton(std::to_string(samples).c_str(), &samples_, samples);
    }
    ImGui::SameLine(0, em(1.5F));
    ImGui::Checkbox("16-bit PNG", &is16Bit_);
    if (hasAnimation) {
        ImGui::Checkbox("With its music", &hasSound_);
        dimText("The name decides: .mp4, .webm, .gif, frames/%05d.png, or .png for this frame.");
    }
    ImGui::Separator();
}

void ExportPanel::start(ExportSettings settings) {
    if (!isAnimationPath(settings.path) && hasUnkeyedEdits(settings.scene)) settings.scene.animation() = {};
    // Check the settings and the path now, so that errors appear in the dialog.
    if (SingleFile::of(settings) == nullptr) checkExport(settings);
    const AtomicFile probe(settings.path);

    scenePath_ = makeScratchFile(".toml");
    writeFile(scenePath_, writeScene(settings.scene));

    ChildProcess::Launch launch{.arguments = {ownExecutablePath().string(), "render", scenePath_.string(), "-o",
                                              settings.path.string(), "--progress"},
                                .environment = {fmt::format("{}={}", devices::gpuVariable, gpu_)},
                                .lowPriority = true};
    const std::vector<std::string> options = settings.options();
    launch.arguments.insert(launch.arguments.end(), options.begin(), options.end());
    std::error_code ignored;
    if (exists(settings.soundFont, ignored))
        launch.arguments.insert(launch.arguments.end(), {"--soundfont", settings.soundFont.string()});
    process_ = std::make_unique<ChildProcess>(launch);
    path_ = settings.path;
    isCancelled_ = false;
    progress_ = 0;
    activity_.clear();
    startedAt_ = now();
}

void ExportPanel::end() {
    process_.reset();
    messages_.clear();
    std::error_code ignored;
    remove(std::exchange(scenePath_, {}), ignored);
}

std::string ExportPanel::describe() const {
    return fmt::format("{} is {:.0f}% done.", path_.filename().string(), 100 * progress_);
}

void ExportPanel::update(Shell& shell) {
    Notices& notices = shell.session.notices;
    constexpr std::string_view prefix = "descant: ";
    if (!isBusy()) return;
    const std::optional<int> status = process_->wait(0);
    for (const std::string& line : process_->takeLines()) {
        if (line.starts_with(prefix)) messages_.push_back(line.substr(prefix.size()));
        if (!line.starts_with("0.") && !line.starts_with("1.")) continue;
        const auto fields = split(line, '\t');
        progress_ = parseReal(fields.front());
        activity_ = fields.size() > 1 ? capitalised(fields[1]) : "";
    }
    if (!status) return;
    hasSucceeded_ = status == 0;
    if (hasSucceeded_) {
        notices.info("Exported " + path_.string());
        for (const std::string& text : messages_) notices.info(capitalised(text));
    } else if (isCancelled_) {
        notices.info("Export cancelled. Export to the same name to go on from there.");
    } else {
        notices.error("The export failed: " +
                      (messages_.empty() ? fmt::format("it ended with status {}", *status) : messages_.back()));
    }
    end();
}

void ExportPanel::draw(Shell&, Frame&) {
    if (!isBusy()) return;
    beginPanel("export", {ImGui::GetIO().DisplaySize.x / 2, toolbarBottom() + margin()}, {0.5F, 0}, {em(22), 0});
    heading("Exporting " + path_.filename().string());
    ImGui::ProgressBar(static_cast<float>(progress_), {-1, em(0.4F)}, "");
    const double left = (now() - startedAt_) * (1 - progress_) / std::max(progress_, 1e-6);
    ImGui::AlignTextToFramePadding();
    const std::string estimate =
        progress_ > 0.005 ? fmt::format("{:.0f}% \u00B7 {} left", 100 * progress_, duration(left)) : "Starting\u2026";
    dimText(activity_.empty() ? estimate : activity_);
    ImGui::SameLine(em(16.6F));
    if (ImGui::Button("Cancel", {-1, 0})) {
        process_->interrupt();
        isCancelled_ = true;
    }
    ImGui::End();
}

}  // namespace descant::ui
