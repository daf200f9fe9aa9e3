#pragma once

#include "ui/panels/compose/modulation_page.h"
#include "ui/panels/compose/signature_page.h"
#include "ui/panels/compose/vary_page.h"

namespace descant::ui {

/// ComposePanel holds the pages for variations, signatures and note modulation, and replaces the music strip while it
/// is shown. Each page has its controls on the left and its view on the right.
class ComposePanel {
public:
    enum class Page : std::uint8_t { Vary, Signature, Modulation };

    [[nodiscard]] float height() const;
    /// Draws the panel, from x = `left` to the window's right edge.
    void draw(Workspace& workspace, float left);
    /// Plays or stops the current page's music.
    void toggleSound(Workspace& workspace) const;
    [[nodiscard]] bool isBusy() const {
        return (page == Page::Vary && vary.isBusy()) || (page == Page::Signature && signature.isBusy());
    }

    Page page = Page::Vary;
    VaryPage vary;
    SignaturePage signature;
    ModulationPage modulation;
};

}  // namespace descant::ui
