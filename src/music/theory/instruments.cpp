#include "music/theory/instruments.h"

#include "base/text.h"

namespace descant {

std::vector<Parameter::Suggestion> instrumentSuggestions() {
    constexpr std::string_view names =
        "Grand piano,Bright piano,Electric grand,Honky-tonk piano,Electric piano,FM piano,Harpsichord,Clavinet,"
        "Celesta,Glockenspiel,Music box,Vibraphone,Marimba,Xylophone,Tubular bells,Dulcimer,"
        "Drawbar organ,Percussive organ,Rock organ,Church organ,Reed organ,Accordion,Harmonica,Tango accordion,"
        "Nylon guitar,Steel guitar,Jazz guitar,Clean guitar,Muted guitar,Overdriven guitar,Distorted guitar,"
        "Guitar harmonics,"
        "Acoustic bass,Fingered bass,Picked bass,Fretless bass,Slap bass 1,Slap bass 2,Synth bass 1,Synth bass 2,"
        "Violin,Viola,Cello,Double bass,Tremolo strings,Pizzicato strings,Harp,Timpani,"
        "Strings,Slow strings,Synth strings 1,Synth strings 2,Choir,Voices,Synth voice,Orchestra hit,"
        "Trumpet,Trombone,Tuba,Muted trumpet,French horn,Brass section,Synth brass 1,Synth brass 2,"
        "Soprano sax,Alto sax,Tenor sax,Baritone sax,Oboe,English horn,Bassoon,Clarinet,"
        "Piccolo,Flute,Recorder,Pan flute,Blown bottle,Shakuhachi,Whistle,Ocarina,"
        "Square lead,Sawtooth lead,Calliope lead,Chiff lead,Charang lead,Voice lead,Fifths lead,Bass and lead,"
        "New age pad,Warm pad,Polysynth pad,Choir pad,Bowed pad,Metallic pad,Halo pad,Sweep pad,"
        "Rain,Soundtrack,Crystal,Atmosphere,Brightness,Goblins,Echoes,Science fiction,"
        "Sitar,Banjo,Shamisen,Koto,Kalimba,Bagpipe,Fiddle,Shanai,"
        "Tinkle bell,Agogo,Steel drums,Woodblock,Taiko,Melodic tom,Synth drum,Reverse cymbal,"
        "Fret noise,Breath noise,Seashore,Bird,Telephone,Helicopter,Applause,Gunshot";
    std::vector<Parameter::Suggestion> suggestions;
    for (const std::string_view name : split(names, ',')) {
        suggestions.push_back({std::string(name), static_cast<int>(suggestions.size() + 1)});
    }
    return suggestions;
}

std::vector<Parameter::Suggestion> drumKitSuggestions() {
    return {{"Standard kit", 1},  {"Room kit", 9},  {"Power kit", 17}, {"Electronic kit", 25},
            {"Analogue kit", 26}, {"Jazz kit", 33}, {"Brush kit", 41}, {"Orchestra kit", 49}};
}

}  // namespace descant
