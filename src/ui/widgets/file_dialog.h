#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "platform/files.h"

namespace descant::ui {

/// FileDialog is a modal dialog in which the user picks a file to open or save, by browsing or by typing a path.
class FileDialog {
public:
    /// A Request describes one use of the dialog.
    struct Request {
        std::string title;
        std::string confirmLabel;
        std::vector<std::string> extensions;        ///< The files listed. When saving, the first is the default.
        std::string suggestedName;                  ///< Empty when opening; anything else makes it a save dialog.
        std::function<void(const Path&)> onAccept;  ///< If it throws, the dialog shows the error and stays open.
        std::function<void()> drawOptions;          ///< Optional; draws extra widgets under the title.
        Path folder;                                ///< The folder to start in; if empty, the last one used.
        /// Optional, when saving: lists the files that would be overwritten, if that is not simply the named file.
        std::function<std::vector<Path>(const Path&)> listReplaced;
    };

    void open(Request request);
    void close() { request_.reset(); }
    [[nodiscard]] bool isOpen() const { return request_.has_value(); }
    void draw();

private:
    struct Entry {
        bool isFile;
        std::string name;
        auto operator<=>(const Entry&) const = default;
    };

    void browse(const Path& folder);
    /// Draws the folder's contents, and returns true if a file was double-clicked.
    bool drawListing();
    void confirm(const Request& request);
    /// Returns false until the user has confirmed overwriting. Throws InputError if a file must not be overwritten.
    bool mayWrite(const Request& request, const Path& path);

    std::optional<Request> request_;
    Path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string error_;
    Path replacing_;  ///< The existing file that the user has been warned about.
    bool focusesName_ = false;
};

}  // namespace descant::ui
