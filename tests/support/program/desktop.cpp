#include "support/program/desktop.h"

#include <sstream>
#include <thread>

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

std::string holdFor(double seconds) {
    return fmt::format(" sleep {} ", seconds);
}

void observeFor(double seconds) {
    std::this_thread::sleep_for(std::chrono::duration<double>(seconds));
}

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
    all.push_back("DESCANT_TEST_REPORT=" + reportPath().string());
    program_.reset();
    remove(reportPath());
    program_ = std::make_unique<Process>(command, all);
    if (!eventually([&] { return exists(reportPath()) && screenshot().colourCount() > 3; }))
        throw RuntimeError("no window appeared");
    focus();
}

Outcome Desktop::quit() {
    xdotool("key ctrl+q");
    return program_->wait();
}

void Desktop::xdotool(const std::string& actions) const {
    Strings command{"xdotool"};
    for (const std::string_view word : split(trim(actions), ' ')) command.emplace_back(word);
    const Outcome outcome = Process(command, environment()).wait();
    if (outcome.status != 0) throw RuntimeError("xdotool {}: {}", actions, outcome.err);
}

void Desktop::perform(const std::string& steps) const {
    for (const std::string_view step : split(steps, ',')) {
        xdotool(std::string(trim(step)));
        awaitInput();
    }
}

Desktop::Control Desktop::control(const std::string& name, int index) const {
    Control found{};
    const auto isListed = [&] {
        std::istringstream lines(readFile(reportPath()));
        int seen = 0;
        for (std::string line; std::getline(lines, line);) {
            const std::size_t tab = line.find('\t');
            if (!("/" + line.substr(0, tab)).ends_with("/" + name) || seen++ != index) continue;
            std::istringstream(line.substr(tab)) >> found.from.x >> found.from.y >> found.to.x >> found.to.y;
            return true;
        }
        return false;
    };
    awaitInput();
    if (!eventually(isListed)) throw RuntimeError("there is no control {} in:\n{}", name, readFile(reportPath()));
    return found;
}

void Desktop::moveTo(glm::vec2 pixel) const {
    perform(fmt::format("mousemove {:.0f} {:.0f}", pixel.x, pixel.y));
}

void Desktop::click(const std::string& name, int index) const {
    moveTo(control(name, index).at());
    perform("click 1");
}

double Desktop::state(const std::string& name) const {
    const std::string report = readFile(reportPath());
    return std::stod(report.substr(report.find(name + "=") + name.size() + 1));
}

void Desktop::awaitState(const std::string& name, bool value) const {
    if (!eventually([&] { return (state(name) != 0) == value; })) throw RuntimeError("{} never became {}", name, value);
}

void Desktop::awaitInput() const {
    // The turn that is running now may have looked for events before the last one came. The turn after it cannot have.
    const double enough = state("quiet") + 2;
    if (!eventually([&] { return state("quiet") >= enough || !program_->isRunning(); }))
        throw RuntimeError("the window did not get through its input");
}

void Desktop::awaitStill() const {
    awaitInput();
    awaitState("moving", false);
}

void Desktop::awaitIdle() const {
    awaitInput();
    awaitState("busy", false);
}

void Desktop::awaitBeats(double beats) const {
    if (!eventually([&] { return state("beats") >= beats; }))
        throw RuntimeError("the music did not get to beat {}", beats);
}

void Desktop::focus() const {
    xdotool("search --sync --onlyvisible --name Descant windowfocus --sync");
    awaitState("focused", true);
    awaitInput();
}

void Desktop::removeFocus() const {
    XSetInputFocus(connectTo(display_).get(), 0, 0, CurrentTime);
    awaitState("focused", false);
}

void Desktop::enterText(const std::string& text) const {
    awaitInput();
    awaitState("typing", true);
    perform("key ctrl+a");
    Process({"xdotool", "type", "--delay", "25", "--", text}, environment()).wait();
    awaitInput();
    perform("key Return");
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

Scene Desktop::sceneAtRest() const {
    awaitStill();
    awaitState("saved", true);
    return openFile(lastScenePath()).scene;
}

}  // namespace descant::test
