#include "base/error.h"
#include "families/escape/model/parameters.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/note_modulation.h"
#include "scene/animation/unused_parameters.h"
#include "scene/file/scene_file.h"
#include "scene/types/formula.h"
#include "scene/view/common_parameters.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

enum class BlendMode : std::uint8_t { Multiply, Normal };

/// This is a struct, and not a set of constants, so that it is built after the library's parameters.
struct LayerDeclarations {
    ParameterOf<double> opacity{{.key = "opacity",
                                 .defaultValue = 1.0,
                                 .maximum = 1,
                                 .invalidation = Invalidation::Colours,
                                 .interpolation = Interpolation::Linear}};
    ChoiceOf<BlendMode> blend{{.key = "blend", .defaultValue = "normal", .invalidation = Invalidation::Colours},
                              {{"normal", BlendMode::Normal}, {"multiply", BlendMode::Multiply}}};
    ParameterOf<std::string> formula{{.key = "formula",
                                      .type = &types::expression,
                                      .defaultValue = "z",
                                      .symbols = params::escapeFormula.symbols,
                                      .invalidation = Invalidation::Colours,
                                      .usedWhen = {&blend, {"multiply"}}}};
    ParameterGroup layers{"layer", 3, {&opacity, &blend, &formula}};
};

/// A family that has only a list of layers.
struct LayeredSchema : Schema {
    explicit LayeredSchema(const ParameterGroup& layers)
        : Schema("layered",
                 params::withAnimationParameters(
                     {&params::seed, &params::viewX, &params::viewY, &params::viewRadius, &params::notesTune}),
                 {&layers}) {}
    [[nodiscard]] Scene fitToView(const Scene& scene) const override { return scene; }
    [[nodiscard]] Scene read(const std::string& toml) const {
        return readScene(readToml(toml), std::array<const Schema*, 1>{this});
    }
};

constexpr const char* threeLayers = R"(
[[layer]]
opacity = 0.25
[[layer]]
[[layer]]
blend = "multiply"
formula = "gain z"
[parameters]
gain = 3
)";

}  // namespace

TEST_CASE("parameters: a scene returns each as its own C++ type, and a choice as its constant") {
    const Scene scene = sceneWith({"escape.power=3", "escape.stop=small"});
    STATIC_REQUIRE(std::is_same_v<decltype(scene[params::escapePower]), const long long&>);
    CHECK(scene[params::escapePower] == 3);
    CHECK(scene[params::escapeStop] == escape::StopRule::Small);
    CHECK_FALSE(scene[params::escapeIterations].has_value());
    CHECK(with(scene, {"escape.iterations=1e3"})[params::escapeIterations] == 1000);
}

TEST_CASE("parameters: every default is valid for its type, and is stored as it is declared") {
    for (const Family* family : allFamilies()) {
        for (const Parameter* parameter : family->parameters) {
            CAPTURE(parameter->key);
            CHECK(parameter->validate(parameter->defaultValue) == parameter->defaultValue);
        }
    }
}

TEST_CASE("parameter groups: items are read from tables, reached by number, and written back") {
    const LayerDeclarations declared;
    const LayeredSchema schema(declared.layers);
    const Scene scene = schema.read(threeLayers);
    REQUIRE(scene.itemCount(declared.layers) == 3);
    CHECK(scene.item(declared.layers, 0, declared.opacity) == 0.25);
    CHECK(scene.item(declared.layers, 1, declared.opacity) == 1);
    CHECK(scene.item(declared.layers, 1, declared.blend) == BlendMode::Normal);
    CHECK(scene.item(declared.layers, 2, declared.blend) == BlendMode::Multiply);
    CHECK(scene[scene.find("parameters.gain")] == Value(3.0));
    CHECK(schema.read(writeScene(scene)) == scene);

    const Scene dimmed = with(scene, {"layer.2.opacity=0.5"});
    CHECK(dimmed.item(declared.layers, 1, declared.opacity) == 0.5);
    CHECK(dimmed.changeFrom(scene) == Invalidation::Colours);
    CHECK_THROWS_WITH(with(scene, {"layer.2.opacity=2"}), Contains("layer.2.opacity: must be a number from 0 to 1"));
    CHECK_THROWS_WITH(with(scene, {"layer.4.opacity=1"}), Contains("unknown key"));
    CHECK_THROWS_WITH(schema.read(std::string(threeLayers) + "[[layer]]\nopacity = 0"),
                      Contains("line 11: a scene has at most 3 layers"));
}

TEST_CASE("parameter groups: a member's condition tests its own item") {
    const LayerDeclarations declared;
    const LayeredSchema schema(declared.layers);
    const Scene scene = schema.read(threeLayers);
    CHECK(scene.uses(scene.find("layer.3.formula")));
    CHECK_FALSE(scene.uses(scene.find("layer.2.formula")));
    CHECK_THAT(warningIfUnused(scene, scene.find("layer.2.formula")), Contains("would with layer.2.blend ="));
}

TEST_CASE("parameter groups: an item is added with default values, under a numbered heading") {
    const LayerDeclarations declared;
    const LayeredSchema schema(declared.layers);
    Scene scene = schema.read("[[layer]]\nopacity = 0.25");
    scene.addItem(declared.layers);
    CHECK(scene == schema.read("[[layer]]\nopacity = 0.25\n[[layer]]"));
    CHECK(tableTitle(scene.find("layer.2.opacity").table()) == "Layer 2");
    CHECK(tableTitle("music.voice.12") == "Voice 12");
    CHECK(tableTitle("music.bass") == "Bass");
    CHECK(tableTitle("view") == "View");
}

TEST_CASE("parameter groups: an item's keyframes move up with it when an earlier item is removed") {
    const LayerDeclarations declared;
    const LayeredSchema schema(declared.layers);
    const Scene all =
        schema.read(std::string(threeLayers) +
                    "[[keyframe]]\ntime = 0\n[[keyframe]]\ntime = 4\nlayer.1.opacity = 1\nlayer.2.opacity = 0");
    CHECK(schema.read(writeScene(all)) == all);
    Scene scene = all;
    scene.removeItem(declared.layers, 0);
    CHECK(scene.changeFrom(all) == Invalidation::Colours);
    CHECK(evaluatedAt(scene, 1).item(declared.layers, 0, declared.opacity) == 0.75);
    CHECK(evaluatedAt(scene, 1).item(declared.layers, 1, declared.opacity) == 1);
    CHECK(scene.item(declared.layers, 1, declared.blend) == BlendMode::Multiply);
    scene.removeItem(declared.layers, 1);
    CHECK(scene.namedParameters().empty());
    CHECK(schema.read(writeScene(scene)) == scene);
}

}  // namespace descant::test
