#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "platform/files.h"

namespace descant::ui {

/// Asks for a file, by browsing or by typing a path.
class FileDialog {
public:
    struct Question {
        std::string title;
        std::string verb;
        std::vector<std::string> endings;         ///< When writing, the first is added to a name that has no ending.
        std::string suggestedName;                ///< Empty when reading.
        std::function<void(const Path&)> accept;  ///< What it throws is shown in the dialog, which stays open.
        std::function<void()> drawOptions;
        Path folder;  ///< To begin in. If it is empty, the last one.
        /// When writing: the files that would be replaced, if those are not simply the one that is named.
        std::function<std::vector<Path>(const Path&)> replaced;
    };

    void ask(Question question);
    void close() { question_.reset(); }
    [[nodiscard]] bool isOpen() const { return question_.has_value(); }
    void draw();

private:
    struct Entry {
        bool isFile;
        std::string name;
        auto operator<=>(const Entry&) const = default;
    };

    void browse(const Path& folder);
    /// Returns whether a file was double-clicked.
    bool drawListing();
    void confirm(const Question& question);
    /// False while the user has yet to agree to replacing files. Throws InputError if they must not be replaced.
    bool mayWrite(const Question& question, const Path& path);

    std::optional<Question> question_;
    Path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string problem_;
    Path replacing_;  ///< The existing file that the user has been warned about.
    bool focusesName_ = false;
};

}  // namespace descant::ui
