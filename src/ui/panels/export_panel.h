#pragma once

#include <memory>

#include "export/job/settings.h"
#include "platform/process.h"
#include "ui/widgets/file_dialog.h"
#include "ui/widgets/notices.h"

namespace descant::ui {

/// Exports a copy of the scene, with a progress panel that can cancel it. The work is a "descant render" of its own,
/// so nothing that happens in the window can disturb it.
class ExportPanel {
public:
    ExportPanel() = default;
    ExportPanel(const ExportPanel&) = delete;
    ExportPanel& operator=(const ExportPanel&) = delete;
    ~ExportPanel() { end(); }

    /// Exports run on the window's GPU, unless the user has chosen another. It needs the window's context.
    void useEngine(EngineChoice engine, const std::string& windowsGpu);
    /// The dialog that starts an export.
    FileDialog::Question question(const Scene& scene, const Path& soundFont);
    [[nodiscard]] bool isBusy() const { return process_ != nullptr; }
    /// Of the last export that ended.
    [[nodiscard]] bool hasSucceeded() const { return hasSucceeded_; }
    /// A sentence on how far the running export has come.
    [[nodiscard]] std::string describe() const;
    void update(Notices& notices);
    void draw();

private:
    void drawOptions(bool moves);
    void start(ExportSettings order);
    void end();

    EngineChoice engine_;
    std::string gpu_;
    std::string size_ = "1920x1080";
    int samples_ = defaultExportSamples;
    bool isDeep_ = false;  ///< 16 bits.
    bool hasSound_ = true;

    Path path_;
    Path scenePath_;
    std::unique_ptr<ChildProcess> process_;
    bool isCancelled_ = false;
    bool hasSucceeded_ = false;
    double share_ = 0;
    std::string activity_;
    std::vector<std::string> said_;
    double startedAt_ = 0;
};

}  // namespace descant::ui
