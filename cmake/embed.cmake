# Run with -P. Writes OUTPUT, a C++ table of the FILES (paths relative to ROOT), for base/assets.h.
set(entries "")
foreach(name IN LISTS FILES)
  file(READ ${ROOT}/${name} hex HEX)
  string(LENGTH "${hex}" digits)
  math(EXPR size "${digits} / 2")
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
  string(APPEND entries "    {\"${name}\", {\"${escaped}\", ${size}}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"base/assets.h\"
namespace descant {
static constexpr Asset table[] = {
${entries}};
std::span<const Asset> allAssets() { return table; }
}
")
