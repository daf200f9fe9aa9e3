#pragma once

namespace descant {

/// A base for classes that can be neither copied nor moved, because they own a resource or others point to them.
class NonCopyable {
public:
    NonCopyable() = default;
    NonCopyable(const NonCopyable&) = delete;
    NonCopyable& operator=(const NonCopyable&) = delete;
};

/// A base for classes with virtual methods. It gives them a virtual destructor, and forbids copies, which would slice.
class Polymorphic : NonCopyable {
public:
    virtual ~Polymorphic() = default;
};

}  // namespace descant
