#pragma once

#include <string_view>

#include "core/coverage/request.hpp"
#include "core/report/json.hpp"

/// The questions of planning, for the command line and the page alike. docs/coverage.md has their fields and answers.
/// Each throws FieldError.
namespace navwatch::coverage {

report::Json answer_field(const Request& request);
report::Json answer_noise(const Request& request);
report::Json answer_navtex(const Request& request);
report::Json answer_navdat(const Request& request);
report::Json answer_a2(const Request& request);
report::Json answer_watch(const Request& request);
report::Json answer_intermod(const Request& request);

/// By the last word of those names.
report::Json answer(std::string_view question, const Request& request);

}  // namespace navwatch::coverage
