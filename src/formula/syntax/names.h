#pragma once

#include "formula/syntax/parser.h"

/// What the words of a formula can be, and what a wrong one may have been meant as.
namespace descant::formula {

/// Whether a "(" after it holds its arguments.
bool isCallable(std::string_view name);
/// Whether the language or the grammar gives it a meaning.
bool isReserved(std::string_view name, const SymbolTable& grammar);

/// Whether a name such as "az" or "xyz" is its letters multiplied together.
bool isProduct(std::string_view name, const SymbolTable& grammar);

/// Throws SyntaxError, with a suggestion, unless the token can name a parameter.
void checkParameterName(const Token& name, bool beforeBracket, const SymbolTable& grammar);

}  // namespace descant::formula
