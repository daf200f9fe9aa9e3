#include "ui/widgets/test_report.h"

#include <fmt/core.h>
#include <imgui_internal.h>

#include <utility>

#include "platform/files.h"

namespace descant::ui {
namespace {

const char* const reportPath = std::getenv("DESCANT_TEST_REPORT");
std::string namedControls;
int namedInFrame = 0;

}  // namespace

bool isReporting() {
    return reportPath != nullptr;
}

void nameRegion(std::string_view name, ImVec2 from, ImVec2 to) {
    if (!isReporting()) return;
    if (std::exchange(namedInFrame, ImGui::GetFrameCount()) != ImGui::GetFrameCount()) namedControls.clear();
    namedControls += fmt::format("{}\t{} {} {} {}\n", name, from.x, from.y, to.x, to.y);
}

void nameControl(std::string_view name, ImVec2 from, ImVec2 to) {
    if (!isReporting() || !ImGui::IsRectVisible(from, to)) return;
    const char* panel = ImGui::GetCurrentWindowRead()->RootWindow->Name;
    nameRegion(fmt::format("{}/{}", panel, name.substr(0, name.find("##"))), from, to);
}

void writeReport(const std::string& state) {
    writeFile(reportPath, state + "\n" + (namedInFrame == ImGui::GetFrameCount() ? namedControls : ""));
}

}  // namespace descant::ui
