#include "support/program/desktop.h"

#include "base/error.h"
#include "base/text.h"
#include "import/source.h"

// Xlib is included last, because it defines macros with everyday names.
#include <X11/Xatom.h>
#include <X11/Xutil.h>
#undef Complex
#undef None
#undef Status

namespace descant::test {
namespace {

std::unique_ptr<Display, decltype(&XCloseDisplay)> connectTo(const std::string& name) {
    Display* display = XOpenDisplay(name.c_str());
    if (display == nullptr) throw RuntimeError("cannot open {}", name);
    return {display, XCloseDisplay};
}

}  // namespace

Desktop::Desktop(Size size, int dotsPerInch)
    : size_(size),
      server_({"Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0",
               fmt::format("{}x{}x24", size.width, size.height)}) {
    if (!eventually([&] { return server_.outputSoFar().ends_with('\n'); })) throw RuntimeError("Xvfb did not start");
    display_ = fmt::format(":{}", trim(server_.outputSoFar()));
    setDpi(dotsPerInch);
}

void Desktop::setDpi(int dotsPerInch) const {
    // This is how desktops tell programs that the screen is high-DPI.
    const std::string density = fmt::format("Xft.dpi:\t{}\n", dotsPerInch);
    const auto display = connectTo(display_);
    XChangeProperty(display.get(), XDefaultRootWindow(display.get()), XA_RESOURCE_MANAGER, XA_STRING, 8,
                    PropModeReplace, reinterpret_cast<const unsigned char*>(density.data()),
                    static_cast<int>(density.size()));
}

void Desktop::setLayout(const std::string& layout) const {
    Strings command{"setxkbmap"};
    for (const std::string_view word : split(layout, ' ')) command.emplace_back(word);
    // The server makes xdotool's keyboard the current one at its first key, and would then forget an earlier layout.
    xdotool("key Shift_L");
    const Outcome outcome = Process(command, environment()).wait();
    if (outcome.status != 0) throw RuntimeError("setxkbmap {}: {}", layout, outcome.err);
}

Strings Desktop::environment() const {
    return {"DISPLAY=" + display_, "XDG_STATE_HOME=" + home_ / "state", "XDG_DATA_HOME=" + home_ / "data",
            "XDG_CONFIG_HOME=" + home_ / "config", "LC_ALL=C.UTF-8"};
}

Path Desktop::workingFolder() const {
    // The folder is deeply nested, so that no click on ".." in a dialog leads out to real files.
    Path folder = home_.path();
    for (int depth = 0; depth < 40; ++depth) folder /= "d";
    return folder / "Zoë 分形";
}

void Desktop::launch(const Strings& arguments, const Strings& variables) {
    Strings command = descantCommand({"--samples", "1"});
    // On a smaller screen the window should fill the screen without this option.
    if (size_.width > 1280) command.push_back(fmt::format("--size={}x{}", size_.width, size_.height));
    command.insert(command.end(), arguments.begin(), arguments.end());
    makeFolders(workingFolder());
    command.insert(command.begin(), {"env", "-C", workingFolder().string()});
    Strings all = environment();
    all.insert(all.end(), variables.begin(), variables.end());
    program_ = std::make_unique<Process>(command, all);
    if (!eventually([&] { return screenshot().colourCount() > 3; })) throw RuntimeError("no window appeared");
    xdotool("search --onlyvisible --name Descant windowfocus --sync sleep 0.2");
}

Outcome Desktop::quit() {
    xdotool("key ctrl+q");
    return program_->wait();
}

void Desktop::xdotool(const std::string& actions) const {
    Strings command{"xdotool"};
    for (const std::string_view word : split(actions, ' ')) command.emplace_back(word);
    const Outcome outcome = Process(command, environment()).wait();
    if (outcome.status != 0) throw RuntimeError("xdotool {}: {}", actions, outcome.err);
}

void Desktop::removeFocus() const {
    const auto display = connectTo(display_);
    XSetInputFocus(display.get(), 0, 0, CurrentTime);
}

void Desktop::enterText(const std::string& text) const {
    xdotool("sleep 1 key ctrl+a sleep 0.2");
    Process({"xdotool", "type", "--delay", "25", "--", text}, environment()).wait();
    xdotool("sleep 0.3 key Return");
}

Picture Desktop::screenshot() const {
    const auto display = connectTo(display_);
    XImage* image =
        XGetImage(display.get(), XDefaultRootWindow(display.get()), 0, 0, static_cast<unsigned>(size_.width),
                  static_cast<unsigned>(size_.height), AllPlanes, ZPixmap);
    Picture picture{size_};
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(image->data);
    for (std::size_t at = 0; at < 4 * size_.area(); at += 4)
        picture.pixels.emplace_back(bytes[at + 2], bytes[at + 1], bytes[at], 255);
    XDestroyImage(image);
    return picture;
}

bool Desktop::waitUntilShown(const Picture& picture) const {
    // The window chooses its own reference orbit, so a few chaotic pixels may differ.
    return eventually([&] { return agreement(screenshot(), picture, 3) > 0.995; });
}

Scene Desktop::savedScene(const std::function<bool(const Scene&)>& condition) const {
    const bool met = eventually([&] { return exists(lastScenePath()) && condition(openFile(lastScenePath()).scene); });
    if (!met) throw RuntimeError("the saved scene stayed at:\n{}", readFile(lastScenePath()));
    return openFile(lastScenePath()).scene;
}

}  // namespace descant::test
