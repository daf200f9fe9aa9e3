#pragma once

#include "ui/panels/compose/modulation_page.h"
#include "ui/panels/compose/signature_page.h"
#include "ui/panels/compose/vary_page.h"
#include "ui/shell/shell.h"

namespace descant::ui {

/// ComposePanel holds the pages for variations, signatures and note modulation, and replaces the music strip while it
/// is shown. Each page has its controls on the left and its view on the right.
class ComposePanel : public Panel {
public:
    enum class Page : std::uint8_t { Vary, Signature, Modulation };

    void draw(Shell& shell, Frame& frame) override;
    void notify(Shell& shell, const Event& event) override;
    void addCommands(Shell& shell, Commands& commands) override;
    [[nodiscard]] Work work(const Shell& shell) const override;
    [[nodiscard]] Layer layer(const Shell&) const override { return Layer::Music; }
    /// Plays or stops the current page's music. Returns false if the panel is closed, or the page has none.
    bool toggleSound(Shell& shell) const;

private:
    Page page_ = Page::Vary;
    VaryPage vary_;
    SignaturePage signature_;
    ModulationPage modulation_;
};

}  // namespace descant::ui
