#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace descant::test {

/// A guard that, while it lives, passes the source of every shader that this process compiles through `edit`. Create it
/// after the OpenGL context, and before the renderers that should be affected.
class ShaderEdit {
public:
    explicit ShaderEdit(std::function<std::string(std::string_view source)> edit);
    ShaderEdit(const ShaderEdit&) = delete;
    ShaderEdit& operator=(const ShaderEdit&) = delete;
    ~ShaderEdit();
};

}  // namespace descant::test
