#pragma once

#include "export/job/settings.h"
#include "platform/process.h"
#include "ui/shell/shell.h"

namespace descant::ui {

/// ExportPanel exports a copy of the scene, and shows a progress panel with a Cancel button. The export runs as a
/// separate "descant render" process, so nothing that happens in the window can disturb it.
class ExportPanel : public Part, NonCopyable {
public:
    ~ExportPanel() override { end(); }

    /// Sets the engine for exports, which use the window's GPU unless the user chose another. Needs the GL context.
    void useEngine(EngineChoice engine, const std::string& windowGpu);
    /// Shows the dialog that starts an export of the current scene.
    void ask(Shell& shell);
    [[nodiscard]] bool isBusy() const { return process_ != nullptr; }
    /// True if the last export that ended was successful.
    [[nodiscard]] bool hasSucceeded() const { return hasSucceeded_; }
    /// Returns a sentence that gives the running export's progress.
    [[nodiscard]] std::string describe() const;
    /// Reads the child process's output, and posts a notice when it ends.
    void update(Shell& shell) override;
    void draw(Shell& shell, Frame& frame) override;
    void addCommands(Shell& shell, Commands& commands) override;
    [[nodiscard]] Work work(const Shell&) const override { return isBusy() ? Work::Background : Work::None; }

private:
    void drawOptions(bool hasAnimation);
    void start(ExportSettings settings);
    /// Releases the child process, and deletes the temporary scene file.
    void end();

    EngineChoice engine_;
    std::string gpu_;
    std::string size_ = "1920x1080";
    int samples_ = defaultExportSamples;
    bool is16Bit_ = false;
    bool hasSound_ = true;

    Path path_;
    Path scenePath_;  ///< The temporary scene file that the child process reads.
    std::unique_ptr<ChildProcess> process_;
    bool isCancelled_ = false;
    bool hasSucceeded_ = false;
    double progress_ = 0;  ///< From 0 to 1.
    std::string activity_;
    std::vector<std::string> messages_;
    double startedAt_ = 0;
};

}  // namespace descant::ui
