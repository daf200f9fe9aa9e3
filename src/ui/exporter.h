#pragma once

#include <memory>

#include "base/task.h"
#include "export/picture_export.h"
#include "ui/file_dialog.h"
#include "ui/notices.h"

namespace descant::ui {

/// Exports a copy of the scene in the background, with a progress panel that can cancel it.
class Exporter {
public:
    explicit Exporter(Engines engines) : engines_(engines) {}

    /// The dialog that starts an export.
    FileDialog::Question question(const Scene& scene);
    [[nodiscard]] bool isBusy() const { return job_ != nullptr || mesh_.isBusy(); }
    /// `seconds` is how much of the GPU's time it may use.
    void update(double seconds, Notices& notices);
    void draw(Notices& notices);

private:
    void drawOptions();

    Engines engines_;
    std::string size_ = "1920x1080";
    int samples_ = defaultExportSamples;

    std::unique_ptr<PictureExport> job_;
    Task<std::string> mesh_;
    Path path_;
    PictureExport::Progress progress_;
    double startedAt_ = 0;
};

}  // namespace descant::ui
