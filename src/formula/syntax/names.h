#pragma once

#include "formula/syntax/parser.h"

/// Classifies the names in a formula for the parser, and suggests corrections for wrong ones.
namespace descant::formula {

/// True if `name` is a built-in function or a special form such as `if`, so that a "(" after it opens its arguments.
bool isCallable(std::string_view name);
/// True if the language or `symbols` already gives `name` a meaning, or forbids it.
bool isReserved(std::string_view name, const SymbolTable& symbols);

/// True if `name` is a product of its letters, as "az" is: all after the first, or one of two, are variables or i.
bool isProduct(std::string_view name, const SymbolTable& symbols);

/// Throws SyntaxError, with a suggestion, unless `name` can name a parameter. `beforeBracket` says that "(" follows.
void checkParameterName(const Token& name, bool beforeBracket, const SymbolTable& symbols);

}  // namespace descant::formula
