#pragma once

#include <glm/vec2.hpp>
#include <memory>

#include "support/pictures.h"

namespace descant::test {

/// Returns xdotool's words for holding the keys and the mouse as they are, for input whose duration matters.
std::string holdFor(double seconds);
/// Lets time pass, to measure a rate or to show that something does not happen. Never use it to wait for a result.
void observeFor(double seconds);

/// A private X server (Xvfb) for tests of the window. It runs the real program, sends it input and takes screenshots.
/// It finds controls and waits for states by the window's test report, and throws RuntimeError on a timeout.
class Desktop {
public:
    explicit Desktop(Size size, int dotsPerInch = 96);

    /// Starts the program with extra NAME=VALUE environment variables, and waits for its window.
    void launch(const Strings& arguments, const Strings& variables = {});
    Process& program() { return *program_; }
    [[nodiscard]] const Process& server() const { return server_; }
    /// Presses Ctrl+Q, and waits for the program to exit.
    Outcome quit();

    /// Runs xdotool with these space-separated arguments.
    void xdotool(const std::string& actions) const;
    /// Runs xdotool for each of these comma-separated steps, and waits after each until the window has handled it.
    void perform(const std::string& steps) const;

    /// A control's rectangle in pixels.
    struct Control {
        glm::vec2 from;
        glm::vec2 to;

        /// The point at half height that is this fraction of the way across.
        [[nodiscard]] glm::vec2 at(float across = 0.5F) const { return from + (to - from) * glm::vec2(across, 0.5F); }
    };
    /// Waits for a control, named by its label or parameter key, or as "panel/label". `index` counts its namesakes.
    /// The "toolbar" and the "status line" are found in the same way.
    [[nodiscard]] Control control(const std::string& name, int index = 0) const;
    void moveTo(glm::vec2 pixel) const;
    void click(const std::string& name, int index = 0) const;

    /// Waits until the window has handled all input so far and drawn the outcome, or has ended.
    void awaitInput() const;
    /// These also wait until the view has stopped moving, and until all rendering and background work is done.
    void awaitStill() const;
    void awaitIdle() const;
    /// Waits until the music has played for this many beats.
    void awaitBeats(double beats) const;

    /// Sets the desktop's scale, as Xft.dpi.
    void setDpi(int dotsPerInch) const;
    /// Sets the keyboard layout, such as "fr", or "us dvorak" with a variant.
    void setLayout(const std::string& layout) const;
    /// Gives the window the keyboard focus.
    void focus() const;
    /// Takes the keyboard focus away, as switching to another window does.
    void removeFocus() const;
    /// Replaces the text in the focused text field, and presses Enter.
    void enterText(const std::string& text) const;

    [[nodiscard]] Picture screenshot() const;
    /// Waits until the screen shows this picture. Returns false on a timeout.
    [[nodiscard]] bool waitUntilShown(const Picture& picture) const;
    /// Waits until the automatically saved scene meets the condition, and returns it.
    [[nodiscard]] Scene savedScene(const std::function<bool(const Scene&)>& condition) const;
    /// Waits until the view has stopped moving and its scene is saved, and returns that.
    [[nodiscard]] Scene sceneAtRest() const;

    [[nodiscard]] const TempFolder& home() const { return home_; }
    [[nodiscard]] Path workingFolder() const;
    [[nodiscard]] Path lastScenePath() const { return home_.path() / "state/descant/last.toml"; }
    [[nodiscard]] Strings environment() const;

private:
    [[nodiscard]] Path reportPath() const { return reports_.path() / "report"; }
    /// The number called `name` in the first line of the report.
    [[nodiscard]] double state(const std::string& name) const;
    void awaitState(const std::string& name, bool value) const;

    Size size_;
    TempFolder home_;
    TempFolder reports_;
    Process server_;
    std::string display_;
    std::unique_ptr<Process> program_;
};

}  // namespace descant::test
