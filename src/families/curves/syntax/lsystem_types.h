#pragma once

#include "scene/parameter.h"

namespace descant::types {

/// The types of an L-system's two parameters. lsystem_parser.h describes their syntax.
extern const ValueType axiom;  ///< The symbols that an L-system starts from.
extern const ValueType rules;  ///< A list of production rules.

}  // namespace descant::types
