#pragma once

#include <memory>

#include "support/pictures.h"

namespace descant::test {

/// A private X server (Xvfb) for tests of the window. It runs the real program, sends it input and takes screenshots.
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
    /// Sets the desktop's scale, as Xft.dpi.
    void setDpi(int dotsPerInch) const;
    /// Sets the keyboard layout, such as "fr", or "us dvorak" with a variant.
    void setLayout(const std::string& layout) const;
    /// Takes the keyboard focus away, as switching to another window does.
    void removeFocus() const;
    /// Replaces the text in the focused text field, and presses Enter.
    void enterText(const std::string& text) const;

    [[nodiscard]] Picture screenshot() const;
    /// Waits until the screen shows this picture. Returns false on a timeout.
    [[nodiscard]] bool waitUntilShown(const Picture& picture) const;
    /// Waits until the automatically saved scene meets the condition, and returns it.
    [[nodiscard]] Scene savedScene(const std::function<bool(const Scene&)>& condition) const;

    [[nodiscard]] const TempFolder& home() const { return home_; }
    [[nodiscard]] Path workingFolder() const;
    [[nodiscard]] Path lastScenePath() const { return home_.path() / "state/descant/last.toml"; }
    [[nodiscard]] Strings environment() const;

private:
    Size size_;
    TempFolder home_;
    Process server_;
    std::string display_;
    std::unique_ptr<Process> program_;
};

}  // namespace descant::test
