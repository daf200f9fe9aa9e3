#pragma once

#include <CLI/CLI.hpp>

#include "cli/options.h"

/// Each function declares a group of related command-line options on `command`, to be parsed into its second argument,
/// which must outlive the parsing. Some groups add others: picture adds engine; output adds scene, time, picture and
/// GPU; signature adds scene, time and engine; output, live, vary and signature add the SoundFont.
namespace descant::cli {

void addSceneOptions(CLI::App& command, Options& options, bool sourceRequired = true);
void addTimeOption(CLI::App& command, Options& options,
                   const char* help = "Take an animation as it stands at this time [its animation.still]");
void addEngineOptions(CLI::App& command, Options& options);  ///< Parsing --threads limits the whole process.
void addGpuOption(CLI::App& command);                        ///< Parsing --gpu sets an environment variable.
void addPictureOptions(CLI::App& command, Options& options, const char* sizeHelp, const std::string& samplesHelp);
void addSoundFontOption(CLI::App& command, Options& options);
void addOutputOptions(CLI::App& command, Options& options);
void addFarmOptions(CLI::App& command, Farm& farm);
void addBarsOption(CLI::App& command, Options& options, const char* help);
void addLiveOptions(CLI::App& command, Options& options);
void addVaryOptions(CLI::App& command, Options& options);
void addSignatureOptions(CLI::App& command, Options& options);

}  // namespace descant::cli
