#pragma once

#include "core/report/json.hpp"
#include "core/stations/navarea.hpp"
#include "core/stations/table.hpp"

namespace navwatch::stations {

report::Json to_json(const Station& station);
report::Json to_json(const Slot& slot);
report::Json to_json(const Navarea& navarea);

}  // namespace navwatch::stations
