#include "session/session.h"

#include "scene/animation/keyframe_edits.h"
#include "scene/view/common_parameters.h"
#include "support/catch.h"
#include "support/pictures.h"
#include "support/program/exports.h"

namespace descant::test {
namespace {

using session::Event;

/// A session with no window, which records its events.
struct Windowless {
    explicit Windowless(const Scene& scene) : document(scene) {
        session.notify = [this](const Event& event) { events.push_back(event.kind); };
    }

    session::Document document;
    session::LiveMusic liveMusic{{}};
    session::Session session{document, liveMusic};
    std::vector<Event::Kind> events;
};

}  // namespace

TEST_CASE("session: a jump stops all motion, is announced, and is one undo step") {
    const Scene start = presetWith("julia-morph");
    Windowless user(start);
    user.session.toggleAnimation();
    user.session.viewController.zoomAt({}, 1);
    REQUIRE(user.session.playhead.isPlaying());
    user.events.clear();
    user.session.jumpTo(presetWith("tricorn"));
    CHECK(user.session.scene() == presetWith("tricorn"));
    CHECK_FALSE(user.session.playhead.isPlaying());
    CHECK_FALSE(user.session.viewController.isMoving());
    CHECK(user.events == std::vector{Event::Stopped, Event::Jumped});
    user.document.undo();
    CHECK(user.session.scene().animation() == start.animation());
}

TEST_CASE("session: a change of the animation that fails leaves the scene, and becomes a notice") {
    Windowless user(sceneWith({}));
    user.session.changeScene([](Scene& scene) {
        scene.set(params::viewX, "1");
        scene.set(params::viewY, "nonsense");
    });
    CHECK(user.session.scene() == sceneWith({}));
    REQUIRE(user.session.notices.all().size() == 1);
    CHECK(user.session.notices.all().front().isError);
}

TEST_CASE("session: a scene file becomes the path to save to, and pasted text has none") {
    const TempFolder folder;
    Windowless user(sceneWith({}));
    user.session.open(sceneFile(folder, "view.x = 0.25", "cusp.toml"));
    CHECK(user.session.scene() == sceneWith({"view.x=0.25"}));
    CHECK(user.session.savePath == folder.path() / "cusp.toml");
    user.session.paste("view.x = -2");
    CHECK(user.session.scene() == sceneWith({"view.x=-2"}));
    CHECK(user.session.savePath == "scene.toml");
}

TEST_CASE("session: the finder flies to the minibrot of period 3") {
    Windowless user(sceneWith({"view.x=-1.76"}));
    user.session.startFinder({});
    REQUIRE(eventually([&] {
        user.session.followFinder();
        return !user.session.finder.isSearching();
    }));
    user.session.viewController.update(user.document.edit(), 60, 0);
    CHECK_THAT(user.session.scene()[params::viewX], StartsWith("-1.75487766624669276"));
}

TEST_CASE("session: what the finder found is kept while the place is, and an endless search can be cancelled") {
    Windowless user(sceneWith({"view.x=-1.76"}));
    session::Finder& finder = user.session.finder;
    for (const char* leaving : {"escape.power=3", "escape.julia=true", "view.x=100"}) {
        finder.start(user.session.scene(), {});
        REQUIRE(eventually([&] { return finder.update(user.session.scene()); }));
        finder.update(with(user.session.scene(), {"escape.iterations=50", "view.radius=1e-9", "colour.density=3"}));
        CHECK_THAT(finder.found().value().description, StartsWith("period 3, "));
        finder.update(with(user.session.scene(), {leaving}));
        CHECK_FALSE(finder.found());
    }
    // The orbit of the cusp neither escapes nor closes.
    finder.start(sceneWith({"view.x=0.25", "view.radius=1e-60"}), {});
    REQUIRE(eventually([&] { return finder.progress().steps > 100'000; }));
    user.session.stopMoving();
    CHECK_FALSE(finder.isSearching());
}

TEST_CASE("session: answering one offer leaves the others") {
    session::Notices notices;
    std::string taken;
    for (const std::string name : {"a", "b", "c"}) notices.offer(name, "Take", [&taken, name] { taken += name; });
    notices.answer(0, true);
    notices.answer(1, false);
    CHECK(taken == "a");
    REQUIRE(notices.all().size() == 1);
    CHECK(notices.all().front().text == "b");
}

}  // namespace descant::test
