#pragma once

#include "session/session.h"
#include "ui/shell/command.h"

namespace descant::ui {

using session::Event, session::Notices, session::Session;
class Shell;

/// What a part is busy with, from the least to the most demanding of frames.
enum class Work : std::uint8_t {
    None,
    Background,  ///< A few frames a second are enough to follow it.
    Awaited,     ///< The user is waiting to see its result.
    Rendering,   ///< It is also awaited, and takes a share of the frame's GPU time.
    Animating,   ///< It needs every frame.
};

/// One press of Escape dismisses all the parts that are on the highest layer.
enum class Layer : std::uint8_t { None, Music, Motion, Overlay, Tool, Prompt, Help };

/// A Frame is passed from part to part as they draw. A panel at an edge moves that edge inwards for those after it.
struct Frame {
    double seconds = 0;        ///< The time since the last frame.
    double renderSeconds = 0;  ///< The GPU time that each renderer may use.
    float left = 0;            ///< The left edge of the free room, in window units.
    float bottom = 0;          ///< The lower edge of the free room.
};

/// A Part is a tool, a panel or an overlay. The Shell calls it through this interface, on the window's thread.
class Part {
public:
    virtual ~Part() = default;

    /// A part is drawn, and a tool gets the mouse, only while it is shown. All the other calls are made regardless.
    [[nodiscard]] virtual bool isShown(const Shell&) const { return true; }
    /// Runs in every frame, before any part draws. An exception becomes a notice.
    virtual void update(Shell&) {}
    virtual void draw(Shell&, Frame&) {}
    virtual void notify(Shell&, const Event&) {}
    /// Adds the commands that apply now. They are used only within this frame.
    virtual void addCommands(Shell&, Commands&) {}
    [[nodiscard]] virtual Work work(const Shell&) const { return Work::None; }
    /// What the user can do now, or an empty string. The status line shows the first part's hint that is not empty.
    [[nodiscard]] virtual std::string hint(const Shell&) const { return {}; }
    /// True if the music's score must be kept up to date for this part, even while nothing plays.
    [[nodiscard]] virtual bool needsScore(const Shell&) const { return false; }
    [[nodiscard]] virtual Layer layer(const Shell&) const { return Layer::None; }
    virtual void dismiss(Shell&) {}
};

/// A Panel is a part that the user opens and closes.
class Panel : public Part {
public:
    [[nodiscard]] bool isShown(const Shell& shell) const override;
    void dismiss(Shell&) override { isOpen = false; }
    /// Opens the panel, and restores the others if all were hidden.
    void show(Shell& shell);
    void toggle(Shell& shell) { isShown(shell) ? void(isOpen = false) : show(shell); }

    bool isOpen = false;
};

/// A Tool is a part that handles the left mouse button on the picture. The mouse's position is `Shell::cursor`.
class Tool : public Part {
public:
    /// Returns true to take the press, and with it the drag and the release. `modifiers` has SDL's KMOD bits.
    virtual bool press(Shell&, unsigned /*modifiers*/) { return false; }
    virtual void drag(Shell&, ScreenPoint /*from*/) {}
    virtual void release(Shell&) {}
    /// Abandons the gesture in progress.
    virtual void cancel() {}
    /// Returns true to take a click whose press no tool wanted.
    virtual bool click(Shell&) { return false; }
};

/// A ModalTool is shown only while it is the Shell's active tool. Escape puts it away.
class ModalTool : public Tool {
public:
    [[nodiscard]] bool isShown(const Shell& shell) const override;
    [[nodiscard]] Layer layer(const Shell& shell) const override { return isShown(shell) ? Layer::Tool : Layer::None; }
    void dismiss(Shell& shell) override;
};

}  // namespace descant::ui
