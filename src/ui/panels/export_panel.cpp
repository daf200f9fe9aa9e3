#include "ui/panels/export_panel.h"

#include <fmt/core.h>
#include <imgui.h>
#include <imgui_stdlib.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "devices/gl_context.h"
#include "export/job/job.h"
#include "export/still/single_files.h"
#include "math/decimal.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/keyframe_edits.h"
#include "scene/file/scene_file.h"
#include "ui/widgets/theme.h"

namespace descant::ui {

void ExportPanel::useEngine(EngineChoice engine, const std::string& windowsGpu) {
    engine_ = engine;
    gpu_ = gl::chosenGpu();
    // If the window uses software OpenGL, as over a remote desktop, the export should still be free to pick a GPU.
    if (gpu_.empty() && !gl::isSoftware()) gpu_ = windowsGpu;
}

FileDialog::Question ExportPanel::question(const Scene& scene, const Path& soundFont) {
    const auto accept = [this, scene, soundFont](const Path& path) {
        const int bits = isDeep_ && hasExtension(path, ".png") ? 16 : 8;
        start({scene, absolute(path), parseSize(size_), samples_, bits, engine_, !hasSound_, soundFont});
    };
    const bool moves = secondsOf(scene) > 0;
    FileDialog::Question asked{"Export a picture", "Export", {".png", ".npy"}, "fractal.png", accept};
    std::vector<std::string> others;
    for (const SingleFile& kind : SingleFile::all()) {
        if (!kind.suits(scene)) continue;
        if (std::ranges::count(asked.endings, kind.ending) == 0) asked.endings.push_back(kind.ending);
        others.push_back(fmt::format("{} for {}", kind.ending, kind.noun));
    }
    asked.drawOptions = [this, moves, others] {
        if (!others.empty())
            wrappedText("End the name in " + join(others, ", ") + ".", ImGui::GetColorU32(ImGuiCol_TextDisabled));
        drawOptions(moves);
    };
    asked.replaced = [scene](const Path& path) { return filesReplacedBy(path, scene); };
    if (moves) {
        asked.endings.insert(asked.endings.begin(), {".mp4", ".webm", ".gif"});
        asked.title = fmt::format("Export a film of {}", duration(secondsOf(scene)));
        asked.suggestedName = "fractal.mp4";
    }
    return asked;
}

void ExportPanel::drawOptions(bool moves) {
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
    ImGui::SameLine(0, em(1.5F));
    ImGui::Checkbox("16-bit PNG", &isDeep_);
    if (moves) {
        ImGui::Checkbox("With its music", &hasSound_);
        quietText("The name decides: .mp4, .webm, .gif, frames/%05d.png, or .png for this frame.");
    }
    ImGui::Separator();
}

void ExportPanel::start(ExportSettings order) {
    if (!isFilmPath(order.path) && hasLooseValues(order.scene)) order.scene.animation() = {};
    // Check the settings and the path now, so that errors appear in the dialog.
    if (SingleFile::of(order) == nullptr) ExportJob::check(order);
    const AtomicFile probe(order.path);

    std::string name = (std::filesystem::temp_directory_path() / "descant-XXXXXX.toml").string();
    const int descriptor = mkstemps(name.data(), static_cast<int>(Path(name).extension().string().size()));
    if (descriptor < 0) throw RuntimeError("cannot write {}: {}", name, std::generic_category().message(errno));
    close(descriptor);
    scenePath_ = name;
    writeFile(scenePath_, writeScene(order.scene));

    ChildProcess::Launch launch{
        .words = {ownProgram().string(), "render", name, "-o", order.path.string(), "--progress"},
        .settings = {fmt::format("{}={}", gl::gpuVariable, gpu_)},
        .givesWay = true};
    const std::vector<std::string> options = order.options();
    launch.words.insert(launch.words.end(), options.begin(), options.end());
    std::error_code ignored;
    if (exists(order.soundFont, ignored))
        launch.words.insert(launch.words.end(), {"--soundfont", order.soundFont.string()});
    process_ = std::make_unique<ChildProcess>(launch);
    path_ = order.path;
    isCancelled_ = false;
    share_ = 0;
    activity_.clear();
    startedAt_ = now();
}

void ExportPanel::end() {
    process_.reset();
    said_.clear();
    std::error_code ignored;
    remove(std::exchange(scenePath_, {}), ignored);
}

std::string ExportPanel::describe() const {
    return fmt::format("{} is {:.0f}% done.", path_.filename().string(), 100 * share_);
}

void ExportPanel::update(Notices& notices) {
    constexpr std::string_view prefix = "descant: ";
    if (!isBusy()) return;
    const std::optional<int> status = process_->wait(0);
    for (const std::string& line : process_->takeLines()) {
        if (line.starts_with(prefix)) said_.push_back(line.substr(prefix.size()));
        if (!line.starts_with("0.") && !line.starts_with("1.")) continue;
        const auto fields = split(line, '\t');
        share_ = parseReal(fields.front());
        activity_ = fields.size() > 1 ? capitalised(fields[1]) : "";
    }
    if (!status) return;
    hasSucceeded_ = status == 0;
    if (hasSucceeded_) {
        notices.info("Exported " + path_.string());
        for (const std::string& text : said_) notices.info(capitalised(text));
    } else if (isCancelled_) {
        notices.info("Export cancelled. Export to the same name to go on from there.");
    } else {
        notices.error("The export failed: " +
                      (said_.empty() ? fmt::format("it ended with status {}", *status) : said_.back()));
    }
    end();
}

void ExportPanel::draw() {
    if (!isBusy()) return;
    beginPanel("export", {ImGui::GetIO().DisplaySize.x / 2, toolbarBottom() + margin()}, {0.5F, 0}, {em(22), 0});
    heading("Exporting " + path_.filename().string());
    ImGui::ProgressBar(static_cast<float>(share_), {-1, em(0.4F)}, "");
    const double left = (now() - startedAt_) * (1 - share_) / std::max(share_, 1e-6);
    ImGui::AlignTextToFramePadding();
    const std::string estimate =
        share_ > 0.005 ? fmt::format("{:.0f}% \u00B7 {} left", 100 * share_, duration(left)) : "Starting\u2026";
    quietText(activity_.empty() ? estimate : activity_);
    ImGui::SameLine(em(16.6F));
    if (ImGui::Button("Cancel", {-1, 0})) {
        process_->interrupt();
        isCancelled_ = true;
    }
    ImGui::End();
}

}  // namespace descant::ui
