#pragma once

#include <vector>

#include "scene/parameter.h"

/// General MIDI's programs by name, counted from 1.
namespace descant {

std::vector<Parameter::Suggestion> instrumentPicks();
std::vector<Parameter::Suggestion> drumKitPicks();

}  // namespace descant
