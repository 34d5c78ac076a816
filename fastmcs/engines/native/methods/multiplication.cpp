// De Morgan's product as a method of its own. Short paths go first, and similar ones together,
// which keeps the partial products small.
#include "methods/product.hpp"
#include "methods/registry.hpp"

namespace fastmcs {
namespace {

const bool registered = register_method("multiplication", [](auto paths, Task task) {
    using Set = Member<decltype(paths)>;
    sort_canonically<Set>(paths, task.universe, task.limits);
    return product<Set>(paths, task);
});

}  // namespace
}  // namespace fastmcs
