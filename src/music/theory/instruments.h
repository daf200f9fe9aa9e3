#pragma once

#include <vector>

#include "scene/parameter.h"

/// The names of the General MIDI instruments and drum kits, each with its program number counted from 1.
namespace descant {

std::vector<Parameter::Suggestion> instrumentSuggestions();
std::vector<Parameter::Suggestion> drumKitSuggestions();

}  // namespace descant
