#include "session/notices.h"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include <utility>
#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"

namespace descant::session {

std::string reportException(const std::exception& exception) {
    static std::string last;  // The same error may recur in every frame, and is printed only once.
    if (dynamic_cast<const InputError*>(&exception) == nullptr &&
        std::exchange(last, exception.what()) != exception.what())
        static_cast<void>(std::fputs(fmt::format("descant: {}\n", printable(last)).c_str(), stderr));
    return exception.what();
}

void Notices::info(const std::string& text) {
    add({text, now() + 4});
}

void Notices::error(const std::string& text) {
    add({text, now() + 12, true});
}

void Notices::offer(const std::string& text, const std::string& button, std::function<void()> action) {
    add({text, HUGE_VAL, false, button, std::move(action)});
}

void Notices::add(Notice notice) {
    std::erase_if(notices_, [&](const Notice& other) { return other.text == notice.text; });
    if (notices_.size() == 4) notices_.erase(std::ranges::min_element(notices_, {}, &Notice::until));
    notices_.push_back(std::move(notice));
}

void Notices::runAndReport(const std::function<void()>& work) {
    try {
        work();
    } catch (const std::exception& exception) {
        error(reportException(exception));
    }
}

bool Notices::expire() {
    return std::erase_if(notices_, [](const Notice& notice) { return notice.until < now(); }) != 0;
}

void Notices::answer(std::size_t index, bool accepts) {
    const Notice notice = notices_.at(index);
    notices_.erase(notices_.begin() + static_cast<std::ptrdiff_t>(index));
    if (accepts) runAndReport(notice.action);
}

}  // namespace descant::session
