#pragma once

#include <imgui.h>

#include <string>

/// The window's tests find controls and wait for states by reading a report, which the window keeps in the file that
/// $DESCANT_TEST_REPORT names. Without that variable there is none. Call these functions on the window's thread.
namespace descant::ui {

bool isReporting();
/// Lists a rectangle of the window under this name, with its corners in window units.
void nameRegion(std::string_view name, ImVec2 from, ImVec2 to);
/// Lists a control as "panel/name", if it is visible. By default it is the item just drawn.
void nameControl(std::string_view name, ImVec2 from = ImGui::GetItemRectMin(), ImVec2 to = ImGui::GetItemRectMax());
/// Replaces the file with `state`, followed by a line for each control of the latest frame.
void writeReport(const std::string& state);

}  // namespace descant::ui
