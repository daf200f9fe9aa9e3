#include <glm/geometric.hpp>
#include <random>

#include "scene/view/common_parameters.h"
#include "session/document.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("scene: undo merges changes until they settle") {
    const Scene first = sceneWith({});
    session::Document document(first);
    document.edit().set(params::viewX, "1");
    document.edit().set(params::viewX, "2");
    document.commit();
    const Scene second = document.scene();
    document.edit().set(params::viewX, "3");
    document.undo();
    CHECK(document.scene() == second);
    document.undo();
    CHECK(document.scene() == first);
    CHECK_FALSE(document.canUndo());
    document.redo();
    CHECK(document.scene() == second);
    document.replace(sceneWith({"view.x=4"}));
    CHECK_FALSE(document.canRedo());
}

}  // namespace descant::test
