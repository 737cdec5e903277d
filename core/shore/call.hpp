#pragma once

#include <string_view>
#include <vector>

#include "core/dsc/calls.hpp"
#include "core/shore/choices.hpp"
#include "core/shore/service.hpp"

namespace navwatch::shore {

/// A DSC call from its fields. `line` is empty, the kind of call, or all its symbols as numbers. Throws FieldError.
dsc::Call read_call(const Service& service, Fields& fields, std::string_view line);

/// What read_call() looks at for this kind, for a form to offer.
std::vector<std::string_view> fields_of_call(CallKind kind);

}  // namespace navwatch::shore
